import { type Diagnostic, type ResolveRequest, XmlError } from '@xml/core';
import { createReader, parse } from '@xml/parser';
import { describe, expect, test } from 'vitest';
import { dtdFilter, loadSchema, type Schema, type SchemaFilterOptions, schemaFilter } from '../index.js';
import { LINE, order, orders, ordersOf, PLACED, problems, rootOf, XSI, xsd } from './schema.fixture.js';

const bad = order(`${PLACED}<line sku="x"/><iban/>`);

async function* chunks(text: string) {
  for (let index = 0; index < text.length; index += 7) yield text.slice(index, index + 7);
}

test('a valid document has no diagnostics', () => {
  expect(orders.validate(order())).toStrictEqual({ valid: true, diagnostics: [] });
});

test('a malformed document is a result that keeps the earlier errors', async () => {
  const xml = ordersOf(bad, '<order></orders>');
  const result = orders.validate(xml);
  expect(result.valid).toBe(false);
  expect(result.diagnostics.map(({ severity }) => severity)).toEqual(['error', 'fatal']);
  expect(await orders.validateAsync(chunks(xml))).toEqual(result);
});

test('a source that plays no element is not valid', async () => {
  const silent = { emit() {} };
  const result = { valid: false, diagnostics: [{ code: 'incomplete-document' }] };
  expect(orders.validate(silent)).toMatchObject(result);
  expect(await orders.validateAsync(silent)).toMatchObject(result);
});

test('validation stops at the limit, or when the handler says so', () => {
  const xml = ordersOf(...Array(150).fill(bad));
  expect(orders.validate(xml).diagnostics).toHaveLength(100);
  expect(orders.validate(xml, { maxErrors: Infinity })).not.toHaveProperty('stopped');
  expect(orders.validate(xml, { onDiagnostic: () => 'stop' })).toMatchObject({ diagnostics: [{}], stopped: true });
  const own = new XmlError([]);
  const onDiagnostic = () => {
    throw own;
  };
  expect(() => orders.validate(xml, { onDiagnostic })).toThrow(own);
});

test('depth costs no stack', () => {
  const schema = loadSchema(rootOf('<xs:sequence><xs:element ref="r" minOccurs="0"/></xs:sequence>'));
  const xml = `${'<r>'.repeat(30_000)}<x/>${'</r>'.repeat(30_000)}`;
  expect(schema.validate(xml).diagnostics[0]?.code).toBe('limit-exceeded');
  expect(schema.validate(xml, { limits: { depth: Infinity } }).diagnostics[0]?.path).toMatch(/r\[1\]\/x\[1\]$/);
});

test('a fragment is checked against an element or a type', () => {
  expect(problems(orders, order(), { element: { namespace: 'urn:o', local: 'order' } })).toEqual([]);
  expect(problems(orders, order(), { element: 'orders' })).toEqual(['cvc-elt.1 /order']);
  expect(problems(orders, '<any/>', { type: '{urn:o}Line' })).toEqual(['cvc-complex-type.4 /any']);
  expect(problems(orders, '<n>1</n>', { type: '{http://www.w3.org/2001/XMLSchema}int' })).toEqual([]);
  expect(() => orders.validate(order(), { type: 'Lien' })).toThrow(/Did you mean Line/);
});

test('with dtd, both the DTD and the schema must hold', async () => {
  const schema = loadSchema(rootOf('<xs:attribute name="a" type="xs:int"/>'));
  const xml = (value: string) => `<!DOCTYPE r [<!ELEMENT r EMPTY><!ATTLIST r a (1|x) #IMPLIED>]><r a="${value}"/>`;
  const counts = ['1', '2', 'x', 'y'].map((value) => problems(schema, xml(value), { dtd: dtdFilter }).length);
  expect(counts).toEqual([0, 1, 1, 2]);
  expect(problems(schema, xml('2'))).toEqual([]);
  expect((await schema.validateAsync(chunks(xml('2')), { dtd: dtdFilter })).valid).toBe(false);
});

