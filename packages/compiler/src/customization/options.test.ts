import { loadSchema } from '@xml/validation/xsd11';
import { expect, test } from 'vitest';
import { compileAndRun, derived, group, inFolder, int, load, XSI, xsd } from '../compiler.fixture.js';
import { type GenerateOptions, generateCode } from '../index.js';

const common = xsd(
  `<xs:simpleType name="Money"><xs:restriction base="xs:decimal"/></xs:simpleType>
   <xs:complexType name="Party">${group('sequence', [int('Nm')])}</xs:complexType>
   ${derived('Firm', 'extension', 'b:Party')}
   <xs:element name="party" type="b:Party"/>`,
  'urn:b',
);
const orders = xsd(
  `<xs:element name="order" type="a:Order"/>
   <xs:element name="unused"><xs:complexType><xs:attribute name="spare"/></xs:complexType></xs:element>
   <xs:complexType name="Order">
     <xs:sequence>
       <xs:element name="placed" type="xs:dateTime"/>
       <xs:element name="price"><xs:complexType><xs:simpleContent><xs:extension base="b:Money"/></xs:simpleContent></xs:complexType></xs:element>
       <xs:element name="rates"><xs:simpleType><xs:list itemType="b:Money"/></xs:simpleType></xs:element>
       <xs:element ref="b:party"/>
       <xs:element name="firm" type="b:Firm" minOccurs="0"/>
       <xs:element name="agent" type="b:Party" minOccurs="0"/>
     </xs:sequence>
     <xs:attribute name="id" type="xs:long"/><xs:attribute name="big" type="xs:long"/><xs:attribute name="tag" type="xs:string"/>
     <xs:anyAttribute namespace="urn:c"/>
   </xs:complexType>
   ${derived('Person', 'extension', 'b:Party', '<xs:attribute name="age" type="xs:int"/>')}`,
  'urn:a',
);
const schema = load(orders, common);
const document = `<order xmlns="urn:a" xmlns:b="urn:b" ${XSI} id="1" big="2" tag="x y"><placed>2031-01-02T03:04:05Z</placed><price>1.5</price><rates>1 2</rates><b:party xsi:type="Person" age="9"><b:Nm>7</b:Nm></b:party></order>`;

test('renames and adapters reach the types and the values', () => {
  const files = generateCode(schema, {
    modules: { 'urn:a': 'orders' },
    types: {
      Order: 'Purchase',
      'Order/price': 'Price',
      '{urn:b}Money': { name: 'Amount', adapter: 'decimalAsNumber' },
      'xs:dateTime': { adapter: 'dateTimeAdapter' },
    },
    properties: {
      'Party.nm': 'number',
      'Order/price.value': 'amount',
      'Order.id': { name: 'serial', adapter: 'integerAsNumber' },
      'Order.tag': { adapter: { import: 'words', from: '../words.js' } },
    },
    elements: { order: 'purchase' },
  });
  const words = `export const words = { unmarshal: (text: string) => new Set(text.split(' ')), marshal: (set: Set<string>) => [...set].join(' ') };`;
  const main = `
    import { createContext } from '@xml/bind';
    import { type Amount, bindings, elements, type Price } from './g/index.js';
    import type { Purchase as P } from './g/orders.js';
    export type Checks = Holds<[
      Same<Amount, number>, Same<P['placed'], Date>, Same<P['rates'], number[]>, Same<Price['amount'], number>,
      Same<P['serial'], number | undefined>, Same<P['big'], bigint | undefined>, Same<P['tag'], Set<string> | undefined>,
    ]>;
    const context = createContext(bindings);
    const order = context.createUnmarshaller().unmarshal('${document}', elements.purchase);
    console.log(JSON.stringify([order.placed.getTime(), order.price.amount, order.rates, order.serial, order.tag?.size, order.party.number]));
    order.tag?.add('z');
    console.log(String(/tag="x y z".*>1.5<.*>1 2<.*Nm>7</.test(context.createMarshaller().marshal(order, elements.purchase))));`;
  expect(compileAndRun([...inFolder('g', files), { name: 'words.ts', text: words }], main)).toBe(
    `[${Date.UTC(2031, 0, 2, 3, 4, 5)},1.5,[1,2],1,2,7]\ntrue\n`,
  );
});

