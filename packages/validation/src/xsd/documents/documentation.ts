import { isWhiteSpace } from '@xml/core/internal';

/**
 * Turns the documentation of a node into plain text, without the indentation of the schema. The loader merely records
 * it, as events that each start with U+0000: `<` and a local name, `>` and text, or `/` at the end of a paragraph.
 */
export function plainText(recorded: string): string {
  const paragraphs: string[] = [];
  const text = new DocumentationText();
  for (const event of recorded.split('\0')) {
    if (event[0] === '<') text.startElement(event.slice(1));
    else if (event[0] === '>') text.characters(event.slice(1));
    else if (event === '/') paragraphs.push(text.finish());
  }
  return paragraphs.filter(Boolean).join('\n\n');
}

class DocumentationText {
  readonly #parts: string[] = [];

  #label = '';
  /** What comes before the next text, or `undefined` at the start. */
  #gap: '' | ' ' | '\n' | undefined;

  /** A field of a record, as in `<ccts:Definition>`, keeps its name as a label. Inline markup does not. */
  startElement(local: string): void {
    const label = /^[A-Z]+[a-z]/.test(local) ? `${local}: ` : '';
    this.#label = this.#gap === undefined || this.#gap === '\n' ? label : '';
  }

  characters(text: string): void {
    const gap = this.#gap;
    if (isWhiteSpace(text)) {
      if (gap === '' || gap === ' ') this.#gap = text.includes('\n') ? '\n' : ' ';
      return;
    }
    const trimmed = text.trim();
    const start = trimmed.length === text.length ? 0 : text.indexOf(trimmed);
    if (gap !== undefined) this.#parts.push(gap === '\n' ? gap : gapOf(text.slice(0, start)) || gap);
    this.#parts.push(this.#label, trimmed.includes('\n') ? trimLines(trimmed) : trimmed);
    this.#label = '';
    this.#gap = gapOf(text.slice(start + trimmed.length));
  }

  /** The text since the last call. */
  finish(): string {
    const text = this.#parts.join('');
    this.#parts.length = 0;
    this.#label = '';
    this.#gap = undefined;
    return text;
  }
}

function gapOf(space: string): '' | ' ' | '\n' {
  return space === '' ? '' : space.includes('\n') ? '\n' : ' ';
}

function trimLines(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim())
    .join('\n');
}
