import type { QName } from '@xml/core';
import { builtinType, type CalendarType, type Datatype } from '@xml/datatypes/internal';
import { raise } from '../errors.js';
import { Decimal } from './decimal.js';

/** `type` is the local name of a built-in type: an assertion can name no other. */
interface Typed<Kind, Value> {
  readonly kind: Kind;
  readonly type: string;
  readonly value: Value;
}

/** `local` counts the seconds since 1970 on the value's own clock; `zone` is in minutes ahead of UTC. */
export interface Moment {
  readonly layout: CalendarType;
  readonly local: Decimal;
  readonly zone: number | undefined;
}

export interface Span {
  readonly months: bigint;
  readonly seconds: Decimal;
}

export type Atomic =
  | Typed<'untyped', string>
  | Typed<'string', string>
  | Typed<'boolean', boolean>
  | Typed<'decimal', Decimal>
  | Typed<'floating', number>
  | Typed<'moment', Moment>
  | Typed<'duration', Span>
  | Typed<'binary', Uint8Array>
  | Typed<'name', QName>;

export type Kind = Atomic['kind'];
export type AtomicOf<K extends Kind> = Extract<Atomic, { kind: K }>;
export type Numeric = AtomicOf<'decimal' | 'floating'>;

export const untyped = (value: string): Atomic => ({ kind: 'untyped', type: 'untypedAtomic', value });
export const string = (value: string, type = 'string'): Atomic => ({ kind: 'string', type, value });
export const boolean = (value: boolean): Atomic => ({ kind: 'boolean', type: 'boolean', value });
export const decimal = (value: Decimal, type = 'decimal'): Numeric => ({ kind: 'decimal', type, value });
export const integer = (value: number | bigint): Numeric => decimal(new Decimal(BigInt(value)), 'integer');
export const qname = (value: QName, type = 'QName'): Atomic => ({ kind: 'name', type, value });

export function floating(value: number, type = 'double'): Numeric {
  return { kind: 'floating', type, value: type === 'float' ? Math.fround(value) : value };
}

export function moment(value: Moment, type: string = value.layout): Atomic {
  return { kind: 'moment', type, value };
}

export function duration(months: bigint, seconds: Decimal, type: string): Atomic {
  return { kind: 'duration', type, value: { months, seconds } };
}

export const yearMonthDuration = (months: bigint) => duration(months, new Decimal(0n), 'yearMonthDuration');
export const dayTimeDuration = (seconds: Decimal) => duration(0n, seconds, 'dayTimeDuration');

export function isNumeric(value: Atomic): value is Numeric {
  return value.kind === 'decimal' || value.kind === 'floating';
}

export function toNumber(value: Numeric): number {
  return value.kind === 'decimal' ? value.value.toNumber() : value.value;
}

export function datatypeOf(type: string): Datatype {
  return builtinType(type, '1.1') ?? raise('XPST0051', `There is no type xs:${type}.`);
}

/** Whether one built-in simple type is another or is derived from it. */
export function derivesFrom(type: string, ancestor: string): boolean {
  if (type === ancestor) return true;
  let base = type === 'untypedAtomic' ? datatypeOf('anyAtomicType') : builtinType(type, '1.1');
  while (base && base.builtin !== ancestor) base = base.base;
  return base !== undefined;
}

export function wrongType(found: { readonly type: string }, expected: string): never {
  return raise('XPTY0004', `Found a value of type xs:${found.type}; expected ${expected}.`);
}