test('an adapter for a built-in type leaves other built-in types and narrowed integers alone', () => {
  const small =
    '<xs:element name="small"><xs:simpleType><xs:restriction base="xs:integer"><xs:totalDigits value="2"/></xs:restriction></xs:simpleType></xs:element>';
  const [, module] = generateCode(load(xsd(`${int('int')}${small}<xs:element name="big" type="xs:integer"/>`)), {
    types: { 'xs:decimal': { adapter: 'decimalAsNumber' }, 'xs:integer': { adapter: 'integerAsNumber' } },
  });
  expect(module?.text.match(/^.*adapter: .*$/gm)).toEqual([
    "    { element: 'big', type: xs('integer'), adapter: integerAsNumber },",
  ]);
});

test('an episode is imported, not generated again', () => {
  const properties = { 'Party.nm': 'number' };
  const earlier = generateCode(load(common), { properties });
  const files = generateCode(schema, { properties, episodes: { 'urn:b': '../common/urn-b.js' } });
  expect(files.map(({ name }) => name)).toEqual(['index.ts', 'urn-a.ts']);
  const main = `
    import { createContext } from '@xml/bind';
    import { bindings, elements } from './g/index.js';
    const context = createContext(bindings);
    const order = context.createUnmarshaller().unmarshal('${document}', elements.order);
    order.firm = { number: 1 };
    order.agent = { $type: 'Person', number: 2, age: 3 };
    console.log(JSON.stringify([order.party, context.validate(order, elements.order).valid]));`;
  const output = compileAndRun([...inFolder('common', earlier), ...inFolder('g', files)], main);
  expect(JSON.parse(output)).toEqual([{ $type: 'Person', age: 9, number: 7 }, true]);
});

test('an episode brings its renames and adapters, and keeps its values whatever the new config adapts', () => {
  const shared = common.replace(
    '</xs:schema>',
    '<xs:element name="on" type="xs:date"/><xs:simpleType name="Day"><xs:restriction base="xs:date"/></xs:simpleType>$&',
  );
  const letter = xsd(
    `<xs:element name="letter"><xs:complexType><xs:sequence>
       <xs:element name="from" type="a:Person"/><xs:element name="fee" type="b:Money"/>
       <xs:element ref="b:on"/><xs:element name="due" type="b:Day"/>
     </xs:sequence></xs:complexType></xs:element>${derived('Person', 'extension', 'b:Party')}`,
    'urn:a',
  );
  const earlier = generateCode(load(shared), {
    types: { Party: 'Actor', Money: { name: 'Größe', adapter: 'decimalAsNumber' } },
    properties: { 'Party.nm': { name: 'label', adapter: { import: 'label', from: '../label.js' } } },
  });
  const options: GenerateOptions = {
    episodes: { 'urn:b': '../lib/common/urn-b.js' },
    readEpisode: () => earlier[1]?.text,
    types: { 'xs:date': { adapter: 'dateAdapter' } },
  };
  const both = load(letter, shared);
  const label =
    'export const label = { unmarshal: (n: number) => "#" + n, marshal: (s: string) => Number(s.slice(1)) };';
  const main = `
    import { createContext } from '@xml/bind';
    import { bindings, elements } from './g/index.js';
    const xml = '<letter xmlns="urn:a" xmlns:b="urn:b"><from><b:Nm>7</b:Nm></from><fee>1.5</fee><b:on>2031-01-02</b:on><due>2031-01-03</due></letter>';
    const { from, fee, on, due } = createContext(bindings).createUnmarshaller().unmarshal(xml, elements.letter);
    console.log([from.label.toUpperCase(), fee.toFixed(2), on.slice(0, 4), due.getUTCDate()].join(" "));`;
  const files = [...inFolder('lib/common', earlier), ...inFolder('g', generateCode(both, options))];
  expect(compileAndRun([...files, { name: 'lib/label.ts', text: label }], main)).toBe('#7 1.50 2031 3\n');

  expect(generateCode(both, { ...options, types: { ...options.types, Party: 'Actor' } })).toEqual(
    generateCode(both, options),
  );
  for (const change of [{ types: { Party: 'Other' } }, { properties: { 'Party.nm': 'other' } }]) {
    expect(() => generateCode(both, { ...options, ...change })).toThrow(/belongs to an episode/);
  }
});

