import type { Resource } from '@xml/core';
import { createDecoder } from './entity-decoder.js';
import { slicesOf } from './slices.js';

/** The text of a document as the parser sees it, piece by piece, up to the first fault in its bytes or characters. */
export function* decodedText(content: Resource['content']): Generator<string, void> {
  const decode = createDecoder();
  for (const slice of slicesOf(content, true)) {
    const [text, fault] = decode(slice);
    yield text;
    if (fault) return;
  }
}
