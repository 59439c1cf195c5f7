import type { ContentHandler } from './events.js';

/** A piece of a document. All pieces of one document are text, or all are bytes. */
export type Chunk = string | Uint8Array;

/** The part of a web `ReadableStream` that xmlkit uses, so that its types need neither the DOM's nor Node's. */
export interface ReadableStreamLike {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** The part of an `AbortSignal` that xmlkit uses. */
export interface AbortSignalLike {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** A document with an address, which diagnostics name and relative references resolve against. */
export interface Resource {
  readonly systemId: string;
  readonly content: Chunk | Iterable<Chunk>;
}

/** A resource whose content may have to be awaited. */
export interface AsyncResource {
  readonly systemId: string;
  readonly content: Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | ReadableStreamLike;
}

/** Anything that can play a document as events, from `startDocument` to `endDocument`. */
export interface Source {
  readonly systemId?: string | undefined;
  emit(handler: ContentHandler): void;
}

/** A source that has to wait for its data. It awaits the handler's `ready` as it goes. */
export interface AsyncSource {
  readonly systemId?: string | undefined;
  emitAsync(handler: ContentHandler): Promise<void>;
}

/** What a synchronous function reads. A string is always XML text, never a path. */
export type Input = string | Uint8Array | Resource | Source;

/** What an `Async` function reads: any input, a Node or web stream, or an async iterable of chunks. */
export type AsyncInput = Input | AsyncResource | AsyncSource | AsyncIterable<Chunk> | ReadableStreamLike;

/** The address of an input, if it has one. */
export function systemIdOf(input: AsyncInput): string | undefined {
  return Object(input).systemId;
}

/** Whether an input plays its own events. A Node stream has an `emit` too, as every event emitter does. */
export function isSource(input: AsyncInput): input is Source {
  return 'emit' in Object(input) && !('on' in Object(input));
}
