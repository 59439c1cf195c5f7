import { expect, test } from 'vitest';
import * as x from '../builders.js';
import { createContext } from '../index.js';

const list = x.rootElement('list', x.complexType({ n: x.element(x.int()).array() }));
const context = createContext(list);

async function* slowly<Item>(items: Iterable<Item>): AsyncGenerator<Item> {
  yield* items;
}

test('one marshaller serves concurrent calls, of which one fails, and calls after them', async () => {
  const marshaller = context.createMarshaller({ fragment: true });
  const xml = (n: number) => `<list><n>${n}</n><n>${n}</n></list>`;
  const results = await Promise.allSettled(
    [1, 0.5, 3].map((n) => marshaller.marshalAsync({ n: slowly([n, n]) }, list)),
  );
  expect(results).toMatchObject([{ value: xml(1) }, { status: 'rejected' }, { value: xml(3) }]);
  expect(marshaller.marshal({ n: [4, 4] }, list)).toBe(xml(4));
});
