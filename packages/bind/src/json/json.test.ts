import fc from 'fast-check';
import { expect, test } from 'vitest';
import { catalog, catalogs } from '../builders/catalog.fixture.js';
import * as x from '../builders.js';
import { COMPANY, Company } from '../decorators/company.fixture.js';
import { elementOf } from '../decorators.js';
import { createContext } from '../index.js';
import { createJsonMapper } from '../json.js';

function bind<Value>(type: x.XmlType<Value, unknown>) {
  const root = x.rootElement('r', type);
  const context = createContext(root);
  const json = createJsonMapper(context);
  return {
    root,
    context,
    json,
    read: (text: string | Uint8Array) => json.parse(text, root),
    write: (value: Value) => json.stringify(value, root),
  };
}

const failure = (code: string, more: object = {}) =>
  expect.objectContaining({ name: 'XmlError', code, diagnostics: [expect.objectContaining(more)] });

test('random valid objects survive JSON', () => {
  const json = createJsonMapper(createContext(catalog));
  const survives = fc.property(catalogs, (value) => {
    const text = json.stringify(value, catalog);
    expect(json.parse(text, catalog)).toStrictEqual(value);
    expect(json.revive(JSON.parse(text), catalog)).toStrictEqual(value);
  });
  fc.assert(survives, { seed: 6, numRuns: 100 });
});

const limit = x.union([x.integer(), x.enumeration(['none'])]);

test.each<[string, x.XmlType, unknown]>([
  ['"9007199254740993"', x.long(), 9007199254740993n],
  ['"7"', x.integer({ pattern: '\\d{3}' }), 7n],
  ['"12.50"', x.decimal(), '12.50'],
  ['[1.5,"NaN","INF","-INF","-0",0]', x.list(x.double()), [1.5, Number.NaN, 1 / 0, -1 / 0, -0, 0]],
  ['"AQL/"', x.base64Binary(), Uint8Array.of(1, 2, 255)],
  ['"0102FF"', x.simpleType('hexBinary'), Uint8Array.of(1, 2, 255)],
  [
    '{"namespace":"urn:a","local":"b","prefix":"a"}',
    x.simpleType('QName'),
    { namespace: 'urn:a', local: 'b', prefix: 'a' },
  ],
  ['["5","none"]', x.list(limit), [5n, 'none']],
  ['{"a":null}', x.complexType({ a: x.element(x.int()).nillable() }), { a: null }],
  [
    '{"all":["a",{"name":"n","value":"1"}]}',
    x.complexType({ all: x.mixed({ n: x.long() }) }),
    { all: ['a', { name: 'n', value: 1n }] },
  ],
])('the form of %s', (text, type, value) => {
  expect(bind(type).write(value)).toBe(text);
  expect(bind(type).read(text)).toStrictEqual(value);
});

test('a JSON number is read with all its digits, or refused', () => {
  expect(bind(x.long()).read('9007199254740993')).toBe(9007199254740993n);
  expect(bind(x.decimal()).read('0.10000000000000000010')).toBe('0.10000000000000000010');
  expect(bind(x.int()).read('1.0e2')).toBe(100);
  expect(() => bind(x.int()).read('1.00000000000000000001')).toThrow('whole number');
  const { json, root } = bind(x.long());
  expect(json.revive(5, root)).toBe(5n);
  expect(() => json.revive(JSON.parse('9007199254740993'), root)).toThrow('may have lost digits');
});

test('instances, references and adapters have the form of their XML', () => {
  const company = elementOf(Company);
  const context = createContext(company);
  const json = createJsonMapper(context);
  const text = json.stringify(context.createUnmarshaller().unmarshal(COMPANY, company), company);
  expect(JSON.parse(text)).toEqual({
    motto: '<go>',
    people: [
      { id: 'a', boss: 'b', name: 'Ann' },
      { $type: 'Manager', id: 'b', name: 'Bo', reports: ['a', 'b'] },
    ],
    settings: [{ key: 'k', value: '7' }],
    marks: [
      { name: 's', value: '1' },
      { name: 'n', value: 1 },
    ],
  });
  const back = json.parse(text, company);
  expect(back.people[0]?.boss).toBe(back.people[1]);
  expect(context.createMarshaller({ fragment: true }).marshal(back, company)).toBe(COMPANY);
});

test('wildcards, bindings on demand and xsi: attributes survive', () => {
  const root = x.rootElement('r', x.complexType({ a: x.element(x.long()).nillable(), rest: x.anyElement().array() }));
  const late = x.rootElement('late', x.long(), { namespace: 'urn:o' });
  const context = createContext(root, { resolveBindings: (namespace) => (namespace === 'urn:o' ? late : undefined) });
  const json = createJsonMapper(context);
  const bound = context.createUnmarshaller().unmarshalAny(
    `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:o="urn:o" xsi:noNamespaceSchemaLocation="r.xsd">
      <a xsi:nil="false">1</a><o:tree b="o:c">text<o:late>2</o:late></o:tree></r>`,
  );
  const marshaller = context.createMarshaller();
  const text = json.stringifyAny(bound);
  expect(JSON.parse(text).value).toMatchObject({ $notNil: ['a'], rest: [{ children: ['text', { value: '2' }] }] });
  expect(marshaller.marshalAny(json.parseAny(text))).toBe(marshaller.marshalAny(bound));
  expect(() => json.parseAny(text.replace('"tree"', '"a b"'))).toThrow(failure('write-invalid-name'));
  expect(() => json.parseAny('{}')).toThrow(failure('json-root'));
  expect(() => json.parseAny(`{"more":1,${text.slice(1)}`)).toThrow(failure('bind-unknown-property'));
});

