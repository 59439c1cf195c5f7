import { XmlError } from '@xml/core';
import { raise } from '../errors.js';
import { calculate, resultType, signed } from '../values/arithmetic.js';
import { type Atomic, decimal, floating, integer, isNumeric, toNumber } from '../values/atomic.js';
import { cast, typedAs } from '../values/casting.js';
import { compareValues } from '../values/comparison.js';
import { Decimal, type Rounding } from '../values/decimal.js';
import type { Call, Library } from './call.js';

const rounding = (mode: Rounding) => (call: Call) => {
  const given = call.numeric(0);
  const places = call.has(1) ? call.integer(1) : 0;
  if (given?.kind !== 'floating') return given && decimal(given.value.rounded(mode, places), resultType(given));
  if (!Number.isFinite(given.value) || given.value === 0) return given;
  const size = Decimal.exactly(given.value).rounded(mode, places).abs().toNumber();
  return floating(Math.sign(given.value) * size, given.type);
};

function abs(call: Call): Atomic | undefined {
  const given = call.numeric(0);
  if (given?.kind === 'floating') return floating(Math.abs(given.value), given.type);
  return given && signed(given, given.value.units < 0n);
}

function number(call: Call): Atomic {
  const value = call.value(0);
  try {
    if (value) return cast(value, 'double');
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
  }
  return floating(Number.NaN);
}

/** The values of an aggregate, which must be all numbers or all of one type that `accepts` allows. */
function aggregated(call: Call, accepts: (value: Atomic) => boolean): Atomic[] {
  const values = call.values(0).map((value) => typedAs(value, 'double'));
  const family = (value: Atomic) => {
    if (isNumeric(value)) return 'number';
    return value.kind === 'string' ? 'string' : value.kind === 'moment' ? value.value.layout : value.type;
  };
  const odd = values.find((value) => !accepts(value) || family(value) !== family(values[0] ?? value));
  return odd ? raise('FORG0006', `A value of type xs:${odd.type} cannot be aggregated with the others.`) : values;
}

const isSummable = (value: Atomic) => isNumeric(value) || value.type.endsWith('Duration');

function total(values: readonly Atomic[]): Atomic {
  return values.reduce((sum, value) => calculate('+', sum, value));
}

function sum(call: Call): Atomic | undefined {
  const values = aggregated(call, isSummable);
  if (values.length > 0) return total(values);
  return call.has(1) ? call.value(1) : integer(0);
}

function avg(call: Call): Atomic | undefined {
  const values = aggregated(call, isSummable);
  return values.length > 0 ? calculate('div', total(values), integer(values.length)) : undefined;
}

const extreme = (beats: 'lt' | 'gt') => (call: Call) => {
  call.collation(1);
  const values = aggregated(
    call,
    ({ kind, type }) => kind !== 'binary' && kind !== 'name' && !/^(g|duration)/.test(type),
  );
  if (values.length === 0) return undefined;
  const best = values.reduce((a, b) => (Number.isNaN(b.value) || compareValues(beats, b, a) ? b : a));
  const widest = ['double', 'float'].find((type) => values.some((value) => value.type === type));
  if (widest && isNumeric(best)) return floating(toNumber(best), widest);
  return best.type === 'anyURI' && values.some(({ type }) => type !== 'anyURI') ? cast(best, 'string') : best;
};

/** Functions and Operators §6.4, §14.4 and §15.4. */
export const NUMBER_FUNCTIONS: Library = {
  abs: [1, 1, abs],
  ceiling: [1, 1, rounding('ceiling')],
  floor: [1, 1, rounding('floor')],
  round: [1, 1, rounding('half-up')],
  'round-half-to-even': [1, 2, rounding('half-even')],
  number: [0, 1, number],
  sum: [1, 2, sum],
  avg: [1, 1, avg],
  min: [1, 2, extreme('lt')],
  max: [1, 2, extreme('gt')],
};
