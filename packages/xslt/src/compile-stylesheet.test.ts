import type { Result } from '@xml/core';
import { parse } from '@xml/parser';
import { stringResult } from '@xml/writer';
import { compileXPath, parseTree, type XmlNode } from '@xml/xpath';
import { describe, expect, it, vi } from 'vitest';
import { compileStylesheet, compileStylesheetAsync, stylesheetFilter } from './index.js';
import { errorOf, evaluate, IDENTITY, main, resolverOf, run, sheet } from './stylesheets.fixture.js';

describe('a run', () => {
  it('takes parameters as values, and keeps nothing for the next run', () => {
    const stylesheet = compileStylesheet(
      sheet(`<xsl:output method="text"/><xsl:param name="p" select="'default'"/><xsl:variable name="v" select="1"/>
        ${main('<xsl:value-of select="concat($p, $v)"/>')}`),
    );
    expect(stylesheet.transform('<r/>', { parameters: { p: `1 + '"`, v: 2 } })).toBe(`1 + '"1`);
    expect(stylesheet.transform('<r/>', { parameters: { p: { systemId: 'p.xml', content: '<a>doc</a>' } } })).toBe(
      'doc1',
    );
    expect(stylesheet.transform('<r/>', { parameters: { p: compileXPath('//b').select('<a>1<b>2</b></a>') } })).toBe(
      '21',
    );
    expect(stylesheet.transform(parseTree('<r/>'))).toBe('default1');
  });

  it('calls extension functions', () => {
    const functions = { '{urn:my}last': (nodes: XmlNode[]) => nodes.slice(-1) };
    const expression = "concat(my:last(//a)/@k, function-available('my:last'), function-available('my:other'))";
    expect(evaluate(expression, '<r><a k="1"/><a k="2"/></r>', { functions })).toBe('2truefalse');
    expect(errorOf(() => evaluate('my:last(.)')).code).toBe('xpath-unknown-function');
  });

  it('reports messages, and aborts the result when one terminates', () => {
    const [onMessage, abort] = [vi.fn(), vi.fn()];
    const result: Result<void> = { open: () => ({ handler: {}, close() {}, abort }) };
    const stylesheet = compileStylesheet(
      sheet(main('<xsl:message>a</xsl:message>\n<xsl:message terminate="yes">b</xsl:message>')),
    );
    const error = errorOf(() => stylesheet.transformTo('<r/>', result, { onMessage }));
    expect(error).toMatchObject({ code: 'xslt-terminated', location: { line: 2 } });
    expect(onMessage.mock.calls.map(([text]) => text)).toEqual(['a', 'b']);
    expect(abort).toHaveBeenCalledWith(error);
  });

  it('works as a stage between a parser and a handler', () => {
    const sink = stringResult().open();
    parse(
      '<r><a/><b/></r>',
      stylesheetFilter(compileStylesheet(sheet(`${IDENTITY}<xsl:template match="a"/>`)))(sink.handler),
    );
    expect(sink.close()).toBe('<r><b/></r>');
  });

  it('keeps unparsed entities as a stage that strips white space', () => {
    const sink = stringResult().open();
    const body = main(`<o><xsl:value-of select="unparsed-entity-uri('e')"/></o>`);
    const filter = stylesheetFilter(compileStylesheet(sheet(`<xsl:strip-space elements="*"/>${body}`)));
    parse('<!DOCTYPE r [<!ENTITY e SYSTEM "urn:e" NDATA n>]><r/>', filter(sink.handler));
    expect(sink.close()).toBe('<o>urn:e</o>');
  });
});

describe('document()', () => {
  const resolver = resolverOf({ 'data/a.xml': '<a next="b.xml">A</a>', 'data/b.xml': '<b xml:id="i">B</b>' });

  it('needs a base only if there is a reference', () => {
    expect(evaluate('count(document(//@href, //base))')).toBe('0');
  });

  it('resolves against the node that holds the reference, and reads each address once', () => {
    const expression =
      "concat(document(document('data/a.xml')/a/@next), count(document('data/b.xml#i')/.. | document('data/b.xml')))";
    expect(evaluate(expression, '<r/>', { resolver })).toBe('B1');
  });

  it('reads the stylesheet itself, and nothing else, without a resolver', () => {
    expect(evaluate("document('')/*/@version")).toBe('1.0');
    expect(errorOf(() => evaluate("document('data/a.xml')")).message).toMatch(/^main.xsl:1:.*Pass a `resolver`/);
  });

  it('warns of a document that the resolver lacks', () => {
    const onWarning = vi.fn();
    expect(evaluate("count(document('none.xml'))", '<r/>', { resolver, onWarning })).toBe('0');
    expect(onWarning).toHaveBeenCalledWith(expect.objectContaining({ code: 'xslt-unresolved' }));
  });
});

