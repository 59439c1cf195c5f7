import { numberToString } from '@xml/xpath/internal';
import { grouped } from './digits.js';

interface Style {
  readonly isAlphabetic: boolean;
  readonly separator: string;
  readonly size: number;
}

/** A format token that is the first letter of the Latin or the Greek alphabet numbers with that. */
const ALPHABETS = [lettersFrom('a', 26), lettersFrom('α', 25).replace('ς', '')];
const ROMAN = { m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 };
const DIGIT = /\p{Nd}/u;

/** The `format` attribute of `xsl:number` (§7.7.1). */
export function parseNumberFormat(format = '1'): (numbers: readonly number[], style: Style) => string {
  // Separators are at the even places, and format tokens at the odd ones.
  const parts = format.split(/([\p{L}\p{N}]+)/u);
  const [prefix = ''] = parts;
  const suffix = parts.length > 1 ? parts.at(-1) : '';
  const last = Math.max(parts.length - 2, 1);
  return (numbers, style) => {
    const formatted = numbers.map((number, index) => {
      const place = Math.min(index * 2 + 1, last);
      const separator = index === 0 ? '' : place > 1 ? parts[place - 1] : '.';
      return separator + formatToken(number, parts[place] ?? '1', style);
    });
    return numbers.length > 0 ? prefix + formatted.join('') + suffix : '';
  };
}

function lettersFrom(first: string, count: number): string {
  return Array.from({ length: count }, (_, index) => String.fromCodePoint(first.charCodeAt(0) + index)).join('');
}

function formatToken(number: number, token: string, { isAlphabetic, separator, size }: Style): string {
  const lower = token.toLowerCase();
  const inCase = (text: string) => (token === lower ? text : text.toUpperCase());
  if (lower === 'i' && !isAlphabetic && number >= 1 && number < 5000) return inCase(roman(number));
  const alphabet = ALPHABETS.find((letters) => letters[0] === lower);
  if (alphabet && number >= 1) return inCase(alphabetic(number, alphabet));
  const codes = Array.from(token, (character) => character.codePointAt(0) ?? 0);
  const zero = (codes.pop() ?? 0) - 1;
  const isDecimal = isZero(zero) && codes.every((code) => code === zero);
  const digits = numberToString(number).padStart(isDecimal ? codes.length + 1 : 1, '0');
  return grouped(digits, isDecimal ? zero : 0x30, separator, Math.floor(size));
}

/** Unicode keeps decimal digits in runs of ten, from zero up. */
function isZero(code: number): boolean {
  let start = code;
  while (DIGIT.test(String.fromCodePoint(start))) start--;
  return (code - start) % 10 === 1;
}

function alphabetic(number: number, letters: string): string {
  let text = '';
  for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / letters.length)) {
    text = letters[(rest - 1) % letters.length] + text;
  }
  return text;
}

function roman(number: number): string {
  let text = '';
  let rest = number;
  for (const [numeral, value] of Object.entries(ROMAN)) {
    text += numeral.repeat(Math.floor(rest / value));
    rest %= value;
  }
  return text;
}
