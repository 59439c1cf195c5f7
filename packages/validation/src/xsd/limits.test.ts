import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { loadSchema } from '../index.js';
import { loadSchema as loadSchema11 } from '../xsd11.js';
import { codesOf, codesOf11, complexType, derived, errorsOf, model, validOf, xsd } from './schemas.fixture.js';

/** Definitions of which each builds on the one before. */
function chain(length: number, first: string, next: (name: string, previous: string) => string, order = 1): string {
  const name = (index: number) => (index === 0 ? 'first' : `n${100_000 + order * index}`);
  return first + Array.from({ length }, (_, index) => next(name(index + 1), name(index))).join('');
}

const CHAINS: Record<string, [first: string, next: (name: string, previous: string) => string]> = {
  'simple types': [
    '<simpleType name="first"><restriction base="xs:int"/></simpleType>',
    (name, previous) => `<simpleType name="${name}"><restriction base="${previous}"/></simpleType>`,
  ],
  'complex types': [
    complexType('', 'first'),
    (name, previous) =>
      complexType(
        `<complexContent><extension base="${previous}">${model(`(${name})`)}</extension></complexContent>`,
        name,
      ),
  ],
  'attribute groups': [
    '<attributeGroup name="first"/>',
    (name, previous) => `<attributeGroup name="${name}"><attributeGroup ref="${previous}"/></attributeGroup>`,
  ],
  groups: [
    '<group name="first"><sequence/></group>',
    (name, previous) => `<group name="${name}"><sequence><group ref="${previous}"/></sequence></group>`,
  ],
  'substitution groups': [
    '<element name="first"/>',
    (name, previous) => `<element name="${name}" substitutionGroup="${previous}"/>`,
  ],
};

describe.each(Object.entries(CHAINS))('a chain of %s', (_, [first, next]) => {
  it.each([1, -1])('loads within the limit and is refused past it, in the order %i', (order) => {
    expect(codesOf(chain(490, first, next, order))).toEqual([]);
    expect(codesOf(chain(510, first, next, order))).toEqual(['schema-limit']);
  });
});

it('limits the nesting of a document', () => {
  const nested = (depth: number) =>
    complexType(`${'<sequence>'.repeat(depth)}${model('_')}${'</sequence>'.repeat(depth)}`);
  expect(codesOf(nested(490))).toEqual([]);
  expect(codesOf(nested(1000))).toEqual(['schema-limit']);
});

it('refuses groups that expand exponentially', () => {
  const doubling = (name: string, previous: string) =>
    `<group name="${name}"><sequence>${`<group ref="${previous}"/>`.repeat(2)}</sequence></group>`;
  expect(codesOf(chain(60, `<group name="first">${model('(a)')}</group>`, doubling))).toEqual(['schema-limit']);
});

it('refuses unions that expand exponentially', () => {
  const doubling = (name: string, previous: string) =>
    `<simpleType name="${name}"><union memberTypes="${previous} ${previous}"/></simpleType>`;
  expect(codesOf(chain(60, CHAINS['simple types']?.[0] ?? '', doubling))).toEqual(['schema-limit']);
});

it('stops after a thousand errors', () => {
  expect(codesOf('<element/>'.repeat(1500))).toHaveLength(1000);
});

it('ends a chain of includes that has no end', () => {
  let count = 0;
  const next = () => ({ systemId: `${count++}.xsd`, content: xsd(`<include schemaLocation="${count}.xsd"/>`) });
  expect(errorsOf(() => loadSchema(next(), { resolver: next }))).toMatchObject([{ code: 'schema-limit' }]);
});

it('counts occurrences and does not unroll them', () => {
  const types = derived(
    'restriction',
    model('((a{0,999999}, b){1,999999}, c)'),
    model('((a{2,99999}, b){1,99999}, c)'),
  );
  for (const load of [loadSchema, loadSchema11]) {
    const schema = load(xsd(`${types}<element name="r" type="T"/>`));
    expect(validOf(schema, '<r><a/><a/><b/><c/></r>', '<r><a/><b/><c/></r>')).toEqual(['<r><a/><a/><b/><c/></r>']);
  }
  expect(codesOf11(derived('restriction', model('(a{0,999998})'), model('(a{0,999999})')))).toEqual(['schema-limit']);
});

it('decides a restriction of XSD 1.1 that has large counts and another structure than its base', () => {
  const codes = (base: string) => codesOf11(derived('restriction', model(base), model('(a{1,99999}, b{1,99999})')));
  expect(codes('(a | b){0,199998}')).toEqual([]);
  expect(codes('(a | b){0,199997}')).toEqual(['schema-limit']);
});

it('reports with a position, and throws nothing else, whatever is changed in a schema', () => {
  const tokens = `
    <simpleType name="a"><restriction base="xs:int"><enumeration value="1"/></restriction></simpleType>
    <simpleType name="b"><union memberTypes="a"><simpleType><list itemType="a"/></simpleType></union></simpleType>
    <complexType name="c"><simpleContent><extension base="b"><attributeGroup ref="a"/></extension></simpleContent></complexType>
    <attributeGroup name="a"><attribute name="b" type="a" fixed="1"/><attribute ref="a"/></attributeGroup>
    <attribute name="a" type="b"/><element name="a" type="c" default="1"/><element name="b" substitutionGroup="a"/>
    <group name="a"><choice><element ref="a"/><element name="c" type="B" maxOccurs="2"/></choice></group>
    ${derived('restriction', '<group ref="a" minOccurs="0"/>', '<sequence><element ref="b"/></sequence>')}
    <element name="c"><key name="a"><selector xpath="a"/><field xpath="b"/></key></element>`.split('"');
  const values = fc.constantFrom('a', 'b', 'c', 'B', 'T', 'xs:anyType', 'xs:anySimpleType', 'xs:NOTATION', '0', '');
  expect(codesOf(tokens.join('"'))).toEqual([]);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat((tokens.length - 3) / 2), values), { maxLength: 4 }), (changes) => {
      const changed = [...tokens];
      for (const [index, value] of changes) changed[2 * index + 1] = value;
      for (const load of [loadSchema, loadSchema11]) {
        for (const { location } of errorsOf(() => load(xsd(changed.join('"'))))) expect(location).toBeDefined();
      }
    }),
    { seed: 1, numRuns: 200 },
  );
});
