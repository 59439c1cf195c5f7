import { PassThrough, Readable } from 'node:stream';
import { element } from '@xml/bind/codegen-v1';
import type { AsyncInput, AsyncResolver, Result } from '@xml/core';
import { createAsyncReader, parseAsync } from '@xml/parser';
import { streamResult, stringResult, transform, transformAsync } from '@xml/transform';
import { loadSchemaAsync, validateDtdAsync } from '@xml/validation';
import { compileStylesheet, compileStylesheetAsync } from '@xml/xslt';
import { describe, expect, it, vi } from 'vitest';
import {
  context,
  ENTRY_POINTS,
  gather,
  LIST,
  type Options,
  schema,
  stylesheet,
  stylesheetOf,
  unmarshaller,
  XSD,
} from './entry-points.fixture.js';
import { STREAMS } from './streams.fixture.js';

const FAILURE = new Error('The connection was lost.');
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const XSL = 'version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

/** Calls that fail before they have read their input. */
const EARLY_FAILURES: Record<string, (input: AsyncInput) => Promise<unknown>> = {
  'an earlier schema is malformed': (input) => loadSchemaAsync(['<<', input]),
  'the separate DTD is malformed': (input) => validateDtdAsync(input, { dtd: '<<' }),
  'the root to validate is unknown': (input) => schema.validateAsync(input, { element: 'none' }),
  'the element to read is unknown': (input) => unmarshaller.unmarshalAsync(input, element('none')),
  'the element to stream is unknown': (input) => gather(unmarshaller.stream(input, element('none'))),
  'the result cannot be opened': (input) => transformAsync(input, stringResult({ encoding: 'none' })),
  'a filter cannot be made': (input) =>
    parseAsync(
      input,
      {},
      {
        filter() {
          throw FAILURE;
        },
      },
    ),
};

/** Calls that ask their resolver for one document. */
const RESOLVING: Record<string, (options: Options) => Promise<unknown>> = {
  'an entity': (options) => parseAsync('<!DOCTYPE a [<!ENTITY e SYSTEM "e">]><a>&e;</a>', {}, options),
  'a DTD': (options) => validateDtdAsync('<!DOCTYPE a SYSTEM "a.dtd"><a/>', options),
  'an included schema': (options) => loadSchemaAsync(XSD.replace('>', '><xs:include schemaLocation="a"/>'), options),
  'a hinted schema': (options) =>
    schema.validateAsync(`<a ${XSI} xsi:schemaLocation="urn:a a.xsd"/>`, { ...options, schemaHints: true }),
  'an imported stylesheet': (options) =>
    compileStylesheetAsync(`<xsl:transform ${XSL}><xsl:import href="a"/></xsl:transform>`, options),
  'document()': (options) =>
    transformAsync(LIST, stringResult(), { ...options, stylesheet: compileStylesheet(stylesheetOf("document('a')")) }),
};

