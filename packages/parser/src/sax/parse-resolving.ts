import type { ContentHandler, Input } from '@xml/core';
import { isChunk, isSource, type Resolving, systemIdOf } from '@xml/core/internal';
import { slicesOf } from '../encoding/slices.js';
import { createParser } from '../syntax/document-parser.js';
import { QuickTokenizer } from '../syntax/quick-tokenizer.js';
import type { ParseOptions } from './options.js';

/** `parse` as a step of larger work, which asks for entities as it asks for its other documents. */
export function* parseResolving(input: Input, handler: ContentHandler, options: ParseOptions = {}): Resolving<void> {
  if (isSource(input)) return input.emit(handler);
  const write = createParser(QuickTokenizer, handler, systemIdOf(input), options);
  for (const slice of slicesOf(isChunk(input) ? input : input?.content)) yield* write(slice);
  yield* write();
}
