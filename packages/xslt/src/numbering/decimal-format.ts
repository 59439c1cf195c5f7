import { fatalError, quote } from '@xml/core/internal';
import { numberToString } from '@xml/xpath/internal';
import type { Scope } from '../stylesheet/scope.js';
import { grouped, inDigitFamily } from './digits.js';

export const DEFAULT_FORMAT = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  infinity: 'Infinity',
  'minus-sign': '-',
  NaN: 'NaN',
  percent: '%',
  'per-mille': '‰',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
};

/** The symbols of an `xsl:decimal-format` (§12.3). */
export type DecimalFormat = Readonly<typeof DEFAULT_FORMAT>;

export function declareDecimalFormat(scope: Scope): void {
  const format = { ...DEFAULT_FORMAT };
  for (const symbol of Object.keys(format)) {
    const value = scope.attribute(symbol);
    if (value === undefined) continue;
    if (symbol !== 'infinity' && symbol !== 'NaN' && [...value].length !== 1)
      scope.invalid(symbol, value, 'one character');
    Object.assign(format, { [symbol]: value });
  }
  const name = scope.nameIn('name');
  const { decimalFormats } = scope.program;
  if (JSON.stringify(decimalFormats.get(name) ?? format) !== JSON.stringify(format)) {
    scope.fail('xslt-duplicate', `There is another decimal format named ${quote(name)} with other symbols.`);
  }
  decimalFormats.set(name, format);
}

/** One side of a pattern. In `number`, digits and separators are spelled with the default symbols. */
interface Subpattern {
  prefix: string;
  number: string;
  suffix: string;
  /** How many places a percent or per-mille sign moves the decimal point. */
  shift: number;
}

function parseSubpatterns(pattern: string, format: DecimalFormat): [Subpattern, ...Subpattern[]] {
  const symbols = [format['decimal-separator'], format['grouping-separator'], format.digit, format['zero-digit']];
  const start = () => ({ prefix: '', number: '', suffix: '', shift: 0 });
  let current = start();
  const subpatterns: [Subpattern, ...Subpattern[]] = [current];
  for (const [piece, quoted] of pattern.matchAll(/'([^']*)'|./gsu)) {
    const symbol = '.,#0'[symbols.indexOf(piece)];
    if (piece === format['pattern-separator']) {
      current = start();
      subpatterns.push(current);
    } else if (symbol && (current.suffix === '' || symbol === '#' || symbol === '0')) {
      current.number += current.suffix === '' ? symbol : '?';
    } else {
      if (piece === format.percent || piece === format['per-mille']) current.shift = piece === format.percent ? 2 : 3;
      current[current.number === '' ? 'prefix' : 'suffix'] += quoted === undefined ? piece : quoted || "'";
    }
  }
  return subpatterns;
}

/** Compiles a pattern of `format-number()`, whose syntax is that of the DecimalFormat class of JDK 1.1. */
export function compileDecimalPattern(pattern: string, format: DecimalFormat): (value: number) => string {
  const [positive, negative, surplus] = parseSubpatterns(pattern, format);
  // As in Java, `.##` counts as `.0#`.
  const parts = /^([#,]*(?:0[0,]*)?)(?:\.(0*)(#*))?$/.exec(positive.number.replace(/^\.#/, '.0'));
  if (!parts || surplus) {
    throw fatalError('xslt-invalid-format', `Expected a number format such as "#,##0.0#" but found ${quote(pattern)}.`);
  }
  const [, whole = '', required = '', optional = ''] = parts;
  // As in Java, `#.##` counts as `0.##`: only a required fraction digit lets the whole part vanish.
  const fewestWhole = whole.replace(/[#,]/g, '').length || (required ? 0 : 1);
  const groupSize = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  const zero = format['zero-digit'].codePointAt(0) ?? 0x30;
  const isDistinct = negative && (negative.prefix !== positive.prefix || negative.suffix !== positive.suffix);
  const hasOwnNegative = isDistinct && negative.prefix + negative.number + negative.suffix !== '';
  const signed = hasOwnNegative ? negative : { ...positive, prefix: format['minus-sign'] + positive.prefix };
  const places = required.length + optional.length;
  return (value) => {
    if (Number.isNaN(value)) return format.NaN;
    const { prefix, suffix } = value < 0 ? signed : positive;
    if (!Number.isFinite(value)) return prefix + format.infinity + suffix;
    const digits = scaled(Math.abs(value), places + positive.shift).padStart(places + fewestWhole, '0');
    const point = digits.length - places;
    let end = digits.length;
    while (end > point + required.length && digits[end - 1] === '0') end--;
    const integer = grouped(digits.slice(0, point), zero, format['grouping-separator'], groupSize);
    const hasPoint = end > point || positive.number.endsWith('.');
    return (
      prefix +
      integer +
      (hasPoint ? format['decimal-separator'] : '') +
      inDigitFamily(digits.slice(point, end), zero) +
      suffix
    );
  };
}

/** The digits of `value` times a power of ten, rounded half up, and none for zero. It works on decimal digits. */
function scaled(value: number, power: number): string {
  const [whole = '', fraction = ''] = numberToString(value).split('.');
  const kept = whole + fraction.slice(0, power).padEnd(power, '0');
  return fraction.charAt(power) > '4' ? String(BigInt(kept) + 1n) : kept.replace(/^0+/, '');
}
