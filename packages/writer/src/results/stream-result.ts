import { forwardTo, type Result } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import type { ResultOptions } from '../options.js';
import { byteHandler } from './text-output.js';

/** The part of a Node `Writable` that xmlkit uses. */
export interface NodeWritableLike {
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): boolean;
  end(callback: (error?: Error | null) => void): unknown;
  on(event: 'error' | 'close', listener: (error?: Error) => void): unknown;
  off(event: 'error' | 'close', listener: (error?: Error) => void): unknown;
  destroy?(error?: Error): unknown;
}

/** The part of a web `WritableStream` that xmlkit uses. */
export interface WritableStreamLike {
  getWriter(): {
    readonly ready: Promise<unknown>;
    write(chunk: Uint8Array<ArrayBuffer>): Promise<void>;
    close(): Promise<void>;
    abort(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** The options of `streamResult`. */
export interface StreamResultOptions extends ResultOptions {
  /** Ends the stream after the document, and destroys it after a failure. Default: `true`. */
  readonly end?: boolean | undefined;
}

/** Either kind of stream. Its failure comes out of `ready` and `close`. */
interface Channel {
  write(bytes: Uint8Array<ArrayBuffer>): void;
  ready(): Promise<unknown> | undefined;
  close(): Promise<void>;
  abort(reason: unknown): void;
}

const STREAM_LOOKAHEAD = 1_000_000;

/**
 * A result that writes bytes to a Node or web stream. It builds a promise that settles when the stream has taken
 * all of them, and rejects with the stream's own error. Asynchronous producers heed its back-pressure; a
 * synchronous one cannot wait, so the stream buffers what it writes.
 */
export function streamResult(
  stream: NodeWritableLike | WritableStreamLike,
  options: StreamResultOptions = {},
): Result<Promise<void>> {
  const { end = true, indentLookahead = STREAM_LOOKAHEAD } = options;
  return {
    open(format) {
      const serializer = byteHandler((bytes) => channel.write(bytes), { ...options, indentLookahead }, format);
      const channel = 'getWriter' in stream ? webChannel(stream, end) : nodeChannel(stream, end);
      const ready = async () => {
        await serializer.ready?.();
        await channel.ready();
      };
      return { handler: { ...forwardTo(serializer), ready }, close: channel.close, abort: channel.abort };
    },
  };
}

function webChannel(stream: WritableStreamLike, end: boolean): Channel {
  const writer = stream.getWriter();
  let lastWrite: Promise<void> | undefined;
  return {
    write(bytes) {
      lastWrite = writer.write(bytes);
      lastWrite.catch(() => {});
    },
    ready: () => writer.ready,
    async close() {
      try {
        await lastWrite;
        if (end) await writer.close();
      } finally {
        writer.releaseLock();
      }
    },
    abort(reason) {
      if (end) writer.abort(reason).catch(() => {});
      writer.releaseLock();
    },
  };
}

function nodeChannel(stream: NodeWritableLike, end: boolean): Channel {
  let failure: Error | undefined;
  let pending = 0;
  let full = false;
  let ending = false;
  let waiting: (() => void)[] = [];

  const wake = () => {
    for (const resume of waiting) resume();
    waiting = [];
  };
  const fail = (error?: Error) => {
    failure ??= error ?? fatalError('write-stream-closed', 'The stream was closed before the document was complete.');
    wake();
  };
  const settle = (error?: Error | null) => {
    pending--;
    if (error) fail(error);
    else if (pending === 0) wake();
  };
  const drained = async () => {
    if (pending > 0 && !failure) await new Promise<void>((resume) => waiting.push(resume));
    if (failure) throw failure;
  };
  // After a failure the listener stays: the stream's 'error' event comes later than the callback.
  const release = () => {
    stream.off('close', closed);
    if (!failure) stream.off('error', fail);
  };
  const closed = () => {
    if (!ending || pending > 0) fail();
  };
  stream.on('error', fail);
  stream.on('close', closed);

  return {
    write(bytes) {
      if (failure) return;
      pending++;
      full = !stream.write(bytes, settle);
    },
    ready: () => (full || failure ? drained() : undefined),
    async close() {
      try {
        await drained();
        if (!end) return;
        ending = true;
        pending++;
        stream.end(settle);
        await drained();
      } finally {
        release();
      }
    },
    abort(reason) {
      if (end) {
        failure ??= reason instanceof Error ? reason : new Error(String(reason));
        stream.destroy?.(failure);
      }
      release();
    },
  };
}
