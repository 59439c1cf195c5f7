import { canonicalForm } from '@xml/bind';
import { loadSchema } from '@xml/validation';
import { bytesResult, handlerResult, streamResult, stringResult } from '@xml/writer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bind, brief, handle, ORDERS, order, orderXml, root, thrown, XS, XSI, xsd } from './schemas.fixture.js';

const { context, element, marshaller, problems, read, write } = bind(ORDERS, 'orders');
const record = handle(context, 'order');
const withOrder = (changes: object) => ({ order: [order(1), { ...order(2), ...changes }] });

describe('an invalid value', () => {
  test.each([
    [{ customer: undefined }, ['cvc-complex-type.2.4.a order[1].customer']],
    [{ line: [] }, ['cvc-complex-type.2.4.b order[1].line']],
    [{ id: undefined }, ['cvc-complex-type.4 order[1].id']],
    [{ id: '2' }, ['invalid-value order[1].id']],
    [{ customer: 5 }, ['invalid-value order[1].customer']],
    [{ customer: 'a\0' }, ['write-invalid-character order[1].customer']],
    [{ customer: '\ud800' }, ['write-invalid-character order[1].customer']],
    [{ line: { sku: 'A', value: 1 } }, ['invalid-value order[1].line']],
    [{ line: [5] }, ['invalid-value order[1].line[0]']],
    [{ line: [undefined] }, ['invalid-value order[1].line[0]']],
    [{ line: [{ sku: 'A' }] }, ['invalid-value order[1].line[0].value']],
    [
      { line: [{ sku: 'a', value: 300 }] },
      ['cvc-pattern-valid order[1].line[0].sku', 'cvc-maxInclusive-valid order[1].line[0].value'],
    ],
    [{ iban: 'a', voucher: 'b' }, ['cvc-complex-type.2.4.d order[1].voucher']],
    [{ $nil: 'yes' }, ['invalid-value order[1].$nil']],
    [{ vouchr: 'b' }, ['bind-unknown-property order[1].vouchr']],
  ])('%o', (changes, expected) => {
    expect(problems(withOrder(changes))).toEqual(expected);
    expect(thrown(() => write(withOrder(changes))).diagnostics.map(brief)).toEqual(expected);
  });

  test('gets each missing property once, and a missing choice as one', () => {
    const [a, b, c, d, e] = [...'abcde'].map((name) => `<xs:element name="${name}" type="xs:int"/>`);
    const { context, element } = bind(
      xsd(root(`<xs:sequence>${a}${b}<xs:choice>${c}${d}</xs:choice>${e}</xs:sequence>`)),
    );
    const found = (value: object) => context.validate(value, element).diagnostics.map((d) => d.path ?? d.message);
    expect(found({})).toEqual(['a', 'b', 'e', 'Expected one of the properties "c", "d".']);
    expect(found({ a: 1, c: 1, d: 1, e: 1 }).filter((path) => path === 'b')).toHaveLength(1);
  });

  test('has a misspelt entry', () => {
    const { problems } = bind(
      xsd(root('<xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence>', 'mixed="true"')),
    );
    expect(problems({ content: [{ name: 'a', value: 1, type: 'int' }] })).toEqual([
      'bind-unknown-property content[0].type',
    ]);
    expect(
      problems({
        content: [
          { name: 'a', value: 1 },
          { name: 'z', value: 1 },
        ],
      }),
    ).toEqual(['invalid-value content[1]']);
  });

  test('has a malformed $doctype', () => {
    for (const unparsedEntities of [5, [null], [{ name: 'a b' }]]) {
      expect(problems({ $doctype: { unparsedEntities } })).toEqual([expect.stringMatching(/^write-invalid/)]);
    }
  });

  test('gets a hint for a misspelt property', () => {
    expect(thrown(() => write(withOrder({ vouchr: 'b' }))).message).toContain('Did you mean "voucher"?');
  });

  test('names the object and property, so that the bad items can be dropped', () => {
    const lines = [
      { sku: 'A', value: 1 },
      { sku: 'b', value: 1 },
    ];
    const value = { ...order(1), line: lines };
    const { diagnostics } = context.validate(value, record);
    expect(diagnostics[0]?.object).toBe(lines[1]);
    expect(diagnostics).toMatchObject([{ property: 'sku', keys: ['line', 1, 'sku'] }]);
    value.line = lines.filter((line) => !diagnostics.some(({ object }) => object === line));
    expect(context.validate(value, record)).toEqual({ valid: true, diagnostics: [] });
  });

  test('may share an object, but not contain itself', () => {
    const { problems } = bind(
      xsd(root('<xs:sequence><xs:element ref="root" minOccurs="0" maxOccurs="2"/></xs:sequence>')),
    );
    const leaf = {};
    const node: { root: object[] } = { root: [leaf, leaf] };
    expect(problems(node)).toEqual([]);
    node.root[1] = node;
    expect(problems(node)).toEqual(['bind-cycle root[1]']);
  });

  test('is told where a dangling reference or a duplicate key stands', () => {
    const item =
      '<xs:element name="item" maxOccurs="9"><xs:complexType><xs:attribute name="id" type="xs:ID"/><xs:attribute name="to" type="xs:IDREF"/></xs:complexType></xs:element>';
    const { problems } = bind(xsd(root(`<xs:sequence>${item}</xs:sequence>`)));
    expect(problems({ item: [{ id: 'a', to: 'b' }, { id: 'a' }] })).toEqual([
      'cvc-id.2 item[1].id',
      'cvc-id.1 item[0].to',
    ]);
  });

  test('is written with validate: false, unless it has no spelling', () => {
    expect(marshaller.marshal({ id: 1 }, record, { validate: false })).toBe('<order id="1"/>');
    expect(thrown(() => marshaller.marshal({ id: {} }, record, { validate: false })).code).toBe('invalid-value');
  });

  test('reaches no result', () => {
    const seen: string[] = [];
    const handler = { characters: (text: string) => seen.push(text), endDocument: () => seen.push('end') };
    thrown(() =>
      marshaller.marshalTo(handlerResult(handler), { ...order(1), line: [{ sku: 'A', value: 300 }] }, record),
    );
    expect(seen).toEqual(['Ada']);
  });

  test('never makes another kind of error, whatever it is', () => {
    const key = fc.constantFrom(
      'order',
      'id',
      'customer',
      'line',
      'value',
      'sku',
      '$type',
      '$nil',
      '$tags',
      '$doctype',
      '$schemaLocation',
    );
    const anything = fc.anything({
      key,
      withBigInt: true,
      withDate: true,
      withMap: true,
      withNullPrototype: true,
      withTypedArray: true,
    });
    const schema = loadSchema(ORDERS);
    const law = (value: unknown) => !context.validate(value, element).valid || schema.validate(write(value)).valid;
    fc.assert(fc.property(fc.oneof(anything, fc.dictionary(key, anything).map(withOrder)), law), {
      seed: 1,
      numRuns: 500,
    });
  });
});

