import { Writable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { createWriter, streamResult } from '../index.js';

/** A stream that takes its time over each chunk, and fails on the one given. */
function slowStream(failAt = -1) {
  const chunks: Buffer[] = [];
  const stream = new Writable({
    write(chunk, _encoding, done) {
      setImmediate(done, chunks.push(chunk) === failAt ? new Error('disk full') : null);
    },
  });
  return { stream, text: () => Buffer.concat(chunks).toString() };
}

describe.each([
  ['Node', (stream: Writable) => stream],
  ['web', (stream: Writable) => webStream(stream)],
])('a %s stream', (_kind, adapt) => {
  it('gets the whole document at its own pace, and is ended', async () => {
    const { stream, text } = slowStream();
    const writer = createWriter(streamResult(adapt(stream))).startElement('a');
    const record = 'é'.repeat(1000);
    for (let count = 1; count <= 200; count++) {
      await writer.element('b', record).ready();
      if (count % 50 === 0) expect(text().length).toBeGreaterThan((count - 40) * record.length);
    }
    await writer.close();
    expect(text()).toBe(`<a>${`<b>${record}</b>`.repeat(200)}</a>`);
    expect(stream.writableFinished).toBe(true);
  });

  it('stays open on request', async () => {
    const { stream, text } = slowStream();
    const target = adapt(stream);
    for (const name of ['a', 'b'])
      await createWriter(streamResult(target, { end: false }))
        .element(name)
        .close();
    expect([text(), stream.writableEnded, stream.listenerCount('close')]).toEqual(['<a/><b/>', false, 0]);
  });

  it('has its failure passed on', async () => {
    const writer = createWriter(streamResult(adapt(slowStream(1).stream)));
    await expect(writer.element('a').close()).rejects.toThrow('disk full');
  });

  it('is destroyed when the document fails', async () => {
    const { stream } = slowStream();
    expect(() => createWriter(streamResult(adapt(stream))).element('a', '\0')).toThrow();
    await expect.poll(() => stream.destroyed).toBe(true);
  });
});

it('does not wait for a Node stream that was closed', async () => {
  const stream = new Writable({ write() {} });
  const done = createWriter(streamResult(stream)).element('a').close();
  stream.destroy();
  await expect(done).rejects.toThrow(/closed before/);
});

function webStream(stream: Writable): WritableStream<Uint8Array> {
  stream.on('error', () => {});
  return new WritableStream({
    write: (chunk) => new Promise((done, fail) => stream.write(chunk, (error) => (error ? fail(error) : done()))),
    close: () => new Promise((done) => stream.end(done)),
    abort: () => void stream.destroy(),
  });
}
