import type { ContentHandler, OutputFormat } from '@xml/core';
import { detach } from '@xml/core/internal';
import { canonicalForm } from '../canonical/canonical-form.js';
import { type Encoding, encode, requireEncoding } from '../encoding.js';
import type { ResultOptions } from '../options.js';
import { indentUnit } from '../serializer/indenter.js';
import { Serializer } from '../serializer/serializer.js';

/**
 * What our results tell a producer's format. They lend it the parts of the writer that only they can need, so that
 * a bundle without them has none of these.
 */
export type FormatSettings = Parameters<OutputFormat['createSerializer']>[1] & {
  /** The encoding, with its table if it is a code page. */
  readonly repertoire?: Encoding;
  /** The serializer with all checks, since a filter may stand between the producer and the result. */
  readonly Serializer?: typeof Serializer;
};

/** Gathers chunks into one string. Each is flattened at once, so that the pieces it was made of die young. */
export function textBuilder(): { write(text: string): void; text(): string } {
  let whole = '';
  return {
    write(text) {
      whole += detach(text);
    },
    text: () => whole,
  };
}

/** The handler that writes one document as text, by the result's options and the producer's format. */
export function textHandler(
  write: (text: string) => void,
  encoding: Encoding,
  options: ResultOptions,
  format: OutputFormat | undefined,
): ContentHandler {
  const { canonical, indent, declaration } = options;
  if (canonical)
    return canonicalForm(canonical === true ? {} : canonical)(write, { ...options, encoding: encoding.name });
  if (!format) return new Serializer(write, { ...options, encoding: encoding.name });
  const settings: FormatSettings = {
    encoding: encoding.name,
    repertoire: encoding,
    Serializer,
    ...(indent !== undefined && { indent: indentUnit(indent) }),
    ...(declaration !== undefined && { declaration }),
  };
  return format.createSerializer(write, settings);
}

/** The handler that writes one document as bytes. */
export function byteHandler(
  write: (bytes: Uint8Array<ArrayBuffer>) => void,
  options: ResultOptions,
  format: OutputFormat | undefined,
): ContentHandler {
  const encoding = requireEncoding(options.encoding ?? (options.canonical ? undefined : format?.encoding));
  // XML 1.0 §4.3.3: UTF-16 starts with a byte order mark, unless the declaration names the order.
  const marked = encoding.name === 'UTF-16' || (encoding.name.startsWith('UTF-16') && options.declaration === false);
  let mark = marked ? '\ufeff' : '';
  const writeText = (text: string) => {
    write(encode(mark + text, encoding));
    mark = '';
  };
  return textHandler(writeText, encoding, options, format);
}
