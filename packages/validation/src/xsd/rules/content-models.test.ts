import type { Diagnostic } from '@xml/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadSchema } from '../../index.js';
import { codesOf, codesOf11, complexType, derived, model, validOf, xsd } from '../schemas.fixture.js';
import { isAmbiguous, notationOf, terms } from './terms.fixture.js';

describe('unique particle attribution', () => {
  it.each([
    '(a?, a)',
    '((a, b) | (a, c))',
    '(a{1,999999}, a)',
    '((a, b?)*, b)',
    '((a, a?)+)',
    '((b?, a{1,2}){2}, b)',
    '(a & a)',
    '(_*, _)',
  ])('refuses %s', (notation) => {
    expect(codesOf(complexType(model(notation)))).toEqual(['cos-nonambig']);
    expect(codesOf11(complexType(model(notation)))).toEqual(['cos-nonambig']);
  });

  it.each(['(a, a?)', '(a{999999}, a)', '((a{1,2}){1,2})', '((a, b)*, b)', '((b?, a{2,3}){2}, b)', '((a?, b?)*)'])(
    'accepts %s',
    (notation) => expect(codesOf(complexType(model(notation)))).toEqual([]),
  );

  it('lets an element compete with a wildcard only in XSD 1.1', () => {
    expect(codesOf(complexType(model('(a?, _)')))).toEqual(['cos-nonambig']);
    expect(codesOf11(complexType(model('(a?, _)')))).toEqual([]);
  });

  it('counts the members of a substitution group, and in XSD 1.1 the abstract ones', () => {
    const body = (member: string) =>
      `<element name="h"/><element name="m" substitutionGroup="h" ${member}/>${complexType('<choice><element ref="h"/><element name="m"/></choice>')}`;
    expect(codesOf(body(''))).toEqual(['cos-nonambig']);
    expect(codesOf(body('abstract="true"'))).toEqual([]);
    expect(codesOf11(body('abstract="true"'))).toEqual(['cos-nonambig']);
  });

  it('agrees with a search of the unrolled model', () => {
    fc.assert(
      fc.property(terms, (term) => {
        expect(codesOf(complexType(model(`(${notationOf(term)})`))).length > 0).toBe(isAmbiguous(term));
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

it('wants one type for a name in a content model', () => {
  const content = '<sequence><element name="a" type="xs:int"/><element name="a" type="xs:date"/></sequence>';
  expect(codesOf(complexType(content))).toEqual(['cos-element-consistent']);
});

describe('restriction', () => {
  it.each([
    ['(a?, b, c*)', '(b, c{1,3})'],
    ['(a | b | c)', '(a | c)'],
    ['(a | b)*', '(a, b)'],
    ['(a & b & c?)', '(b, a)'],
    ['(_{2,})', '(a, (b | c))'],
    ['((a), (b?))', '(a)'],
  ])('lets %s become %s', (base, content) => {
    expect(codesOf(derived('restriction', model(base), model(content)))).toEqual([]);
  });

  const element = (attributes: string) => `<sequence><element name="a" ${attributes}/></sequence>`;
  const any = (attributes: string) => `<sequence><any ${attributes}/></sequence>`;
  it.each([
    ['rcase-Recurse.2', model('(a, b)'), model('(a)')],
    ['rcase-RecurseLax.2', model('(a | b)'), model('(b | a)')],
    ['rcase-RecurseUnordered.2', model('(a & b & c)'), model('(b, a)')],
    ['rcase-MapAndSum.2', model('(a | b)'), model('(a, b)')],
    ['rcase-NSRecurseCheckCardinality.2', model('(_)'), model('(a, b)')],
    ['cos-particle-restrict.2', model('(a)'), model('(_)')],
    ['rcase-NameAndTypeOK.2', element(''), element('nillable="true"')],
    ['rcase-NameAndTypeOK.3', model('(a)'), model('(a?)')],
    ['rcase-NameAndTypeOK.4', element('type="xs:int" fixed="1"'), element('type="xs:int" fixed="2"')],
    ['rcase-NameAndTypeOK.6', element('block="extension"'), element('')],
    ['rcase-NameAndTypeOK.7', element('type="xs:int"'), element('type="xs:long"')],
    ['rcase-NSCompat.1', any('namespace="urn:a"'), element('')],
    ['rcase-NSSubset.2', any('namespace="##other"'), any('')],
    ['rcase-NSSubset.3', any(''), any('processContents="lax"')],
    ['derivation-ok-restriction.2.1.1', '<attribute name="a" use="required"/>', '<attribute name="a"/>'],
    ['derivation-ok-restriction.2.1.2', '<attribute name="a" type="xs:int"/>', '<attribute name="a"/>'],
    ['derivation-ok-restriction.2.1.3', '<attribute name="a" fixed="1"/>', '<attribute name="a"/>'],
    ['derivation-ok-restriction.2.2', '', '<attribute name="a"/>'],
    ['derivation-ok-restriction.3', '<attribute name="a" use="required"/>', '<attribute name="a" use="prohibited"/>'],
    ['derivation-ok-restriction.4.1', '', '<anyAttribute/>'],
    ['derivation-ok-restriction.5.4.1.1', '', model('(a{0})')],
    ['derivation-ok-restriction.5.3.2', model('(a)'), ''],
  ])('reports %s', (code, base, content) => expect(codesOf(derived('restriction', base, content))).toEqual([code]));

  it('compares fixed values by their value', () => {
    expect(
      codesOf(derived('restriction', element('type="xs:decimal" fixed="1.0"'), element('type="xs:int" fixed="+1"'))),
    ).toEqual([]);
  });

  it('lets members replace their head, in any order', () => {
    const elements =
      '<element name="h"/><element name="m" substitutionGroup="h"/><element name="n" substitutionGroup="h"/>';
    const choice = '<choice><element ref="n"/><element ref="m"/></choice>';
    expect(codesOf(elements + derived('restriction', '<sequence><element ref="h"/></sequence>', choice))).toEqual([]);
  });

  describe('with a hierarchy of substitution groups', () => {
    const elements = `<element name="other"/><element name="geometry" abstract="true"/>
      <element name="point" substitutionGroup="geometry"/>
      <element name="solid" abstract="true" substitutionGroup="geometry"/>
      <element name="surface" abstract="true" substitutionGroup="geometry"/>
      <element name="polygon" substitutionGroup="surface"/>`;
    const references = (notation: string) => model(notation).replaceAll(' name=', ' ref=');
    const codes = (base: string, content: string) =>
      codesOf(elements + derived('restriction', references(base), references(content)));

    it.each([
      ['(geometry, other)', '(surface, other)'],
      ['(geometry?, other)', '(solid, other)'],
      ['(geometry+ | other)', '(geometry | other)'],
      ['(geometry+ | other)', '(point | polygon)'],
      ['(geometry | other)*', '(other, geometry)'],
      ['(geometry | other)*', '(other, surface)'],
    ])('lets %s become %s', (base, content) => expect(codes(base, content)).toEqual([]));

    it.each([
      ['(surface, other)', '(geometry, other)'],
      ['(geometry, other)', '(point, polygon, other)'],
      ['(geometry | other)', '(geometry+ | other)'],
      ['(geometry | other){2}', '(other, geometry+)'],
      ['(surface | other)*', '(other, geometry)'],
    ])('does not let %s become %s', (base, content) => expect(codes(base, content)).toHaveLength(1));
  });
});

it('turns the common mistakes into warnings if relaxed, and still validates', () => {
  const warnings: Diagnostic[] = [];
  const body = `${derived('restriction', model('(a)'), model('((a, b) | (a, c))'))}<element name="r" type="T"/>`;
  const schema = loadSchema(xsd(body), { relaxed: true, onWarning: (warning) => warnings.push(warning) });
  expect(warnings.map(({ code }) => code)).toEqual(['cos-nonambig', 'cos-particle-restrict.2']);
  expect(validOf(schema, '<r><a/><c/></r>', '<r><a/></r>')).toEqual(['<r><a/><c/></r>']);
  expect(() => loadSchema(xsd('<element name="e" type="T"/>'), { relaxed: true })).toThrow(/no type "T"/);
});

it('takes needless escapes in a pattern only if relaxed', () => {
  const restriction = String.raw`<restriction base="xs:string"><pattern value="\d\/[\$\-]\\/"/></restriction>`;
  const body = `<element name="r"><simpleType>${restriction}</simpleType></element>`;
  expect(codesOf(body)).toEqual(['invalid-pattern', 'invalid-pattern']);
  const schema = loadSchema(xsd(body), { relaxed: true });
  expect(validOf(schema, '<r>1/$\\/</r>', '<r>1/$/</r>')).toEqual(['<r>1/$\\/</r>']);
});
