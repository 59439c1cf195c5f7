import { sameName } from '@xml/core/internal';
import { order } from '@xml/datatypes/internal';
import { type Atomic, datatypeOf, isNumeric, type Numeric, toNumber, wrongType } from './atomic.js';
import { stringOf, typedAs } from './casting.js';
import { instant } from './temporal.js';

export type Comparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** The type in which two numbers meet when one is not a decimal. */
export function floatingType(a: Numeric, b: Numeric): string {
  return a.type === 'double' || b.type === 'double' ? 'double' : 'float';
}

export function promoted(value: Numeric, type: string): number {
  return type === 'float' ? Math.fround(toNumber(value)) : toNumber(value);
}

/** The order of the code points, which differs from that of UTF-16 above the surrogates. */
export function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (a[index] === b[index]) index++;
  return order(a.codePointAt(index) ?? -1, b.codePointAt(index) ?? -1);
}

function isText(value: Atomic): boolean {
  return value.kind === 'string' || value.kind === 'untyped';
}

/** The order of two values, NaN if they merely differ, or `undefined` if their types do not allow the question. */
function relate(a: Atomic, b: Atomic, ordered: boolean): number | undefined {
  const equality = (equal: boolean) => (ordered ? undefined : equal ? 0 : Number.NaN);
  if (a.kind === 'decimal' && b.kind === 'decimal') return a.value.compare(b.value);
  if (isNumeric(a) && isNumeric(b)) return order(promoted(a, floatingType(a, b)), promoted(b, floatingType(a, b)));
  if (isText(a) && isText(b)) return compareCodePoints(stringOf(a), stringOf(b));
  if (a.kind === 'boolean' && b.kind === 'boolean') return Number(a.value) - Number(b.value);
  if (a.kind === 'moment' && b.kind === 'moment' && a.value.layout === b.value.layout) {
    const found = instant(a.value).compare(instant(b.value));
    return a.value.layout.startsWith('g') ? equality(found === 0) : found;
  }
  if (a.kind === 'duration' && b.kind === 'duration') {
    const found = order(a.value.months, b.value.months) || a.value.seconds.compare(b.value.seconds);
    return a.type === b.type && a.type !== 'duration' ? found : equality(found === 0);
  }
  if (a.type !== b.type) return undefined;
  return equality(a.kind === 'name' && b.kind === 'name' ? sameName(a.value, b.value) : stringOf(a) === stringOf(b));
}

/** A value comparison (XPath 2.0 §3.5.1). */
export function compareValues(operator: Comparison, a: Atomic, b: Atomic): boolean {
  const found =
    relate(a, b, operator !== 'eq' && operator !== 'ne') ??
    wrongType(b, `one that "${operator}" can compare with xs:${a.type}`);
  if (operator === 'eq' || operator === 'ne') return (found === 0) === (operator === 'eq');
  if (found === 0) return operator.endsWith('e');
  return operator.startsWith('l') ? found < 0 : found > 0;
}

function typedFor(value: Atomic, other: Atomic): Atomic {
  if (value.kind !== 'untyped' || other.kind === 'untyped') return value;
  if (isNumeric(other)) return typedAs(value, 'double');
  return typedAs(value, other.kind === 'duration' ? other.type : (datatypeOf(other.type).primitive ?? other.type));
}

/** One pair of a general comparison (XPath 2.0 §3.5.2). */
export function compareGenerally(operator: Comparison, a: Atomic, b: Atomic): boolean {
  return compareValues(operator, typedFor(a, b), typedFor(b, a));
}

/** Equality under which values that cannot be compared are just different. */
export function isEqual(a: Atomic, b: Atomic): boolean {
  return relate(a, b, false) === 0;
}

/** Like `isEqual`, but NaN is the same as NaN. */
export function isSame(a: Atomic, b: Atomic): boolean {
  return isEqual(a, b) || (Number.isNaN(a.value) && Number.isNaN(b.value));
}

/** A key that the same values share. `single` says that floats are among them, so numbers meet in that precision. */
export function hashOf(value: Atomic, single: boolean): string | number {
  if (isNumeric(value)) return promoted(value, single ? 'float' : 'double');
  if (value.kind === 'moment') return `${instant(value.value)}`;
  if (value.kind === 'duration') return `${value.value.months} ${value.value.seconds}`;
  return value.kind === 'name' ? value.value.local : stringOf(value);
}
