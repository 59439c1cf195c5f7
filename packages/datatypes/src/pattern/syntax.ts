import { fatalError, isName, isNameToken, quote } from '@xml/core/internal';
import type { Blocks, XsdVersion } from '../datatype.js';
import { BLOCKS, blockRanges } from './blocks.js';

export type CharacterSet = (codePoint: number) => boolean;

export type Expression =
  | { readonly set: CharacterSet }
  | { readonly branches: readonly (readonly Expression[])[] }
  | { readonly repeat: Expression; readonly min: number; readonly max: number };

const DEEPEST_NESTING = 100;
const CATEGORY = /^(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?|C[cfon]?)$/;

const where =
  (test: (character: string) => boolean): CharacterSet =>
  (code) =>
    test(String.fromCodePoint(code));
const matching = (expression: RegExp) => where((character) => expression.test(character));
const range =
  (first: number, last = first): CharacterSet =>
  (code) =>
    code >= first && code <= last;
const anyOf =
  (sets: readonly CharacterSet[]): CharacterSet =>
  (code) =>
    sets.some((set) => set(code));
const not =
  (set: CharacterSet): CharacterSet =>
  (code) =>
    !set(code);

function multiCharacterEscape(letter: string): CharacterSet | undefined {
  if (letter === 'i') return where(isName);
  if (letter === 'c') return where(isNameToken);
  if (letter === 's') return matching(/[ \t\n\r]/);
  if (letter === 'd') return matching(/\p{Nd}/u);
  return letter === 'w' ? matching(/[^\p{P}\p{Z}\p{C}]/u) : undefined;
}

/** Parses a regular expression of XSD (1.0 Appendix F, 1.1 Appendix G). Throws `invalid-pattern` or `pattern-limit`. */
export function parsePattern(source: string, version: XsdVersion, blocks: Blocks = {}): Expression {
  let at = 0;
  // Atoms that are spelt alike share one set, so that the automaton tests a character once for all of them.
  const sets = new Map<string, CharacterSet>();

  function fail(problem: string, code = 'invalid-pattern'): never {
    throw fatalError(code, `The pattern ${quote(source)} has ${problem} near character ${at}.`);
  }

  function take(token: string): boolean {
    const found = source.startsWith(token, at);
    if (found) at += token.length;
    return found;
  }

  function takeMatch(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = at;
    const match = expression.exec(source);
    if (match) at = expression.lastIndex;
    return match;
  }

  function deeper(depth: number): number {
    return depth < DEEPEST_NESTING ? depth + 1 : fail(`over ${DEEPEST_NESTING} nested groups`, 'pattern-limit');
  }

  function regExp(depth: number): Expression {
    const branches: Expression[][] = [];
    do {
      const pieces: Expression[] = [];
      while (!'|)'.includes(source[at] ?? '|')) pieces.push(piece(atom(depth)));
      branches.push(pieces);
    } while (take('|'));
    if (take(')') !== depth > 0) fail('unbalanced parentheses');
    return { branches };
  }

  function piece(repeat: Expression): Expression {
    const [quantifier, least, comma, most] = takeMatch(/[?*+]|\{(\d+)(,(\d*))?\}/y) ?? [];
    if (!quantifier) return repeat;
    const min = Number(least ?? quantifier === '+');
    const max = quantifier === '?' ? 1 : least && !comma ? min : Number(most || Infinity);
    return min > max ? fail(`the descending quantifier ${quantifier}`) : { repeat, min, max };
  }

  function atom(depth: number): Expression {
    if (take('(')) return regExp(deeper(depth));
    const start = at;
    const found = take('[') ? group(depth) : take('.') ? matching(/[^\n\r]/) : character('?*+{}]');
    const spelling = source.slice(start, at);
    const set = sets.get(spelling) ?? (typeof found === 'number' ? range(found) : found);
    sets.set(spelling, set);
    return { set };
  }

  function group(depth: number): CharacterSet {
    const negative = take('^');
    const parts: CharacterSet[] = [];
    const set = negative ? not(anyOf(parts)) : anyOf(parts);
    do {
      if (parts.length > 0 && take('-[')) {
        const subtracted = group(deeper(depth));
        return take(']') ? (code) => set(code) && !subtracted(code) : fail('no "]" after a subtraction');
      }
      const hyphen = source[at] === '-';
      const first = character('[]');
      if (typeof first === 'number' && !hyphen && takeMatch(/-(?![[\]]|-\[)/y)) {
        const last = character('-');
        parts.push(typeof last === 'number' && last >= first ? range(first, last) : fail('a bad range'));
      } else {
        // XSD 1.0 has a bare hyphen only at either end of a group; in 1.1 it merely may not start a range.
        const misplaced = version === '1.0' && parts.length > 0 ? /(?!]|-\[)/y : /-(?![[\]]|-\[)/y;
        if (hyphen && takeMatch(misplaced)) fail('an unescaped "-"');
        parts.push(typeof first === 'number' ? range(first) : first);
      }
    } while (!take(']'));
    return set;
  }

  /** One character or escape: a code point, or a set. */
  function character(forbidden: string): number | CharacterSet {
    const [text, escaped = ''] = takeMatch(/\\(.)|./suy) ?? fail('no closing "]"');
    if (forbidden.includes(text) || text === '\\') fail(`an unescaped "${text}"`);
    if (!escaped || '\\|.?*+(){}-[]^'.includes(escaped)) return (escaped || text).codePointAt(0) ?? 0;
    if ('nrt'.includes(escaped)) return '\n\r\t'.charCodeAt('nrt'.indexOf(escaped));
    const letter = escaped < '~' ? escaped.toLowerCase() : '';
    const set = letter === 'p' ? property() : (multiCharacterEscape(letter) ?? fail(`the unknown escape ${text}`));
    // XSD 1.1 §G.4.2.4: a block that is not known stands for every character, and so does its complement.
    return set ? (letter === escaped ? set : not(set)) : () => true;
  }

  function property(): CharacterSet | undefined {
    const [, name = ''] = takeMatch(/\{([a-zA-Z\d-]+)\}/y) ?? [];
    if (CATEGORY.test(name)) return matching(new RegExp(`\\p{${name}}`, 'u'));
    if (/^Is./.test(name)) {
      const block = name.slice(2);
      const later = Object.hasOwn(blocks, block) && blocks[block];
      const ranges = later ? [later] : blockRanges(BLOCKS, block);
      if (ranges.length > 0) return anyOf(ranges.map(([first, last]) => range(first, last)));
      if (version === '1.1') return undefined;
    }
    return fail(`the unknown category or block ${quote(name)}`);
  }

  return regExp(0);
}
