import { codePointName, fatalError } from '@xml/core/internal';
import { type Encoding, findEncoding } from '@xml/writer/internal';

const NOT_ASCII = /[^\0-\x7f]/gu;

/** Keeps the output of the html and text methods within what an encoding holds. */
export class Repertoire {
  /** Absent if every character can be written. */
  readonly #limited: Encoding | undefined;

  constructor(readonly encoding: string) {
    const found = findEncoding(encoding);
    this.#limited = found?.holds(0x10ffff) ? undefined : found;
  }

  /** The text with references for the characters that the encoding lacks. */
  refer(text: string): string {
    return this.#replace(text, (codePoint) => `&#${codePoint};`);
  }

  /** The text as it is, for a place where references are not recognised. */
  require(text: string, place: string): string {
    return this.#replace(text, (codePoint) => {
      const problem = `${codePointName(codePoint)} cannot be written in ${this.encoding}`;
      throw fatalError('write-unencodable', `${problem}, and ${place} has no character references.`);
    });
  }

  #replace(text: string, replace: (codePoint: number) => string): string {
    const encoding = this.#limited;
    if (!encoding) return text;
    return text.replace(NOT_ASCII, (character) => {
      const codePoint = character.codePointAt(0) ?? 0;
      return encoding.holds(codePoint) ? character : replace(codePoint);
    });
  }
}
