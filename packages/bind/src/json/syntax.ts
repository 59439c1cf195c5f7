import { XmlError } from '@xml/core';
import { quote } from '@xml/core/internal';
import { pathOf } from '../marshal/position.js';
import type { Data } from '../model/values.js';

// JSON.parse rounds long numbers, keeps only the last of two equal keys, and on most engines tells no line.

/** A JSON number whose digits a JavaScript number cannot be trusted with. */
export class SpelledNumber {
  readonly [Symbol.toStringTag] = 'number';

  /** `exact` is false if the text has been through a JavaScript number, and so may have been rounded. */
  constructor(
    readonly text: string,
    readonly exact: boolean,
  ) {}
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORDS = [true, false, null];
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const SPACE = 0x20;

/** Reads the JSON of RFC 8259. It never recurses, so any depth is safe. */
export function parseJson(text: string, systemId: string | undefined, exact = true): unknown {
  const scanner = new Scanner(text, systemId);
  const { open } = scanner;
  for (;;) {
    let value: unknown;
    if (scanner.take('{')) value = {};
    else if (scanner.take('[')) value = [];
    const isContainer = value !== undefined;
    if (!isContainer) value = scanner.scalar(exact);

    const outer = open.at(-1);
    if (!outer) scanner.root = value;
    else if (outer.key !== '__proto__') Reflect.set(outer.container, outer.key, value);
    else Object.defineProperty(outer.container, outer.key, { value, enumerable: true, writable: true });

    if (isContainer && !scanner.take(Array.isArray(value) ? ']' : '}')) {
      open.push({ container: Object(value), key: '' });
      scanner.nextKey();
    } else if (!scanner.closeContainers()) {
      return scanner.root;
    }
  }
}

class Scanner {
  readonly open: { readonly container: Data | unknown[]; key: string | number }[] = [];
  root: unknown;
  readonly #text: string;
  readonly #systemId: string | undefined;
  #index = 0;

  constructor(text: string, systemId: string | undefined) {
    this.#text = text;
    this.#systemId = systemId;
  }

  take(punctuation: string): boolean {
    this.#skipWhiteSpace();
    if (this.#text[this.#index] !== punctuation) return false;
    this.#index++;
    return true;
  }

  scalar(exact: boolean): unknown {
    const text = this.#text;
    if (text.charCodeAt(this.#index) === QUOTE) return this.#string();
    const digits = this.#match(NUMBER);
    if (digits) {
      const number = Number(digits);
      return Number.isSafeInteger(number) && `${number}` === digits ? number : new SpelledNumber(digits, exact);
    }
    const word = WORDS.find((candidate) => text.startsWith(`${candidate}`, this.#index));
    if (word === undefined) throw this.#unexpected('a value');
    this.#index += `${word}`.length;
    return word;
  }

  /** Moves on to the place of the next value in the innermost container. */
  nextKey(): void {
    const innermost = this.open.at(-1);
    if (!innermost) return;
    const { container } = innermost;
    if (Array.isArray(container)) {
      innermost.key = container.length;
      return;
    }
    this.#skipWhiteSpace();
    const start = this.#index;
    if (this.#text.charCodeAt(start) !== QUOTE) throw this.#unexpected('a property name in double quotes');
    innermost.key = this.#string();
    if (Object.hasOwn(container, innermost.key)) {
      throw this.#error('json-duplicate-key', `The property ${quote(innermost.key)} is given twice.`, start);
    }
    if (!this.take(':')) throw this.#unexpected('":"');
  }

  /** Reads what follows a value, and tells whether another one is to come. */
  closeContainers(): boolean {
    for (let innermost = this.open.at(-1); innermost; innermost = this.open.at(-1)) {
      if (this.take(',')) {
        this.nextKey();
        return true;
      }
      const end = Array.isArray(innermost.container) ? ']' : '}';
      if (!this.take(end)) throw this.#unexpected(`"," or "${end}"`);
      this.open.pop();
    }
    this.#skipWhiteSpace();
    if (this.#index < this.#text.length) throw this.#unexpected('the end of the text');
    return false;
  }

  #string(): string {
    const text = this.#text;
    const start = this.#index++;
    let escaped = false;
    for (let code = text.charCodeAt(this.#index); code !== QUOTE; code = text.charCodeAt(this.#index)) {
      if (!(code >= SPACE)) throw this.#unexpected('a closing quote, or an escape for a control character');
      if (code !== BACKSLASH) this.#index++;
      else if (this.#match(ESCAPE)) escaped = true;
      else throw this.#unexpected('an escape such as \\\\, \\n or \\u00e9');
    }
    this.#index++;
    return escaped ? JSON.parse(text.slice(start, this.#index)) : text.slice(start + 1, this.#index - 1);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#index;
    const found = pattern.exec(this.#text)?.[0];
    if (found) this.#index += found.length;
    return found;
  }

  #skipWhiteSpace(): void {
    for (let code = this.#text.charCodeAt(this.#index); code === SPACE || code === 10 || code === 13 || code === 9; ) {
      code = this.#text.charCodeAt(++this.#index);
    }
  }

  #unexpected(expected: string): XmlError {
    const code = this.#text.codePointAt(this.#index);
    const found = code === undefined ? 'the end of the text' : quote(String.fromCodePoint(code));
    return this.#error('json-syntax', `Found ${found}; expected ${expected}.`, this.#index);
  }

  #error(code: string, message: string, index: number): XmlError {
    const lines = this.#text.slice(0, index).split(/\r\n?|\n/);
    const systemId = this.#systemId;
    const location = { ...(systemId && { systemId }), line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
    const path = pathOf(this.open.map(({ key }) => key).filter((key) => key !== ''));
    return new XmlError([{ severity: 'fatal', code, message, location, ...(path && { path }) }]);
  }
}
