import type { Chunk, Resource, XmlError } from '@xml/core';
import { detach, fatalError, isChunk } from '@xml/core/internal';
import { SLICE_LENGTH } from '../syntax/bounds.js';

export function invalidInput(): XmlError {
  return fatalError(
    'invalid-input',
    'Expected XML text, bytes, a Resource or a Source. Streams need an Async function.',
  );
}

/**
 * Content in pieces of a bounded length. A piece of a string does not keep the rest alive. If the content is all
 * of an entity, `undefined` follows to mark its end.
 */
export function* slicesOf(content: Resource['content'], isWhole?: boolean): Generator<Chunk | undefined, void> {
  for (const chunk of isChunk(content) || !content?.[Symbol.iterator] ? [content] : content) {
    if (!isChunk(chunk)) throw invalidInput();
    for (let start = 0; start < chunk.length; start += SLICE_LENGTH) {
      yield typeof chunk === 'string'
        ? detach(chunk.slice(start, start + SLICE_LENGTH))
        : chunk.subarray(start, start + SLICE_LENGTH);
    }
  }
  if (isWhole) yield;
}
