import type { Location } from '@xml/core';

/**
 * Finds lines and columns from offsets into an entity, when asked, so that scanning need not count them. It only
 * moves forward: an offset must not lie before the line of the previous one.
 */
export class LineCounter {
  readonly #systemId: string | undefined;
  #line: number;
  /** The offset of the first character of `line`. */
  #lineStart: number;
  #text = '';
  #textStart = 0;
  /** The index in the text of the end of `line`, or -1. Kept, so that a long line is searched only once. */
  #lineEnd = -1;

  constructor(systemId: string | undefined, line = 1, column = 1) {
    this.#systemId = systemId;
    this.#line = line;
    this.#lineStart = 1 - column;
  }

  /** Goes on to the next piece of the entity. */
  append(text: string): this {
    const end = this.#textStart + this.#text.length;
    this.#moveTo(end);
    this.#textStart = end;
    this.#text = text;
    this.#lineEnd = text.indexOf('\n');
    return this;
  }

  #moveTo(offset: number): void {
    while (this.#lineEnd >= 0 && this.#textStart + this.#lineEnd < offset) {
      this.#line++;
      this.#lineStart = this.#textStart + this.#lineEnd + 1;
      this.#lineEnd = this.#text.indexOf('\n', this.#lineEnd + 1);
    }
  }

  locate(offset: number): Location {
    this.#moveTo(offset);
    const systemId = this.#systemId;
    const line = this.#line;
    const column = offset - this.#lineStart + 1;
    return systemId === undefined ? { line, column } : { systemId, line, column };
  }
}
