import { describe, expect, it } from 'vitest';
import { loadSchema } from '../../index.js';
import { grammarOf } from '../../internal.js';
import { codesOf, complexType, derived, errorsOf, inNamespace, model, validOf, xsd } from '../schemas.fixture.js';

const simpleType = (content: string, name = 'S', attributes = '') =>
  `<simpleType name="${name}" ${attributes}>${content}</simpleType>`;
const constraint = (kind: string, attributes: string, selector = '.', field = '@a') =>
  `<${kind} ${attributes}><selector xpath="${selector}"/><field xpath="${field}"/></${kind}>`;
const inElement = (content: string) => `<element name="e">${content}</element>`;

describe('the grammar', () => {
  it('has effective content and attributes, and names for anonymous types', () => {
    const body = `${derived('extension', `${model('(a?)')}<attribute name="x" use="required"/>`, '<attribute name="y" default="1"/>')}
      <element name="r"><complexType><sequence><element name="c"><complexType/></element></sequence></complexType></element>`;
    const content = { sequence: [{ element: 'a', min: 0 }] };
    const x = { attribute: 'x', required: true };
    expect(grammarOf(loadSchema(xsd(body)))).toStrictEqual({
      elements: [{ element: 'r', type: '/r' }],
      types: [
        { complexType: '/r', content: { sequence: [{ element: 'c', type: '/r/c' }] } },
        { complexType: '/r/c' },
        { complexType: 'B', attributes: [x], content },
        {
          complexType: 'T',
          base: 'B',
          derivation: 'extension',
          attributes: [x, { attribute: 'y', default: '1' }],
          content,
        },
      ],
    });
  });

  it('does not depend on the order or the addresses of the documents', () => {
    const [a = '', b = ''] = ['a', 'b'].map((name) =>
      xsd(`<element name="e"><complexType/></element>`, inNamespace(name)),
    );
    const renamed = [b, a].map((content, index) => ({ systemId: `/other/${index}.xsd`, content }));
    expect(JSON.stringify(grammarOf(loadSchema(renamed)))).toBe(JSON.stringify(grammarOf(loadSchema([a, b]))));
  });

  it('keeps documentation as plain text', () => {
    const documentation = `
      <documentation>
        One <p:b>bold</p:b> line.
        Another.
      </documentation>
      <documentation xml:lang="en">
        <p:Component>
          <p:Definition>An amount.</p:Definition>
          <p:Cardinality>1</p:Cardinality>
        </p:Component>
      </documentation>`;
    const { elements } = grammarOf(
      loadSchema(xsd(inElement(`<annotation>${documentation}</annotation>`), 'xmlns:p="urn:p"')),
    );
    expect(elements?.[0]?.documentation).toBe('One bold line.\nAnother.\n\nDefinition: An amount.\nCardinality: 1');
  });

  it('reads a QName value with the prefixes of the schema', () => {
    const schema = loadSchema(xsd('<element name="e" type="xs:QName" fixed="p:n"/>', 'xmlns:p="urn:p"'));
    const documents = ['<e xmlns:q="urn:p">q:n</e>', '<e xmlns:p="urn:q">p:n</e>'];
    expect(validOf(schema, ...documents)).toEqual(documents.slice(0, 1));
  });

  it('intersects the attribute wildcards of groups, and unites that of the base', () => {
    const group = '<attributeGroup name="G"><anyAttribute namespace="urn:a urn:b"/></attributeGroup>';
    const types = derived(
      'extension',
      '<anyAttribute namespace="urn:c"/>',
      '<attributeGroup ref="G"/><anyAttribute namespace="urn:b urn:d" processContents="skip"/>',
    );
    expect(grammarOf(loadSchema(xsd(group + types))).types?.[1]).toMatchObject({
      anyAttribute: { namespaces: ['urn:b', 'urn:c'], process: 'skip' },
    });
  });

  it('treats the names of object properties as any others', () => {
    const schema = loadSchema(
      xsd(`${complexType(model('(constructor)'), '__proto__')}<element name="toString" type="__proto__"/>`),
    );
    expect(schema.validate('<toString><constructor/></toString>').valid).toBe(true);
    expect(codesOf('<constructor/><element name="e" type="valueOf"/>')).toEqual([
      's4s-elt-must-match.1',
      'src-resolve',
    ]);
  });
});

