import { codePointName, indexOfIllegalCharacter, quote } from '@xml/core/internal';
import { collapse, countCharacters } from '@xml/datatypes/internal';
import { asInteger, CHARACTERS_PER_STEP, type Sequence } from '../context.js';
import { ITEM_COST, raise } from '../errors.js';
import { boolean, integer, string } from '../values/atomic.js';
import { stringOf } from '../values/casting.js';
import { compareCodePoints } from '../values/comparison.js';
import { type Call, CODEPOINT_COLLATION, type Definition, type Library } from './call.js';
import { type Match, type Regex, regexFor } from './regex.js';

/** Pays for a text before it is made. */
function joined(call: Call, parts: readonly string[], separator = ''): string {
  call.run.budget.spend(parts.reduce((sum, part) => sum + part.length + separator.length, 0) / CHARACTERS_PER_STEP);
  return parts.join(separator);
}

function concat(call: Call): string {
  const values = call.operands.flatMap((_, index) => call.value(index) ?? []);
  return joined(call, values.map(stringOf));
}

function characters(call: Call, text: string): string[] {
  call.run.budget.spend(text.length);
  return [...text];
}

function fromCodePoints(call: Call): string {
  const parts = call.values(0).map((value) => {
    const code = Number(asInteger(value));
    const character = code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\0';
    if (indexOfIllegalCharacter(character) < 0) return character;
    return raise('FOCH0001', `${codePointName(code)} is not a character of XML.`);
  });
  return parts.join('');
}

function toCodePoints(call: Call): Sequence {
  const text = call.string(0);
  call.run.budget.spend(text.length * ITEM_COST);
  return Array.from(text, (character) => integer(character.codePointAt(0) ?? 0));
}

function comparing(max: number, result: (order: number) => ReturnType<Definition[2]>): Definition {
  const body = (call: Call) => {
    call.collation(2);
    const [a, b] = [call.optionalString(0), call.optionalString(1)];
    return a === undefined || b === undefined ? undefined : result(compareCodePoints(a, b));
  };
  return [2, max, body];
}

function searching(search: (text: string, part: string) => string | boolean): Definition {
  const body = (call: Call) => {
    call.collation(2);
    return search(call.string(0), call.string(1));
  };
  return [2, 3, body];
}

function translate(call: Call): string {
  const replacements = [...call.requiredString(2)];
  // Reversed, so that the first of several entries for one character wins.
  const table = new Map(
    [...call.requiredString(1)].map((from, at) => [from, replacements[at] ?? ''] as const).reverse(),
  );
  return characters(call, call.string(0))
    .map((character) => table.get(character) ?? character)
    .join('');
}

function normalizeUnicode(call: Call): string {
  const form = call.has(1) ? collapse(call.requiredString(1)).toUpperCase() : 'NFC';
  if (!/^(NFK?[CD])?$/.test(form)) raise('FOCH0003', `The normalization form ${quote(form)} is not supported.`);
  return form ? call.string(0).normalize(form) : call.string(0);
}

function escaping(unsafe: RegExp): Definition {
  const escaped = (character: string) =>
    Array.from(new TextEncoder().encode(character), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`);
  const body = (call: Call) => {
    const text = call.string(0);
    call.run.budget.spend(text.length * 2);
    return text.replace(unsafe, (character) => escaped(character).join(''));
  };
  return [1, 1, body];
}

function regexOf(call: Call, flags: number): Regex {
  return regexFor(call.requiredString(1), call.has(flags) ? call.requiredString(flags) : '');
}

/** The texts between the matches, and after each but the last, what `replace` makes of the match. */
function split(call: Call, regex: Regex, text: string, replace?: (match: Match) => string): string[] {
  const { budget } = call.run;
  if (regex.find('', 0, budget)) raise('FORX0003', 'The pattern matches the empty string.');
  const parts: string[] = [];
  let end = 0;
  for (let match = regex.find(text, 0, budget); match; match = regex.find(text, end, budget)) {
    budget.spend(ITEM_COST);
    parts.push(text.slice(end, match[0]));
    if (replace) parts.push(replace(match));
    end = match[1] ?? text.length;
  }
  parts.push(text.slice(end));
  return parts;
}

function replace(call: Call): string {
  const [text, regex, replacement] = [call.string(0), regexOf(call, 3), call.requiredString(2)];
  const pieces = replacement.match(/\\[\\$]|\$\d+|[^\\$]+|./gs) ?? [];
  if (pieces.some((piece) => piece === '$' || piece === '\\')) {
    raise('FORX0004', `In the replacement ${quote(replacement)}, "$" and "\\" must be escaped.`);
  }
  const expand = (piece: string, match: Match) => {
    if (!piece.startsWith('$')) return piece.startsWith('\\') ? piece.slice(1) : piece;
    // Digits that would name a group past the last are plain text.
    let end = 2;
    while (end < piece.length && Number(piece.slice(1, end + 1)) <= Math.max(regex.groups, 9)) end++;
    const group = Number(piece.slice(1, end));
    return text.slice(match[group * 2] ?? 0, match[group * 2 + 1] ?? 0) + piece.slice(end);
  };
  const expandAll = (match: Match) =>
    joined(
      call,
      pieces.map((piece) => expand(piece, match)),
    );
  return joined(call, split(call, regex, text, expandAll));
}

function tokenize(call: Call): Sequence {
  const text = call.string(0);
  const tokens = split(call, regexOf(call, 2), text);
  return text ? tokens.map((token) => string(token)) : [];
}

const textOrContext = (call: Call) => (call.has(0) ? call.string(0) : call.stringValue(0));

/** Functions and Operators §7. */
export const STRING_FUNCTIONS: Library = {
  string: [0, 1, (call) => call.stringValue(0)],
  concat: [2, Number.POSITIVE_INFINITY, concat],
  'string-join': [2, 2, (call) => joined(call, call.strings(0), call.requiredString(1))],
  substring: [2, 3, (call) => call.slice(characters(call, call.string(0)), 1).join('')],
  'string-length': [0, 1, (call) => integer(countCharacters(textOrContext(call)))],
  'normalize-space': [0, 1, (call) => collapse(textOrContext(call))],
  'normalize-unicode': [1, 2, normalizeUnicode],
  'upper-case': [1, 1, (call) => call.string(0).toUpperCase()],
  'lower-case': [1, 1, (call) => call.string(0).toLowerCase()],
  translate: [3, 3, translate],
  'codepoints-to-string': [1, 1, fromCodePoints],
  'string-to-codepoints': [1, 1, toCodePoints],
  compare: comparing(3, integer),
  'codepoint-equal': comparing(2, (order) => boolean(order === 0)),
  contains: searching((text, part) => text.includes(part)),
  'starts-with': searching((text, part) => text.startsWith(part)),
  'ends-with': searching((text, part) => text.endsWith(part)),
  'substring-before': searching((text, part) => text.slice(0, Math.max(text.indexOf(part), 0))),
  'substring-after': searching((text, part) =>
    text.includes(part) ? text.slice(text.indexOf(part) + part.length) : '',
  ),
  'encode-for-uri': escaping(/[^\w.~-]/gu),
  'iri-to-uri': escaping(/[^!-~]|[<>"{}|\\^`]/gu),
  'escape-html-uri': escaping(/[^ -~]/gu),
  matches: [2, 3, (call) => regexOf(call, 2).find(call.string(0), 0, call.run.budget) !== undefined],
  replace: [3, 4, replace],
  tokenize: [2, 3, tokenize],
  'default-collation': [0, 0, () => CODEPOINT_COLLATION],
};
