import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadSchema, loadSchemaAsync } from '../../xsd11.js';
import { isAmbiguous, isSubsumed, notationOf, terms } from '../rules/terms.fixture.js';
import { codesOf, codesOf11, complexType, derived, model, resolverOf, validOf, xsd } from '../schemas.fixture.js';

const ROOT = '<element name="r" type="T"/>';
const open = (mode: string, wildcard = '') =>
  `<openContent mode="${mode}"><any processContents="skip" ${wildcard}/></openContent>`;

it.each([
  {
    feature: 'inherited assertions',
    body: derived(
      'extension',
      '<attribute name="a" type="xs:int"/><assert test="@a lt 10"/>',
      '<assert test="@a gt 8"/>',
    ),
    valid: '<r a="9"/>',
    invalid: '<r a="10"/>',
  },
  {
    feature: 'assertion facets',
    body: '<simpleType name="T"><restriction base="xs:int"><assertion test="$value mod 2 = 0"/></restriction></simpleType>',
    valid: '<r>2</r>',
    invalid: '<r>3</r>',
  },
  {
    feature: 'type alternatives on an inheritable attribute',
    body: complexType(`<sequence><element name="v"><alternative test="@kind = 'n'" type="xs:int"/></element></sequence>
      <attribute name="kind" inheritable="true"/>`),
    valid: '<r kind="s"><v>x</v></r>',
    invalid: '<r kind="n"><v>x</v></r>',
  },
  {
    feature: 'default open content',
    body: `<defaultOpenContent mode="suffix"><any processContents="skip"/></defaultOpenContent>${complexType(model('(a)'))}`,
    valid: '<r><a/><x/></r>',
    invalid: '<r><x/><a/></r>',
  },
  {
    feature: 'open content that an extension widens',
    body: derived('extension', open('suffix', 'namespace="urn:x"'), open('interleave', 'namespace="urn:y"')),
    valid: '<r><x xmlns="urn:x"/><y xmlns="urn:y"/></r>',
    invalid: '<r><z/></r>',
  },
  {
    feature: 'an extended all group',
    body: derived('extension', model('(a{2} & b?)'), model('(c & d?)')),
    valid: '<r><a/><c/><a/></r>',
    invalid: '<r><a/><c/></r>',
  },
  {
    feature: 'notQName',
    body: complexType('<sequence><any notQName="##defined x" processContents="skip"/></sequence>'),
    valid: '<r><y/></r>',
    invalid: '<r><r/></r>',
  },
  {
    feature: 'default attributes in a cycle of groups',
    body: `<attributeGroup name="G"><attributeGroup ref="H"/></attributeGroup>${complexType('')}
      <attributeGroup name="H"><attribute name="a" use="required"/><attributeGroup ref="G"/></attributeGroup>`,
    attributes: 'defaultAttributes="G"',
    valid: '<r a=""/>',
    invalid: '<r/>',
  },
  {
    feature: 'several substitution heads',
    body: `<element name="g"/><element name="h"/><element name="m" substitutionGroup="g h"/>
      ${complexType('<sequence><element ref="g"/><element ref="h"/></sequence>')}`,
    valid: '<r><m/><m/></r>',
    invalid: '<r><h/><m/></r>',
  },
  {
    feature: 'targetNamespace on a local element',
    body: derived('restriction', model('(_)'), '<sequence><element name="x" targetNamespace="urn:x"/></sequence>'),
    valid: '<r><x xmlns="urn:x"/></r>',
    invalid: '<r><x/></r>',
  },
  {
    feature: 'an identity constraint by reference',
    body: `<element name="z"><key name="k"><selector xpath="."/><field xpath="@a"/></key></element>
      ${complexType('<sequence><element name="e" type="A"><key ref="k"/></element></sequence>')}
      ${complexType('<attribute name="a" type="xs:int"/>', 'A')}`,
    valid: '<r><e a="1"/></r>',
    invalid: '<r><e/></r>',
  },
])('has $feature', ({ body, attributes, valid, invalid }) => {
  expect(validOf(loadSchema(xsd(body + ROOT, attributes)), valid, invalid)).toEqual([valid]);
});

it("quotes the schema's own message for an assertion", async () => {
  const type = complexType('<assert test="false()" x:message="Never right." xmlns:x="http://xerces.apache.org"/>');
  const schema = await loadSchemaAsync(xsd(type + ROOT));
  expect(schema.validate('<r/>').diagnostics[0]?.message).toContain('Never right.');
});

it.each([
  ['src-element.5', '<element name="e"><alternative type="xs:int"/><alternative type="xs:int"/></element>'],
  ['src-type-alternative', '<element name="e"><alternative test="@a"/></element>'],
  ['e-props-correct.7', '<element name="e" type="xs:int"><alternative type="xs:date"/></element>'],
  ['src-element.4.3', complexType('<sequence><element name="x" targetNamespace="urn:x"/></sequence>')],
  ['src-wildcard', complexType('<anyAttribute namespace="##any" notNamespace="urn:a"/>')],
  ['w-props-correct.4', complexType('<anyAttribute namespace="urn:a" notQName="x"/>')],
  ['src-ct.3', complexType('<openContent/>')],
  ['cos-ct-extends.1.4.3.2.2.3', derived('extension', open('interleave'), open('suffix'))],
  ['cos-particle-extend.3.1', derived('extension', model('(a & b)'), model('(c & d)?'))],
  ['cos-element-consistent', `<element name="a"><alternative type="xs:int"/></element>${complexType(model('(a, _)'))}`],
])('reports %s', (code, body) => expect(codesOf11(body)).toEqual([code]));

