import type { ValueSpace, XsdVersion } from '../datatype.js';
import { textual } from './textual.js';

export function trimZeros(fraction: string): string {
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return fraction.slice(0, end);
}

/** The sign (-1, 0 or 1) of a decimal, and its digits before and after the point without needless zeros. */
export function decimalParts(text: string): [sign: number, whole: string, fraction: string] {
  const point = text.indexOf('.');
  let start = 0;
  // The signs come before the digits in ASCII, as does the point.
  while (start !== point && text.charCodeAt(start) <= 0x30) start++;
  const whole = text.slice(start, point < 0 ? text.length : point);
  const fraction = point < 0 ? '' : trimZeros(text.slice(point + 1));
  return [whole || fraction ? (text[0] === '-' ? -1 : 1) : 0, whole, fraction];
}

export function order<T extends string | number | bigint>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : a === b ? 0 : NaN;
}

function compareDecimals(a: string, b: string): number {
  const [sign, whole, fraction] = decimalParts(a);
  const [otherSign, otherWhole, otherFraction] = decimalParts(b);
  return (
    sign - otherSign || sign * (whole.length - otherWhole.length || order(whole + fraction, otherWhole + otherFraction))
  );
}

function expectedNumber(text: string): string {
  return `a number such as 1234.50${text.includes(',') ? ', with a point for decimals and no comma' : ''}`;
}

export function decimalSpace(): ValueSpace {
  return {
    ...textual('decimal', (text) => /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text), ''),
    key: (text) => `decimal ${decimalParts(text)}`,
    expected: expectedNumber,
    comparer(bound) {
      // Rounding keeps the order, so the digits matter only when both round to the same number.
      const rounded = Number(bound);
      return (text) => Number(text) - rounded || compareDecimals(text, bound);
    },
  };
}

/** It reads a text as itself: whether that becomes a number or a bigint depends on the facets. */
export function integerSpace(): ValueSpace {
  return {
    ...decimalSpace(),
    kind: 'bigint',
    read: (text) => (/^[+-]?\d+$/.test(text) ? text : undefined),
    expected: () => 'a whole number, in digits alone',
  };
}

export function readFloating(text: string): number {
  return Number(text.endsWith('INF') ? `${text.slice(0, -3)}Infinity` : text);
}

export function writeFloating(value: number): string {
  if (Number.isFinite(value)) return Object.is(value, -0) ? '-0' : `${value}`;
  return `${value}`.replace('Infinity', 'INF');
}

/** A float is read as the number that was written, 0.1 and not 0.10000000149, and compared in single precision. */
export function floatingSpace(primitive: 'float' | 'double', version: XsdVersion): ValueSpace {
  const exact = primitive === 'float' ? (text: string) => Math.fround(readFloating(text)) : readFloating;
  return {
    kind: 'number',
    read(text) {
      if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/.test(text)) return Number(text);
      return /^(-?INF|NaN)$/.test(text) || (text === '+INF' && version === '1.1') ? readFloating(text) : undefined;
    },
    key: (text) => `${primitive} ${exact(text)}`,
    expected: (text) => `INF, -INF, NaN or ${expectedNumber(text)}`,
    comparer(bound) {
      const limit = exact(bound);
      // In XSD 1.0 alone, NaN equals itself.
      return (text) => (text === bound && version === '1.0' ? 0 : order(exact(text), limit));
    },
  };
}
