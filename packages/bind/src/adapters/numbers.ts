import { quote } from '@xml/core/internal';
import { describeValue } from '@xml/datatypes/internal';
import type { Adapter } from '../model/bindings.js';

/**
 * Binds an `xs:decimal` as a `number`. It refuses a text that would not be written back as the same value. Trailing
 * zeros are not kept, and no exponent is ever written.
 */
export const decimalAsNumber: Adapter<string, number> = {
  unmarshal(text) {
    const value = Number(text);
    if (Number.isFinite(value) && significant(plainDigits(value)) === significant(text)) return value;
    throw new RangeError(`The decimal ${quote(text)} has more digits than a number can hold.`);
  },
  marshal(value) {
    if (Number.isFinite(value)) return plainDigits(value);
    throw new TypeError(`Found ${describeValue(value)}; expected a finite number.`);
  },
};

/** Binds an integer type whose values are `bigint` as a `number`. It refuses what is not a safe integer. */
export const integerAsNumber: Adapter<bigint, number> = {
  unmarshal: (value) => safe(Number(value), value),
  marshal: (value) => BigInt(safe(value, value)),
};

function safe(value: number, found: unknown): number {
  if (Number.isSafeInteger(value)) return value;
  throw new RangeError(`Found ${describeValue(found)}; expected a whole number of at most 2^53 - 1 in size.`);
}

function plainDigits(value: number): string {
  const [mantissa = '', exponent] = `${Math.abs(value)}`.split('e');
  const sign = value < 0 ? '-' : '';
  if (exponent === undefined) return sign + mantissa;
  const digits = mantissa.replace('.', '');
  const shift = Number(exponent);
  return sign + (shift < 0 ? `0.${'0'.repeat(-shift - 1)}${digits}` : digits.padEnd(shift + 1, '0'));
}

/** The digits that make up the size of a decimal. */
function significant(text: string): string {
  const [whole = '', fraction = ''] = text.replace(/^[+-]?0*/, '').split('.');
  let end = fraction.length;
  while (fraction[end - 1] === '0') end--;
  return `${whole}.${fraction.slice(0, end)}`;
}