describe('schema hints', () => {
  const schema = loadSchema(rootOf('<xs:sequence><xs:any maxOccurs="unbounded"/></xs:sequence>'));
  const content = xsd('<xs:element name="n" type="xs:int"/>', 'targetNamespace="urn:n"');
  const resolver = ({ systemId }: ResolveRequest) => (systemId === 'in/n.xsd' ? { systemId, content } : undefined);
  const xml = `<r ${XSI} xmlns:n="urn:n">\n<n:n xsi:schemaLocation="urn:n n.xsd">1</n:n>\n<n:n>x</n:n></r>`;
  const input = { systemId: 'in/r.xml', content: xml };

  test('are followed only when asked, and only for that document', async () => {
    const hinted = schema.validate(input, { resolver, schemaHints: true });
    expect(hinted.diagnostics).toMatchObject([{ code: 'cvc-datatype-valid.1.2.1', location: { line: 3 } }]);
    expect(schema.validate(input, { resolver }).diagnostics[0]?.code).toBe('cvc-complex-type.2.4.c');
    const options = { resolver: async (request: ResolveRequest) => resolver(request), schemaHints: true };
    expect(await schema.validateAsync({ ...input, content: chunks(xml) }, options)).toEqual(hinted);
  });

  test('cannot add to a namespace that the schema defines', () => {
    const forged = () => ({ systemId: 'x.xsd', content: xsd('<xs:element name="x"/>') });
    const document = `<x ${XSI} xsi:noNamespaceSchemaLocation="x.xsd"/>`;
    expect(problems(schema, document, { resolver: forged, schemaHints: true })).toEqual(['cvc-elt.1 /x']);
  });
});

describe('as a filter', () => {
  function play(schema: Schema, xml: string, options?: SchemaFilterOptions, events: string[] = []): string[] {
    parse(
      xml,
      {
        startPrefixMapping: (prefix, namespace) => prefix.startsWith('ns') && events.push(`${prefix}:${namespace}`),
        startElement(name, attributes) {
          events.push(name.local, ...attributes.map((one) => `${one.name.prefix}@${one.name.local}=${one.value}`));
        },
        characters: (text) => events.push(text),
      },
      { filter: schemaFilter(schema, options) },
    );
    return events;
  }

  test('it fills in defaults', () => {
    const events = play(orders, order(`${PLACED}${LINE}<iban/><note/>`));
    expect(events.join(' ')).toBe('order @status=open placed 2025-12-31 line @sku=1 iban note none');
  });

  test('it declares the prefixes that defaults need', () => {
    const use = '<xs:attribute name="a" form="qualified" type="xs:QName" default="xs:int"/>';
    const schema = loadSchema(
      xsd(`<xs:element name="r"><xs:complexType>${use}</xs:complexType></xs:element>`, 'targetNamespace="urn:t"'),
    );
    const expected = ['ns1:urn:t', 'ns2:http://www.w3.org/2001/XMLSchema', 'r', 'ns1@a=ns2:int'];
    expect(play(schema, '<r xmlns="urn:t"/>')).toEqual(expected);
  });

  test('it passes nothing on after an error, and throws them all', () => {
    const events: string[] = [];
    const diagnostics = [expect.anything(), expect.anything()];
    expect(() => play(orders, ordersOf(bad, bad), {}, events)).toThrow(expect.objectContaining({ diagnostics }));
    expect(events).not.toContain('line');
    expect(() => [...createReader(bad, { filter: schemaFilter(orders) })]).toThrow(XmlError);
  });

  test('with a handler it goes on', () => {
    const seen: Diagnostic[] = [];
    expect(play(orders, bad, { onDiagnostic: (diagnostic) => seen.push(diagnostic) })).toContain('iban');
    expect(seen).toHaveLength(1);
    expect(() => play(orders, bad, { onDiagnostic: () => 'stop' })).toThrow(XmlError);
  });
});
