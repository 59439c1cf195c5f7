import type { ContentHandler, Input } from '@xml/core';
import { isChunk, isSource, systemIdOf } from '@xml/core/internal';
import { slicesOf } from '../encoding/slices.js';
import { createParser } from '../syntax/document-parser.js';
import { QuickTokenizer } from '../syntax/quick-tokenizer.js';
import { Tokenizer } from '../syntax/tokenizer.js';
import type { ParseOptions } from './options.js';

/**
 * Reads a document and reports it to the handler as events. A string is XML text, never a path. A `Source` plays
 * its own events, so of the options only `filter` applies to it.
 *
 * @throws XmlError if the document is not well-formed, is past a limit or needs an entity that cannot be read.
 * What the handler or the resolver throws is passed on as it is.
 */
export function parse(input: Input, handler: ContentHandler, options?: ParseOptions): void {
  for (const _ of parseSteps(Tokenizer, input, handler, options));
}

/** `parse` with the short cuts that its own bundle has no room for. */
export function parseQuickly(input: Input, handler: ContentHandler, options?: ParseOptions): void {
  for (const _ of parseSteps(QuickTokenizer, input, handler, options));
}

/** Parses one more slice of the input at each step. Leaving the loop early releases the input. */
export function* parseSteps(
  Kind: typeof Tokenizer,
  input: Input,
  handler: ContentHandler,
  options: ParseOptions = {},
): Generator<void, void> {
  const target = options.filter?.(handler) ?? handler;
  if (isSource(input)) {
    yield input.emit(target);
  } else {
    const write = createParser(Kind, target, systemIdOf(input), options);
    for (const slice of slicesOf(isChunk(input) ? input : input?.content, true)) {
      // The parser catches nothing, so what the resolver throws need not be thrown into it.
      const work = write(slice);
      for (let step = work.next(); !step.done; ) step = work.next(options.resolver?.(step.value));
      yield;
    }
  }
}

/** Tells the kinds of input apart. Unlike `in`, it takes strings and whatever else an untyped caller passes. */
export function hasMember<T, Key extends PropertyKey>(value: T, key: Key): value is Extract<T, Record<Key, unknown>> {
  return key in Object(value);
}
