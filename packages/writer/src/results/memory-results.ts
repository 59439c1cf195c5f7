import type { ContentHandler, Result } from '@xml/core';
import { withPrefixMappings } from '@xml/core';
import { requireEncoding, standardEncoding } from '../encoding.js';
import type { ResultOptions } from '../options.js';
import { byteHandler, textBuilder, textHandler } from './text-output.js';

/**
 * A result that builds the document's text. An `encoding` decides the declaration and which characters become
 * references; `bytesResult` gives the bytes.
 *
 * @throws XmlError with a `write-` code, from the producer, for what would not be well-formed.
 */
export function stringResult(options: ResultOptions = {}): Result<string> {
  return {
    open(format) {
      // A string holds any character, so an encoding that only the producer asks for need not be one that we know.
      const asked = options.canonical ? undefined : format && standardEncoding(format.encoding)?.name;
      const builder = textBuilder();
      const handler = textHandler(builder.write, requireEncoding(options.encoding ?? asked), options, format);
      return { handler, close: builder.text };
    },
  };
}

/**
 * A result that builds the document's bytes, in UTF-8 unless an encoding is asked for.
 *
 * @throws XmlError with a `write-` code, from the producer, for what would not be well-formed.
 */
export function bytesResult(options: ResultOptions = {}): Result<Uint8Array<ArrayBuffer>> {
  return {
    open(format) {
      const chunks: Uint8Array[] = [];
      return { handler: byteHandler((bytes) => chunks.push(bytes), options, format), close: () => concatenate(chunks) };
    },
  };
}

/** A result that hands the events to a handler. */
export function handlerResult(handler: ContentHandler): Result<void> {
  return { open: () => ({ handler: withPrefixMappings(handler), close() {} }) };
}

function concatenate(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
