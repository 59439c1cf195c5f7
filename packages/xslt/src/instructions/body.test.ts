import { describe, expect, it, vi } from 'vitest';
import { errorOf, evaluate, IDENTITY, main, run } from '../stylesheets.fixture.js';

const each = (select: string, body: string) =>
  main(`<xsl:for-each select="${select}">${body}<xsl:text> </xsl:text></xsl:for-each>`);

it('chooses rules by priority, then the last, and counts positions among siblings', () => {
  const rules = ['*', 'a', 'a[2]', 'r//a[@k][last()]', 'b'].map(
    (match, index) => `<xsl:template match="${match}">${index}</xsl:template>`,
  );
  const input = '<r><a k=""/><c/><a/><a k=""/><a/><b/></r>';
  expect(
    run(
      `${main('<xsl:apply-templates select="r/*"/>')}${rules.join('')}<xsl:template match="b">5</xsl:template>`,
      input,
    ),
  ).toBe('102315');
});

it('matches patterns with several // on a deep document', () => {
  const rules =
    '<xsl:template match="none//a//a//a//a//a//b">no</xsl:template><xsl:template match="r/a//a/a//b">yes</xsl:template>';
  expect(run(rules, `<r>${'<a>'.repeat(500)}<b/>${'</a>'.repeat(500)}</r>`)).toBe('yes');
});

it('groups with keys', () => {
  const body = `<xsl:value-of select="concat(@k, count(key('k', @k)))"/>`;
  const declarations = `<xsl:key name="k" match="a" use="@k"/>${each("//a[generate-id() = generate-id(key('k', @k))]", body)}`;
  expect(run(declarations, '<r><a k="x"/><a k="y"/><a k="x"/></r>')).toBe('x2 y1 ');
});

it.each([
  ['<xsl:sort/>', '10 9 B a b ä '],
  ['<xsl:sort lang="de" case-order="upper-first"/>', '10 9 a ä B b '],
  ['<xsl:sort data-type="number" order="descending"/>', '10 9 b ä B a '],
  ['<xsl:sort select="string-length()" data-type="number"/><xsl:sort order="descending"/>', 'ä b a B 9 10 '],
])('sorts by %s', (sort, expected) => {
  const input = `<r>${['b', '9', 'ä', 'B', '10', 'a'].map((text) => `<i>${text}</i>`).join('')}</r>`;
  expect(run(each('//i', `${sort}<xsl:value-of select="."/>`), input)).toBe(expected);
});

describe('xsl:number', () => {
  it.each([
    ['', '1 2 1 2 '],
    ['level="any"', '1 2 3 4 '],
    ['level="any" from="s" format="(i)"', '(i) (ii) (i) (ii) '],
    ['level="multiple" count="s|p" format="A-01."', 'A-01. A-02. B-01. B-02. '],
    ['level="multiple" count="s|p" from="p[2]"', '1.1  2.1  '],
    ['level="any" count="p[@k = $k]"', '1 1 2 2 '],
    ['value="position() * 9" format="a"', 'i r aa aj '],
    ['value="position() * 1000" format="١" grouping-separator="," grouping-size="3"', '١,٠٠٠ ٢,٠٠٠ ٣,٠٠٠ ٤,٠٠٠ '],
  ])('%s', (attributes, expected) => {
    const input = `<r>${'<s><p k="x"/><p k="y"/></s>'.repeat(2)}</r>`;
    expect(run(each('//p', `<xsl:variable name="k" select="string(@k)"/><xsl:number ${attributes}/>`), input)).toBe(
      expected,
    );
  });
});

describe('format-number()', () => {
  it.each([
    ['1234567.891', '#,##0.00', '1,234,567.89'],
    ['0.125', '0.00', '0.13'],
    ['12.345', '0.00', '12.35'],
    ['0.5', '#.##', '0.5'],
    ['-0.004', '#,###.#%', '-0.4%'],
    ['0.5', '#.00', '.50'],
    ['0', '.##', '.0'],
    ['0.135', '0.00', '0.14'],
    ['999.996', '#,###.##', '1,000'],
    ['0', '#', '0'],
    ['0.256', '00.0%', '25.6%'],
    ['-5', '0;(0)', '(5)'],
    ['-1 div 0', '$0', '-$Infinity'],
  ])('%s as %s', (value, pattern, expected) => {
    expect(evaluate(`format-number(${value}, '${pattern}')`)).toBe(expected);
  });

  it('uses named symbols, and refuses a wrong pattern', () => {
    const format = '<xsl:decimal-format name="de" decimal-separator="," grouping-separator="."/>';
    expect(run(format + main(`<xsl:value-of select="format-number(1234.5, '#.##0,00', 'de')"/>`))).toBe('1.234,50');
    expect(errorOf(() => evaluate("format-number(1, '0.0.0')")).code).toBe('xslt-invalid-format');
  });
});

describe('the result tree', () => {
  it('takes #default where there is no default namespace', () => {
    expect(run(main('<a xsl:exclude-result-prefixes="#default" xsl:extension-element-prefixes="#default"/>'))).toBe(
      '<a/>',
    );
  });

  it('keeps namespaces where they were declared', () => {
    const input =
      '<a xmlns="urn:a" xmlns:p="urn:p"><p:b xmlns="" p:c="1"><d xmlns:p="urn:q"/></p:b><!--x--><?y z?></a>';
    expect(run(IDENTITY, input)).toBe(input);
  });

  it('finds a free prefix for an attribute, and lets a later one replace an earlier', () => {
    const body = `<p:a xmlns:p="urn:p" b="1" xsl:use-attribute-sets="s"><xsl:attribute name="p:c" namespace="urn:q">3</xsl:attribute></p:a>`;
    const set = '<xsl:attribute-set name="s"><xsl:attribute name="b">0</xsl:attribute></xsl:attribute-set>';
    expect(run(set + main(body))).toBe('<p:a xmlns:p="urn:p" xmlns:ns1="urn:q" b="1" ns1:c="3"/>');
  });

  it('aliases namespaces', () => {
    const alias = '<xsl:namespace-alias stylesheet-prefix="my" result-prefix="xsl"/>';
    expect(run(alias + main('<my:if/>'))).toBe('<xsl:if xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>');
  });

  it('keeps comments and instructions well-formed', () => {
    const body = '<xsl:comment>a---</xsl:comment><xsl:processing-instruction name="p">?></xsl:processing-instruction>';
    expect(run(main(body))).toBe('<!--a- - - --><?p ? >?>');
  });

  it('warns of a node that has no place', () => {
    const onWarning = vi.fn();
    run(main('<xsl:attribute name="a"/><r><xsl:attribute name="b"><c/></xsl:attribute></r>'), '<r/>', { onWarning });
    expect(onWarning.mock.calls.map(([{ code }]) => code)).toEqual(['xslt-node-ignored', 'xslt-node-ignored']);
  });
});

it('takes current() in a match pattern as the node that is being matched', () => {
  const rule = '<xsl:template match="a[../b[@k = current()/@k]][2]"><xsl:value-of select="@k"/></xsl:template>';
  expect(run(rule, '<r><a k="1"/><a k="2"/><b k="2"/></r>')).toBe('2');
});

it('takes the last value of a parameter that is passed twice', () => {
  const passed = '<xsl:with-param name="p" select="1"/><xsl:with-param name="p" select="2"/>';
  const callee = '<xsl:template name="t"><xsl:param name="p"/><xsl:value-of select="$p"/></xsl:template>';
  expect(run(main(`<xsl:call-template name="t">${passed}</xsl:call-template>`) + callee)).toBe('2');
});