test('the options of the context hold', () => {
  const root = x.rootElement('r', x.complexType({ a: x.long(), b: x.int() }));
  const json = createJsonMapper(createContext(root, { defaultNamespace: 'urn:d', nilAnywhere: true }));
  const { name, value } = json.parseAny('{"name":{"namespace":"urn:d","local":"r"},"value":{"a":"1","b":null}}');
  expect(value).toEqual({ a: 1n, b: null });
  expect(json.stringifyAny({ name, value })).toContain('{"a":"1","b":null}');
  expect(json.parse('{"a":"1","b":2}', root)).toEqual({ a: 1n, b: 2 });
});

const lines = bind(x.complexType({ line: x.element(x.complexType({ n: x.long({ minInclusive: 0 }) })).array() }));

test.each([
  ['{"line":[{"n":"1"},{"n":"x"}]}', 'cvc-datatype-valid.1.2.1', 'line[1].n'],
  ['{"line":[{"n":true}]}', 'invalid-value', 'line[0].n'],
  ['{"line":[{"n":null}]}', 'cvc-elt.3.1', 'line[0].n'],
  ['{"line":[{}]}', 'cvc-complex-type.2.4.b', 'line[0].n'],
  ['{"line":1.5}', 'invalid-value', 'line'],
  ['{"__proto__":{"line":[]}}', 'bind-unknown-property', '__proto__'],
  ['{"line":[],"line":[]}', 'json-duplicate-key', 'line'],
])('%s is refused with its path', (text, code, path) => {
  expect(() => lines.read(text)).toThrow(failure(code, { path }));
});

test('an invalid value is not written', () => {
  expect(() => lines.write({ line: [{ n: -1n }] })).toThrow('line[0].n');
});

test('a syntax error has a position and a path', () => {
  const location = { line: 2, column: 17 };
  expect(() => lines.read('{\r\n"line": [{"n": 01}]}')).toThrow(
    failure('json-syntax', { location, path: 'line[0].n' }),
  );
});

test('the syntax is that of JSON.parse', () => {
  const pieces = [...'{}[],:"\\ \n-.e01', '"a"', '"b":', 'true', 'nul', 'null', '\\u00e9', '\\n'];
  const throws = (work: () => unknown, isSyntax: (error: Error) => boolean) => {
    try {
      work();
      return false;
    } catch (error) {
      return error instanceof Error && isSyntax(error);
    }
  };
  const agrees = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 6 }), (text) => {
    const ours = throws(
      () => lines.read(text),
      (error) => Reflect.get(error, 'code') === 'json-syntax',
    );
    expect(ours).toBe(
      throws(
        () => JSON.parse(text),
        () => true,
      ),
    );
  });
  fc.assert(agrees, { seed: 6, numRuns: 2000 });
});

test('what is not text or bytes is refused', async () => {
  for (const input of [undefined, null, 1, { content: ['a'] }]) {
    expect(() => Reflect.apply(lines.read, undefined, [input])).toThrow(failure('invalid-input'));
  }
  await expect(Reflect.apply(lines.json.parseAnyAsync, undefined, [{}])).rejects.toThrow(failure('invalid-input'));
});

test('deep JSON overflows no stack', () => {
  expect(() => lines.read(`{"line":${'['.repeat(50_000)}${']'.repeat(50_000)}}`)).toThrow('line[0]');
});

test('bytes may be UTF-8 or UTF-16, with or without a byte order mark', async () => {
  const { read, json, root } = bind(x.string());
  for (const text of ['"é😀"', '\uFEFF"é😀"']) {
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      expect(read(bytes)).toBe('é😀');
      expect(
        await json.parseAsync(
          [...bytes].map((byte) => Uint8Array.of(byte)),
          root,
        ),
      ).toBe('é😀');
    }
  }
  expect(() => read(Buffer.from('"é"', 'latin1'))).toThrow(failure('json-encoding'));
  await expect(json.parseAsync('""', root, { signal: AbortSignal.abort('enough') })).rejects.toBe('enough');
});

test('a number of a union is read though its pattern wants another spelling', () => {
  const { read, write } = bind(x.union([x.int({ pattern: '\\d{3}' }), x.date()]));
  for (const value of [7, 120, '2025-01-01']) expect(read(write(value))).toBe(value);
  expect(() => read('1234')).toThrow(/fits no member/);
});
