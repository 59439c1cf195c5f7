import { detach, fatalError, quote } from '@xml/core/internal';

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
const CHUNK_LENGTH = 16_384;
const GAPS_TO_JOIN = 512;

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
  /** The position up to which gaps have been joined. */
  #joined = 0;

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
    const text = this.#spell(start, this.#originals);
    this.#heldLength -= text.length;
    this.#markup.length = this.#breaks.length = this.#originals.length = start;
    this.#joined = Math.min(this.#joined, position);
    return text;
  }

  /**
   * Says that the gaps from a position on will be kept or taken back together. Many of them are then held as two
   * flat strings, which take a fraction of the memory of their pieces.
   */
  join(position: number): void {
    const first = Math.max(position, this.#joined, this.#released);
    if (this.position - first < GAPS_TO_JOIN || this.#lookahead === 0) return;
    const indented = detach(this.#spell(first - this.#released, this.#breaks));
    this.#hold('', indented, detach(this.takeBack(first) ?? ''));
    this.#joined = first + 1;
  }

  /** Writes the oldest output, as long as `keep` characters remain held. */
  release(keep = this.#lookahead): void {
    let text = '';
    let count = 0;
    for (const markup of this.#markup) {
      const length = markup.length + (this.#originals[count]?.length ?? 0);
      if (this.#heldLength - length < keep) break;
      this.#heldLength -= length;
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

  #spell(start: number, gaps: readonly string[]): string {
    let text = '';
    for (let index = start; index < gaps.length; index++) text += `${this.#markup[index]}${gaps[index]}`;
    return text;
  }

  #hold(markup: string, lineBreak: string, original: string): void {
    this.#markup.push(markup);
    this.#breaks.push(lineBreak);
    this.#originals.push(original);
    this.#heldLength += markup.length + original.length;
    if (this.#heldLength > this.#lookahead * 1.25 + CHUNK_LENGTH) this.release();
  }
}