describe('asynchronous use', () => {
  it('waits for documents wherever they are needed, and does nothing twice', async () => {
    const documents = Object.fromEntries([...'abcdefgh'].map((name) => [name, `<d>${name}</d>`]));
    const files = resolverOf({
      ...documents,
      'lib.xsl': sheet(`<xsl:variable name="late"><xsl:value-of select="document('a')"/></xsl:variable>`),
    });
    const resolver = vi.fn(async (...request: Parameters<typeof files>) => files(...request));
    const text = sheet(`<xsl:variable name="early" select="string($late)"/><xsl:include href="lib.xsl"/>
      <xsl:key name="k" match="r" use="document('b')"/>
      <xsl:template match="i[document(@to) = 'd']">[d]</xsl:template><xsl:template match="i">[?]</xsl:template>
      ${main(`<xsl:message>once</xsl:message><o e="{$early}" f="{document('e')}">x<xsl:value-of select="name(key('k', 'b'))"/>
        <xsl:apply-templates select="r/i"><xsl:with-param name="p" select="document('f')"/></xsl:apply-templates>
        <xsl:choose><xsl:when test="document('g')"><xsl:copy-of select="document('h')"/></xsl:when></xsl:choose></o>`)}`);
    const onMessage = vi.fn();
    const stylesheet = await compileStylesheetAsync(text, { resolver });
    const output = await stylesheet.transformAsync('<r><i to="c"/><i to="d"/></r>', { onMessage });
    expect(output).toContain('<o e="a" f="e">xr[?][d]<d>h</d></o>');
    expect(onMessage).toHaveBeenCalledTimes(1);
    expect(resolver).toHaveBeenCalledTimes(9);
  });

  it('waits for a slow result, and stops when aborted', async () => {
    const controller = new AbortController();
    let elements = 0;
    const handler = { startElement: () => void elements++, ready: async () => controller.abort('enough') };
    const input = `<r>${'<a/>'.repeat(20_000)}</r>`;
    const result = { open: () => ({ handler, close() {} }) };
    await expect(
      (await compileStylesheetAsync(sheet(IDENTITY))).transformToAsync(input, result, controller),
    ).rejects.toBe('enough');
    expect(elements).toBeLessThan(5000);
  });
});

describe('recursion', () => {
  const countDown = (step: string) =>
    `<xsl:template name="t"><xsl:param name="n"/>\n<xsl:choose><xsl:when test="$n = 0">0</xsl:when><xsl:otherwise>${step}</xsl:otherwise></xsl:choose></xsl:template>`;
  const call = (n: string) =>
    `<xsl:call-template name="t"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;

  it('runs long chains of tail calls', () => {
    expect(run(countDown(call('$n - 1')) + main(call('200000')))).toBe('0');
  });

  it('nests deeply, through variables too', () => {
    const step = `<xsl:variable name="rest">${call('$n - 1')}</xsl:variable><xsl:value-of select="$rest + $n"/>`;
    expect(run(countDown(step) + main(call('10000')))).toBe('50005000');
  });

  it('copies a deep document, and walks one by the built-in rules', () => {
    const deep = `${'<a>1'.repeat(2000)}${'2</a>'.repeat(2000)}`;
    expect(run(IDENTITY, deep)).toBe(deep);
    expect(run('', deep)).toBe(deep.replace(/<\/?a>/g, ''));
  });

  it.each([
    [`<a>${call('1')}</a>`, 'maxDepth'],
    [call('1'), 'maxTailCalls'],
  ])('ends one that is endless: %s', (step, option) => {
    const error = errorOf(() => run(`${main(call('1'))}\n${countDown(step)}`, '<r/>', { maxTailCalls: 50_000 }));
    expect(error).toMatchObject({ code: 'xslt-recursion', location: { systemId: 'main.xsl', line: 2 } });
    expect(error.message).toContain(option);
  });

  it('turns a chain of variables that outgrows the stack into an XmlError', () => {
    const chain = Array.from(
      { length: 9000 },
      (_, index) => `<xsl:variable name="v${index}" select="$v${index + 1}"/>`,
    );
    expect(errorOf(() => run(`${chain.join('')}<xsl:variable name="v9000"/>`)).code).toBe('xslt-limit');
  });

  it('turns a string that outgrows the engine into an XmlError', () => {
    expect(errorOf(() => run(countDown(call('concat($n, $n)')).replace('$n = 0', '0') + main(call("'x'")))).code).toBe(
      'xslt-limit',
    );
  });
});
