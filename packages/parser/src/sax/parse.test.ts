import { Readable } from 'node:stream';
import {
  type ContentHandler,
  forwardTo,
  NamespaceContext,
  type QName,
  type Source,
  withPrefixMappings,
} from '@xml/core';
import { describe, expect, test } from 'vitest';
import { chunked, eventsOf, faultOf, recorder } from '../events.fixture.js';
import { parse } from '../index.js';

const SAMPLE = `<?xml version="1.0"?>
<!DOCTYPE a>
<!--c--><a x="1"
   y="&lt;2">t&amp;u
  <b/><![CDATA[<]]]]><?p d?>😀</a >`;

describe('events', () => {
  test.each([1, 2, 3, 7, 1000])('are placed at the start of their markup, in chunks of %i', (length) => {
    const lines: string[] = [];
    parse(chunked(SAMPLE.replaceAll('\n', '\r\n'), length), recorder(lines, true));
    expect(lines).toEqual([
      '<!DOCTYPE a> @2:1',
      '<!--c--> @3:1',
      '<a x=1 y=<2> @3:9',
      't&u\n   @4:14',
      '<b> @5:3',
      '</b> @5:3',
      '<![CDATA[ @5:7',
      '<]] @5:7',
      ']]> @5:7',
      '<?p d?> @5:22',
      '😀 @5:29',
      '</a> @5:31',
    ]);
  });

  test('begin with the declaration', () => {
    const seen: unknown[] = [];
    const handler = { startDocument: (found: unknown) => seen.push(found), endDocument: () => seen.push('end') };
    parse('<?xml version="1.1" encoding="utf-8" standalone="yes"?><a/>', handler);
    parse('<?xml-stylesheet href="a"?><a/>', handler);
    expect(seen).toEqual([{ version: '1.1', encoding: 'utf-8', standalone: true }, 'end', undefined, 'end']);
  });

  test('normalize white space in attributes, but not what references give', () => {
    expect(eventsOf('<a b="1\t2\r\n3&#9;&#13;">\r&#13;</a>')).toEqual(['<a b=1 2 3\t\r>', '\n\r', '</a>']);
  });

  test('follow XML 1.1 only in a 1.1 document', () => {
    expect(eventsOf('<?xml version="1.1"?><a>\u0085\r\u0085\u2028&#1;</a>')[1]).toBe('\n\n\n\u0001');
    expect(eventsOf('<?xml version="1.7"?><a>\u0085</a>')[1]).toBe('\u0085');
    expect(faultOf('<?xml version="1.1"?><a>\u0080</a>').code).toBe('invalid-character');
  });

  test('keep long tokens whole and give long text in pieces', () => {
    const long = 'a-]?&amp;'.repeat(20_000);
    const plain = long.replaceAll('&amp;', '&');
    const xml = `<a b="${long}"><!--${long}--><?p ${long}?><![CDATA[${long}]]>${long}</a>`;
    const cdata = ['<![CDATA[', long, ']]>'];
    expect(eventsOf(xml)).toEqual([`<a b=${plain}>`, `<!--${long}-->`, `<?p ${long}?>`, ...cdata, plain, '</a>']);
    const lengths: number[] = [];
    parse(`<a>${'x'.repeat(1e6)}</a>`, { characters: (text) => lengths.push(text.length) });
    expect(Math.max(...lengths)).toBeLessThan(70_000);
  });

  test('pass through the filter, and a handler’s own error comes out as it is', () => {
    const filter = (next: ContentHandler) => ({ ...forwardTo(next), characters: () => next.characters?.('*') });
    expect(eventsOf('<a>x</a>', { filter })).toEqual(['<a>', '*', '</a>']);
    const own = new RangeError('mine');
    const startElement = () => {
      throw own;
    };
    expect(() => parse('<a/>', { startElement })).toThrow(own);
  });
});

