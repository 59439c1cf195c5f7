import type { ContentHandler, Input } from '@xml/core';
import { declarationsInScope } from '@xml/core';
import { expandedName } from '@xml/core/internal';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chunked, recorder as lineRecorder } from '../events.fixture.js';
import { createAsyncReader, createReader, parse, parseAsync, type XmlEvent } from '../index.js';

const PROLOG = '<!DOCTYPE r [<!ENTITY e "1<p:b/>2"><!ENTITY t "é"><!ATTLIST a d NMTOKENS " x  y ">]>';

const leaf = fc.constantFrom(
  ...['x', 'é€😀', ' ', '\r\n', '\r', ']', '&amp;', '&#x1F600;', '&e;', '&t;'],
  ...['<![CDATA[<]\r\n]]]>', '<!--- c\r-->', '<?p ?d??>'],
);
const attributes = fc.subarray([' k="1\r\n&t;"', " p:k='😀'", ' xmlns="u"', ' xmlns:p="w"', ' d=" z "']);
const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  content: fc.array(fc.oneof({ maxDepth: 3 }, leaf, tie('element')), { maxLength: 5 }).map((parts) => parts.join('')),
  element: fc
    .tuple(fc.constantFrom('a', 'p:b', 'größe'), attributes, tie('content'))
    .map(([name, list, inner]) => `<${name}${list.join('')}${inner ? `>${inner}</${name} >` : '/>'}`),
}));

type Fact = [kind: string, detail: string];

function recorder(facts: Fact[]): Required<Pick<ContentHandler, 'startElement' | 'characters'>> & ContentHandler {
  return {
    startElement(name, list, namespaces) {
      const pairs = list.map(({ name, value }) => `${expandedName(name.namespace, name.local)}=${value}`);
      facts.push([
        'start',
        JSON.stringify([name.namespace, name.local, pairs, declarationsInScope(namespaces).sort()]),
      ]);
    },
    endElement: (name) => facts.push(['end', name.local]),
    characters(text) {
      const last = facts.at(-1);
      if (last?.[0] === 'text') last[1] += text;
      else facts.push(['text', text]);
    },
    comment: (text) => facts.push(['comment', text]),
    processingInstruction: (target, data) => facts.push([target, data]),
  };
}

function bySax(input: Input): Fact[] {
  const facts: Fact[] = [];
  parse(input, recorder(facts));
  return facts;
}

function byPull(events: Iterable<XmlEvent>): Fact[] {
  const facts: Fact[] = [];
  const handler = recorder(facts);
  for (const event of events) {
    if (event.type === 'startElement') handler.startElement(event.name, event.attributes, event.namespaces);
    else if (event.type === 'endElement') handler.endElement?.(event.name);
    else if (event.type === 'comment') handler.comment?.(event.text);
    else if (event.type === 'processingInstruction') handler.processingInstruction?.(event.target, event.data);
    else if ('text' in event) handler.characters(event.text);
  }
  return facts;
}

test('SAX and the pull readers agree on a document with a DTD, at any chunking', async () => {
  const lengths = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
  const encoding = fc.constantFrom('utf8' as const, 'utf16le' as const, undefined);
  const property = fc.asyncProperty(content, lengths, encoding, async (inner, sizes, charset) => {
    const xml = `${PROLOG}<r xmlns:p="v">${inner}</r>`;
    const whole = charset ? Buffer.from(xml, charset) : xml;
    const chunks: (string | Uint8Array)[] = [];
    for (let start = 0; start < whole.length; start += chunks.at(-1)?.length ?? 0) {
      chunks.push(whole.slice(start, start + (sizes[chunks.length % sizes.length] ?? 1)));
    }
    const input = { systemId: 'a.xml', content: chunks };
    const expected = bySax(xml);
    const pulled = [...createReader(input)];
    const awaited: XmlEvent[] = [];
    for await (const event of createAsyncReader(input)) awaited.push(event);

    expect(bySax(input)).toEqual(expected);
    expect(byPull(pulled)).toEqual(expected);
    // Positions and depths too.
    expect(pulled).toEqual([...createReader({ systemId: 'a.xml', content: xml })]);
    expect(awaited).toEqual(pulled);
  });
  await fc.assert(property, { seed: 1, numRuns: 150 });
});

test('parse and parseAsync, which takes short cuts, give the same events, positions and errors', async () => {
  const damage = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom('', ...'<>/= &]a1:\n', ']]>', '</r>'));
  const outcome = async (read: typeof parse | typeof parseAsync, input: Input) => {
    const lines: string[] = [];
    try {
      await read(input, lineRecorder(lines, true));
    } catch (error) {
      lines.push(String(error));
    }
    return lines;
  };
  const property = fc.asyncProperty(content, damage, fc.integer({ min: 1, max: 400 }), async (inner, edit, length) => {
    const [at, removed, inserted] = edit;
    const root = `<r xmlns:p="v">${`<a k="1">${inner}</a>\n<ab>x</ab>`.repeat(3)}</r>`;
    const index = at % root.length;
    const input = chunked(PROLOG + root.slice(0, index) + inserted + root.slice(index + removed), length);
    expect(await outcome(parseAsync, input)).toEqual(await outcome(parse, input));
  });
  await fc.assert(property, { seed: 1, numRuns: 1000 });
});
