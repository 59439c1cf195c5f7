import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateTimeAdapter } from '../adapters.js';
import * as x from '../builders.js';
import { createContext } from '../index.js';
import { catalog, catalogs } from './catalog.fixture.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

function bind<Value>(type: x.XmlType<Value, unknown>, options?: x.RootElementOptions) {
  const root = x.rootElement('r', type, options);
  const context = createContext(root);
  return {
    read: (xml: string) => context.createUnmarshaller().unmarshal(xml, root),
    write: (value: Value) => context.createMarshaller({ fragment: true }).marshal(value, root),
  };
}

function expectBoth<Value>(type: x.XmlType<Value, unknown>, value: NoInfer<Value>, xml: string) {
  const { read, write } = bind(type);
  expect(write(value)).toBe(xml);
  expect(read(xml)).toStrictEqual(value);
}

test('random valid objects survive XML', () => {
  const context = createContext(catalog);
  const survives = fc.property(catalogs, fc.boolean(), (value, indent) => {
    const xml = context.createMarshaller({ indent }).marshal(value, catalog);
    expect(context.createUnmarshaller().unmarshal(xml, catalog)).toStrictEqual(value);
  });
  fc.assert(survives, { seed: 6, numRuns: 150 });
});

test('elements, attributes, text and wrapped lists', () => {
  const Price = x.complexType({ currency: x.attribute(x.token(), { name: 'ccy' }), amount: x.text(x.decimal()) });
  const Order = x.complexType({
    price: Price,
    note: x.element(x.string(), { cdata: true }).optional(),
    tags: x.element(x.int(), { name: 'tag' }).array().wrapped(),
  });
  const price = { currency: 'EUR', amount: '1.50' };
  expectBoth(Order, { price, tags: [] }, '<r><price ccy="EUR">1.50</price><tags/></r>');
  const xml = '<r><price ccy="EUR">1.50</price><note><![CDATA[<]]></note><tags><tag>1</tag></tags></r>';
  expectBoth(Order, { price, note: '<', tags: [1] }, xml);
});

test('choices and mixed content keep their order', () => {
  const members = { a: x.string(), b: x.string() };
  const [a, b] = [{ name: 'a', value: '1' } as const, { name: 'b', value: '2' } as const];
  expectBoth(x.complexType({ one: x.choice(members) }), { one: b }, '<r><b>2</b></r>');
  expectBoth(x.complexType({ all: x.choice(members).array() }), { all: [b, a, b] }, '<r><b>2</b><a>1</a><b>2</b></r>');
  expectBoth(x.complexType({ all: x.mixed(members) }), { all: ['<', a, ' '] }, '<r>&lt;<a>1</a> </r>');
  expect(() => bind(x.complexType({ one: x.choice(members) })).read('<r><a/><b/></r>')).toThrow('"b"');
});

test('facets, enumerations and counts hold in both directions', () => {
  const { read, write } = bind(
    x.complexType({
      size: x.attribute(x.enumeration([1, 2])),
      code: x.element(x.token({ maxLength: 2 })).array({ min: 1, max: 2 }),
    }),
  );
  expect(() => read('<r size="3"><code>a</code></r>')).toThrow(
    expect.objectContaining({ code: 'cvc-enumeration-valid' }),
  );
  expect(() => read('<r><code>a</code></r>')).toThrow('size');
  expect(() => write({ size: 1, code: ['a', 'abc'] })).toThrow('code[1]');
  expect(() => write({ size: 1, code: [] })).toThrow('code');
  expect(() => write({ size: 1, code: ['a', 'b', 'c'] })).toThrow('code[2]');
});

test('defaults and fixed values, through adapters too', () => {
  const since = new Date(0);
  const { read, write } = bind(
    x.complexType({
      version: x.attribute(x.int()).fixed(2),
      since: x.attribute(x.dateTime().adapt(dateTimeAdapter)).default(since),
      kind: x.attribute(x.simpleType('QName')).default({ namespace: 'urn:k', local: 'k' }),
      count: x.element(x.long({ minInclusive: 0, maxInclusive: 9 })).default(1n),
    }),
  );
  expect(read('<r version="2"><count/></r>')).toMatchObject({ since, kind: { namespace: 'urn:k' }, count: 1n });
  expect(write({ count: 2n })).toBe('<r version="2"><count>2</count></r>');
  expect(() => write({ version: 3, count: 2n })).toThrow('version');
});

test('a namespace passes from the root to the types in it', () => {
  const Inner = x.complexType({ a: x.int() }, { name: 'Inner' });
  const Foreign = x.complexType({ b: x.int() }, { name: 'Foreign', namespace: 'urn:f', elementForm: 'unqualified' });
  const { read } = bind(x.complexType({ inner: Inner, foreign: Foreign }), { namespace: 'urn:r' });
  const xml = '<r xmlns="urn:r"><inner><a>1</a></inner><foreign><b xmlns="">2</b></foreign></r>';
  expect(read(xml)).toEqual({ inner: { a: 1 }, foreign: { b: 2 } });
  expect(() => read(xml.replace(' xmlns=""', ''))).toThrow('"b"');
});

test('subtypes, and nil with attributes', () => {
  const Animal = x.complexType({ name: x.attribute(x.string()) }, { name: 'Animal' });
  const Dog = Animal.extend({ tricks: x.int() }, { name: 'Dog' });
  const { read, write } = bind(
    x.complexType({
      pet: x
        .element(x.subtypes(Animal, [Dog]))
        .nillable()
        .array(),
    }),
  );
  const pet = [{ name: 'a' }, { $type: 'Dog', name: 'b', tricks: 1 } as const, { $nil: true, name: 'c' } as const];
  expect(write({ pet })).toContain(`<pet ${XSI} name="b" xsi:type="Dog"><tricks>1</tricks></pet>`);
  expect(read(write({ pet }))).toStrictEqual({ pet });
});