describe.each(STREAMS)('$kind is released', ({ open }) => {
  describe.each(ENTRY_POINTS)('by $name', ({ text, read, needsText }) => {
    const start = text.slice(0, -3);

    it('when it fails, and its error is passed on', async () => {
      const { stream, isReleased } = open(start, FAILURE);
      await expect(read(stream)).rejects.toBe(FAILURE);
      expect(isReleased()).toBe(true);
    });

    it('when its text is malformed', async () => {
      // A DTD is read whole before it is parsed.
      const { stream, isReleased } = open(`${start}<<>${' '.repeat(2000)}`, needsText ? 'end' : 'stall');
      await expect(read(stream)).rejects.toHaveProperty('code');
      expect(isReleased()).toBe(true);
    });

    it.each(['before the call', 'while it stalls'])('on an abort %s', async (when) => {
      const { stream, drained, isReleased } = open(start, 'stall');
      const controller = new AbortController();
      if (when === 'before the call') controller.abort(FAILURE);
      else void drained.then(() => controller.abort(FAILURE));
      await expect(read(stream, { signal: controller.signal })).rejects.toBe(FAILURE);
      await expect.poll(isReleased).toBe(true);
    });
  });

  it.each(Object.entries(EARLY_FAILURES))('when %s', async (_, call) => {
    const { stream, isReleased } = open(LIST, 'stall');
    await expect(call(stream)).rejects.toThrow();
    await expect.poll(isReleased).toBe(true);
  });

  it.each([
    ['events', (input: AsyncInput) => createAsyncReader(input)],
    ['records', (input: AsyncInput) => unmarshaller.stream(input, element('item'))],
  ])('when a loop over its %s is left', async (_, iterate) => {
    const { stream, isReleased } = open(LIST.slice(0, -3), 'stall');
    for await (const _first of iterate(stream)) break;
    await expect.poll(isReleased).toBe(true);
  });

  it('when validation stops at its first error', async () => {
    const { stream, isReleased } = open('<list><other/><item>', 'stall');
    expect(await schema.validateAsync(stream, { maxErrors: 1 })).toMatchObject({ stopped: true });
    expect(isReleased()).toBe(true);
  });

  describe.each(Object.entries(RESOLVING))('as the content of %s', (_, call) => {
    it.each(['stalls', 'comes late'])('that %s, on an abort', async (how) => {
      const { stream, drained, isReleased } = open(' ', 'stall');
      const controller = new AbortController();
      const resolver: AsyncResolver = async () => {
        if (how === 'stalls') void drained.then(() => controller.abort(FAILURE));
        else controller.abort(FAILURE);
        return { systemId: 'a', content: stream };
      };
      await expect(call({ resolver, signal: controller.signal })).rejects.toBe(FAILURE);
      await expect.poll(isReleased).toBe(true);
    });
  });
});

describe('a stream that is written to is aborted', () => {
  const marshaller = context.createMarshaller();
  const stopping = compileStylesheet(`<a ${XSL.replace('version', 'xsl:version')}><xsl:message terminate="yes"/></a>`);
  const writers: Record<string, (result: Result<Promise<void>>) => Promise<unknown>> = {
    'a copy of a malformed input': (result) => transformAsync('<a><<', result),
    'a stylesheet with a malformed input': (result) => transformAsync('<a><<', result, { stylesheet }),
    'the same without waiting': async (result) => transform('<a><<', result, { stylesheet }),
    'a stylesheet that stops': (result) => transformAsync(LIST, result, { stylesheet: stopping }),
    'an invalid value': (result) => marshaller.marshalToAsync(result, { item: [1] }, element('list')),
  };

  it.each(Object.entries(writers))('by %s', async (_, write) => {
    const node = new PassThrough();
    await expect(write(streamResult(node))).rejects.toHaveProperty('code');
    expect(node.destroyed).toBe(true);

    const abort = vi.fn();
    const web = new WritableStream({ abort });
    await expect(write(streamResult(web))).rejects.toHaveProperty('code');
    await expect.poll(() => abort.mock.calls.length === 1 && !web.locked).toBe(true);
  });

  it('and when it fails itself, the input is released', async () => {
    const input = Readable.from(['<list>', ...Array(50_000).fill('<item>1</item>')]);
    const output = new WritableStream({ write: () => Promise.reject(FAILURE) });
    await expect(transformAsync(input, streamResult(output))).rejects.toBe(FAILURE);
    expect([input.destroyed, input.readableEnded, output.locked]).toEqual([true, false, false]);
  });

  it('and the records that were to be written are released', async () => {
    const item = Readable.from(['1', 2, ...Array(100).fill('3')]);
    await expect(marshaller.marshalAsync({ item }, element('list'))).rejects.toMatchObject({ code: 'invalid-value' });
    expect([item.destroyed, item.readableEnded]).toEqual([true, false]);
  });

  it('on an abort while the records stall, which are released when the next comes', async () => {
    const [item, output] = [new PassThrough({ objectMode: true }), new PassThrough()];
    const options = { signal: AbortSignal.timeout(5) };
    const writing = marshaller.marshalToAsync(streamResult(output), { item }, element('list'), options);
    await expect(writing).rejects.toMatchObject({ name: 'TimeoutError' });
    expect(output.destroyed).toBe(true);
    item.write('1');
    await expect.poll(() => item.destroyed).toBe(true);
  });
});