it('refuses a test that does not compile', () => {
  expect(codesOf11(complexType('<assert test="@a +"/>'))).toHaveLength(1);
});

describe('restriction', () => {
  const many = (suffix: string) => Array.from({ length: 30 }, (_, index) => `e${index}${suffix}`);

  it.each([
    ['(a | b)', '(b | a)'],
    ['(a | b)*', '(a*)'],
    ['(a? & b?)', '(a | b)'],
    ['(a | b)*', '(a & b)'],
    [`(${many('?').join('&')})`, `(${many('?').reverse().join('&')})`],
  ])('lets %s become %s', (base, content) => {
    expect(codesOf11(derived('restriction', model(base), model(content)))).toEqual([]);
  });

  it('gives a shortest example of what the base refuses', () => {
    const load = (base: string, content: string) => () => loadSchema(xsd(derived('restriction', base, content)));
    expect(load(model('(a, b{0,2})'), model('(a, b*)'))).toThrow('the element "b" can come after "a", "b", "b" here');
    expect(load(model('(a, b)'), model('(a, b?)'))).toThrow('the content can end after "a" here');
    expect(load(open('suffix') + model('(a)'), open('interleave') + model('(a)'))).toThrow(
      'can come at the start here',
    );
  });

  it('does not let a wildcard take what the base declares', () => {
    expect(codesOf11(derived('restriction', model('(a | _)'), model('(_)')))).toEqual(['cos-content-act-restrict']);
  });

  it('is subsumption of languages, which the rules of XSD 1.0 imply', () => {
    const unambiguous = terms.filter((term) => !isAmbiguous(term));
    fc.assert(
      fc.property(unambiguous, unambiguous, (term, base) => {
        const body = derived('restriction', model(`(${notationOf(base)})`), model(`(${notationOf(term)})`));
        const subsumed = isSubsumed(term, base);
        expect(codesOf11(body).length === 0).toBe(subsumed);
        if (!subsumed) expect(codesOf(body)).toHaveLength(1);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('override', () => {
  const overriding = (location: string, type: string) =>
    xsd(`<override schemaLocation="${location}"><element name="r" type="xs:${type}"/><element name="new"/></override>`);
  const files = {
    'b.xsd': overriding('c.xsd', 'date'),
    'c.xsd': xsd('<include schemaLocation="d.xsd"/>'),
    'd.xsd': xsd('<element name="r" type="xs:boolean"/>'),
  };
  const documents = ['<r>7</r>', '<r>2020-01-01</r>', '<r>true</r>', '<new/>'];

  it('reaches through includes and inner overrides, and adds nothing', () => {
    const schema = loadSchema(overriding('b.xsd', 'int'), { resolver: resolverOf(files) });
    expect(validOf(schema, ...documents)).toEqual(['<r>7</r>']);
  });

  it('applies when the overridden documents are inputs too', () => {
    const inputs = Object.entries(files).map(([systemId, content]) => ({ systemId, content }));
    expect(validOf(loadSchema(inputs.reverse()), ...documents)).toEqual(['<r>2020-01-01</r>']);
  });

  it('refuses two different replacements', () => {
    const inputs = [overriding('d.xsd', 'int'), overriding('d.xsd', 'date')];
    expect(() => loadSchema(inputs, { resolver: resolverOf(files) })).toThrow(/already defined/);
  });
});

describe('a name that a restriction took away', () => {
  const step = (name: string, method: string, base: string, body: string) =>
    `<complexType name="${name}"><complexContent><${method} base="${base}">${body}</${method}></complexContent></complexType>`;
  const WILDCARD = '<anyAttribute processContents="lax"/>';
  const TAKEN_AWAY =
    `<complexType name="A"><sequence><element name="e" type="xs:int" minOccurs="0"/></sequence><attribute name="a" type="xs:int"/>${WILDCARD}</complexType>` +
    step('B', 'restriction', 'A', `<attribute name="a" use="prohibited"/>${WILDCARD}`);

  it.each(['<sequence><element name="e" type="TYPE"/></sequence>', '<attribute name="a" type="TYPE"/>'])(
    'comes back in an extension only with a derived type: %s',
    (body) => {
      const codes = (type: string) => codesOf11(TAKEN_AWAY + step('T', 'extension', 'B', body.replace('TYPE', type)));
      expect([codes('xs:short'), codes('xs:date')]).toEqual([[], ['cos-ct-extends.1.6']]);
    },
  );

  it('comes back through an attribute wildcard only with a derived type', () => {
    const codes = (type: string) =>
      loadSchema(xsd(`${TAKEN_AWAY}<element name="r" type="B"/><attribute name="a" type="${type}"/>`))
        .validate('<r a="1"/>')
        .diagnostics.map(({ code }) => code);
    expect([codes('xs:short'), codes('xs:string')]).toEqual([[], ['cvc-complex-type.5']]);
  });
});