test('roots keep what their documents can hold, and nothing else', () => {
  const code = (roots: string[], source = schema) =>
    generateCode(source, { roots })
      .map(({ text }) => text)
      .join('');
  expect(code(['party'])).toMatch(/interface Person /);
  expect(code(['party'])).not.toMatch(/Order|Money|spare/);
  expect(code(['order'])).not.toMatch(/spare/);
  expect(code(['unused', 'Party'])).toMatch(/interface Person /);
  expect(code(['unused', 'Party'])).not.toMatch(/Order|Money/);
  const wild = (process: string) =>
    load(
      xsd(
        `<xs:element name="r"><xs:complexType><xs:sequence><xs:any processContents="${process}"/></xs:sequence></xs:complexType></xs:element>${int('guest')}`,
      ),
    );
  expect(code(['r'], wild('strict'))).toMatch(/guest/);
  expect(code(['r'], wild('lax'))).not.toMatch(/guest/);
});

test.each<[object, string, string]>([
  [{ root: [] }, 'config-invalid', 'Did you mean "roots"?'],
  [{ roots: 'order' }, 'config-invalid', 'found "order", expected an array'],
  [{ modules: { 'urn:a': '../out' } }, 'config-invalid', 'a file name'],
  [{ types: { Order: 'a b' } }, 'config-invalid', 'an identifier'],
  [{ types: { Order: { adapter: 'date' } } }, 'config-invalid', 'dateAdapter'],
  [{ types: { Order: { adapter: { import: 'x' } } } }, 'config-invalid', 'adapter.from'],
  [{ types: { 'xs:int': 'Int' } }, 'config-invalid', 'no name'],
  [{ types: { 'xs:long': { adapter: 'dateAdapter' } } }, 'config-invalid', 'dateAdapter converts'],
  [{ properties: { 'Order.tag': { adapter: 'integerAsNumber' } } }, 'config-invalid', 'integerAsNumber converts'],
  [{ properties: { 'Person.nm': 'name' } }, 'config-invalid', 'as {urn:b}Party.nm'],
  [{ properties: { 'Order.otherAttributes': { adapter: 'dateAdapter' } } }, 'config-invalid', 'one kind'],
  [{ types: { Ordre: 'X' } }, 'config-unmatched', 'Did you mean "Order"?'],
  [{ properties: { 'Order.plaecd': 'x' } }, 'config-unmatched', 'Did you mean "Order.placed"?'],
  [{ episodes: { 'urn:z': '../z.js' } }, 'config-unmatched', 'namespace'],
  [{ types: { Order: 'X', Person: 'X' } }, 'config-name-clash', '"X"'],
  [{ types: { Order: 'string' } }, 'config-name-clash', '"string"'],
  [{ modules: { 'urn:a': 'Index' } }, 'config-name-clash', '"Index"'],
  [{ properties: { 'Party.nm': 'age' } }, 'config-name-clash', '{urn:a}Person'],
  [{ properties: { 'Order.id': 'toString' } }, 'config-name-clash', '"toString"'],
])('%j is refused', (options, code, message) => {
  const generate = () => generateCode(schema, options satisfies GenerateOptions);
  expect(generate).toThrow(expect.objectContaining({ code, message: expect.stringContaining(message) }));
});

test('a local name in two namespaces has to be spelled out', () => {
  const twice = load(xsd(int('x'), 'urn:a'), xsd(int('x'), 'urn:b'));
  expect(() => generateCode(twice, { roots: ['x'] })).toThrow(expect.objectContaining({ code: 'config-ambiguous' }));
  expect(generateCode(twice, { roots: ['{urn:b}x'] }).map(({ name }) => name)).toEqual(['index.ts', 'urn-b.ts']);
});

test('the code does not depend on the folder of its schema', () => {
  const content = xsd(
    `<xs:complexType name="T"><xs:assert test="ends-with(string(static-base-uri()), 'a.xsd')"/></xs:complexType>`,
  );
  const [here, there] = ['file:///here/a.xsd', 'file:///over/there/a.xsd'].map((systemId) =>
    generateCode(loadSchema({ systemId, content })),
  );
  expect(here).toEqual(there);
  expect(here?.[1]?.text).toContain("'file:///a.xsd'");
});
