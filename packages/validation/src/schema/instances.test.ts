import { describe, expect, test } from 'vitest';
import { loadSchema } from '../index.js';
import { loadSchema as loadSchema11 } from '../xsd11.js';
import { problems, rootOf, XSI } from './schema.fixture.js';

/** One test for each content of the root, with the codes that it gets. */
function verdicts(source: string, cases: readonly (readonly [string, ...string[]])[], load = loadSchema): void {
  test.each(cases)('%s', (content, ...codes) => {
    const found = problems(load(source), `<r ${XSI}>${content}</r>`);
    expect(found.map((problem) => problem.split(' ')[0])).toEqual(codes);
  });
}

const anyOf = (particles: string) => `<xs:choice minOccurs="0" maxOccurs="unbounded">${particles}</xs:choice>`;

describe('xsi:type, xsi:nil and substitution', () => {
  const source = rootOf(
    anyOf(`<xs:element name="shape" type="Shape"/><xs:element name="closed" type="Shape" block="extension"/>
      <xs:element name="n" type="xs:decimal" nillable="true"/><xs:element name="one" type="xs:decimal" fixed="1"/>
      <xs:element ref="head"/><xs:element ref="sealed"/>`),
    `<xs:complexType name="Shape" abstract="true"/>
    <xs:complexType name="Circle"><xs:complexContent><xs:extension base="Shape">
      <xs:attribute name="radius" fixed="2" type="xs:int"/></xs:extension></xs:complexContent></xs:complexType>
    <xs:element name="head" abstract="true"/><xs:element name="middle" substitutionGroup="head"/>
    <xs:element name="leaf" type="xs:int" substitutionGroup="middle"/>
    <xs:element name="sealed" block="substitution"/><xs:element name="intruder" substitutionGroup="sealed"/>`,
  );
  verdicts(source, [
    ['<shape xsi:type="Circle" radius="+02"/><n xsi:nil="1"/><one>1.0</one><one/><leaf>1</leaf>'],
    ['<shape radius="2"/>', 'cvc-type.2'],
    ['<shape xsi:type="Circle" radius="3"/>', 'cvc-complex-type.3.1'],
    ['<shape xsi:type="p:Circle" radius="2"/>', 'cvc-elt.4.1'],
    ['<shape xsi:type="Square" side="2"/>', 'cvc-elt.4.2'],
    ['<closed xsi:type="Circle"/><n xsi:type="xs:string"/>', 'cvc-elt.4.3', 'cvc-elt.4.3'],
    ['<n xsi:type="xs:int">1.5</n>', 'cvc-datatype-valid.1.2.1'],
    ['<n xsi:nil="true">1</n>', 'cvc-elt.3.2.1'],
    ['<one xsi:nil="true"/>', 'cvc-elt.3.1'],
    ['<one xsi:nil="false">2</one>', 'cvc-elt.3.1', 'cvc-elt.5.2.2.2.2'],
    ['<head/>', 'cvc-elt.2'],
    ['<intruder/>', 'cvc-complex-type.2.4.a'],
  ]);
});

describe('a fixed value whose spelling the xsi:type refuses', () => {
  verdicts(rootOf(anyOf('<xs:element name="one" type="xs:decimal" fixed="1.0"/>')), [
    ['<one xsi:type="xs:int">1</one>'],
    ['<one xsi:type="xs:int">2</one>', 'cvc-elt.5.2.2.2.2'],
  ]);
});

test('a NOTATION without an enumeration has to name a notation', () => {
  const type =
    '<xs:simpleType><xs:restriction base="xs:NOTATION"><xs:pattern value="."/></xs:restriction></xs:simpleType>';
  const schema = loadSchema11(
    rootOf(`<xs:attribute name="a">${type}</xs:attribute>`, '<xs:notation name="n" public="p"/>'),
  );
  expect(['n', 'x'].map((name) => problems(schema, `<r a="${name}"/>`))).toEqual([[], ['cvc-notation /r/@a']]);
});

