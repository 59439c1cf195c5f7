import {
  type CalendarFields,
  type CalendarType,
  calendarExpression,
  daysInMonthsFrom,
  type Fields,
  fieldsAt,
  instantOf,
  writeCalendar,
  zoneOffset,
} from '@xml/datatypes/internal';
import type { Moment, Span } from './atomic.js';
import { Decimal } from './decimal.js';

const expressions = new Map<CalendarType, RegExp>();

export function minutes(count: number): Decimal {
  return new Decimal(BigInt(count * 60));
}

/** Reads a valid text. */
export function readMoment(layout: CalendarType, text: string): Moment {
  const expression = expressions.get(layout) ?? calendarExpression(layout);
  expressions.set(layout, expression);
  const fields: CalendarFields = expression.exec(text)?.groups ?? {};
  const [seconds, fraction] = instantOf({ ...fields, zone: 'Z' });
  const local = new Decimal(seconds).plus(Decimal.parse(`0.${fraction}`));
  return { layout, local, zone: fields.zone ? zoneOffset(fields.zone) + 0 : undefined };
}

/** The fields on the value's own clock, and what is left of a second. */
export function fieldsOf({ local }: Moment): Fields & { readonly fraction: Decimal } {
  const whole = local.rounded('floor');
  return { ...fieldsAt(whole.units), fraction: local.minus(whole) };
}

export function writeMoment(value: Moment): string {
  const fields = fieldsOf(value);
  return writeCalendar(value.layout, fields, `${fields.fraction}`.slice(2), value.zone);
}

/** Keeps only the fields of a layout. */
export function narrowed(value: Moment, layout = value.layout): Moment {
  return layout === 'dateTime' ? { ...value, layout } : readMoment(layout, writeMoment({ ...value, layout }));
}

/** The seconds since 1970 in UTC, which is the implicit time zone: a verdict must not depend on the host. */
export function instant({ local, zone = 0 }: Moment): Decimal {
  return local.minus(minutes(zone));
}

/** Adds a duration. A day that the new month lacks becomes its last. */
export function shifted(value: Moment, { months, seconds }: Span): Moment {
  const days = daysInMonthsFrom(fieldsOf(value), months);
  return narrowed({ ...value, local: value.local.plus(new Decimal(days * 86400n)).plus(seconds) });
}

/** The parts of a duration, each with the duration's sign. */
export function spanParts({ months, seconds }: Span) {
  const whole = seconds.truncated();
  return {
    years: months / 12n,
    months: months % 12n,
    days: whole / 86400n,
    hours: (whole / 3600n) % 24n,
    minutes: (whole / 60n) % 60n,
    seconds: seconds.remainder(minutes(1)),
  };
}

export function writeSpan(span: Span, type: string): string {
  const negative = span.months < 0n || span.seconds.units < 0n;
  const parts = spanParts({ months: negative ? -span.months : span.months, seconds: span.seconds.abs() });
  const field = (count: bigint | Decimal, unit: string) => (`${count}` === '0' ? '' : `${count}${unit}`);
  const date = field(parts.years, 'Y') + field(parts.months, 'M') + field(parts.days, 'D');
  const time = field(parts.hours, 'H') + field(parts.minutes, 'M') + field(parts.seconds, 'S');
  if (!date && !time) return type === 'yearMonthDuration' ? 'P0M' : 'PT0S';
  return `${negative ? '-' : ''}P${date}${time && `T${time}`}`;
}
