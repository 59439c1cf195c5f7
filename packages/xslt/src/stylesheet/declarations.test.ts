import { describe, expect, it } from 'vitest';
import { compileStylesheet } from '../index.js';
import { errorOf, main, resolverOf, run, sheet } from '../stylesheets.fixture.js';

describe('static errors name the file and the line', () => {
  const inBody = (body: string) => main(`\n${body}`);
  it.each([
    ['\n<xsl:templte/>', 'xslt-unknown-element'],
    ['\n<xsl:template/>', 'xslt-missing-attribute'],
    ['\n<xsl:template match="a" priority="high"/>', 'xslt-invalid-attribute'],
    ['\n<xsl:template match="a/.."/>', 'xslt-invalid-pattern'],
    ['\n<xsl:template match="(a|b)"/>', 'xslt-invalid-pattern'],
    ['<xsl:variable name="v"/>\n<xsl:template match="a[$v]"/>', 'xslt-invalid-attribute'],
    ['\n<xsl:template match="a[$v]"/>', 'xslt-invalid-attribute'],
    ['<xsl:variable name="v"/>\n<xsl:key name="k" match="a" use="$v"/>', 'xslt-invalid-attribute'],
    ['<xsl:template name="t"/>\n<xsl:template name="t"/>', 'xslt-duplicate'],
    ['<xsl:param name="v"/>\n<xsl:variable name="v"/>', 'xslt-duplicate'],
    ['<xsl:decimal-format digit="x"/>\n<xsl:decimal-format/>', 'xslt-duplicate'],
    ['\n<xsl:decimal-format digit="xx"/>', 'xslt-invalid-attribute'],
    ['\n<xsl:variable name="v" select="1">x</xsl:variable>', 'xslt-misplaced'],
    ['\n<xsl:attribute-set name="s" use-attribute-sets="s"/>', 'xslt-circular'],
    ['\n<xsl:output method="pdf"/>', 'xslt-invalid-attribute'],
    ['\n<xsl:strip-space elements="z:*"/>', 'xslt-unbound-prefix'],
    ['\n<data/>', 'xslt-misplaced'],
    ['\n<xsl:if test="1"/>', 'xslt-misplaced'],
    ['<xsl:output/>\n<xsl:import href="a"/>', 'xslt-misplaced'],
    ['\n<xsl:include href="a"/>', 'xslt-unresolved'],
    ['\n<xsl:include href="main.xsl"/>', 'xslt-circular'],
    [inBody('<a xsl:version="2.0"><b xsl:version="1.0"><xsl:new/></b></a>'), 'xslt-unknown-element'],
    [inBody('<xsl:value-of/>'), 'xslt-missing-attribute'],
    [inBody('<xsl:value-of select="." selcet="."/>'), 'xslt-unknown-attribute'],
    [inBody('<xsl:value-of select="a["/>'), 'xpath-syntax'],
    [inBody('<xsl:value-of select="$v"/>'), 'xpath-unknown-variable'],
    [inBody('<xsl:value-of select="upper-case(.)"/>'), 'xpath-unknown-function'],
    [inBody('<xsl:value-of select="key(1)"/>'), 'xpath-argument-count'],
    [inBody('<xsl:call-template name="t"/>'), 'xslt-undeclared'],
    [inBody('<a xsl:use-attribute-sets="s"/>'), 'xslt-undeclared'],
    [inBody('<a b="}"/>'), 'xslt-invalid-attribute'],
    [inBody('<a/><xsl:param name="p"/>'), 'xslt-misplaced'],
    [inBody('<xsl:variable name="v"/><a><xsl:variable name="v"/></a>'), 'xslt-duplicate'],
    [inBody('<xsl:choose><xsl:otherwise/></xsl:choose>'), 'xslt-misplaced'],
    [inBody('<xsl:when test="1"/>'), 'xslt-misplaced'],
    [inBody('<xsl:for-each select="a"><b/><xsl:sort/></xsl:for-each>'), 'xslt-misplaced'],
    [inBody('<xsl:text><b/></xsl:text>'), 'xslt-misplaced'],
    [inBody('<xsl:element name="1"/>'), 'xslt-invalid-name'],
    [inBody('<xsl:attribute name="xmlns"/>'), 'xslt-invalid-name'],
    [inBody('<xsl:processing-instruction name="XML"/>'), 'xslt-invalid-name'],
  ])('%j', (declarations, code) => {
    const error = errorOf(() => compileStylesheet({ systemId: 'main.xsl', content: sheet(declarations) }));
    expect(error).toMatchObject({ code, location: { systemId: 'main.xsl', line: 2 } });
  });

  it('refuses what is not a stylesheet', () => {
    expect(errorOf(() => compileStylesheet('<stylesheet version="1.0"/>')).code).toBe('xslt-not-a-stylesheet');
  });
});

