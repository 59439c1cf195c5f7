import { fatalError, quote } from '@xml/core/internal';

/** The white space for one level, or `''` for no indenting. */
export function indentUnit(indent: boolean | number | string | undefined): string {
  if (!indent) return '';
  if (indent === true) return '  ';
  if (typeof indent === 'number' && Number.isInteger(indent) && indent > 0 && indent <= 64) return ' '.repeat(indent);
  if (typeof indent === 'string' && /^[ \t]+$/.test(indent)) return indent;
  const message = `Expected true, a number up to 64, or spaces and tabs for \`indent\`, found ${quote(String(indent))}.`;
  throw fatalError('write-invalid-option', message);
}

/** Lines are indented no further than this, so that the output grows in step with the input. */
const DEEPEST = 200;
const CHUNK_LENGTH = 16 * 1024;

/**
 * Output whose line breaks can be taken back. An element shows itself to be mixed only when its first text
 * comes, so what was written since its start is held, as markup and the gaps between.
 */
export class Indenter {
  readonly #write: (text: string) => void;
  readonly #unit: string;
  readonly #lookahead: number;
  readonly #lineStarts: string[] = [];
  /** For each gap: the markup before it, its line break, and the white space that the break replaces. */
  #markup: string[] = [];
  #breaks: string[] = [];
  #originals: string[] = [];
  #heldLength = 0;
  #released = 0;

  constructor(write: (text: string) => void, unit: string, lookahead: number) {
    this.#write = write;
    this.#unit = unit;
    this.#lookahead = lookahead;
  }

  /** The number that the next gap will have. */
  get position(): number {
    return this.#released + this.#markup.length;
  }

  /** Adds markup and, after it, a new line at this depth in place of `original`. */
  breakLine(markup: string, depth: number, original: string): void {
    const level = Math.min(depth, DEEPEST);
    this.#lineStarts[level] ??= `\n${this.#unit.repeat(level)}`;
    this.#hold(markup, this.#lineStarts[level], original);
  }

  /** Adds markup with no gap after it. */
  append(markup: string): void {
    this.#hold(markup, '', '');
  }

  /** Takes back everything from a position on, and returns it without line breaks; `undefined` if it is too late. */
  takeBack(position: number): string | undefined {
    if (position < this.#released) return undefined;
    const start = position - this.#released;
    let text = '';
    for (let index = start; index < this.#markup.length; index++) {
      const markup = this.#markup[index] ?? '';
      this.#heldLength -= markup.length;
      text += markup + this.#originals[index];
    }
    this.#markup.length = this.#breaks.length = this.#originals.length = start;
    return text;
  }

  /** Writes the oldest output, as long as `keep` characters remain held. */
  release(keep = this.#lookahead): void {
    let text = '';
    let count = 0;
    for (const markup of this.#markup) {
      if (this.#heldLength - markup.length < keep) break;
      this.#heldLength -= markup.length;
      text += markup + this.#breaks[count++];
      if (text.length < CHUNK_LENGTH) continue;
      this.#write(text);
      text = '';
    }
    if (count === 0) return;
    if (text !== '') this.#write(text);
    this.#released += count;
    this.#markup = this.#markup.slice(count);
    this.#breaks = this.#breaks.slice(count);
    this.#originals = this.#originals.slice(count);
  }

  #hold(markup: string, lineBreak: string, original: string): void {
    this.#markup.push(markup);
    this.#breaks.push(lineBreak);
    this.#originals.push(original);
    this.#heldLength += markup.length;
    if (this.#heldLength > this.#lookahead * 1.25 + CHUNK_LENGTH) this.release();
  }
}
