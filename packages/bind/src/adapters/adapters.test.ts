import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateAdapter, dateTimeAdapter, decimalAsNumber, integerAsNumber } from '../adapters.js';
import { type Adapter, element, xs } from '../codegen-v1.js';
import { createContext } from '../index.js';

function adapted(type: string, adapter: Adapter) {
  const context = createContext({
    types: [{ simpleType: 'Adapted', restricts: xs(type), adapter }],
    elements: [
      { element: 'a', type: { restricts: 'Adapted' } },
      { element: 'list', type: { list: 'Adapted' } },
    ],
  });
  return {
    read: (text: string, name = 'a') =>
      context.createUnmarshaller().unmarshal(`<${name}>${text}</${name}>`, element(name)),
    write: (value: unknown, name = 'a') =>
      context.createMarshaller().marshal(value, element(name)).replace(/<.*?>/g, ''),
  };
}

const refused = expect.objectContaining({ code: 'bind-adapter' });

test('dateTime is an instant, and a text with no zone is in UTC', () => {
  const { read, write } = adapted('dateTime', dateTimeAdapter);
  expect(read('2024-01-15T10:00:00+02:00')).toEqual(new Date('2024-01-15T08:00:00Z'));
  expect(write(read('2024-01-15T10:00:00.5'))).toBe('2024-01-15T10:00:00.5Z');
  for (const value of [new Date(Number.NaN), '2024']) expect(() => write(value)).toThrow(refused);
});

test('a date keeps its day in any zone', () => {
  const { read, write } = adapted('date', dateAdapter);
  expect(write(read('2024-01-15+14:00'))).toBe('2024-01-15');
  expect(() => write(new Date('2024-01-14T23:00:00Z'))).toThrow(refused);
});

test('a decimal that a number cannot hold is refused', () => {
  const { read, write } = adapted('decimal', decimalAsNumber);
  expect(read('+012.50 .5 -0.0 100', 'list')).toEqual([12.5, 0.5, -0, 100]);
  expect(write([1e21, -1.5e-7], 'list')).toBe('1000000000000000000000 -0.00000015');
  for (const text of ['0.10000000000000000001', '9007199254740993', '9'.repeat(400)])
    expect(() => read(text)).toThrow(refused);
  expect(() => write(Number.NaN)).toThrow(refused);
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => read(write(value)) === value),
    { seed: 1 },
  );
});

test('an integer that is not safe is refused', () => {
  const { read, write } = adapted('long', integerAsNumber);
  expect(write(read('9007199254740991'))).toBe('9007199254740991');
  expect(() => read('9007199254740992')).toThrow(refused);
  expect(() => write(1.5)).toThrow(refused);
});
