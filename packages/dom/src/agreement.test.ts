import { declarationsInScope, NamespaceContext, XmlError } from '@xml/core';
import { createReader, parse } from '@xml/parser';
import { bytesResult, createWriter, type ResultOptions } from '@xml/writer';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { documents, eventsOf, recorder } from './documents.fixture.js';
import { domSource, parseDocument, parseDocumentAsync, serialize } from './index.js';

const runs = { seed: 1, numRuns: 200 };

function cut(whole: string | Uint8Array, sizes: readonly number[]): (string | Uint8Array)[] {
  const chunks = [];
  for (let start = 0, size = 0; start < whole.length; start += size) {
    size = sizes[chunks.length % sizes.length] ?? 1;
    chunks.push(whole.slice(start, start + size));
  }
  return chunks;
}

it('SAX, pull and DOM agree at any chunking', async () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 });
  const forms = fc.constantFrom(
    (xml: string) => xml,
    (xml: string) => Buffer.from(xml),
    (xml: string) => Buffer.from(`\ufeff${xml}`, 'utf16le'),
  );
  const property = fc.asyncProperty(documents, sizes, forms, async (xml, lengths, form) => {
    const expected = eventsOf(xml);
    const input = { systemId: 'chunks', content: cut(form(xml), lengths) };
    expect(eventsOf(input)).toEqual(expected);
    expect(eventsOf(domSource(parseDocument(input)))).toEqual(expected);
    expect(eventsOf(domSource(await parseDocumentAsync(input)))).toEqual(expected);

    const pulled = recorder();
    for (const event of createReader(input)) {
      if (event.type === 'startElement') pulled.startElement?.(event.name, event.attributes, event.namespaces);
      if (event.type === 'endElement') pulled.endElement?.(event.name);
      if (event.type === 'characters' || event.type === 'cdata') pulled.characters?.(event.text);
      if (event.type === 'comment') pulled.comment?.(event.text);
      if (event.type === 'processingInstruction') pulled.processingInstruction?.(event.target, event.data);
    }
    expect(pulled.events).toEqual(expected);
  });
  await fc.assert(property, runs);
});

it('what is written reads back the same, in any encoding and with any prefixes', () => {
  const options: fc.Arbitrary<ResultOptions> = fc.record({
    encoding: fc.constantFrom('utf-8', 'UTF-16', 'UTF-16BE', 'latin1', 'ISO-8859-15'),
    prefixes: fc.dictionary(fc.constantFrom('', 'p', 'z'), fc.constantFrom('urn:p', 'urn:q', 'urn:d')),
    cdataElements: fc.constantFrom([], [{ namespace: '', local: 'a' }]),
    version: fc.constantFrom('1.0', '1.1'),
  });
  const property = fc.property(documents, options, (xml, chosen) => {
    const sink = bytesResult(chosen).open();
    parse(xml, sink.handler);
    expect(eventsOf(sink.close())).toEqual(eventsOf(xml));
  });
  fc.assert(property, runs);
});

it('indenting changes only white space between elements, and only once', () => {
  const significant = (xml: string) => eventsOf(xml).filter((event) => !/^"\s*$/.test(event));
  const property = fc.property(documents, (xml) => {
    const indented = serialize(parseDocument(xml), { indent: true });
    expect(significant(indented)).toEqual(significant(xml));
    expect(serialize(parseDocument(indented), { indent: true })).toBe(indented);
  });
  fc.assert(property, runs);
});

it('any names and any text are refused or read back the same', () => {
  const unit = fc.constantFrom(...'ab-?>]<&"\t\n\r \u0085\u2028é😀', '\0', '\u0001', '\ud800', '\uffff');
  const text = fc.string({ unit, maxLength: 4 });
  const name = fc.record({
    namespace: fc.constantFrom('', 'urn:a', 'urn:b', 'http://www.w3.org/XML/1998/namespace'),
    local: fc.constantFrom('a', 'a', 'b', 'b', 'c', 'é', 'xmlns', 'a b'),
    prefix: fc.constantFrom('', '', 'p', 'q', 'ns1', 'xml', 'xmlns'),
  });
  const step = fc.tuple(fc.constantFrom('start', 'start', 'end', 'text', 'cdata', 'comment', 'pi'), name, name, text);
  const options = fc.record({
    encoding: fc.constantFrom('UTF-8', 'US-ASCII', 'ISO-8859-1'),
    version: fc.constantFrom('1.0', '1.1'),
    declaration: fc.boolean(),
  });
  let written = 0;
  const property = fc.property(fc.array(step, { maxLength: 5 }), options, (steps, chosen) => {
    const expected = recorder();
    const writers = [
      createWriter(bytesResult(chosen)),
      createWriter({ open: () => ({ handler: expected, close() {} }) }),
    ];
    let bytes: unknown;
    try {
      [bytes] = writers.map((writer) => {
        writer.startElement('r');
        for (const [kind, element, attribute, value] of steps) {
          if (kind === 'start') writer.startElement(element).attribute(attribute, value);
          else if (kind === 'end') writer.element(element);
          else if (kind === 'pi') writer.processingInstruction(element.local, value);
          else writer[kind](value);
        }
        return writer.close();
      });
    } catch (error) {
      expect(error).toBeInstanceOf(XmlError);
      return;
    }
    written++;
    expect(bytes instanceof Uint8Array && eventsOf(bytes)).toEqual(expected.events.filter((event) => event !== '"'));
  });
  fc.assert(property, { ...runs, numRuns: 3000 });
  expect(written).toBeGreaterThan(500);
});

it('a DOM carries the namespaces that the parser saw', () => {
  const scopesOf = (input: Parameters<typeof parse>[0]) => {
    const scopes = [NamespaceContext.empty];
    parse(input, { startElement: (_name, _attributes, namespaces) => scopes.push(namespaces) });
    return scopes.map((scope) => Object.fromEntries(declarationsInScope(scope)));
  };
  fc.assert(
    fc.property(documents, (xml) => void expect(scopesOf(domSource(parseDocument(xml)))).toEqual(scopesOf(xml))),
    runs,
  );
});

it('text, a DOM and an element of a reader give the same prefix mappings', () => {
  const xml = '<a xmlns:p="u"><b xmlns="v"/><c/></a>';
  const reader = createReader(xml);
  reader.nextTag();
  for (const input of [xml, domSource(parseDocument(xml)), reader.element()]) {
    const events: string[] = [];
    parse(input, {
      startPrefixMapping: (prefix, namespace) => events.push(`+${prefix}=${namespace}`),
      endPrefixMapping: (prefix) => events.push(`-${prefix}`),
      startElement: ({ local }) => events.push(local),
    });
    expect(events).toEqual(['+p=u', 'a', '+=v', 'b', '-', 'c', '-p']);
  }
});
