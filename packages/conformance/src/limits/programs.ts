import { loadSchema } from '@xml/validation';
import { loadSchema as loadSchema11 } from '@xml/validation/xsd11';
import { compileStylesheet } from '@xml/xslt';
import { requireValid, schemaOf, stylesheetOf } from './consumers.js';
import { times } from './documents.js';

function validate(content: string, document: string, load = loadSchema): void {
  requireValid(load(schemaOf(content)).validate(document));
}

function restricted(base: string, facets: string): string {
  return `<xs:element name="a"><xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType></xs:element>`;
}

function recursive(rest: string, constraints = ''): string {
  const content = '<xs:sequence><xs:element ref="a" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>';
  return `<xs:element name="a"><xs:complexType>${content}<xs:attribute name="n"/>${rest}</xs:complexType>${constraints}</xs:element>`;
}

const UNIQUE_BELOW = '<xs:unique name="u"><xs:selector xpath=".//a"/><xs:field xpath="@n"/></xs:unique>';
const REFERENCE = '<xs:keyref name="r" refer="u"><xs:selector xpath="a"/><xs:field xpath="@n"/></xs:keyref>';
const numbered = (depth: number, leaves: number) =>
  times(depth, (n) => `<a n="d${n}">`) + times(leaves, (n) => `<a n="${n}"/>`) + '</a>'.repeat(depth);

/** Validations whose time has to grow no faster than `share`. */
export const LINEAR: Readonly<Record<string, (share: number) => unknown>> = {
  'nested counts': (share) =>
    validate(
      '<xs:element name="a"><xs:complexType><xs:sequence maxOccurs="999999"><xs:sequence minOccurs="2" maxOccurs="999999"><xs:element name="b" maxOccurs="999999"/></xs:sequence></xs:sequence></xs:complexType></xs:element>',
      `<a>${'<b/>'.repeat(40_000 * share)}</a>`,
    ),
  'a pattern that makes others backtrack': (share) =>
    validate(
      restricted('string', '<xs:pattern value="(a*)*b|(a|aa)+c|(.*a){12}"/>'),
      `<a>${'a'.repeat(1e6 * share)}</a>`,
    ),
  'line ends to replace': (share) =>
    validate(restricted('normalizedString', ''), `<a>${'x\n'.repeat(25e6 * share)}</a>`),
  'line ends to collapse': (share) => validate(restricted('token', ''), `<a>${'x\n'.repeat(25e6 * share)}</a>`),
  'lines of base64': (share) => validate(restricted('base64Binary', ''), `<a>${'AAAA\n'.repeat(1e7 * share)}</a>`),
  'a long list': (share) => validate(restricted('NMTOKENS', ''), `<a>${'x '.repeat(1e6 * share)}</a>`),
  'a long decimal': (share) =>
    validate(
      restricted('decimal', '<xs:minInclusive value="1"/>'),
      `<a>${'0'.repeat(1e6 * share)}1.${'0'.repeat(1e6 * share)}1</a>`,
    ),
  'a long integer': (share) => validate(restricted('positiveInteger', ''), `<a>${'9'.repeat(1e6 * share)}</a>`),
  'a long year': (share) =>
    validate(restricted('gYear', '<xs:minInclusive value="2000"/>'), `<a>${'9'.repeat(400_000 * share)}</a>`),
  keys: (share) => validate(recursive('', UNIQUE_BELOW), numbered(1, 100_000 * share)),
  'keys in nested scopes': (share) => validate(recursive('', UNIQUE_BELOW), numbered(2040 * share, 40_000 * share)),
};

function run(templates: string): string {
  return compileStylesheet(stylesheetOf(templates)).transform('<a><a/><a/></a>');
}

/** A template that calls itself with its parameter `p` made anew, `calls` times at each of 60 levels. */
function recursion(parameter: string, calls: number, output = ''): string {
  const call = `<xsl:call-template name="t"><xsl:with-param name="n" select="$n - 1"/>${parameter}</xsl:call-template>`;
  return `<xsl:template match="/" name="t"><xsl:param name="n" select="60"/><xsl:param name="p" select="'é€'"/>
    ${output}<xsl:if test="$n and not(contains($p, '!'))">${call.repeat(calls)}</xsl:if></xsl:template>`;
}

const asserting = (test: string, document = '<a/>') =>
  validate(recursive(`<xs:assert test="${test}"/>`), document, loadSchema11);

/** Small schemas and stylesheets that ask for work without end, with the code of their refusal. */
export const RUNAWAY: Readonly<Record<string, readonly [code: string, work: () => unknown]>> = {
  'groups that double': [
    'schema-limit',
    () =>
      validate(
        `<xs:group name="g0"><xs:sequence><xs:element name="b"/></xs:sequence></xs:group>
        ${times(40, (n) => `<xs:group name="g${n + 1}"><xs:sequence><xs:group ref="g${n}"/><xs:group ref="g${n}"/></xs:sequence></xs:group>`)}
        <xs:element name="a"><xs:complexType><xs:group ref="g40"/></xs:complexType></xs:element>`,
        '<a/>',
      ),
  ],
  'a chain of derivations': [
    'schema-limit',
    () =>
      validate(
        times(
          5000,
          (n) =>
            `<xs:simpleType name="t${n}"><xs:restriction base="${n < 4999 ? `t${n + 1}` : 'xs:int'}"/></xs:simpleType>`,
        ),
        '<a/>',
      ),
  ],
  'an assertion of nested loops': [
    'assertion-limit',
    () => asserting('every $a in 1 to 999, $b in 1 to 999, $c in 1 to 999 satisfies $a + $b + $c'),
  ],
  'an assertion of nested paths': [
    'assertion-limit',
    () => asserting('not(a[../a[../a[../a[../a[@n = 0.5]]]]])', numbered(1, 200)),
  ],
  'references in nested scopes': [
    'identity-constraint-limit',
    () => validate(recursive('', UNIQUE_BELOW + REFERENCE), numbered(2000, 40_000)),
  ],
  'endless recursion': [
    'xslt-recursion',
    () => run('<xsl:template match="/"><a><xsl:apply-templates select="."/></a></xsl:template>'),
  ],
  'calls that double': ['xslt-limit', () => run(recursion('', 2))],
  'output that doubles': ['xslt-limit', () => run(recursion('', 2, `<b>${'x'.repeat(1000)}</b>`))],
  'a string that doubles': [
    'xslt-limit',
    () => run(recursion('<xsl:with-param name="p" select="concat($p, $p)"/>', 1)),
  ],
  'text that doubles': [
    'xslt-limit',
    () =>
      run(
        recursion(
          '<xsl:with-param name="p"><xsl:value-of select="$p"/><xsl:value-of select="$p"/></xsl:with-param>',
          1,
        ),
      ),
  ],
  'a tree that doubles': [
    'xslt-limit',
    () =>
      run(
        recursion(
          '<xsl:with-param name="p"><b><xsl:copy-of select="$p"/></b><xsl:copy-of select="$p"/></xsl:with-param>',
          1,
        ),
      ),
  ],
  padding: [
    'xslt-limit',
    () => run('<xsl:template match="/"><xsl:value-of select="str:padding(500000000)"/></xsl:template>'),
  ],
};
