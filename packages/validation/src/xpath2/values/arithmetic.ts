import { raise } from '../errors.js';
import {
  type Atomic,
  type AtomicOf,
  dayTimeDuration,
  decimal,
  derivesFrom,
  floating,
  integer,
  isNumeric,
  moment,
  type Numeric,
  toNumber,
  yearMonthDuration,
} from './atomic.js';
import { toDecimal, typedAs } from './casting.js';
import { floatingType, promoted } from './comparison.js';
import { Decimal } from './decimal.js';
import { instant, shifted } from './temporal.js';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

type Duration = AtomicOf<'duration'>;

/** The type of a result: arithmetic on an `int` gives an `integer`. */
export function resultType(...operands: Numeric[]): string {
  return operands.every(({ type }) => type !== 'decimal' && derivesFrom(type, 'decimal')) ? 'integer' : 'decimal';
}

function onDecimals(operator: Operator, a: Decimal, b: Decimal, type: string): Numeric {
  switch (operator) {
    case '+':
      return decimal(a.plus(b), type);
    case '-':
      return decimal(a.minus(b), type);
    case '*':
      return decimal(a.times(b), type);
    case 'div':
      return decimal(a.dividedBy(b));
    case 'idiv':
      return integer(a.quotient(b));
    case 'mod':
      return decimal(a.remainder(b), type);
  }
}

function onFloating(operator: Operator, a: number, b: number, type: string): Numeric {
  if (operator !== 'idiv')
    return floating({ '+': a + b, '-': a - b, '*': a * b, div: a / b, mod: a % b }[operator], type);
  if (b === 0) raise('FOAR0001', 'Division by zero.');
  const quotient = Math.trunc(toNumber(floating(a / b, type)));
  return Number.isFinite(quotient) ? integer(quotient) : raise('FOAR0002', `${a} idiv ${b} is not an integer.`);
}

/** Durations take part in arithmetic only if they are all months or all seconds. */
function isOrderedDuration(value: Atomic): value is Duration {
  return value.kind === 'duration' && value.type !== 'duration';
}

function amountOf({ type, value }: Duration): Decimal {
  return type === 'yearMonthDuration' ? new Decimal(value.months) : value.seconds;
}

function durationLike({ type }: Duration, amount: Decimal): Atomic {
  return type === 'yearMonthDuration' ? yearMonthDuration(amount.rounded('half-up').units) : dayTimeDuration(amount);
}

function scaled(operator: '*' | 'div', span: Duration, by: Numeric): Atomic {
  const factor = toNumber(by);
  if (Number.isNaN(factor)) raise('FOCA0005', 'A duration cannot be scaled by NaN.');
  if (operator === '*' ? !Number.isFinite(factor) : factor === 0) raise('FODT0002', 'The duration is infinite.');
  if (!Number.isFinite(factor)) return durationLike(span, new Decimal(0n));
  const amount = amountOf(span);
  return durationLike(span, operator === '*' ? amount.times(toDecimal(by)) : amount.dividedBy(toDecimal(by)));
}

function onTemporal(operator: Operator, a: Atomic, b: Atomic): Atomic | undefined {
  const additive = operator === '+' || operator === '-';
  if (a.kind === 'moment' && !a.value.layout.startsWith('g')) {
    if (b.kind === 'moment' && operator === '-' && a.value.layout === b.value.layout) {
      return dayTimeDuration(instant(a.value).minus(instant(b.value)));
    }
    if (!additive || !isOrderedDuration(b) || (a.type === 'time' && b.type === 'yearMonthDuration')) return undefined;
    const { months, seconds } = b.value;
    return moment(shifted(a.value, operator === '+' ? b.value : { months: -months, seconds: seconds.negated() }));
  }
  if (!isOrderedDuration(a)) return undefined;
  if (isNumeric(b)) return operator === '*' || operator === 'div' ? scaled(operator, a, b) : undefined;
  if (!isOrderedDuration(b) || a.type !== b.type) return undefined;
  if (operator === 'div') return decimal(amountOf(a).dividedBy(amountOf(b)));
  return additive
    ? durationLike(a, amountOf(a).plus(operator === '+' ? amountOf(b) : amountOf(b).negated()))
    : undefined;
}

/** The operator mapping of XPath 2.0 §B.2. */
export function calculate(operator: Operator, left: Atomic, right: Atomic): Atomic {
  const [a, b] = [typedAs(left, 'double'), typedAs(right, 'double')];
  if (a.kind === 'decimal' && b.kind === 'decimal') return onDecimals(operator, a.value, b.value, resultType(a, b));
  if (isNumeric(a) && isNumeric(b)) {
    const type = floatingType(a, b);
    return onFloating(operator, promoted(a, type), promoted(b, type), type);
  }
  return (
    onTemporal(operator, a, b) ??
    (operator === '+' || operator === '*' ? onTemporal(operator, b, a) : undefined) ??
    raise('XPTY0004', `"${operator}" does not apply to xs:${a.type} and xs:${b.type}.`)
  );
}

export function signed(value: Numeric, negative: boolean): Numeric {
  if (value.kind === 'floating') return floating(negative ? -value.value : value.value, value.type);
  return decimal(negative ? value.value.negated() : value.value, resultType(value));
}
