import { NamespaceContext } from '@xml/core';
import { fatalError } from '@xml/core/internal';
import { type Datatype, Invalid, type SimpleValue } from '../datatype.js';
import { builtinType } from '../derivation.js';
import { describeValue } from '../writing/atomic.js';
import { formatValue } from '../writing/format.js';

export function refuse(value: unknown, expected: string): never {
  throw fatalError('invalid-value', `Found ${describeValue(value)}; expected ${expected}.`);
}

function orThrow<T>(result: T | Invalid): T {
  if (result instanceof Invalid) throw fatalError(result.code, result.message);
  return result;
}

function typeNamed(local: string): Datatype {
  return builtinType(local, '1.1') ?? refuse(local, 'the name of a built-in type');
}

/** The value of a text in a built-in type of XSD 1.1, or an `XmlError`. */
export function parseAs(local: string, text: string): SimpleValue {
  if (typeof text !== 'string') refuse(text, 'a string');
  return orThrow(typeNamed(local).parse(text, NamespaceContext.empty));
}

export function formatAs(local: string, value: unknown): string {
  return orThrow(formatValue(typeNamed(local), value, () => ''));
}

/** A field that must be exact as a number. */
export function safeInteger(digits: string): number {
  return Number.isSafeInteger(Number(digits)) ? Number(digits) + 0 : refuse(digits, 'a number within 2^53');
}

/** Refuses parts that are not whole numbers, and a fraction that is not digits. */
export function checkParts(numbers: readonly (number | undefined)[], fraction: string): void {
  for (const part of numbers) if (part !== undefined && !Number.isSafeInteger(part)) refuse(part, 'a whole number');
  if (typeof fraction !== 'string' || /\D/.test(fraction)) refuse(fraction, 'a string of digits as the fraction');
}

export function timeOf(date: Date): number {
  const time = Object.prototype.toString.call(date) === '[object Date]' ? date.getTime() : Number.NaN;
  return Number.isNaN(time) ? refuse(date, 'a valid Date') : time;
}

/** The `Date` at a time that was computed from `text`. */
export function dateAt(milliseconds: bigint, text: string): Date {
  const date = new Date(Number(milliseconds));
  return Number.isNaN(date.getTime()) ? refuse(text, 'a value within the range of Date') : date;
}
