import { Readable } from 'node:stream';
import { type } from '@xml/bind/codegen-v1';
import type { Diagnostic } from '@xml/core';
import { createReader, parse } from '@xml/parser';
import { describe, expect, test } from 'vitest';
import { bind, brief, handle, ORDERS, order, orderXml, root, thrown, XSI, xsd } from './schemas.fixture.js';

const { context, element, unmarshaller, read } = bind(ORDERS, 'orders');
const record = handle(context, 'order');

async function all<T>(values: AsyncIterable<T>, into: T[] = []): Promise<T[]> {
  for await (const value of values) into.push(value);
  return into;
}

describe('an invalid document', () => {
  const bad = '<orders>\n<order><customer/>\n<line sku="a">300</line></order></orders>';

  test('lists every problem with line, column and path', () => {
    expect(thrown(() => read(bad)).diagnostics.map((d) => [brief(d), d.location?.line, d.location?.column])).toEqual([
      ['cvc-complex-type.4 /orders/order[1]', 2, 1],
      ['cvc-pattern-valid /orders/order[1]/line[1]/@sku', 3, 1],
      ['cvc-maxInclusive-valid /orders/order[1]/line[1]', 3, 1],
    ]);
  });

  test('keeps those problems when it turns out malformed too', () => {
    const { diagnostics } = thrown(() => read(bad.slice(0, -3)));
    expect(diagnostics.map(({ severity }) => severity)).toEqual(['error', 'error', 'error', 'fatal']);
  });

  test('stops where the handler or maxErrors says', () => {
    expect(thrown(() => unmarshaller.unmarshal(bad, element, { onDiagnostic: () => 'stop' })).diagnostics).toHaveLength(
      1,
    );
    expect(thrown(() => unmarshaller.unmarshal(bad, element, { maxErrors: 2 })).diagnostics).toHaveLength(2);
  });

  test('is read as far as it goes if the handler goes on', () => {
    expect(unmarshaller.unmarshal(bad, element, { onDiagnostic: () => 'continue' })).toEqual({
      order: [{ customer: '', line: [{ sku: 'a' }] }],
    });
    expect(thrown(() => unmarshaller.unmarshal('<other/>', element, { onDiagnostic: () => 'continue' })).code).toBe(
      'cvc-elt.1',
    );
  });

  test('is still refused if the handler only listens', () => {
    const seen: Diagnostic[] = [];
    expect(
      thrown(() => unmarshaller.unmarshal(bad, element, { onDiagnostic: (d) => seen.push(d) })).diagnostics,
    ).toEqual(seen);
  });

  test('leaves the unmarshaller fit for use, by concurrent calls too', async () => {
    thrown(() => read(bad));
    async function* slowly(id: number) {
      for (const character of orderXml(id)) yield character;
    }
    expect(await Promise.all([1, 2].map((id) => unmarshaller.unmarshalAsync(slowly(id), record)))).toEqual([
      order(1),
      order(2),
    ]);
  });
});

test('lenient reading skips what is unknown, accepts a wrong order, and reports each', () => {
  const xml =
    '<order id="1" new="x"><line sku="A">1</line><extra><line sku="B">2</line></extra><customer>Ada</customer></order>';
  const seen: Diagnostic[] = [];
  expect(unmarshaller.unmarshal(xml, record, { lenient: true, onDiagnostic: (d) => seen.push(d) })).toEqual(order(1));
  expect(seen.map(({ severity, path }) => `${severity} ${path}`)).toEqual(
    expect.arrayContaining(['warning /order/@new', 'warning /order/line[1]', 'warning /order/extra[1]']),
  );
  expect(thrown(() => unmarshaller.unmarshal(orderXml(1, 'x'), record, { lenient: true })).code).toMatch(
    /^cvc-datatype/,
  );
});

test("a pull reader's element is read as a type, with the namespaces of its ancestors", () => {
  const { unmarshaller } = bind(xsd('<xs:element name="root" type="xs:int"/>'));
  const reader = createReader('<a xmlns:p="urn:p"><b>p:x</b></a>');
  reader.nextTag();
  reader.nextTag();
  const qname = type('{http://www.w3.org/2001/XMLSchema}QName');
  expect(unmarshaller.unmarshal(reader.element(), qname)).toMatchObject({ namespace: 'urn:p', local: 'x' });
});

