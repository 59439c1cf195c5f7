import { codePointName, fatalError, isName, isNcName, quote } from '@xml/core/internal';
import { type Encoding, HIGHEST_CODE_POINT, holds } from '../encoding.js';

export const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

// What needs a closer look. Each class is written as the complement of the characters that need none.
const TEXT = /[^\t\n -%'-;=?-~\xa0-\u2027\u2029-\ud7ff\ue000-\ufffd]/gu;
const ATTRIBUTE = /[^ !#-%'-;=?-~\xa0-\u2027\u2029-\ud7ff\ue000-\ufffd]/gu;
const NARROW_TEXT = /[^\t\n -%'-;=?-~]/gu;
const NARROW_ATTRIBUTE = /[^ !#-%'-;=?-~]/gu;
const NOT_PLAIN = /[^\t\n -~]/gu;

export function characterReference(codePoint: number): string {
  return `&#x${codePoint.toString(16).toUpperCase()};`;
}

/** Makes text fit for each place in a document, so that it reads back the same, or refuses it. */
export class Escaper {
  /** Finds the first character of text that needs a closer look. @internal */
  readonly unusualText: RegExp;
  readonly #encoding: Encoding;
  readonly #version11: boolean;
  readonly #text: RegExp;
  readonly #attribute: RegExp;
  readonly #plainAttribute: RegExp;

  constructor(encoding: Encoding, version11: boolean) {
    const wide = encoding.highest === HIGHEST_CODE_POINT;
    this.#encoding = encoding;
    this.#version11 = version11;
    this.#text = wide ? TEXT : NARROW_TEXT;
    this.#attribute = wide ? ATTRIBUTE : NARROW_ATTRIBUTE;
    // Most text needs nothing, and a test without flags finds that out soonest.
    this.unusualText = new RegExp(this.#text.source);
    this.#plainAttribute = new RegExp(this.#attribute.source);
  }

  text(text: string): string {
    return this.unusualText.test(text) ? this.#escape(text, this.#text) : text;
  }

  attribute(value: string): string {
    return this.#plainAttribute.test(value) ? this.#escape(value, this.#attribute) : value;
  }

  /** CDATA sections, split around `]]>` and around what only a reference can say. */
  cdata(text: string): string {
    const section = (part: string) => `<![CDATA[${part.replaceAll(']]>', ']]]]><![CDATA[>')}]]>`;
    let written = '';
    let start = 0;
    for (const { 0: character, index } of text.matchAll(NOT_PLAIN)) {
      const escaped = this.#escapeCharacter(character, text);
      if (escaped === character) continue;
      written += (index > start ? section(text.slice(start, index)) : '') + escaped;
      start = index + character.length;
    }
    return start < text.length || text === '' ? written + section(text.slice(start)) : written;
  }

  /** Text for a place that has no references. `code` is the error for a character that needs one in any encoding. */
  literal(text: string, place: string, code: string): string {
    for (const [character] of text.matchAll(NOT_PLAIN)) {
      if (this.#escapeCharacter(character, text) === character) continue;
      const codePoint = character.codePointAt(0) ?? 0;
      const found = `${codePointName(codePoint)} in the ${place} ${quote(text)}`;
      throw holds(this.#encoding, codePoint)
        ? fatalError(code, `${found} would not read back the same, and cannot be escaped there.`)
        : fatalError('write-unencodable', `${found} cannot be written in ${this.#encoding.name}. Use UTF-8.`);
    }
    return text;
  }

  name(name: string, colons: boolean): string {
    if (typeof name === 'string' && (colons ? isName(name) : isNcName(name))) {
      return this.literal(name, 'name', 'write-invalid-name');
    }
    const hint = isName(name) ? ' A colon needs a declared prefix, or the option `namespaces: false`.' : '';
    throw fatalError('write-invalid-name', `Expected an XML name, found ${quote(String(name))}.${hint}`);
  }

  #escape(text: string, pattern: RegExp): string {
    return text.replace(pattern, (character) => ENTITIES[character] ?? this.#escapeCharacter(character, text));
  }

  #escapeCharacter(character: string, text: string): string {
    const code = character.codePointAt(0) ?? 0;
    const control = code < 0x20 && code !== 0x09 && code !== 0x0a && code !== 0x0d;
    const surrogate = code >= 0xd800 && code <= 0xdfff;
    if (code === 0 || (control && !this.#version11) || surrogate || code === 0xfffe || code === 0xffff) {
      const version = this.#version11 ? '1.1' : '1.0';
      throw fatalError(
        'write-invalid-character',
        `XML ${version} cannot hold ${codePointName(code)} in ${quote(text)}.`,
      );
    }
    // XML 1.1 §2.2 and §2.11: these are restricted, or read as line ends.
    const restricted = this.#version11 && ((code >= 0x7f && code <= 0x9f) || code === 0x2028);
    return code < 0x20 || restricted || !holds(this.#encoding, code) ? characterReference(code) : character;
  }
}
