import { domSource, parseDocument, serialize } from '@xml/dom';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dateTimeAdapter } from '../adapters.js';
import { createBinder } from '../binder.js';
import { catalog, catalogs } from '../builders/catalog.fixture.js';
import * as x from '../builders.js';
import { elementOf, XmlElement, XmlElementWrapper, XmlRootElement } from '../decorators.js';
import { createContext } from '../index.js';

const Line = x.complexType({ sku: x.attribute(x.token()), count: x.element(x.int()).nillable() }, { name: 'Line' });
const order = x.rootElement(
  'order',
  x.complexType({
    state: x.attribute(x.token()).default('open'),
    kind: x.attribute(x.simpleType('QName')).optional(),
    placed: x.dateTime().adapt(dateTimeAdapter),
    line: x.element(Line).array(),
    later: x.element(Line, { name: 'line' }).array().wrapped().optional(),
    note: x.element(x.complexType({ content: x.mixed({ em: x.string() }) })).optional(),
  }),
  { namespace: 'urn:o' },
);
const context = createContext(order);

const FIRST = `
    <o:line sku="a" extra="1">
        <!-- counted twice -->
        <o:count>+01</o:count>
        <unknown><o:count>9</o:count></unknown>
    </o:line>`;
const SECOND = `
    <o:line sku="b"><o:count>2<!-- two --></o:count></o:line>`;
const XML = `<o:order xmlns:o="urn:o">
    <?audit on?>
    <o:placed>2024-01-01T12:00:00+02:00</o:placed> <!-- local -->${FIRST}${SECOND}
    <o:note>Ship <!-- really -->it <o:em><![CDATA[now]]></o:em></o:note>
</o:order>`;

function updated(change: (value: x.Infer<typeof order>) => unknown): string {
  const document = parseDocument(XML);
  const binder = createBinder(context, document, order);
  change(binder.value);
  binder.update();
  return serialize(document).trim();
}

test('with no change, spellings, zones and absent defaults stay', () => {
  expect(updated(() => {})).toBe(XML);
});

test('a changed value touches only its own text or attribute', () => {
  const xml = updated(({ line = [] }) => Object.assign(line[1] ?? {}, { sku: 'c', count: 3 }));
  expect(xml).toBe(XML.replace('"b"><o:count>2', '"c"><o:count>3'));
});

test('objects take their comments and unknown content along when they move', () => {
  expect(updated(({ line }) => line?.reverse())).toBe(XML.replace(FIRST + SECOND, SECOND + FIRST));
  const moved = updated((value) => Object.assign(value, { later: value.line?.splice(0, 1) }));
  expect(moved).toMatch(/<o:later>\s+<o:line sku="a" extra="1">\s+<!-- counted twice -->/);
});

test('a new object is indented as its neighbours are, and inherits nothing from a removed one', () => {
  const added = '\n    <o:line sku="n">\n        <o:count>5</o:count>\n    </o:line>';
  expect(updated(({ line }) => line?.splice(0, 1, { sku: 'n', count: 5 }))).toBe(XML.replace(FIRST, added));
  expect(updated((value) => delete value.line)).toBe(XML.replace(FIRST + SECOND, ''));
});

test('mixed text keeps its comments and CDATA sections', () => {
  const content = ['Ship all ', { name: 'em', value: '<soon>' }, '!'];
  const xml = updated(({ note }) => Object.assign(note ?? {}, { content }));
  expect(xml).toContain('<o:note>Ship <!-- really -->all <o:em><![CDATA[<soon>]]></o:em>!</o:note>');
});

test("QNames and nil use the document's prefixes, or declare their own", () => {
  expect(updated((value) => Object.assign(value, { kind: { namespace: 'urn:o', local: 'k' } }))).toContain(
    'kind="o:k"',
  );
  const nil = updated(({ line = [] }) => Object.assign(line[1] ?? {}, { count: null }));
  expect(nil).toMatch(/<o:count xmlns:xsi="[^"]+" xsi:nil="true"><!-- two --><\/o:count>/);
});

test('what cannot be written leaves the DOM as it was', () => {
  const xml = '<order xmlns="urn:o"><placed>2024-01-01T00:00:00Z</placed></order>';
  const document = parseDocument(xml);
  const binder = createBinder(context, document, order);
  Object.assign(binder.value, { state: 'paid', line: [{ sku: 'a' }] });
  expect(() => binder.update()).toThrow('line[0].count');
  Object.assign(binder.value, { line: [], kind: { namespace: '', local: 'k' } });
  expect(() => binder.update()).toThrow(expect.objectContaining({ code: 'binder-cannot-update' }));
  expect(serialize(document).trim()).toBe(xml);
  expect(() => createBinder(context, parseDocument(XML), order, { lenient: false })).toThrow('extra');
});

