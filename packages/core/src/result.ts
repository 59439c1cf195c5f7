import type { ContentHandler } from './events.js';

/** Where events end up: text, bytes, a stream, a DOM, bound objects. */
export interface Result<T> {
  /** Starts one document. A result that builds text follows `format` if there is one; others ignore it. */
  open(format?: OutputFormat): Sink<T>;
}

/** One document on its way into a result. */
export interface Sink<T> {
  readonly handler: ContentHandler;
  /** Called after `endDocument`. Returns what was built. */
  close(): T;
  /** Called in place of `close` when the producer fails, to release what the sink holds. */
  abort?(reason: unknown): void;
}

/** How a producer wants its events turned into text, as a stylesheet says in `xsl:output`. */
export interface OutputFormat {
  /** The encoding that the producer asks for. */
  readonly encoding: string;
  /** Makes the handler that writes the text. What the result's own options set overrides the producer. */
  createSerializer(
    write: (text: string) => void,
    settings: { readonly encoding: string; readonly indent?: string; readonly declaration?: boolean },
  ): ContentHandler;
}
