import { expect, it } from 'vitest';
import { loadSchema } from '../../index.js';
import { codesOf, codesOf11, complexType, errorsOf, model, validOf, xsd } from '../schemas.fixture.js';

const VC = 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"';

it.each([
  ['s4s-att-must-appear', '<element/>'],
  ['s4s-att-not-allowed', '<element nmae="e"/>'],
  ['s4s-att-not-allowed', '<element ref="e"/>'],
  ['s4s-att-not-allowed', '<element name="e" minOccurs="0"/>'],
  ['s4s-att-not-allowed', '<element name="e" xs:type="xs:int"/>'],
  ['s4s-att-not-allowed', `<element name="e"/>${complexType('<sequence><element ref="e" type="xs:int"/></sequence>')}`],
  ['s4s-att-invalid-value', '<element name="a b"/>'],
  ['s4s-att-invalid-value', '<element name="e" type="p:T"/>'],
  ['s4s-att-invalid-value', '<element name="e" nillable="yes"/>'],
  ['s4s-att-invalid-value', '<element name="e" final="substitution"/>'],
  ['s4s-att-invalid-value', complexType('<sequence maxOccurs="-1"/>')],
  ['s4s-att-invalid-value', complexType('<anyAttribute namespace="##any ##local"/>')],
  ['s4s-elt-must-match.1', complexType('<attribute name="a"/><sequence/>')],
  ['s4s-elt-must-match.1', complexType('<annotation/><annotation/>')],
  ['s4s-elt-must-match.1', '<annotation><annotation/></annotation>'],
  ['s4s-elt-must-match.1', '<element name="e"/><import namespace="urn:a"/>'],
  ['s4s-elt-must-match.1', '<p:element xmlns:p="urn:p" name="e"/>'],
  ['s4s-elt-must-match.2', '<simpleType name="S"/>'],
  ['s4s-elt-must-match.2', '<element name="e"><key name="k"><selector xpath="."/></key></element>'],
  ['s4s-elt-character', '<element name="e">text</element>'],
  ['cvc-id.2', '<element name="e" id="i"/><element name="f" id="i"/>'],
])('reports %s for %s', (code, body) => {
  expect(codesOf(body)).toEqual([code]);
  expect(codesOf11(body)).toEqual([code]);
});

it('accepts foreign attributes, any content in annotations and white space around values', () => {
  const annotation = '<annotation><appinfo>text<element/></appinfo></annotation>';
  expect(codesOf(`${annotation}<element name=" e " type=" xs:int " p:x="1" xmlns:p="urn:p"/>${annotation}`)).toEqual(
    [],
  );
});

it('reports all mistakes in order, each once, with its line and help', () => {
  const content = xsd(`
    <element name="a" type="xs:strng"/>
    <element name="b" nilable="true"/>
    <complexType name="B"><sequnce/></complexType>
    ${complexType(`<complexContent><restriction base="B">${model('(x)')}</restriction></complexContent>`)}
    <element name="c" type="xs:int" default="x"/>`);
  const errors = errorsOf(() => loadSchema({ systemId: 's.xsd', content }));
  expect(errors.map(({ location, code }) => `${location?.systemId}:${location?.line} ${code}`)).toEqual([
    's.xsd:2 src-resolve',
    's.xsd:3 s4s-att-not-allowed',
    's.xsd:4 s4s-elt-must-match.1',
    's.xsd:6 e-props-correct.2',
  ]);
  expect(errors.map(({ message }) => message).join()).toMatch(/mean "string".*mean "nillable".*mean <sequence>/);
});

it.each([
  complexType('<assert test="true()"/>'),
  complexType('<anyAttribute notNamespace="urn:a"/>'),
  complexType(model('(a* & b)')),
  complexType(model('(a & _)')),
  '<element name="e" type="xs:dateTimeStamp"/>',
  '<element name="a"/><element name="b"/><element name="e" substitutionGroup="a b"/>',
  '<simpleType name="S"><restriction base="xs:date"><explicitTimezone value="required"/></restriction></simpleType>',
])('tells that XSD 1.1 is needed for %s', (body) => {
  expect(codesOf(`<element name="first" bad="1"/>${body}`)[0]).toBe('xsd-1.1-required');
  expect(codesOf11(body)).toEqual([]);
});

it('tells that XSD 1.1 is needed for a schema that says so', () => {
  expect(codesOf('<element name="e"/>', `${VC} vc:minVersion="1.1"`)).toEqual(['xsd-1.1-required']);
});

it('includes conditionally', () => {
  const body = `
    <element name="e" type="xs:dateTimeStamp" vc:typeAvailable="xs:dateTimeStamp"/>
    <element name="e" type="xs:int" vc:maxVersion="1.1"/>
    ${complexType('<assert test="true()" vc:facetAvailable="xs:assertion"/>')}`;
  expect(validOf(loadSchema(xsd(body, VC)), '<e>1</e>', '<e>2020-01-01T00:00:00Z</e>')).toEqual(['<e>1</e>']);
  expect(codesOf11(body, VC)).toEqual([]);
  expect(codesOf11('<element name="e" vc:minVersion="new"/>', VC)).toEqual(['src-cip']);
});