it.each([
  ['st-props-correct.2', simpleType('<union memberTypes="S"/>')],
  [
    'st-props-correct.3',
    simpleType('<restriction base="xs:int"/>', 'F', 'final="#all"') + simpleType('<restriction base="F"/>'),
  ],
  ['src-simple-type.2', simpleType('<restriction/>')],
  ['src-simple-type.4', simpleType('<union/>')],
  ['cos-st-restricts.2.1', simpleType('<list itemType="xs:NMTOKENS"/>')],
  [
    'src-single-facet-value',
    simpleType('<restriction base="xs:string"><length value="1"/><length value="1"/></restriction>'),
  ],
  ['cos-applicable-facets', simpleType('<restriction base="xs:int"><length value="1"/></restriction>')],
  [
    'enumeration-valid-restriction',
    simpleType('<restriction base="xs:NOTATION"><enumeration value="gif"/></restriction>'),
  ],
  ['enumeration-required-notation', '<attribute name="a" type="xs:NOTATION"/>'],
  ['ct-props-correct.3', complexType('<complexContent><extension base="T"/></complexContent>')],
  ['ct-props-correct.4', derived('extension', '<attribute name="a"/>', '<attribute name="a"/>')],
  ['ct-props-correct.5', complexType('<attribute name="a" type="xs:ID"/><attribute name="b" type="xs:ID"/>')],
  ['src-ct.1', complexType('<complexContent><extension base="xs:int"/></complexContent>')],
  ['src-ct.2.1', complexType('<simpleContent><restriction base="xs:int"/></simpleContent>')],
  ['cos-ct-extends.1.1', derived('extension', '', '').replace('name="B"', 'name="B" final="extension"')],
  [
    'cos-ct-extends.1.4.3.2.2.1',
    derived('extension', model('(a)'), model('(b)')).replace('name="B"', 'name="B" mixed="1"'),
  ],
  ['cos-all-limited.1.2', derived('extension', model('(a & b)'), model('(c)'))],
  ['cos-all-limited.1.2', complexType(model('(a & b)*'))],
  ['p-props-correct.2.1', complexType(model('(a{3,2})'))],
  ['mg-props-correct.2', '<group name="G"><choice><group ref="G"/></choice></group>'],
  ['src-attribute_group.3', '<attributeGroup name="G"><attributeGroup ref="G"/></attributeGroup>'],
  ['src-attribute.1', '<attribute name="a" default="1" fixed="1"/>'],
  ['src-attribute.2', complexType('<attribute name="a" default="1" use="required"/>')],
  ['a-props-correct.2', '<attribute name="a" type="xs:int" default="x"/>'],
  ['au-props-correct.2', `<attribute name="a" fixed="1"/>${complexType('<attribute ref="a" default="1"/>')}`],
  ['no-xmlns', '<attribute name="xmlns"/>'],
  ['src-element.3', '<element name="e" type="xs:int"><complexType/></element>'],
  ['cos-valid-default.2.1', '<element name="e" default="x"><complexType/></element>'],
  ['e-props-correct.4', '<element name="h" type="xs:int"/><element name="e" type="xs:date" substitutionGroup="h"/>'],
  ['e-props-correct.5', '<element name="e" type="xs:ID" fixed="a"/>'],
  ['e-props-correct.6', '<element name="e" substitutionGroup="e"/>'],
  ['c-selector-xpath', inElement(constraint('key', 'name="k"', 'a//b'))],
  ['c-fields-xpaths', inElement(constraint('key', 'name="k"', '.', '@a/b'))],
  ['c-props-correct.1', inElement(constraint('keyref', 'name="k" refer="k"'))],
  ['sch-props-correct.2', inElement(constraint('key', 'name="k"') + constraint('unique', 'name="k"'))],
  ['n-props-correct', '<notation name="n"/>'],
])('reports %s', (code, body) => expect(codesOf(body)).toEqual([code]));

it('points at the facet that is wrong', () => {
  const facets = '\n<enumeration value="1"/>\n<enumeration value="x"/>';
  const errors = errorsOf(() => loadSchema(xsd(simpleType(`<restriction base="xs:int">${facets}</restriction>`))));
  expect(errors).toMatchObject([{ location: { line: 3 } }]);
});
