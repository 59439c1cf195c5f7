import { expect, it } from 'vitest';
import { loadSchema } from '../index.js';
import { problems, rootOf, xsd } from './schema.fixture.js';

const RECURSIVE = `<xs:sequence><xs:element ref="r" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
  <xs:attribute name="id"/><xs:attribute name="to"/>`;
const UNIQUE = '<xs:unique name="ids"><xs:selector xpath=".//r"/><xs:field xpath="@id"/></xs:unique>';
const KEYREF = '<xs:keyref name="links" refer="ids"><xs:selector xpath="r"/><xs:field xpath="@to"/></xs:keyref>';
const deep = (content: string) => `${'<r>'.repeat(2000)}${content}${'</r>'.repeat(2000)}`;

it('checks a key whose scopes lie inside each other once', () => {
  const schema = loadSchema(rootOf(RECURSIVE, '', UNIQUE));
  const { diagnostics } = schema.validate(deep('<r id="1"/><r id="2"/><r id="1"/>'));
  expect(diagnostics.map(({ code }) => code)).toEqual(['cvc-identity-constraint.4.1']);
});

it('keeps the inner scopes for a keyref, up to a limit', () => {
  const schema = loadSchema(rootOf(RECURSIVE, '', KEYREF + UNIQUE));
  expect(problems(schema, '<r><r><r id="1"/><r to="1"/></r></r>')).toEqual([]);
  expect(problems(schema, '<r><r id="1"/><r><r to="1"/></r></r>')).toEqual([
    'cvc-identity-constraint.4.3 /r/r[2]/r[1]',
  ]);
  expect(schema.validate(deep('')).diagnostics).toMatchObject([{ code: 'identity-constraint-limit' }]);
});

it.each([
  ['normalizedString', 35_000],
  ['token', 9999],
])('normalizes a long %s alike wherever its white space falls', (base, length) => {
  const type = `<xs:restriction base="xs:${base}"><xs:length value="${length}"/></xs:restriction>`;
  const schema = loadSchema(xsd(`<xs:element name="r"><xs:simpleType>${type}</xs:simpleType></xs:element>`));
  expect(problems(schema, `<r>${'x\n \t\n  '.repeat(5000)}</r>`)).toEqual([]);
});
