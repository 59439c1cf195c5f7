import { Readable } from 'node:stream';
import type { AsyncInput, AsyncSource } from '@xml/core';
import { expect, test } from 'vitest';
import { recorder } from '../events.fixture.js';
import { type AsyncParseOptions, parse, parseAsync } from '../index.js';

const CHUNKS = ['<a>', 'x', '</a>'];
const never = new Promise<never>(() => {});
const turn = () => new Promise((resolve) => setTimeout(resolve));

async function eventsOf(input: AsyncInput, options?: AsyncParseOptions): Promise<string[]> {
  const lines: string[] = [];
  await parseAsync(input, recorder(lines), options);
  return lines;
}

/** A web stream that gives these chunks and then stalls. */
function stalling(...chunks: string[]) {
  const state = { cancelled: false };
  const stream = new ReadableStream<string>({
    start(controller) {
      for (const chunk of chunks) controller.enqueue(chunk);
    },
    cancel() {
      state.cancelled = true;
    },
  });
  return { stream, state };
}

test.each<[string, () => AsyncInput]>([
  ['text', () => CHUNKS.join('')],
  ['a Node stream', () => Readable.from(CHUNKS.map((chunk) => Buffer.from(chunk)))],
  ['a web stream', () => new Blob(CHUNKS).stream()],
  ['a resource', () => ({ systemId: 'a.xml', content: Readable.from(CHUNKS) })],
  ['a source', () => ({ emit: (handler) => parse(CHUNKS.join(''), handler) })],
  ['an asynchronous source', () => ({ emitAsync: (handler) => parseAsync(Readable.from(CHUNKS), handler) })],
])('reads %s', async (_, input) => {
  expect(await eventsOf(input())).toEqual(['<a>', 'x', '</a>']);
});

test.each(['chunks', 'source'])('takes no more from %s while the handler is not ready', async (kind) => {
  const log: string[] = [];
  async function* chunks() {
    for (const chunk of CHUNKS) {
      log.push(chunk);
      yield chunk;
    }
  }
  const source: AsyncSource = { emitAsync: (handler) => parseAsync(chunks(), handler) };
  await parseAsync(kind === 'source' ? source : chunks(), { ready: () => turn().then(() => void log.push('ready')) });
  expect(log.slice(0, 6)).toEqual(['<a>', 'ready', 'x', 'ready', '</a>', 'ready']);
});

test('awaits the resolver for the DTD and for entities in content', async () => {
  const files: Record<string, string> = { 'a.dtd': '<!ENTITY e SYSTEM "e.xml">', 'e.xml': '<b/>' };
  const resolver = async ({ systemId = '' }) => ({ systemId, content: Readable.from(files[systemId] ?? '') });
  expect(await eventsOf('<!DOCTYPE a SYSTEM "a.dtd"><a>1&e;2</a>', { resolver })).toEqual([
    ...['<!DOCTYPE a>', '<a>', '1', '<b>', '</b>', '2', '</a>'],
  ]);
});

test('releases the stream after a fault', async () => {
  const web = stalling('<a></b>');
  await expect(eventsOf(web.stream)).rejects.toMatchObject({ code: 'mismatched-tag' });
  expect([web.state.cancelled, web.stream.locked]).toEqual([true, false]);
  const node = new Readable({ read() {} });
  node.push('<a></b>');
  await expect(eventsOf(node)).rejects.toMatchObject({ code: 'mismatched-tag' });
  expect(node.destroyed).toBe(true);
});

test('passes on the error of a stream', async () => {
  const failure = new Error('reset');
  await expect(
    eventsOf(
      new Readable({
        read() {
          this.destroy(failure);
        },
      }),
    ),
  ).rejects.toBe(failure);
});

test('an abort ends a wait for the stream, the resolver or the handler, and releases the stream', async () => {
  const web = stalling('<a>');
  const node = new Readable({ read() {} });
  const controller = new AbortController();
  const { signal } = controller;
  const parses = [
    eventsOf(web.stream, { signal }),
    eventsOf(node, { signal }),
    eventsOf('<!DOCTYPE a SYSTEM "a.dtd"><a/>', { signal, resolver: () => never }),
    parseAsync('<a/>', { ready: () => never }, { signal }),
  ];
  await turn();
  controller.abort('enough');
  expect(await Promise.allSettled(parses)).toEqual(parses.map(() => ({ status: 'rejected', reason: 'enough' })));
  expect([web.state.cancelled, node.destroyed]).toEqual([true, true]);
});

test('a signal that is aborted already lets no event through', async () => {
  const web = stalling('<a/>');
  const lines: string[] = [];
  await expect(parseAsync(web.stream, recorder(lines), { signal: AbortSignal.abort('no') })).rejects.toBe('no');
  expect([lines, web.state.cancelled]).toEqual([[], true]);
});

test('a time-out ends input that never waits', async () => {
  function* content() {
    yield '<a>';
    for (;;) yield '<b/>';
  }
  const parsing = parseAsync({ systemId: 'a.xml', content: content() }, {}, { signal: AbortSignal.timeout(1) });
  await expect(parsing).rejects.toMatchObject({ name: 'TimeoutError' });
});
