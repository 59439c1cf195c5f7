import { isNcName, quote } from '@xml/core/internal';
import { type Datatype, Invalid, type PrefixFor } from '../datatype.js';
import { isBytes, writeBase64, writeHex } from '../primitives/binary.js';
import { writeFloating } from '../primitives/numbers.js';

/** A JavaScript value as a message names it. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (value === null || value === undefined) return `${value}`;
  if (Object(value) !== value) return `the ${typeof value} ${String(value)}`;
  return `an object (${Object.prototype.toString.call(value).slice(8, -1)})`;
}

export function unwritable(value: unknown, problem: string): Invalid {
  return new Invalid('invalid-value', () => `Cannot write ${describeValue(value)}: ${problem}.`);
}

function nameText(value: unknown, prefixFor: PrefixFor): string | Invalid | undefined {
  const { namespace, local, prefix = '' }: Record<string, unknown> = Object(value);
  if (typeof namespace !== 'string' || typeof local !== 'string' || typeof prefix !== 'string') return undefined;
  if (!isNcName(local)) return unwritable(local, 'it is not a valid local name');
  const declared = prefixFor(prefix ? { namespace, local, prefix } : { namespace, local });
  return declared ? `${declared}:${local}` : local;
}

/** The usual text of an atomic value, or `undefined` if it is of the wrong JavaScript type. */
export function atomicText(type: Datatype, value: unknown, prefixFor: PrefixFor): string | Invalid | undefined {
  const { kind } = type.space;
  if (type.holdsNumbers) {
    if (typeof value !== 'number' || !Number.isInteger(value)) return undefined;
    // A large number would print with an exponent.
    return `${Number.isSafeInteger(value) ? value : BigInt(value)}`;
  }
  if (typeof value === kind) return typeof value === 'number' ? writeFloating(value) : `${value}`;
  if (kind === 'bytes' && isBytes(value)) return type.primitive === 'hexBinary' ? writeHex(value) : writeBase64(value);
  return kind === 'qname' ? nameText(value, prefixFor) : undefined;
}