describe('namespaces', () => {
  test('apply to elements and to prefixed attributes, wherever the tag declares them', () => {
    expect(eventsOf('<a p:x="1" y="2" xml:lang="de" xmlns="u" xmlns:p="v"><a xmlns=""/><p:b/></a>')).toEqual([
      '<{u}a {v}x=1 y=2 {http://www.w3.org/XML/1998/namespace}lang=de>',
      '<a>',
      '</a>',
      '<{v}b>',
      '</b>',
      '</a>',
    ]);
  });

  test('can be turned off', () => {
    expect(eventsOf('<p:a xmlns="u" q:r:s="1"/>', { namespaces: false })).toEqual(['<p:a xmlns=u q:r:s=1>', '</p:a>']);
    expect(faultOf('<a q:r:s="1"/>').code).toBe('invalid-name');
  });

  test('give the same name as the same object', () => {
    const names: QName[] = [];
    const xml = '<r><a xmlns="u"/><a xmlns="v"/><a xmlns="u"/></r>';
    parse(xml, { startElement: (name) => names.push(name) });
    expect(names[3]).toBe(names[1]);
    expect(names[2]).toEqual({ namespace: 'v', local: 'a', prefix: '' });
  });

  test('stay right when a document invents names without end', () => {
    const invented = Array.from({ length: 6000 }, (_, index) => `<n${index} a${index}="" xmlns="u${index}"/>`);
    expect(eventsOf(`<r>${invented.join('')}</r>`).at(-3)).toBe('<{u5999}n5999 a5999=>');
  });

  test('give prefix mappings once, for text and for a source alike', () => {
    const a = { namespace: 'u', local: 'a', prefix: 'p' };
    const source: Source = {
      emit(target) {
        const handler = withPrefixMappings(target);
        handler.startPrefixMapping?.('p', 'u');
        handler.startElement?.(a, [], NamespaceContext.empty.declare([['p', 'u']]));
        handler.endElement?.(a);
      },
    };
    for (const input of ['<p:a xmlns:p="u"/>', source]) {
      const lines: string[] = [];
      parse(input, {
        ...recorder(lines),
        startPrefixMapping: (prefix, namespace) => lines.push(`+${prefix}=${namespace}`),
        endPrefixMapping: (prefix) => lines.push(`-${prefix}`),
      });
      expect(lines).toEqual(['+p=u', '<{u}a>', '</a>', '-p']);
    }
  });

  test('take __proto__ for a name like any other', () => {
    expect(eventsOf('<__proto__ __proto__="1" constructor="2"/>')[0]).toBe('<__proto__ __proto__=1 constructor=2>');
    expect(faultOf('<a>&__proto__;</a>').code).toBe('undeclared-entity');
  });
});

describe('a fault', () => {
  test.each([
    ['', 'empty-document', '1:1', /empty/],
    ['<!-- -->\n', 'empty-document', '2:1', /root/],
    ['<a>\n <b></a>', 'mismatched-tag', '2:5', /<\/a>, expected <\/b>/],
    ['<a/></a>', 'mismatched-tag', '1:5', /no end tag/],
    ['<a><b>\ntext', 'unexpected-end', '2:5', /<\/b>/],
    ['<a>\n<!-- open', 'unexpected-end', '2:1', /markup/],
    ['<a/>\n<b/>', 'multiple-roots', '2:1', /<b>/],
    ['<a/>x', 'text-outside-root', '1:5', /"x"/],
    ['<![CDATA[x]]><a/>', 'text-outside-root', '1:1', /"x"/],
    ['<a>AT&T and\nmore</a>', 'invalid-reference', '1:6', /&amp;/],
    ['<a b="x&y=1"/>\n', 'invalid-reference', '1:8', /&amp;/],
    ['<a>x&nbsp;</a>', 'undeclared-entity', '1:5', /nbsp/],
    ['<a>&#0;</a>', 'invalid-character', '1:4', /&#0;/],
    ['<a>x\u0001</a>', 'invalid-character', '1:5', /U\+0001/],
    ['<a>\ud83dx</a>', 'invalid-character', '1:4', /U\+D83D/],
    ['<a b=c/>', 'syntax-error', '1:6', /"c": unquoted/],
    ['<a>]]></a>', 'syntax-error', '1:6', /]]>/],
    ['<?p?x?><a/>', 'syntax-error', '1:7', /whitespace/],
    ['<a b="" b=""/>', 'duplicate-attribute', '1:1', /attribute b/],
    ['<a p:b="" q:b="" xmlns:p="u" xmlns:q="u"/>', 'duplicate-attribute', '1:1', /q:b/],
    ['<a><p:b/></a>', 'unbound-prefix', '1:4', /"p".*namespaces: false/],
    ['<a xmlns:p=""/>', 'invalid-namespace', '1:1', /"p"/],
    ['<a xmlns:xml="u"/>', 'invalid-namespace', '1:1', /"xml"/],
    ['<?xml encoding="UTF-8"?><a/>', 'invalid-declaration', '1:1', /XML declaration/],
    ['\n<?xml version="1.0"?><a/>', 'misplaced-declaration', '2:1', /at the start/],
  ])('in %j is %s at %s, at any chunking', (xml, code, position, message) => {
    for (const input of [xml, chunked(xml, 1)]) {
      const fault = faultOf(input);
      expect([fault.code, `${fault.location?.line}:${fault.location?.column}`]).toEqual([code, position]);
      expect(fault.message).toMatch(message);
    }
  });

  test.each([
    ['orders.xml', /not a path: use fileInput/],
    ['C:\\data\\orders', /not a path/],
    ['https://example.com/a?b', /not a path/],
    ['Warning: headers sent\n<?xml version="1.0"?><a/>', /declaration must be at the start/],
    ['<!doctype html><html></html>', /HTML page/],
    ['<html>\n<head><title>502</title></head><body><hr></body></html>', /HTML page/],
    ['<!DOCTYPE HTML PUBLIC "-//IETF//DTD HTML 2.0//EN">\n<html></html>', /HTML page/],
  ])('in %j names its cause', (text, cause) => {
    expect(faultOf(text).message).toMatch(cause);
  });

  test.each([[undefined], [null], [7], [{}], [new ArrayBuffer(1)], [new ReadableStream()], [Readable.from(['<a/>'])]])(
    'in the kind of input, %s, is an XmlError',
    (input) => {
      // The cast stands for a caller without types.
      expect(faultOf(input as never).code).toBe('invalid-input');
    },
  );
});
