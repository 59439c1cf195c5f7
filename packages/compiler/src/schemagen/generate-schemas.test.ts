import { type Bindings, createContext } from '@xml/bind';
import { xs } from '@xml/bind/codegen-v1';
import { loadSchema, type Schema } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { expect, test } from 'vitest';
import { derived, group, int, load, root, XSI, xsd } from '../compiler.fixture.js';
import { bindingsFromSchema, type GeneratedFile, generateSchemas } from '../index.js';

/** Loads the first file, which brings in the others. */
function reload(files: readonly GeneratedFile[], loader = loadSchema): Schema {
  const resources = files.map(({ name, text }) => ({ systemId: name, content: text }));
  return loader(resources.slice(0, 1), {
    resolver: ({ systemId }) => resources.find((one) => one.systemId === systemId),
  });
}

test('a schema that is written and loaded again gives the same bindings', () => {
  const bindings = bindingsFromSchema(
    load(
      xsd(
        `<xs:simpleType name="Code"><xs:restriction base="xs:token"><xs:maxLength value="3" fixed="true"/><xs:pattern value="[A-Z]+"/></xs:restriction></xs:simpleType>
        <xs:simpleType name="Codes"><xs:list><xs:simpleType><xs:union memberTypes="a:Code xs:int"/></xs:simpleType></xs:list></xs:simpleType>
        <xs:complexType name="Base" abstract="true">${group('sequence', [int('x', 'minOccurs="0" nillable="true"'), '<xs:any namespace="##other" processContents="lax"/>'])}
          <xs:attribute name="old"/><xs:attribute ref="b:at"/><xs:anyAttribute namespace="##local urn:c"/></xs:complexType>
        ${derived('Less', 'restriction', 'a:Base', `${group('sequence', [int('x'), '<xs:element ref="b:head"/>'])}<xs:attribute name="old" use="prohibited"/>`)}
        <xs:complexType name="Text"><xs:simpleContent><xs:extension base="a:Code"><xs:attribute name="q" type="xs:QName" default="b:x"/></xs:extension></xs:simpleContent></xs:complexType>
        <xs:complexType name="Short"><xs:simpleContent><xs:restriction base="a:Text"><xs:minLength value="1"/></xs:restriction></xs:simpleContent></xs:complexType>
        <xs:element name="r"><xs:complexType mixed="true">${group('all', [int('k', 'form="unqualified" default="1"')])}</xs:complexType>
          <xs:key name="key"><xs:selector xpath=".//k | a:*"/><xs:field xpath="."/><xs:field xpath="@b:at"/></xs:key></xs:element>`,
        'urn:a',
      ),
      xsd(
        `<xs:attribute name="at" type="xs:int" default="1"/><xs:element name="head" abstract="true" block="extension"/>${int('member', 'substitutionGroup="b:head"')}
        ${derived('More', 'extension', 'a:Base', `${group('choice', [int('y'), int('z')], 'maxOccurs="9"')}<xs:attribute name="new" form="qualified" use="required"/>`)}`,
        'urn:b',
      ),
    ),
  );
  const files = generateSchemas(bindings);
  expect(files.map(({ name }) => name)).toEqual(['urn-a.xsd', 'urn-b.xsd']);
  expect(bindingsFromSchema(reload(files))).toEqual(bindings);
});

test('what comes from the groups of another namespace, or is used twice, still means the same', () => {
  const shared = `<xs:element name="e"><xs:complexType>${group('sequence', [int('n', 'maxOccurs="2"')])}</xs:complexType>
    <xs:unique name="once"><xs:selector xpath="b:n"/><xs:field xpath="."/></xs:unique></xs:element>`;
  const original = load(
    xsd(
      root(
        `${group('sequence', ['<xs:group ref="b:G"/>', '<xs:group ref="b:G" minOccurs="0"/>'])}<xs:attributeGroup ref="b:A"/>`,
      ),
      'urn:a',
    ),
    xsd(
      `<xs:group name="G">${group('sequence', [shared])}</xs:group>
      <xs:attributeGroup name="A"><xs:attribute name="at" form="qualified" type="xs:int"/><xs:anyAttribute namespace="##other" processContents="skip"/></xs:attributeGroup>`,
      'urn:b',
    ),
  );
  const schema = reload(generateSchemas(bindingsFromSchema(original)));
  const valid = (attributes: string, second: number) =>
    schema.validate(
      `<a:r xmlns:a="urn:a" xmlns="urn:b" xmlns:b="urn:b" ${attributes}><e><n>1</n><n>${second}</n></e></a:r>`,
    ).valid;
  expect([valid('b:at="1" a:x=""', 2), valid('', 1), valid('b:at="x"', 2), valid('b:x=""', 2)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test('XSD 1.1 is kept', () => {
  const body = `<xs:complexType name="T"><xs:openContent mode="suffix"><xs:any notNamespace="urn:b" notQName="x"/></xs:openContent>
      ${group('all', [int('a', 'maxOccurs="2"')])}<xs:attribute name="k" inheritable="true"/><xs:assert test="a"/></xs:complexType>
    ${derived('U', 'extension', 'T', `${group('all', [int('b')])}<xs:assert test="b gt 0"/>`)}
    <xs:element name="r" type="T"><xs:alternative test="@k" type="U"/></xs:element>`;
  const bindings = bindingsFromSchema(loadSchema11(xsd(body)));
  expect(bindingsFromSchema(reload(generateSchemas(bindings), loadSchema11))).toEqual(bindings);
});

const model: Bindings = {
  elements: [{ element: 'r', type: 'Base', documentation: 'Fish & <chips>' }],
  types: [
    { complexType: 'Base', content: { element: 'a', type: '/price', min: 0, property: 'a' } },
    { complexType: '/price', text: { restricts: xs('int'), minInclusive: '1' } },
    {
      complexType: 'More',
      base: 'Base',
      derivation: 'extension',
      content: {
        sequence: [
          { element: 'a', type: '/price', min: 0, property: 'a' },
          { element: 'b', property: 'b' },
        ],
      },
    },
  ],
};

test('a model that was written by hand gets its documentation, bounds and facets', () => {
  const files = generateSchemas(createContext(model));
  expect(files[0]?.text).toContain('<xs:documentation>Fish &amp; &lt;chips&gt;</xs:documentation>');
  const documents = ['<r/>', `<r ${XSI} xsi:type="More"><a>1</a><b/></r>`, '<r><a>0</a></r>', '<r><b/></r>'];
  expect(documents.map((document) => reload(files).validate(document).valid)).toEqual([true, true, false, false]);
});

test('an extension that does not start with its base is refused', () => {
  const odd: Bindings = {
    types: [{ complexType: 'Odd', base: 'Base', derivation: 'extension', content: { element: 'b', property: 'b' } }],
  };
  expect(() => generateSchemas([model, odd])).toThrow(expect.objectContaining({ code: 'schemagen-inexpressible' }));
});
