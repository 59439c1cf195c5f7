import {
  createReadStream,
  existsSync,
  mkdtempSync,
  readdirSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { AsyncInput, AsyncResource } from '@xml/core';
import { fileInput, fileResolver } from '@xml/core/node';
import { domSource, parseDocument } from '@xml/dom';
import { createAsyncReader, createReader, parse, parseAsync } from '@xml/parser';
import { createWriter } from '@xml/writer';
import { compileXPath } from '@xml/xpath';
import { afterAll, describe, expect, it } from 'vitest';
import { ENTRY_POINTS, LIST, stylesheet } from './entry-points.fixture.js';
import { STREAMS } from './streams.fixture.js';

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xmlkit-')));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(text: string, name = 'input.xml'): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

describe.each(ENTRY_POINTS)('$name', ({ text, read, needsText }) => {
  it('takes every kind of text and bytes', async () => {
    const bytes = [...Buffer.from(text)].map((byte) => Uint8Array.of(byte));
    async function* later<T>(chunks: Iterable<T>) {
      yield* chunks;
    }
    const contents = () => [
      Buffer.from(text),
      later(bytes),
      later(text),
      ...STREAMS.map(({ open }) => open(text, 'end').stream),
      createReadStream(saved(text), 'utf8'),
      { getReader: () => new Blob([text]).stream().getReader() },
    ];
    const expected = await read(text);
    const inputs: AsyncInput[] = [
      ...contents(),
      ...[...contents(), text, bytes].map((content) => ({ systemId: 'input.xml', content })),
      fileInput(saved(text)),
    ];
    for (const input of inputs) expect(await read(input)).toEqual(expected);
  });

  it(needsText ? 'refuses a source' : 'takes every kind of source', async () => {
    const markup = needsText ? LIST : text;
    const reader = createAsyncReader(markup);
    await reader.nextTag();
    const sources: AsyncInput[] = [
      domSource(parseDocument(markup)),
      reader.element(),
      { emit: (handler) => parse(markup, handler) },
      { emitAsync: (handler) => parseAsync(markup, handler) },
    ];
    for (const source of sources) {
      if (needsText) await expect(read(source)).rejects.toMatchObject({ code: 'invalid-input' });
      else expect(await read(source)).toEqual(await read(text));
    }
  });

  it.each([undefined, null, 1, {}, { content: 1 }, Promise.resolve(text)])('refuses %o', async (input) => {
    await expect(Reflect.apply(read, undefined, [input])).rejects.toMatchObject({ code: 'invalid-input' });
  });
});

it.each(STREAMS)('a synchronous function does not take $kind for a source', ({ open }) => {
  const { stream } = open(LIST, 'end');
  const refusal = expect.objectContaining({ code: expect.stringMatching(/^(invalid-input|xpath-type)$/) });
  expect(() => Reflect.apply(parse, undefined, [stream, {}])).toThrow(refusal);
  const writer = createWriter().startElement('a');
  expect(() => Reflect.apply(writer.copy, writer, [stream])).toThrow(refusal);
  expect(() => Reflect.apply(compileXPath('/').evaluate, undefined, [stream])).toThrow(refusal);
  expect(() => Reflect.apply(parseDocument, undefined, [stream])).toThrow(refusal);
  expect(() => Reflect.apply(stylesheet.transform, undefined, [stream])).toThrow(refusal);
});

describe.runIf(existsSync('/proc/self/fd'))('files', () => {
  const PADDING = ' '.repeat(200_000);
  const openFiles = () =>
    readdirSync('/proc/self/fd')
      .map((descriptor) => `/proc/self/fd/${descriptor}`)
      .filter((link) => existsSync(link) && readlinkSync(link).startsWith(folder));

  it.each(ENTRY_POINTS)('$name closes one that is malformed midway', async ({ text, read }) => {
    await expect(read(fileInput(saved(`${text.slice(0, -1)}<<${PADDING}`)))).rejects.toBeDefined();
    expect(openFiles()).toEqual([]);
  });

  it.each(ENTRY_POINTS)('$name closes one when it is aborted', async ({ text, read }) => {
    const controller = new AbortController();
    const file: AsyncResource = fileInput(saved(text + PADDING));
    // An abort before the file is open would leave nothing to close, or leave it to the next test.
    async function* content() {
      for await (const chunk of file.content as AsyncIterable<Uint8Array>) {
        expect(openFiles()).toHaveLength(1);
        controller.abort('enough');
        yield chunk;
      }
    }
    await expect(read({ ...file, content: content() }, { signal: controller.signal })).rejects.toBe('enough');
    await expect.poll(openFiles).toEqual([]);
  });

  it('a reader holds one until it is closed', async () => {
    for (const create of [createReader, createAsyncReader]) {
      const reader = create(fileInput(saved(LIST + PADDING)));
      await reader.nextTag();
      expect(openFiles()).toHaveLength(1);
      await reader.close();
      await expect.poll(openFiles).toEqual([]);
    }
  });

  it('a bad entity leaves neither it nor the document open', async () => {
    saved(`<<${PADDING}`, 'part.ent');
    const input = fileInput(saved(`<!DOCTYPE a [<!ENTITY e SYSTEM "part.ent">]><a>&e;</a>${PADDING}`));
    const resolver = fileResolver({ roots: [folder] });
    expect(() => parse(input, {}, { resolver })).toThrow(/part\.ent/);
    await expect(parseAsync(input, {}, { resolver })).rejects.toThrow(/part\.ent/);
    expect(openFiles()).toEqual([]);
  });
});
