import { describe, expect, it } from 'vitest';
import { bytesResult, createWriter, type ResultOptions, stringResult, type XmlWriter } from './index.js';

type Script = (writer: XmlWriter<unknown>) => unknown;

function write(script: Script, options?: ResultOptions): string {
  const writer = createWriter(stringResult(options));
  script(writer);
  return writer.close();
}

describe('createWriter', () => {
  it('writes each kind of markup', () => {
    const text = write((writer) =>
      writer
        .doctype({ name: 'a', publicId: 'p', systemId: 's"' })
        .processingInstruction('pi', 'data')
        .startElement('a', { n: 1, absent: undefined })
        .attribute('v', '"<\t\n\r&')
        .comment('c')
        .text(']]>\r')
        .cdata('a]]>\rb')
        .element('e'),
    );
    expect(text).toBe(
      `<!DOCTYPE a PUBLIC "p" 's"'><?pi data?><a n="1" v="&quot;&lt;&#x9;&#xA;&#xD;&amp;"><!--c-->]]&gt;&#xD;<![CDATA[a]]]]><![CDATA[>]]>&#xD;<![CDATA[b]]><e/></a>`,
    );
  });

  it('looks up declared prefixes and invents the others', () => {
    const text = write((writer) =>
      writer
        .startElement('p:a', { 'xmlns:p': 'urn:p', xmlns: 'urn:d' })
        .element('b', 'x', { 'p:x': 1, '{urn:d}y': 2 })
        .element({ namespace: '', local: 'c' })
        .element({ namespace: 'urn:q', local: 'd', prefix: 'q' }),
    );
    expect(text).toBe(
      '<p:a xmlns:p="urn:p" xmlns="urn:d"><b xmlns:ns1="urn:d" p:x="1" ns1:y="2">x</b><c xmlns=""/><q:d xmlns:q="urn:q"/></p:a>',
    );
  });

  it('declares chosen prefixes on the root and prefers them', () => {
    const script: Script = (writer) =>
      writer.startElement('{urn:a}a').element({ namespace: 'urn:b', local: 'b', prefix: 'x' });
    expect(write(script, { prefixes: { '': 'urn:a', b: 'urn:b' } })).toBe(
      '<a xmlns="urn:a" xmlns:b="urn:b"><b:b/></a>',
    );
  });

  it('writes fragments, declarations and a chosen DOCTYPE', () => {
    expect(write((writer) => writer.text('x').element('a').element('b'), { fragment: true })).toBe('x<a/><b/>');
    expect(write((writer) => writer.element('a'), { standalone: true, doctype: { systemId: 's' } })).toBe(
      '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><!DOCTYPE a SYSTEM "s"><a/>',
    );
    expect(write((writer) => writer.element('a', '\u0001\u0085'), { version: '1.1' })).toContain('<a>&#x1;&#x85;</a>');
  });

  it('keeps a CDATA section whole across calls', () => {
    const cdataElements = [{ namespace: '', local: 'a' }];
    expect(write((writer) => writer.startElement('a').text(']]').text('>'), { cdataElements })).toBe(
      '<a><![CDATA[]]]]><![CDATA[>]]></a>',
    );
  });

  it.each<[string, Script]>([
    ['write-invalid-name', (writer) => writer.element('a b')],
    ['write-invalid-name', (writer) => writer.element({ namespace: 'urn:a', local: 'a', prefix: '<' })],
    ['write-invalid-character', (writer) => writer.element('a', '\0')],
    ['write-invalid-character', (writer) => writer.element('a', '', { x: '\ud800' })],
    ['write-invalid-comment', (writer) => writer.comment('a-')],
    ['write-invalid-pi', (writer) => writer.processingInstruction('XML')],
    ['write-invalid-pi', (writer) => writer.processingInstruction('a', '?>')],
    ['write-invalid-doctype', (writer) => writer.doctype({ name: 'a', publicId: '"', systemId: 's' })],
    ['write-invalid-namespace', (writer) => writer.element('p:a')],
    ['write-invalid-namespace', (writer) => writer.startElement('a').namespace('xml', 'urn:a')],
    ['write-duplicate-attribute', (writer) => writer.startElement('a', { 'xmlns:p': 'u', 'p:x': 1, '{u}x': 2 })],
    ['write-invalid-structure', (writer) => writer.element('a').element('b')],
    ['write-invalid-structure', (writer) => writer.element('a').text('x')],
    ['write-invalid-structure', (writer) => writer.element('a').endElement()],
    ['write-invalid-structure', (writer) => writer.startElement('a').text('x').attribute('late', 1)],
    ['write-invalid-structure', (writer) => writer.element('a').doctype({ name: 'a' })],
    ['write-invalid-structure', () => {}],
  ])('refuses with %s (%#)', (code, script) => {
    expect(() => write(script)).toThrow(expect.objectContaining({ name: 'XmlError', code }));
  });

  it('stays failed after an error', () => {
    const writer = createWriter().startElement('a');
    expect(() => writer.text('\0')).toThrow(/U\+0000/);
    expect(() => writer.close()).toThrow(/U\+0000/);
  });
});

