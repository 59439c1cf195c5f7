import type { Chunk, Resource, XmlError } from '@xml/core';
import { detach, fatalError, isChunk } from '@xml/core/internal';

/** Small enough that a kept substring holds little alive and a pull reader queues few events. */
export const SLICE_LENGTH = 1 << 15;

export function invalidInput(): XmlError {
  return fatalError(
    'invalid-input',
    'Expected XML text, a Uint8Array, a Resource or a Source. A stream needs an Async function.',
  );
}

/** Content in pieces of a bounded length. A piece of a string does not keep the rest alive. */
export function* slicesOf(content: Resource['content']): Generator<Chunk, void> {
  for (const chunk of isChunk(content) || !content?.[Symbol.iterator] ? [content] : content) {
    if (!isChunk(chunk)) throw invalidInput();
    for (let start = 0; start < chunk.length; start += SLICE_LENGTH) {
      const end = start + SLICE_LENGTH;
      yield typeof chunk === 'string' ? detach(chunk.slice(start, end)) : chunk.subarray(start, end);
    }
  }
}
