import type { AbortSignalLike, AsyncInput, AsyncSource, ContentHandler } from '@xml/core';
import type { AsyncParseOptions } from '../sax/options.js';
import { parseStepsAsync } from '../sax/parse-async.js';
import { Cursor, type Move, type XmlCursor } from './cursor.js';
import type { EndElementEvent, StartElementEvent, XmlEvent } from './events.js';

/** An `XmlReader` whose moves are awaited, one at a time. Leaving a loop over it closes it. */
export interface AsyncXmlReader extends XmlCursor, AsyncIterable<XmlEvent> {
  /** Moves to the next event. After `endDocument` there is none. */
  next(): Promise<XmlEvent | undefined>;
  /** Moves to the next start or end tag, past white space, comments, processing instructions and the prolog. */
  nextTag(): Promise<StartElementEvent | EndElementEvent>;
  /** At a start tag, moves to its end tag and gives the text between, which must hold no element. */
  elementText(): Promise<string>;
  /** At a start tag, moves to its end tag. */
  skip(): Promise<void>;
  /** At a start tag, the element as the input of an `Async` function. It can be read once, before any other move. */
  element(): AsyncSource;
  /** Releases the stream, even while a move waits for it. That move and later ones reject with `reader-closed`. */
  close(): Promise<void>;
}

/** A pull reader over any input, streams included. It takes a chunk from the stream only when a move needs it. */
export function createAsyncReader(input: AsyncInput, options?: AsyncParseOptions): AsyncXmlReader {
  return new AsyncReader(input, options);
}

class AsyncReader extends Cursor implements AsyncXmlReader {
  readonly #steps: AsyncGenerator<void, void>;
  readonly #closing = new AbortController();
  readonly #signal: AbortSignalLike | undefined;
  readonly #onAbort = () => void this.#release(this.#signal?.reason);

  constructor(input: AsyncInput, options: AsyncParseOptions | undefined) {
    super();
    this.#steps = parseStepsAsync(input, this.queue, { ...options, signal: this.#closing.signal });
    this.#signal = options?.signal;
    if (this.#signal?.aborted) this.#onAbort();
    else this.#signal?.addEventListener('abort', this.#onAbort);
  }

  async next(): Promise<XmlEvent | undefined> {
    return this.advance() ?? this.#make(this.toNext());
  }

  nextTag(): Promise<StartElementEvent | EndElementEvent> {
    return this.#make(this.toNextTag());
  }

  elementText(): Promise<string> {
    return this.#make(this.overText());
  }

  async skip(): Promise<void> {
    await this.#make(this.toEndOf(this.start('skip')));
  }

  element(): AsyncSource {
    const start = this.start('element');
    return {
      systemId: start.location?.systemId,
      emitAsync: (handler) => this.#make(this.overElement(start, handler), handler),
    };
  }

  close(): Promise<void> {
    return this.#release();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<XmlEvent> {
    try {
      for (let event = await this.next(); event; event = this.advance() ?? (await this.next())) yield event;
    } finally {
      await this.close();
    }
  }

  async #make<T>(move: Move<T>, consumer?: ContentHandler): Promise<T> {
    for (;;) {
      const step = move.next();
      if (step.done) return step.value;
      await consumer?.ready?.();
      await this.#fill();
    }
  }

  async #fill(): Promise<void> {
    try {
      this.queue.ended = !!(await this.#steps.next()).done;
      if (!this.queue.ended) return;
    } catch (error) {
      this.queue.fail(error);
    }
    this.#signal?.removeEventListener('abort', this.#onAbort);
  }

  async #release(reason?: unknown): Promise<void> {
    this.stop(reason);
    this.#closing.abort();
    // The next step meets the abort and lets go of the stream, even if it is the first.
    await this.#fill();
  }
}
