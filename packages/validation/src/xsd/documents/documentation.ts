import { isWhiteSpace } from '@xml/core/internal';

/** Turns the content of an `xs:documentation` element into plain text. */
export class DocumentationText {
  #text = '';
  #label = '';
  #lineIsEmpty = true;

  /** A field of a record, as in `<ccts:Definition>`, keeps its name as a label. Inline markup does not. */
  startElement(local: string): void {
    this.#label = this.#lineIsEmpty && /^[A-Z][A-Z]*[a-z]/.test(local) ? `${local}: ` : '';
  }

  characters(text: string): void {
    if (!isWhiteSpace(text)) {
      this.#text += this.#label ? this.#label + text.trimStart() : text;
      this.#label = '';
      this.#lineIsEmpty = false;
    } else if (!this.#lineIsEmpty) {
      this.#lineIsEmpty = text.includes('\n');
      this.#text += this.#lineIsEmpty ? '\n' : ' ';
    }
  }

  /** The text, without the indentation of the schema document. */
  finish(): string {
    return this.#text
      .trim()
      .split('\n')
      .map((line) => line.trim())
      .join('\n');
  }
}
