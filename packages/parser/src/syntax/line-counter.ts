import type { Locator } from '@xml/core';

/**
 * Finds the position of an offset into an entity. It only moves forward: an offset must not lie before the line of
 * the previous one. With `nextText`, the offset is the end of the text so far, and that piece follows.
 */
export type LineCounter = (offset: number, nextText?: string) => Locator;

/** Lines are counted when a position is asked for, so that scanning need not count them. */
export function countLines(systemId: string | undefined, line = 1, column = 1): LineCounter {
  let text = '';
  let textStart = 0;
  let lineStart = 1 - column;
  // An index into the text, or -1. It is kept, so that a long line is searched only once.
  let lineEnd = -1;
  return (offset, nextText) => {
    while (lineEnd >= 0 && textStart + lineEnd < offset) {
      line++;
      lineStart = textStart + lineEnd + 1;
      lineEnd = text.indexOf('\n', lineEnd + 1);
    }
    if (nextText !== undefined) {
      text = nextText;
      textStart = offset;
      lineEnd = text.indexOf('\n');
    }
    return { systemId, line, column: offset - lineStart + 1 };
  };
}
