import type { NamespaceContext, QName } from '@xml/core';
import { NAME_CHARACTERS, NAME_START_CHARACTERS, quote } from '@xml/core/internal';
import { raise } from '../errors.js';

export interface Token {
  /** A name may have a prefix; a wildcard is `prefix:*` or `*:local`. A lone `*` is a symbol. */
  readonly kind: 'number' | 'string' | 'wildcard' | 'name' | 'symbol' | 'end';
  /** As written, so a string has its quotes. */
  readonly text: string;
  readonly offset: number;
}

const NC_NAME = `[${NAME_START_CHARACTERS}][${NAME_CHARACTERS}]*`;
const KINDS = ['number', 'string', 'wildcard', 'name', 'symbol'] as const;
const TOKEN = new RegExp(
  [
    `((?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][+-]?\\d+)?(?![\\d.${NAME_START_CHARACTERS}]))`,
    `((?:"[^"]*")+|(?:'[^']*')+)`,
    `(\\*:${NC_NAME}|${NC_NAME}:\\*)`,
    `(${NC_NAME}(?::${NC_NAME})?)`,
    '(//|::|\\.\\.|[!<>]=|<<|>>|[-+*/|=<>()[\\],.@$?])',
  ].join('|'),
  'uy',
);

/** The offset after any white space and comments, which nest. */
function skipIgnorable(source: string, start: number): number {
  let depth = 0;
  for (let offset = start; offset < source.length; offset++) {
    const change = source.startsWith('(:', offset) ? 1 : depth > 0 && source.startsWith(':)', offset) ? -1 : 0;
    depth += change;
    if (change) offset++;
    else if (depth === 0 && !' \t\n\r'.includes(source.charAt(offset))) return offset;
  }
  return depth > 0 ? raise('XPST0003', 'A comment is not closed.') : source.length;
}

/** The tokens of an expression, and the prefixes in scope for its names. */
export class Scanner {
  readonly #tokens: Token[] = [];
  readonly #end: Token;
  #next = 0;

  constructor(
    source: string,
    readonly namespaces: NamespaceContext,
  ) {
    for (let offset = skipIgnorable(source, 0); offset < source.length; ) {
      TOKEN.lastIndex = offset;
      const match = TOKEN.exec(source);
      const kind = KINDS.find((_, index) => match?.[index + 1] !== undefined);
      if (!match || !kind) raise('XPST0003', `Cannot read ${quote(source.slice(offset))} at character ${offset + 1}.`);
      this.#tokens.push({ kind, text: match[0], offset });
      offset = skipIgnorable(source, offset + match[0].length);
    }
    this.#end = { kind: 'end', text: '', offset: source.length };
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#next + ahead] ?? this.#end;
  }

  /** Moves past the next tokens if they are these. */
  take(...texts: string[]): boolean {
    const found = texts.every((text, ahead) => this.peek(ahead).text === text);
    if (found) this.#next += texts.length;
    return found;
  }

  expect(text: string): void {
    if (!this.take(text)) this.unexpected(text ? quote(text) : 'an operator or the end');
  }

  /** Moves past a token of this kind and gives its text. */
  read(kind: Token['kind']): string {
    const token = this.peek();
    if (token.kind !== kind) this.unexpected(`a ${kind}`);
    this.#next++;
    return token.text;
  }

  /** Moves past a name and expands it. */
  readName(defaultNamespace = this.namespaceOf('')): QName {
    const [first = '', second] = this.read('name').split(':');
    return second
      ? { namespace: this.namespaceOf(first), local: second, prefix: first }
      : { namespace: defaultNamespace, local: first };
  }

  namespaceOf(prefix: string): string {
    return this.namespaces.namespaceOf(prefix) ?? raise('XPST0081', `The prefix ${prefix} is not declared.`);
  }

  unexpected(expected: string): never {
    const { text, offset } = this.peek();
    return raise(
      'XPST0003',
      `Found ${text ? quote(text) : 'the end'} at character ${offset + 1}; expected ${expected}.`,
    );
  }
}
