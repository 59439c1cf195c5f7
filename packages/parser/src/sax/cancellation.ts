import type { AbortSignalLike, AsyncInput, AsyncResolver, AsyncResource, Chunk } from '@xml/core';
import { chunksOf, isChunk } from '@xml/core/internal';
import { invalidInput } from '../encoding/slices.js';
import { hasMember } from './parse.js';

const MILLISECONDS_BETWEEN_TURNS = 50;

/** Makes everything that a parse waits for end as soon as its signal is aborted. */
export class Cancellation {
  readonly #signal: AbortSignalLike | undefined;
  #lastTurn = Date.now();

  constructor(signal: AbortSignalLike | undefined) {
    this.#signal = signal;
  }

  check(): void {
    if (this.#signal?.aborted) throw this.#signal.reason;
  }

  /** The outcome of the work, unless the signal is aborted first. */
  race<T>(work: Promise<T> | T): Promise<T> | T {
    return this.#signal ? this.#race(work, this.#signal) : work;
  }

  async #race<T>(work: Promise<T> | T, signal: AbortSignalLike): Promise<T> {
    let abort = () => {};
    const result = await new Promise<T>((resolve, reject) => {
      abort = () => reject(signal.reason);
      signal.addEventListener('abort', abort);
      Promise.resolve(work).then(resolve, reject);
      this.check();
    }).finally(() => signal.removeEventListener('abort', abort));
    // Input that is all in memory never waits, and the timer of a time-out would not get its turn.
    if (Date.now() - this.#lastTurn > MILLISECONDS_BETWEEN_TURNS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.#lastTurn = Date.now();
    }
    this.check();
    return result;
  }

  /** The resolver, with its answers and their streams under the signal. */
  guard(resolver: AsyncResolver | undefined): AsyncResolver | undefined {
    if (!resolver) return undefined;
    return async (request) => {
      const answer = resolver(request);
      const resource = await Promise.resolve(this.race(answer)).catch((error) => {
        // An answer that comes after an abort has no reader.
        Promise.resolve(answer).then(release, () => {});
        throw error;
      });
      return resource && { systemId: resource.systemId, content: this.chunksOf(resource.content) };
    };
  }

  /** The chunks of any content. The stream behind them is released when the loop ends, even while it is stalled. */
  async *chunksOf(content: AsyncResource['content']): AsyncGenerator<Chunk, void> {
    const { next, release } = open(content);
    try {
      this.check();
      for (let step = await this.race(next()); !step.done; step = await this.race(next())) yield step.value ?? '';
    } finally {
      const released = release();
      // An iterator that is stalled in `next` does not answer `return` either.
      if (!this.#signal?.aborted) await released;
    }
  }
}

/** Lets go of an input that is not going to be read. */
export function release(input: AsyncInput | undefined): void {
  try {
    // `open` throws for a source and for a stream that another reader holds. Neither is ours to release.
    void open((hasMember(input, 'content') ? input.content : input) as AsyncResource['content']).release();
  } catch {}
}

/** Does what has to come before an input is read, and releases the input if that fails. */
export function beforeReading<T>(input: AsyncInput, prepare: () => T): T {
  try {
    return prepare();
  } catch (error) {
    release(input);
    throw error;
  }
}

interface OpenStream {
  next(): Promise<{ done?: boolean | undefined; value?: Chunk | undefined }>;
  /** Never rejects: a stream that has failed would repeat the error that is on its way to the caller. */
  release(): Promise<unknown>;
}

/** Takes hold of a stream, or throws `invalid-input` for what is none. */
function open(content: AsyncResource['content']): OpenStream {
  if (hasMember(content, 'getReader')) {
    const reader = content.getReader();
    return {
      next: () => reader.read(),
      release() {
        const cancelled = reader.cancel().catch(() => {});
        reader.releaseLock();
        return cancelled;
      },
    };
  }
  if (!isChunk(content) && !(Symbol.asyncIterator in Object(content) || Symbol.iterator in Object(content))) {
    throw invalidInput();
  }
  const chunks = chunksOf(content);
  let isBetweenReads = false;
  return {
    async next() {
      isBetweenReads = false;
      const step = await chunks.next();
      isBetweenReads = true;
      return step.done ? { done: true } : step;
    },
    release() {
      // The iterator of a Node stream lets go of it only between reads. It is left to do so where it can, since it
      // spares the socket of an HTTP request, which still has to carry the answer.
      const { destroy } = Object(content);
      if (!isBetweenReads && typeof destroy === 'function') destroy.call(content);
      return chunks.return().catch(() => {});
    },
  };
}
