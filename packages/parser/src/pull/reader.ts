import type { Input, Source } from '@xml/core';
import type { ParseOptions } from '../sax/options.js';
import { parseSteps } from '../sax/parse.js';
import { QuickTokenizer } from '../syntax/quick-tokenizer.js';
import { Cursor, type Move, type XmlCursor } from './cursor.js';
import type { EndElementEvent, StartElementEvent, XmlEvent } from './events.js';

/**
 * A cursor over the events of a document. A move throws the `XmlError` of a fault once it gets there, and
 * `unexpected-event` if the document is not as the move expects. Leaving a loop over the reader closes it.
 */
export interface XmlReader extends XmlCursor, Iterable<XmlEvent> {
  /** Moves to the next event. After `endDocument` there is none. */
  next(): XmlEvent | undefined;
  /** Moves to the next start or end tag, past white space, comments, processing instructions and the prolog. */
  nextTag(): StartElementEvent | EndElementEvent;
  /** At a start tag, moves to its end tag and returns the text between, which must hold no element. */
  elementText(): string;
  /** At a start tag, moves to its end tag. */
  skip(): void;
  /**
   * At a start tag, the element as a document of its own, with the namespaces in scope. It can be read once, before
   * any other move (`reader-moved` otherwise), and that leaves the cursor at its end tag.
   */
  element(): Source;
  /** Releases the input. Later moves throw `reader-closed`. */
  close(): void;
}

/**
 * A pull reader, placed before the document's first event. It parses one slice of the input at a time, as needed, so
 * a fault in the document is an `XmlError` of the move that gets there.
 */
export function createReader(input: Input, options?: ParseOptions): XmlReader {
  return new Reader(input, options);
}

class Reader extends Cursor implements XmlReader {
  readonly #steps: Generator<void, void>;

  constructor(input: Input, options: ParseOptions | undefined) {
    super();
    this.#steps = parseSteps(QuickTokenizer, input, this.queue, options);
  }

  next(): XmlEvent | undefined {
    return this.advance() ?? this.#make(this.toNext());
  }

  nextTag(): StartElementEvent | EndElementEvent {
    return this.#make(this.toNextTag());
  }

  elementText(): string {
    return this.#make(this.overText());
  }

  skip(): void {
    this.#make(this.toEndOf(this.start('skip')));
  }

  element(): Source {
    const start = this.start('element');
    return { systemId: start.location?.systemId, emit: (handler) => this.#make(this.overElement(start, handler)) };
  }

  close(): void {
    this.stop();
    this.#steps.return();
  }

  *[Symbol.iterator](): Iterator<XmlEvent> {
    try {
      for (let event = this.next(); event; event = this.next()) yield event;
    } finally {
      this.close();
    }
  }

  #make<T>(move: Move<T>): T {
    for (;;) {
      const step = move.next();
      if (step.done) return step.value;
      try {
        this.queue.ended = !!this.#steps.next().done;
      } catch (error) {
        this.queue.fail(error);
      }
    }
  }
}