test('wildcards bind the roots that the context knows', () => {
  const known = x.rootElement('known', x.int(), { namespace: 'urn:o' });
  const root = x.rootElement('r', x.complexType({ rest: x.anyElement().array(), others: x.anyAttribute() }));
  const xml = '<r a="1"><known xmlns="urn:o">1</known><else xmlns="urn:o"/></r>';
  expect(createContext(root, known).createUnmarshaller().unmarshal(xml, root)).toMatchObject({
    others: [{ name: { local: 'a' }, value: '1' }],
    rest: [known.of(1), { name: { local: 'else' }, children: [] }],
  });
});

test('an element wins over a wildcard that admits it', () => {
  const { read } = bind(x.complexType({ a: x.element(x.int()).optional(), rest: x.anyElement({ namespaces: 'any' }) }));
  expect(read('<r><a>1</a><b/></r>')).toMatchObject({ a: 1, rest: { name: { local: 'b' } } });
});

test('any order, references to roots, and roots that share a type', () => {
  const Pair = x.complexType({ a: x.int(), b: x.complexType({}) }, { name: 'Pair', order: 'any' });
  expectBoth(Pair, { b: {}, a: 1 }, '<r><b/><a>1</a></r>');
  const pair = x.rootElement('pair', Pair);
  expectBoth(x.complexType({ first: x.element(pair) }), { first: { a: 1, b: {} } }, '<r><pair><a>1</a><b/></pair></r>');
  expect(createContext(pair, x.rootElement('other', Pair)).element('other')).toBeDefined();
});

test('roots can share a type whose adapters are composed', () => {
  const digit = x.long({ minInclusive: 0, maxInclusive: 9 }).adapt({ unmarshal: String, marshal: BigInt });
  const Shared = x.complexType({ digits: x.list(digit) }, { name: 'Shared' });
  const [a, b] = [x.rootElement('a', Shared), x.rootElement('b', Shared)];
  const unmarshaller = createContext(a, b, { defaultNamespace: 'urn:d' }).createUnmarshaller();
  expect(unmarshaller.unmarshal('<b xmlns="urn:d"><digits>1 2</digits></b>', b)).toEqual({ digits: ['1', '2'] });
});

const Endless: x.XmlType = x.complexType({ next: x.element(x.lazy(() => Endless)).optional() });
const Base = x.complexType({}, { name: 'Base' });

test.each<[string, x.Fields]>([
  ['T.a: The facet maxLength does not apply', { a: x.int({ maxLength: 1 }) }],
  ['T.a: Found -1 for minLength', { a: x.string({ minLength: -1 }) }],
  ['T.a: "a b" is not a valid XML name', { a: x.element(x.int(), { name: 'a b' }) }],
  ['T.b: The element "a" is already taken by T.a', { a: x.int(), b: x.element(x.int(), { name: 'a' }) }],
  ['T.b: An element cannot stand beside the text of T.a', { a: x.text(x.int()), b: x.int() }],
  ['T.a: Found a complex type; an attribute', { a: x.attribute(Base) }],
  ['T.a: "7"', { a: x.attribute(x.int({ maxInclusive: 5 })).default(7) }],
  ['T.a: Found 1 for max', { a: x.element(x.int()).array({ min: 2, max: 1 }) }],
  ['T.a: A member of the union', { a: x.union([x.string(), x.int()]) }],
  ['T.a.next: A type that contains itself needs a name', { a: Endless }],
  ['T.b: Two different types have the name "Base"', { a: Base, b: x.int({ name: 'Base' }) }],
  ['T.a: Other does not extend Base', { a: x.subtypes(Base, [x.complexType({}, { name: 'Other' })]) }],
  ['T.toString: A property cannot', { toString: x.int() }],
])('the context reports %s', (message, fields) => {
  const root = x.rootElement('r', x.complexType(fields, { name: 'T' }));
  expect(() => createContext(root)).toThrow(expect.objectContaining({ code: 'bind-invalid-model' }));
  expect(() => createContext(root)).toThrow(message);
});

test('an adapter that gives nothing to write is an error', () => {
  const codes: Record<string, string> = { yes: 'Y' };
  const code = x.string().adapt({ unmarshal: (text) => text, marshal: (word: string) => Object(codes)[word] });
  const { write } = bind(x.complexType({ a: x.attribute(code).optional(), b: x.element(code).default('yes') }));
  for (const value of [{ a: 'no', b: 'yes' }, { b: 'no' }]) {
    expect(() => write(value)).toThrow(expect.objectContaining({ code: 'bind-adapter' }));
  }
});

test('any number is a bound, and a misspelt facet is a mistake', () => {
  const { write } = bind(x.decimal({ minInclusive: 1e-7, maxExclusive: 1e21 }));
  expect(write('0.0000001')).toBe('<r>0.0000001</r>');
  expect(() => write('0.00000009')).toThrow(/0\.0000001/);
  expect(() => bind(x.double({ maxExclusive: Infinity })).write(Infinity)).toThrow(/INF/);
  const options = { minLength: 1, maxlength: 2 };
  expect(() => bind(x.string(options))).toThrow('Did you mean "maxLength"?');
});
