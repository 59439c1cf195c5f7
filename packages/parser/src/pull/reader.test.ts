import { Readable } from 'node:stream';
import { type ContentHandler, forwardTo } from '@xml/core';
import { describe, expect, test } from 'vitest';
import { errorOf, eventsOf, recorder } from '../events.fixture.js';
import { createAsyncReader, createReader, parse, parseAsync } from '../index.js';

const ORDERS = `<?xml version="1.0"?><!--first-->
<orders xmlns="u" xmlns:p="v">
  <order id="1" p:id="x">a<!--b--><![CDATA[c]]>&amp;</order>
  <order id="2"><order/></order>
  <p:note>n</p:note>
</orders>`;

describe('createReader', () => {
  test('moves by tags, text and elements', () => {
    const reader = createReader(ORDERS);
    expect(reader.nextTag()).toMatchObject({ type: 'startElement', name: { local: 'orders' }, depth: 1 });
    reader.nextTag();
    expect([reader.attribute('id'), reader.attribute('id', 'v'), reader.attribute('no')]).toEqual([
      '1',
      'x',
      undefined,
    ]);
    expect([reader.depth, reader.location, reader.namespaces.namespaceOf('p')]).toEqual([
      2,
      { line: 3, column: 3 },
      'v',
    ]);
    expect(reader.elementText()).toBe('ac&');
    expect([reader.event?.type, reader.depth, reader.attributes]).toEqual(['endElement', 2, []]);
    reader.nextTag();
    reader.skip();
    reader.nextTag();
    expect(reader.name).toEqual({ namespace: 'v', local: 'note', prefix: 'p' });
  });

  test('is iterable, and ends', () => {
    const reader = createReader('<!DOCTYPE a [<!ENTITY e "2">]><a>1&e;3<![CDATA[]]><?p?></a>');
    expect([...reader].map((event) => ('text' in event ? `${event.type} ${event.text}` : event.type))).toEqual([
      ...['startDocument', 'doctype', 'startElement', 'characters 123', 'cdata '],
      ...['processingInstruction', 'endElement', 'endDocument'],
    ]);
    expect(reader.next()).toBeUndefined();
  });

  test('says what it found where a move does not fit', () => {
    const at = (xml: string) => {
      const reader = createReader(xml);
      reader.nextTag();
      return reader;
    };
    expect(errorOf(() => at('<a> x <b/></a>').nextTag()).message).toBe('1:4: Expected a tag, found the text "x".');
    expect(errorOf(() => at('<a><b/></a>').elementText()).message).toBe('1:4: Expected only text in <a>, found <b>.');
    expect(errorOf(() => createReader('<a/>').skip()).code).toBe('unexpected-event');
  });

  test('gives the events before a fault, and then the fault for good', () => {
    const reader = createReader('<a><b/></c>');
    expect([reader.nextTag(), reader.nextTag(), reader.nextTag()].map(({ name }) => name.local)).toEqual([...'abb']);
    expect(errorOf(() => reader.next()).code).toBe('mismatched-tag');
    expect(errorOf(() => reader.next()).code).toBe('mismatched-tag');
  });

  test('reads only as far as asked, and releases the input when a loop is left', () => {
    let taken = 0;
    let released = false;
    function* content() {
      try {
        for (;;) yield taken++ ? '<b/>' : '<a>';
      } finally {
        released = true;
      }
    }
    const reader = createReader({ systemId: 'a.xml', content: content() });
    expect(taken).toBe(0);
    for (const event of reader) if (event.type === 'endElement') break;
    expect([taken, released, errorOf(() => reader.next()).code]).toEqual([2, true, 'reader-closed']);
  });

  test('gives an element as a source with its namespaces and positions, once', () => {
    const reader = createReader(ORDERS);
    for (let event = reader.next(); event && reader.name?.local !== 'note'; ) event = reader.next();
    const source = reader.element();
    const lines: string[] = [];
    parse(source, { ...recorder(lines, true), startPrefixMapping: (...pair) => lines.push(pair.join('=')) });
    expect(lines).toEqual(['=u', 'p=v', '<{v}note> @5:3', 'n @5:11', '</note> @5:12']);
    expect(errorOf(() => eventsOf(source)).code).toBe('reader-moved');
    expect(reader.nextTag()).toMatchObject({ type: 'endElement', name: { local: 'orders' } });
  });

  test('goes on after an element whose handler failed', () => {
    const reader = createReader('<r><a><b/></a><c/></r>');
    reader.nextTag();
    reader.nextTag();
    const startElement = () => {
      throw new Error('bad record');
    };
    expect(() => parse(reader.element(), { startElement })).toThrow('bad record');
    expect(reader.nextTag().name.local).toBe('c');
  });

  test('sees what its filter lets through', () => {
    const filter = (next: ContentHandler) => ({ ...forwardTo(next), characters() {} });
    const reader = createReader('<a>x</a>', { filter });
    reader.nextTag();
    expect(reader.elementText()).toBe('');
  });
});

describe('createAsyncReader', () => {
  test('makes the same moves over a stream', async () => {
    const reader = createAsyncReader(Readable.from([...ORDERS]));
    await reader.nextTag();
    await reader.nextTag();
    expect(await reader.elementText()).toBe('ac&');
    await reader.nextTag();
    await reader.skip();
    await reader.nextTag();
    const lines: string[] = [];
    await parseAsync(reader.element(), recorder(lines));
    expect(lines).toEqual(['<{v}note>', 'n', '</note>']);
    const rest: string[] = [];
    for await (const event of reader) rest.push(event.type);
    expect(rest).toEqual(['characters', 'endElement', 'endDocument']);
    expect(await reader.next()).toBeUndefined();
  });

  test('goes on after an element whose handler failed', async () => {
    const reader = createAsyncReader(Readable.from([...'<r><a><b/><b/></a><c/></r>']));
    await reader.nextTag();
    await reader.nextTag();
    const endElement = () => {
      throw new Error('bad record');
    };
    await expect(parseAsync(reader.element(), { endElement })).rejects.toThrow('bad record');
    expect((await reader.nextTag()).name.local).toBe('c');
  });

  test.each(['unread', 'idle', 'waiting'])('releases a stream that is %s', async (when) => {
    const stream = new Readable({ read() {} });
    stream.push('<a>');
    const reader = createAsyncReader(stream);
    if (when !== 'unread') await reader.nextTag();
    const waiting = when === 'waiting' ? reader.next().catch((error) => error) : undefined;
    await reader.close();
    expect(await (waiting ?? reader.next().catch((error) => error))).toMatchObject({ code: 'reader-closed' });
    await expect.poll(() => stream.destroyed).toBe(true);
  });

  test('stops at an abort, even with events at hand', async () => {
    const controller = new AbortController();
    const reader = createAsyncReader('<a><b/></a>', { signal: controller.signal });
    await reader.nextTag();
    controller.abort('enough');
    await expect(reader.next()).rejects.toBe('enough');
  });
});