test('nodes lead to objects and back, and the DOM can be read again', () => {
  const document = parseDocument(XML);
  const binder = createBinder(context, document, order);
  const [line = {}] = binder.value.line ?? [];
  const node = binder.nodeOf(line);
  expect(node).toBe(document.getElementsByTagName('o:line')[0]);
  const inside = [node?.firstChild, node?.getAttributeNode('sku')];
  for (const other of inside) expect(other && binder.objectOf(other)).toBe(line);
  const added = { sku: 'n', count: 1 };
  binder.value.line?.push(added);
  binder.update();
  binder.nodeOf(added)?.setAttribute('sku', 'm');
  expect(binder.reload().line?.[2]).toEqual({ sku: 'm', count: 1 });
  expect(createBinder(context, document, undefined).value.name.local).toBe('order');
});

test('what a constructor supplies stays out, and what beforeMarshal sets goes in', () => {
  @XmlRootElement()
  class List {
    @XmlElement({ type: 'int' }) size = 0;
    @XmlElementWrapper() @XmlElement({ name: 'item' }) items: string[] = [];
    beforeMarshal() {
      this.size = this.items.length;
    }
  }
  const document = parseDocument('<list><size>9</size></list>');
  const binder = createBinder(createContext(elementOf(List)), document, elementOf(List));
  expect(binder.value.size).toBe(9);
  binder.update();
  expect(serialize(document).trim()).toBe('<list><size>0</size></list>');
  binder.value.items.push('a');
  binder.update();
  expect(serialize(document).trim()).toBe('<list><size>1</size><items><item>a</item></items></list>');
});

test('after any updates the DOM reads as the value', () => {
  const context = createContext(catalog);
  const holds = fc.property(catalogs, fc.array(catalogs, { maxLength: 3 }), fc.boolean(), (first, later, indent) => {
    const document = parseDocument(context.createMarshaller({ indent }).marshal(first, catalog));
    const binder = createBinder(context, document, catalog);
    for (const next of later) {
      const shapes = [...(next.shapes ?? []), ...(binder.value.shapes?.slice(1).reverse() ?? [])];
      binder.value = { ...next, ...(shapes[0] && { shapes }) };
      binder.update();
      const expected = { ...binder.value, kind: expect.objectContaining({ namespace: next.kind.namespace }) };
      expect(context.createUnmarshaller().unmarshal(domSource(document), catalog)).toEqual(expected);
      expect(context.createUnmarshaller().unmarshal(serialize(document), catalog)).toEqual(expected);
    }
  });
  fc.assert(holds, { seed: 6, numRuns: 60 });
});

test('an element that a wildcard skips keeps its layout', () => {
  const item = x.rootElement('item', x.complexType({ n: x.int() }));
  const box = x.rootElement('box', x.complexType({ any: x.anyElement({ namespaces: 'any', process: 'skip' }) }));
  const document = parseDocument('<box><item>\n  <n>1</n>\n</item></box>');
  const binder = createBinder(createContext(box, item), document, box);
  if (item.is(binder.value.any)) binder.value.any.value.n = 2;
  binder.update();
  expect(serialize(document)).toBe('<box><item>\n  <n>2</n>\n</item></box>');
});

test('an element whose type changes loses the text that the new one does not allow', () => {
  const Base = x.complexType({}, { name: 'Base' });
  const Prose = Base.extend({ content: x.mixed({ n: x.int() }) }, { name: 'Prose' });
  const Table = Base.extend({ n: x.int() }, { name: 'Table' });
  const part = x.rootElement('part', x.subtypes(Base, [Prose, Table]));
  const start = '<part xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type=';
  const document = parseDocument(`${start}"Prose">a<n>1</n>b</part>`);
  const binder = createBinder(createContext(part), document, part);
  binder.value = { $type: 'Table', n: 1 };
  binder.update();
  expect(serialize(document)).toBe(`${start}"Table"><n>1</n></part>`);
});

test('a new element with QNames in the default namespace and in none keeps both', () => {
  const name = x.simpleType('QName');
  const Link = x.complexType({ from: x.attribute(name), to: x.attribute(name) });
  const links = x.rootElement('links', x.complexType({ link: x.element(Link).optional() }), { namespace: 'urn:l' });
  const binder = createBinder(createContext(links), parseDocument('<links xmlns="urn:l"/>'), links);
  const link = { from: { namespace: 'urn:l', local: 'a' }, to: { namespace: '', local: 'b' } };
  binder.value.link = link;
  binder.update();
  expect(binder.reload().link).toMatchObject(link);
});
