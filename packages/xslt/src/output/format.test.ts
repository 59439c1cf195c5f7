import { bytesResult, stringResult } from '@xml/writer';
import { describe, expect, it } from 'vitest';
import { compileStylesheet } from '../index.js';
import { errorOf, main, run, sheet } from '../stylesheets.fixture.js';

const compile = (output: string, body: string) => compileStylesheet(sheet(`<xsl:output ${output}/>${main(body)}`));

describe('xml', () => {
  it('follows xsl:output', () => {
    const output =
      'standalone="yes" doctype-system="a.dtd" cdata-section-elements="b" indent="yes" encoding="US-ASCII"';
    expect(compile(output, '<a><b>1 &lt; 2</b><c>é<d/></c></a>').transform('<r/>').replaceAll('\n', '|')).toMatch(
      /^<\?xml version="1.0" encoding="US-ASCII" standalone="yes"\?>\|<!DOCTYPE a SYSTEM "a.dtd">\|<a>\| {2}<b><!\[CDATA\[1 < 2]]><\/b>\| {2}<c>&#(233|xE9);<d\/><\/c>\|<\/a>/,
    );
  });

  it("lets the result's options override it", () => {
    const result = stringResult({ indent: false, declaration: false });
    expect(compile('indent="yes"', '<a><b/></a>').transformTo('<r/>', result)).toBe('<a><b/></a>');
  });

  it('disables escaping, also through a variable', () => {
    const variable =
      '<xsl:variable name="v">&lt;<xsl:text disable-output-escaping="yes">&lt;b/></xsl:text>&lt;</xsl:variable>';
    expect(run(main(`${variable}<a><xsl:copy-of select="$v"/></a>`))).toBe('<a>&lt;<b/>&lt;</a>');
  });

  it('writes XHTML 1.0 so that it can be read as HTML', () => {
    const stylesheet = compile(
      'doctype-public="-//W3C//DTD XHTML 1.0 Strict//EN" doctype-system="x" method="xml"',
      '<html xml:lang="en"><head><title/></head><br/></html>',
    );
    expect(stylesheet.transform('<r/>')).toContain(
      '<html xml:lang="en" lang="en"><head><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"/><title></title></head><br/></html>',
    );
  });
});

describe('html', () => {
  it('is the default for an html element, and breaks lines only between blocks', () => {
    expect(run(main('<html><head/><body><p><b>a</b><i>b</i></p><pre><p/></pre></body></html>'))).toBe(
      '<html>\n<head>\n<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">\n</head>\n<body>\n<p><b>a</b><i>b</i></p>\n<pre><p></p></pre>\n</body>\n</html>\n',
    );
  });

  it.each([
    ['<BR/><input checked="checked" value="&lt;&amp;&quot;"/>', '<BR><input checked value="<&amp;&quot;">'],
    ['<a href="é?a&amp;b">é&lt;</a>', '<a href="%C3%A9?a&amp;b">é&lt;</a>'],
    ['<script>a &lt; "&lt;<xsl:value-of select="\'/script>\'"/>"</script>', '<script>a < "<\\/script>"</script>'],
    ['<s:g xmlns:s="urn:s"><s:br/></s:g>', '<s:g xmlns:s="urn:s"><s:br></s:br></s:g>'],
    ['<p xmlns="urn:x"><script/><br/><br>a</br></p>', '<p xmlns="urn:x"><script></script><br/><br>a</br></p>'],
    ['<xsl:processing-instruction name="php">$a->b ?</xsl:processing-instruction>', '<?php $a->b ?>'],
    ['<xsl:processing-instruction name="p">d</xsl:processing-instruction>', '<?p d>'],
  ])('%s', (body, expected) => {
    expect(compile('method="html"', body).transform('<r/>')).toBe(expected);
  });
});

describe('encodings', () => {
  const bytes = (output: string, body: string) => [...compile(output, body).transformTo('<r/>', bytesResult())];

  it('writes the bytes that are asked for', () => {
    expect(bytes('method="text" encoding="ISO-8859-1"', 'é&lt;')).toEqual([0xe9, 0x3c]);
    expect(bytes('method="text" encoding="Shift_JIS"', 'あ')).toEqual([0x82, 0xa0]);
    expect(String.fromCharCode(...bytes('method="html" encoding="ISO-8859-1"', 'é€'))).toBe('é&#8364;');
    expect(String.fromCharCode(...bytes('method="html"', '<input disabled="" value=""/>'))).toBe(
      '<input disabled value="">',
    );
  });

  it('escapes unescaped text after all where the encoding lacks a character', () => {
    const body = '<xsl:text disable-output-escaping="yes">&lt;a>é€&lt;/a></xsl:text>';
    expect(String.fromCharCode(...bytes('encoding="ISO-8859-1"', body))).toContain('<a>é&#8364;</a>');
  });

  it('refuses what cannot be written', () => {
    expect(errorOf(() => bytes('method="text" encoding="US-ASCII"', 'é'))).toMatchObject({
      code: 'write-unencodable',
      location: { line: 1 },
    });
    expect(errorOf(() => bytes('method="html" encoding="US-ASCII"', '<script>é</script>')).code).toBe(
      'write-unencodable',
    );
    expect(errorOf(() => bytes('encoding="no-such"', '<a/>')).code).toBe('write-unknown-encoding');
  });
});