describe('wildcards', () => {
  const holder = (process: string) =>
    `<xs:element name="${process}"><xs:complexType>${anyOf(`<xs:any processContents="${process}"/>`)}
      <xs:anyAttribute processContents="${process}"/></xs:complexType></xs:element>`;
  const globals = '<xs:element name="n" type="xs:int"/><xs:attribute name="a" type="xs:int"/>';
  verdicts(rootOf(anyOf(['strict', 'lax', 'skip'].map(holder).join('')), globals), [
    ['<skip a="x"><n xsi:type="no">x</n></skip><lax b=""><u/></lax><strict><u xsi:type="xs:int">1</u></strict>'],
    ['<lax><u a="x"><n>x</n></u></lax>', 'cvc-datatype-valid.1.2.1', 'cvc-datatype-valid.1.2.1'],
    ['<strict b=""><u/></strict>', 'cvc-complex-type.3.2.2', 'cvc-complex-type.2.4.c'],
  ]);
});

describe('ID, IDREF and ENTITY', () => {
  const source = rootOf(
    anyOf(`<xs:element name="e"><xs:complexType><xs:attribute name="id" type="xs:ID"/>
      <xs:attribute name="to" type="xs:IDREFS"/><xs:attribute name="image" type="xs:ENTITY"/>
    </xs:complexType></xs:element>`),
  );
  verdicts(source, [
    ['<e to="a b"/><e id=" a "/><e id="b" to="a"/>'],
    ['<e id="a"/><e id="a" to="b"/>', 'cvc-id.2', 'cvc-id.1'],
    ['<e image="logo"/>', 'cvc-entity'],
    ['<e to="a"/><ee id="a"/><e to="a b"/>', 'cvc-complex-type.2.4.a', 'cvc-id.1'],
  ]);

  test('a dangling reference is reported where it stands, but not in a fragment', () => {
    expect(problems(loadSchema(source), '<r><e/><e to="b"/></r>')).toEqual(['cvc-id.1 /r/e[2]/@to']);
    expect(problems(loadSchema(source), '<r><e to="b"/></r>', { fragment: true })).toEqual([]);
  });

  test('an entity is looked up in the DTD', () => {
    const doctype = '<!DOCTYPE r [<!NOTATION gif SYSTEM "gif"><!ENTITY logo SYSTEM "logo.gif" NDATA gif>]>';
    expect(problems(loadSchema(source), `${doctype}<r><e image="logo"/></r>`)).toEqual([]);
  });
});

describe('identity constraints', () => {
  const fields = '<xs:field xpath="@a"/><xs:field xpath="b"/>';
  const source = rootOf(
    anyOf(`<xs:element name="ref" type="Pair"/>
      <xs:element name="group"><xs:complexType>${anyOf('<xs:element name="key" type="Pair"/>')}</xs:complexType>
        <xs:key name="k"><xs:selector xpath="key"/>${fields}</xs:key></xs:element>`),
    `<xs:complexType name="Pair">${anyOf('<xs:element name="b" type="xs:token"/>')}
      <xs:attribute name="a" type="xs:decimal" default="0"/></xs:complexType>`,
    `<xs:keyref name="to" refer="k"><xs:selector xpath=".//ref"/>${fields}</xs:keyref>`,
  );
  const key = '<key a="1"><b>x</b></key>';
  const ref = '<ref a="1.0"><b> x </b></ref>';
  verdicts(source, [
    [`${ref}<group>${key}<key><b>x</b></key></group><group/><ref/>`],
    [`<group>${key}</group><group>${key}</group>`],
    [`<group>${key}</group><group>${key}</group>${ref}`, 'cvc-identity-constraint.4.3'],
    [`${ref}<grop>${key}</grop>${ref}`, 'cvc-complex-type.2.4.a'],
    [ref, 'cvc-identity-constraint.4.3'],
    [`<group>${key}<key a="+1"><b>x</b></key></group>`, 'cvc-identity-constraint.4.2.2'],
    ['<group><key/></group>', 'cvc-identity-constraint.4.2.1'],
    ['<group><key><b/><b/></key></group>', 'cvc-identity-constraint.3'],
    ['<group><key a="x"><b/></key></group>', 'cvc-datatype-valid.1.2.1'],
  ]);
});