describe('dynamic errors name the instruction', () => {
  it.each([
    ['\n<xsl:variable name="a" select="$b"/><xsl:variable name="b" select="$a"/>', 'xslt-circular'],
    [main('<xsl:variable name="v"><a/></xsl:variable>\n<xsl:copy-of select="$v/a"/>'), 'xpath-type'],
    [main('<a><b/>\n<xsl:attribute name="c"/></a>'), 'xslt-late-attribute'],
    [main('<a>\n<xsl:element name="{1}"/></a>'), 'xslt-invalid-name'],
    [main('<xsl:for-each select=".">\n<xsl:apply-imports/></xsl:for-each>'), 'xslt-no-current-rule'],
    [main(`\n<xsl:copy-of select="key('k', 1)"/>`), 'xslt-undeclared'],
    [main('\n<exsl:unknown/>'), 'xslt-unknown-element'],
  ])('%j', (declarations, code) => {
    expect(errorOf(() => run(declarations))).toMatchObject({ code, location: { systemId: 'main.xsl', line: 2 } });
  });
});

it('ranks imports, and limits apply-imports to what a stylesheet imports', () => {
  const rule = (name: string) =>
    `<xsl:template match="r" priority="${name.length}">${name} <xsl:apply-imports/></xsl:template>`;
  const resolver = resolverOf({
    'first.xsl': sheet(rule('first')),
    'lib/second.xsl': sheet(`<xsl:import href="inner.xsl"/>${rule('second')}`),
    'lib/inner.xsl': sheet(rule('innermost')),
  });
  const declarations = `<xsl:import href="first.xsl"/><xsl:import href="lib/second.xsl"/>${rule('main')}`;
  expect(run(declarations, '<r>text</r>', { resolver })).toBe('main second innermost text');
});

it('tolerates a later version until its features are used', () => {
  const later = `<xsl:function name="my:f"/>${main(`<xsl:if test="r/use" new="1"><xsl:value-of select="for $a in b return c"/></xsl:if>
    <xsl:sequence select="1"><xsl:fallback>fallback</xsl:fallback></xsl:sequence>`)}`;
  const stylesheet = compileStylesheet(sheet(later, '2.0'));
  expect(stylesheet.transform('<r/>')).toMatch(/>fallback$/);
  expect(errorOf(() => stylesheet.transform('<r><use/></r>')).code).toBe('xpath-syntax');
});

it('takes a literal result element as a stylesheet', () => {
  const body = '<xsl:variable name="a" select="r"/><xsl:variable name="b" select="2"/><i a="{{{$a}}}{$b}"/>';
  const stylesheet = compileStylesheet(
    `<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${body}</p>`,
  );
  expect(stylesheet.transform('<r>1</r>')).toContain('<p><i a="{1}2"/></p>');
});

it('strips white space by the most specific rule, but not under xml:space', () => {
  const declarations = `<xsl:preserve-space elements="keep"/><xsl:strip-space elements="*"/>${main('<xsl:copy-of select="."/>')}`;
  const input = '<r> <keep> </keep> <a xml:space="preserve"><b> </b></a> <b> </b></r>';
  expect(run(declarations, input)).toBe('<r><keep> </keep><a xml:space="preserve"><b> </b></a><b/></r>');
});