test('any valid value is read back as itself', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a <>&"\'\r\n\t]é😀\u0085') });
  const line = fc.record({ sku: fc.stringMatching(/^[A-Z]{1,4}$/), value: fc.nat(255) });
  const value = fc.record({ id: fc.integer(), customer: text, line: fc.array(line, { minLength: 1 }) });
  const options = fc.record({
    indent: fc.boolean(),
    encoding: fc.constantFrom('UTF-8', 'US-ASCII'),
    cdataElements: fc.subarray([{ namespace: '', local: 'customer' }]),
  });
  fc.assert(
    fc.property(value, options, (one, given) => {
      expect(read(marshaller.marshal({ order: [one] }, element, { ...given, declaration: true }))).toEqual({
        order: [one],
      });
    }),
    { seed: 1 },
  );
});

test('simple elements that were written before are checked as validation checks them', () => {
  const leaf = (name: string, rest: string) => `<xs:element name="${name}" minOccurs="0" maxOccurs="2" ${rest}/>`;
  const unique = '<xs:unique name="u"><xs:selector xpath="size"/><xs:field xpath="."/></xs:unique>';
  const source = xsd(
    root(`<xs:sequence>
      ${leaf('size', 'type="xs:byte"')}${leaf('id', 'type="xs:ID"')}${leaf('to', 'type="xs:IDREF"')}
      ${leaf('unit', 'type="xs:string" fixed="a"')}
      <xs:element name="set" minOccurs="0">
        <xs:complexType><xs:sequence>${leaf('size', 'type="xs:byte"')}</xs:sequence></xs:complexType>${unique}
      </xs:element>
    </xs:sequence>`),
  );
  const schema = loadSchema(source);
  const { context, element, marshaller } = bind(source);
  const size = fc.array(fc.constantFrom(1, 2, 128), { maxLength: 3 });
  const words = fc.array(fc.constantFrom('a', 'b'), { maxLength: 2 });
  const values = fc.record({ size, id: words, to: words, unit: words, set: fc.record({ size }) }, { requiredKeys: [] });
  const agrees = fc.property(values, (value) => {
    const expected = schema.validate(marshaller.marshal(value, element, { validate: false })).diagnostics;
    const found = context.validate(value, element).diagnostics;
    expect(found.map(({ code }) => code)).toEqual(expected.map(({ code }) => code));
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});

describe('options', () => {
  const schemas = [
    xsd(
      '<xs:import namespace="urn:b"/><xs:element name="a"><xs:complexType><xs:sequence><xs:element xmlns:b="urn:b" ref="b:b" maxOccurs="2"/></xs:sequence></xs:complexType></xs:element>',
      'urn:a',
    ),
    xsd('<xs:element name="b" type="xs:string"/>', 'urn:b'),
  ];
  const { context, element, marshaller } = bind(schemas, '{urn:a}a');
  const value = { b: ['é'] };
  const plain = '<a xmlns="urn:a" xmlns:ns1="urn:b"><ns1:b>é</ns1:b></a>';

  test.each([
    [{}, plain],
    [{ declareOnRoot: false }, '<a xmlns="urn:a"><ns1:b xmlns:ns1="urn:b">é</ns1:b></a>'],
    [{ prefixes: { p: 'urn:a', '': 'urn:b' } }, '<p:a xmlns:p="urn:a" xmlns="urn:b"><b>é</b></p:a>'],
    [{ indent: 1 }, '<a xmlns="urn:a" xmlns:ns1="urn:b">\n <ns1:b>é</ns1:b>\n</a>\n'],
    [{ stylesheet: { href: 'a?>"' } }, `<?xml-stylesheet type="text/xsl" href="a?&#62;&#34;"?>${plain}`],
    [{ cdataElements: [handle(context, '{urn:b}b')] }, plain.replace('é', '<![CDATA[é]]>')],
    [{ schemaLocation: 'urn:a a.xsd' }, plain.replace('>', ` ${XSI} xsi:schemaLocation="urn:a a.xsd">`)],
  ])('%o', (options, expected) => {
    expect(marshaller.marshal(value, element, options)).toBe(expected);
  });

  test('a document has a declaration and a fragment has none', () => {
    expect(context.createMarshaller().marshal(value, element)).toBe(`<?xml version="1.0" encoding="UTF-8"?>${plain}`);
    expect(context.createMarshaller({ fragment: true }).marshal(value, element)).toBe(plain);
  });

  test('bytes follow the encoding, and a result can be canonical', () => {
    const latin = context.createMarshaller({ encoding: 'ISO-8859-1' });
    expect(latin.marshalTo(bytesResult(), value, element)).toContain(0xe9);
    expect(latin.marshalTo(stringResult({ canonical: { exclusive: true } }), value, element)).toBe(
      '<a xmlns="urn:a"><ns1:b xmlns:ns1="urn:b">é</ns1:b></a>',
    );
  });

  test('canonical form is an option, for text and for bytes', () => {
    const canonical = context.createMarshaller({ canonical: canonicalForm({ exclusive: true }) });
    const text = '<a xmlns="urn:a"><ns1:b xmlns:ns1="urn:b">é</ns1:b></a>';
    expect(canonical.marshal(value, element)).toBe(text);
    expect(canonical.marshalTo(bytesResult(), value, element)).toEqual(new TextEncoder().encode(text));
    expect(canonical.marshal(value, element, { canonical: canonicalForm() })).toBe(
      '<a xmlns="urn:a" xmlns:ns1="urn:b"><ns1:b>é</ns1:b></a>',
    );
    for (const options of [{ indent: true }, { encoding: 'UTF-16' }, Object({ canonical: true })]) {
      expect(thrown(() => canonical.marshal(value, element, options)).code).toBe('write-invalid-option');
    }
  });

  test('a local name picks the elements for CDATA', () => {
    expect(marshaller.marshal(value, element, { cdataElements: ['b'] })).toContain('<![CDATA[é]]>');
  });

  test('a source feeds anything that reads', () => {
    expect(loadSchema(schemas).validate(marshaller.source(value, element)).valid).toBe(true);
    expect(context.createUnmarshaller().unmarshal(marshaller.source(value, element), element)).toEqual(value);
  });
});

describe('records from an async iterable', () => {
  function producer(count: number, make: (id: number) => unknown = order) {
    const state = { made: 0, released: false };
    async function* records() {
      try {
        while (state.made < count) yield make(++state.made);
      } finally {
        state.released = true;
      }
    }
    return { state, value: { order: records() } };
  }

  test('are written in order', async () => {
    expect(await marshaller.marshalAsync(producer(2).value, element)).toBe(
      `<orders>${orderXml(1)}${orderXml(2)}</orders>`,
    );
    expect(problems(producer(2).value)).toEqual(['invalid-value order']);
  });

  test.each([false, true])('wait for the stream, with indent: %s', async (indent) => {
    const { state, value } = producer(3000);
    let written = 0;
    let lead = 0;
    const stream = new WritableStream<Uint8Array>({
      async write(chunk) {
        written += new TextDecoder().decode(chunk).split('</order>').length - 1;
        await Promise.resolve();
        lead = Math.max(lead, state.made - written);
      },
    });
    await marshaller.marshalToAsync(streamResult(stream), value, element, { indent });
    expect([written, lead < 1000]).toEqual([3000, true]);
  });

  test('end at the first invalid one', async () => {
    const { state, value } = producer(Number.POSITIVE_INFINITY, (id) =>
      id === 3 ? { ...order(id), id: 'x' } : order(id),
    );
    await expect(marshaller.marshalAsync(value, element)).rejects.toMatchObject({
      diagnostics: [{ path: 'order[2].id' }],
    });
    expect(state).toEqual({ made: 3, released: true });
  });

  test('end when the signal is aborted', async () => {
    const controller = new AbortController();
    const { state, value } = producer(Number.POSITIVE_INFINITY, (id) => {
      if (id === 3) controller.abort(new Error('enough'));
      return order(id);
    });
    await expect(marshaller.marshalAsync(value, element, { signal: controller.signal })).rejects.toThrow('enough');
    await expect.poll(() => state.released).toBe(true);
  });
});

describe('nothing that is given is passed over', () => {
  const shapes = bind(
    xsd(`<xs:complexType name="Shape"/>
      <xs:complexType name="Dot"><xs:complexContent><xs:extension base="Shape"/></xs:complexContent></xs:complexType>
      ${root('<xs:choice maxOccurs="2"><xs:element name="a" type="Shape"/><xs:element name="b" type="Shape"/></xs:choice>')}`),
  );

  test('tag details beside an object', () => {
    const content = [{ name: 'a', value: {}, $type: 'Dot' }];
    expect(shapes.problems({ content })).toEqual(['bind-unknown-property content[0].value']);
  });

  test.each(['$type', '$nil', 'attributes'])('%s beside the object of a root', (key) => {
    const named = { ...shapes.element.of({ content: [{ name: 'a', value: {} }] }), [key]: 'Dot' };
    expect(thrown(() => shapes.marshaller.marshalAny(named)).code).toBe('bind-unknown-property');
  });

  test.each([
    ['NMTOKENS', 'a b', 'c'],
    ['hexBinary', '0A', '0B'],
    ['QName', 'xs:a', 'xsi:a'],
  ])('the tag of a moved item of %s', (type, first, second) => {
    const items = bind(xsd(root(`<xs:sequence><xs:element name="a" type="xs:${type}" maxOccurs="2"/></xs:sequence>`)));
    const value = Object(items.read(`<root ${XSI} ${XS}><a xsi:type="xs:${type}">${first}</a><a>${second}</a></root>`));
    expect(items.problems(structuredClone(value))).toEqual([]);
    value.a.reverse();
    expect(items.problems(value)).toEqual(['bind-stale-tag a[0]']);
  });
});