test('a field needs a type, unless a wildcard skips it', () => {
  const unique = '<xs:unique name="u"><xs:selector xpath="."/><xs:field xpath="@*"/></xs:unique>';
  const schema = (process: string) => loadSchema(rootOf(`<xs:anyAttribute processContents="${process}"/>`, '', unique));
  expect(problems(schema('lax'), '<r a="1"/>')).toEqual(['cvc-identity-constraint.3 /r/@a']);
  expect(problems(schema('skip'), '<r a="1" b="2"/>')).toEqual([]);
});

test('in XSD 1.1 an ID in the content of the root identifies nothing', () => {
  const source = rootOf(`<xs:simpleContent><xs:extension base="xs:ID">
    <xs:attribute name="to" type="xs:IDREF"/></xs:extension></xs:simpleContent>`);
  expect(problems(loadSchema(source), '<r to="a">a</r>')).toEqual([]);
  expect(problems(loadSchema11(source), '<r to="a">a</r>')).toEqual(['cvc-id.1 /r/@to']);
});

describe('XSD 1.1', () => {
  const holder = (name: string, type: string) =>
    `<xs:element name="${name}"><xs:complexType>${type}</xs:complexType></xs:element>`;
  const a = '<xs:element name="a" type="xs:int"/>';
  const open = (mode: string) =>
    `<xs:openContent mode="${mode}"><xs:any processContents="skip" notQName="##definedSibling ##defined"/>
    </xs:openContent><xs:sequence>${a}</xs:sequence>`;
  const source = rootOf(
    anyOf(
      holder('interleave', open('interleave')) +
        holder('suffix', open('suffix')) +
        holder('rivals', anyOf(`<xs:any processContents="skip"/>${a}`)) +
        holder('twice', `<xs:sequence>${a}<xs:any processContents="lax"/></xs:sequence>`) +
        holder('clash', '<xs:sequence><xs:element name="text" type="xs:int"/><xs:any/></xs:sequence>') +
        holder('range', '<xs:attribute name="min" type="xs:int"/><xs:assert test="@min le 9"/>') +
        holder('outer', `${anyOf('<xs:element ref="value"/>')}<xs:attribute name="kind" inheritable="true"/>`),
    ),
    `<xs:element name="text" type="xs:string"/>
    <xs:element name="value"><xs:alternative test="@kind = 'int'" type="xs:int"/></xs:element>`,
  );
  verdicts(
    source,
    [
      ['<interleave><x/><a>1</a><y/></interleave><suffix><a>1</a><x/></suffix><range min="2"/>'],
      ['<suffix><x/><a>1</a></suffix>', 'cvc-complex-type.2.4.a'],
      ['<interleave><a>1</a><a>2</a></interleave>', 'cvc-complex-type.2.4.d'],
      ['<interleave><a>1</a><value/></interleave>', 'cvc-complex-type.2.4.d'],
      ['<rivals><b/><a>x</a></rivals>', 'cvc-datatype-valid.1.2.1'],
      ['<twice><a>1</a><a xsi:type="xs:string"/></twice>', 'cvc-elt.4.3'],
      ['<twice><a>1</a><a>x</a></twice>', 'cvc-datatype-valid.1.2.1'],
      ['<clash><text>1</text><text/></clash>', 'cvc-complex-type.5'],
      ['<range min="10"/>', 'cvc-assertion'],
      ['<range min="x"/>', 'cvc-datatype-valid.1.2.1'],
      ['<outer kind="int"><value kind="text">x</value></outer><outer><value>x</value></outer>'],
      ['<outer kind="int"><value>x</value></outer>', 'cvc-datatype-valid.1.2.1'],
    ],
    loadSchema11,
  );
});
