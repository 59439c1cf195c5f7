import { NamespaceContext } from '@xml/core';
import { prefixedName } from '@xml/core/internal';
import {
  type Datatype,
  formatValue,
  Invalid,
  isCalendarType,
  measureDuration,
  readFloating,
  writeFloating,
} from '@xml/datatypes/internal';
import { raise } from '../errors.js';
import {
  type Atomic,
  boolean,
  datatypeOf,
  decimal,
  derivesFrom,
  duration,
  floating,
  integer,
  isNumeric,
  moment,
  type Numeric,
  qname,
  string,
  toNumber,
  untyped,
  wrongType,
} from './atomic.js';
import { Decimal } from './decimal.js';
import { narrowed, readMoment, writeMoment, writeSpan } from './temporal.js';

/** The value of a normalized text that is valid for an atomic type. */
function fromText({ builtin, primitive, space }: Datatype, text: string, namespaces: NamespaceContext): Atomic {
  if (primitive === undefined) return untyped(text);
  if (primitive === 'decimal') return decimal(Decimal.parse(text), builtin);
  if (primitive === 'float' || primitive === 'double') return floating(readFloating(text), builtin);
  if (isCalendarType(primitive)) return moment(readMoment(primitive, text), builtin);
  if (primitive === 'duration') {
    const [months, seconds, scale] = measureDuration(text);
    return duration(months, new Decimal(seconds, Number(scale)), builtin);
  }
  const value = space.read(text, namespaces);
  if (typeof value === 'boolean') return boolean(value);
  if (value instanceof Uint8Array) return { kind: 'binary', type: builtin, value };
  return typeof value === 'object' && 'local' in value ? qname(value, builtin) : string(text, builtin);
}

/** The typed value of a text that is valid for any simple type. */
export function typedValue(type: Datatype, text: string, namespaces: NamespaceContext): Atomic[] {
  return type.atoms(text, namespaces).map((atom) => fromText(atom.type, atom.text, namespaces));
}

/** The number with the fewest digits that is the same float or double. */
function shortest({ type, value }: { type: string; value: number }): number {
  for (let digits = 1; type === 'float' && digits < 10; digits++) {
    const candidate = Number(value.toPrecision(digits));
    if (Math.fround(candidate) === value) return candidate;
  }
  return value;
}

/** The value cast to a string (Functions and Operators §17.1.2). */
export function stringOf(atomic: Atomic): string {
  switch (atomic.kind) {
    case 'floating': {
      if (!Number.isFinite(atomic.value) || atomic.value === 0) return writeFloating(atomic.value);
      const value = shortest(atomic);
      if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e6) return `${value}`;
      return value.toExponential().replace(/(\.\d+)?e\+?/, (_, fraction = '.0') => `${fraction}E`);
    }
    case 'moment':
      return writeMoment(atomic.value);
    case 'duration':
      return writeSpan(atomic.value, atomic.type);
    case 'binary':
      return `${formatValue(datatypeOf(atomic.type), atomic.value, () => '')}`;
    case 'name':
      return prefixedName(atomic.value);
    default:
      return `${atomic.value}`;
  }
}

function parseAs(target: Datatype, text: string, namespaces = NamespaceContext.empty): Atomic {
  const value = target.parse(text, namespaces);
  if (value instanceof Invalid) raise('FORG0001', value.message);
  return fromText(target, target.normalize(text), namespaces);
}

export function toDecimal(value: Numeric): Decimal {
  if (value.kind === 'decimal') return value.value;
  if (!Number.isFinite(value.value)) raise('FOCA0002', `${stringOf(value)} is not a decimal.`);
  return Decimal.parse(`${shortest(value)}`);
}

function castNumber(value: Numeric, target: Datatype): Atomic | undefined {
  const { primitive, builtin } = target;
  if (primitive === 'float' || primitive === 'double') return floating(toNumber(value), primitive);
  if (primitive === 'boolean') return boolean(value.kind === 'decimal' ? value.value.units !== 0n : !!value.value);
  if (primitive !== 'decimal') return undefined;
  return builtin === 'decimal' ? decimal(toDecimal(value)) : parseAs(target, `${toDecimal(value).truncated()}`);
}

function convert(value: Atomic, target: Datatype): Atomic | undefined {
  const { primitive = '', builtin } = target;
  if (isNumeric(value)) return castNumber(value, target);
  switch (value.kind) {
    case 'boolean':
      return castNumber(integer(Number(value.value)), target);
    case 'duration': {
      if (primitive !== 'duration') return undefined;
      const { months, seconds } = value.value;
      const kept = builtin === 'yearMonthDuration' ? new Decimal(0n) : seconds;
      return duration(builtin === 'dayTimeDuration' ? 0n : months, kept, builtin);
    }
    case 'moment': {
      const { layout } = value.value;
      const possible = layout === primitive || layout === 'dateTime' || (layout === 'date' && primitive !== 'time');
      if (!possible || !isCalendarType(primitive)) return undefined;
      return parseAs(target, writeMoment(narrowed(value.value, primitive)));
    }
    case 'binary':
      return primitive.endsWith('Binary') ? { ...value, type: builtin } : undefined;
    default:
      return value.kind === 'name' && primitive === 'QName' ? qname(value.value) : undefined;
  }
}

/** `value cast as xs:type` (Functions and Operators §17). A QName's prefix is looked up in `namespaces`. */
export function cast(value: Atomic, type: string, namespaces?: NamespaceContext): Atomic {
  if (value.type === type) return value;
  if (type === 'untypedAtomic') return untyped(stringOf(value));
  const target = datatypeOf(type);
  const fromString = value.kind === 'untyped' ? type !== 'QName' : derivesFrom(value.type, 'string');
  if (fromString || target.primitive === 'string') return parseAs(target, stringOf(value), namespaces);
  return convert(value, target) ?? wrongType(value, `one that can be cast to xs:${type}`);
}

/** An untyped value takes the type that its place calls for. */
export function typedAs(value: Atomic, type: string): Atomic {
  return value.kind === 'untyped' ? cast(value, type) : value;
}