describe('indenting', () => {
  const indented = (script: Script, options?: ResultOptions) => write(script, { indent: true, ...options });

  it('puts children on lines of their own, in place of the old layout', () => {
    const script: Script = (writer) =>
      writer.startElement('a').text('\n').comment('c').startElement('b').element('c', ' ').endElement().text('\n\n');
    expect(indented(script)).toBe('<a>\n  <!--c-->\n  <b>\n    <c> </c>\n  </b>\n</a>\n');
  });

  it('leaves mixed content alone, also when the text comes last', () => {
    const script: Script = (writer) =>
      writer
        .startElement('a')
        .startElement('p')
        .startElement('b')
        .element('i')
        .endElement()
        .text('\n')
        .element('u')
        .text('x');
    expect(indented(script)).toBe('<a>\n  <p><b><i/></b>\n<u/>x</p>\n</a>\n');
  });

  it('takes a space between inline elements for text', () => {
    expect(indented((writer) => writer.startElement('p').element('b').text(' ').element('i'))).toBe(
      '<p><b/> <i/></p>\n',
    );
  });

  it('leaves xml:space="preserve" alone', () => {
    const script: Script = (writer) =>
      writer.startElement('a', { 'xml:space': 'preserve' }).startElement('b').element('c');
    expect(indented(script)).toBe('<a xml:space="preserve"><b><c/></b></a>\n');
  });

  it('looks as far ahead as it may, and then refuses late text', () => {
    const script: Script = (writer) => {
      writer.startElement('a');
      for (let count = 0; count < 20_000; count++) writer.element('b');
      writer.text('x');
    };
    expect(indented(script)).toBe(`<a>${'<b/>'.repeat(20_000)}x</a>\n`);
    expect(() => indented(script, { indentLookahead: 100 })).toThrow(
      expect.objectContaining({ code: 'write-late-text' }),
    );
  });

  it('takes back only the mixed one of several long elements', () => {
    const script: Script = (writer) => {
      writer.startElement('a');
      for (const last of ['', 'x', '']) {
        writer.startElement('p');
        for (let count = 0; count < 1500; count++) writer.element('b');
        writer.text(last).endElement();
      }
    };
    const plain = `\n  <p>${'\n    <b/>'.repeat(1500)}\n  </p>`;
    for (const indentLookahead of [undefined, 7000]) {
      expect(indented(script, { indentLookahead })).toBe(
        `<a>${plain}\n  <p>${'<b/>'.repeat(1500)}x</p>${plain}\n</a>\n`,
      );
    }
  });

  it('indents only with white space', () => {
    expect(() => indented(() => {}, { indent: '<' })).toThrow(/spaces and tabs/);
  });
});

describe('encodings', () => {
  const bytes = (options: ResultOptions, name = 'a') =>
    Buffer.from(createWriter(bytesResult(options)).element(name, 'é€😀').close());

  it.each([
    ['latin1', 'ISO-8859-1', '\xe9&#x20AC;&#x1F600;'],
    ['ascii', 'US-ASCII', '&#xE9;&#x20AC;&#x1F600;'],
    ['windows-1252', 'windows-1252', '\xe9\x80&#x1F600;'],
  ])('writes %s', (encoding, name, text) => {
    expect(bytes({ encoding }).toString('latin1')).toBe(`<?xml version="1.0" encoding="${name}"?><a>${text}</a>`);
  });

  it('writes characters of two bytes', () => {
    const written = createWriter(bytesResult({ encoding: 'Shift_JIS' }))
      .element('あ', '日本é')
      .close();
    expect(new TextDecoder('shift_jis').decode(written)).toContain('<あ>日本&#xE9;</あ>');
  });

  it('marks UTF-16', () => {
    expect(bytes({ encoding: 'utf-16', declaration: false }).toString('utf16le')).toBe('\ufeff<a>é€😀</a>');
  });

  it('stays readable without a declaration', () => {
    expect(bytes({ encoding: 'latin1', declaration: false }).toString()).toBe('<a>&#xE9;&#x20AC;&#x1F600;</a>');
  });

  it('refuses what it cannot encode', () => {
    expect(() => bytes({ encoding: 'ascii' }, 'é')).toThrow(/U\+00E9 in the name "é" cannot be written in US-ASCII/);
    expect(() => bytes({ encoding: 'EBCDIC' })).toThrow(expect.objectContaining({ code: 'write-unknown-encoding' }));
  });
});