test('a result validates the events that it gets', () => {
  const build = (xml: string) => {
    const sink = unmarshaller.result(record).open();
    parse(xml, sink.handler);
    return sink.close();
  };
  expect(build(orderXml(1))).toEqual(order(1));
  expect(thrown(() => build(orderXml(1, 300))).code).toBe('cvc-maxInclusive-valid');
});

test('locations are told on request', () => {
  const value = Object(unmarshaller.unmarshal(`<orders>\n ${orderXml(1)}</orders>`, element, { locations: true }));
  expect(context.locationOf(value.order[0])).toEqual({ line: 2, column: 2 });
  expect(context.elementNameOf(value.order[0].line[0])).toEqual({ namespace: '', local: 'line' });
  expect(context.typeNameOf(value.order[0].line[0])).toEqual({ namespace: '', local: 'Line' });
  expect(context.typeNameOf(value)).toBeUndefined();
});

test('nilAnywhere honours xsi:nil on any element', () => {
  const schema = xsd(root('<xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence>'));
  const xml = `<root><a ${XSI} xsi:nil="true"/></root>`;
  const { read, write } = bind(schema, 'root', { nilAnywhere: true });
  expect(read(xml)).toEqual({ a: null });
  expect(write({ a: null })).toBe(xml);
  expect(bind(schema).problems({ a: null })).toEqual(['cvc-elt.3.1 a']);
});

test.each([
  ['objects', root('<xs:sequence><xs:element ref="root" minOccurs="0"/></xs:sequence>')],
  ['skipped content', root('<xs:sequence><xs:any processContents="skip" minOccurs="0"/></xs:sequence>')],
])('any depth of %s is read and written', (_, body) => {
  const { unmarshaller, element, write } = bind(xsd(body));
  const xml = `${'<root>'.repeat(10_000)}<root/>${'</root>'.repeat(10_000)}`;
  expect(write(unmarshaller.unmarshal(xml, element, { limits: { depth: Number.POSITIVE_INFINITY } }))).toBe(xml);
});

describe('stream', () => {
  const three = `${orderXml(1)}${orderXml(2, 300)}${orderXml(3)}`;

  test('finds records in any envelope, and local elements by their type', async () => {
    const xml = `<batch><a>${orderXml(1)}</a>${orderXml(2)}</batch>`;
    expect(await all(unmarshaller.stream(xml, record))).toEqual([order(1), order(2)]);
    const lines = unmarshaller.stream(`<orders>${orderXml(1, 7)}</orders>`, type('Line').element('line'));
    expect(await all(lines)).toEqual([{ sku: 'A', value: 7 }]);
    expect(await all(unmarshaller.stream(orderXml(1), record))).toEqual([order(1)]);
  });

  test.each(['orders', 'batch'])('in <%s> throws at a bad record, or skips it', async (envelope) => {
    const xml = `<${envelope}>${three}</${envelope}>`;
    const got: unknown[] = [];
    await expect(all(unmarshaller.stream(xml, record), got)).rejects.toMatchObject({ code: 'cvc-maxInclusive-valid' });
    expect(got).toEqual([order(1)]);
    expect(await all(unmarshaller.stream(xml, record, { onDiagnostic: () => 'skip' }))).toEqual([order(1), order(3)]);
  });

  test('does not pass over a misspelt record in a known envelope, or a cut-off document', async () => {
    await expect(all(unmarshaller.stream('<orders><ordr/></orders>', record))).rejects.toThrow('ordr');
    await expect(all(unmarshaller.stream(`<orders>${orderXml(1)}`, record))).rejects.toMatchObject({
      name: 'XmlError',
    });
  });

  test('reads only as far as values are taken, and releases its input', async () => {
    let sent = 0;
    let released = false;
    async function* endless() {
      try {
        yield '<orders>';
        for (;;) yield orderXml(++sent);
      } finally {
        released = true;
      }
    }
    for await (const value of unmarshaller.stream(endless(), record)) if (Object(value).id === 3) break;
    expect([sent <= 4, released]).toEqual([true, true]);
  });

  test('reads a Node stream', async () => {
    const input = Readable.from([Buffer.from('<orders>'), Buffer.from(`${orderXml(1)}</orders>`)]);
    expect(await all(unmarshaller.stream(input, record))).toEqual([order(1)]);
  });

  test('ends with the reason of its signal', async () => {
    const controller = new AbortController();
    const values = unmarshaller.stream(`<orders>${orderXml(1)}${orderXml(2)}</orders>`, record, {
      signal: controller.signal,
    });
    await values.next();
    controller.abort(new Error('enough'));
    await expect(values.next()).rejects.toThrow('enough');
  });
});
