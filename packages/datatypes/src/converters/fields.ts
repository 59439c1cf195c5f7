import { CALENDAR_LAYOUTS, type CalendarType, daysBeforeMonth, floorDivide } from '../primitives/calendar.js';

/** A point in the proleptic Gregorian calendar, to the whole second. */
export interface Fields {
  readonly year: bigint;
  readonly month: number;
  readonly day: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
}

/** The calendar repeats every 400 years. */
const CYCLE_SECONDS = 12_622_780_800n;

/** The fields at a count of seconds since 1970, however large. */
export function fieldsAt(seconds: bigint): Fields {
  const cycles = floorDivide(seconds, CYCLE_SECONDS);
  const date = new Date(Number(seconds - cycles * CYCLE_SECONDS) * 1000);
  return {
    year: BigInt(date.getUTCFullYear()) + cycles * 400n,
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
  };
}

/** The days that pass in some months from a date. A day that the last month lacks becomes that month's last. */
export function daysInMonthsFrom({ year, month, day }: Fields, months: bigint): bigint {
  const from = year * 12n + BigInt(month - 1);
  const length = Number(daysBeforeMonth(from + months + 1n) - daysBeforeMonth(from + months));
  return daysBeforeMonth(from + months) - daysBeforeMonth(from) - BigInt(Math.max(day - length, 0));
}

function padded(value: number | bigint, width = 2): string {
  return value < 0 ? `-${padded(-value, width)}` : `${value}`.padStart(width, '0');
}

/** An offset in minutes as a zone; no offset gives no text. */
export function writeZone(offset: number | undefined): string {
  if (!offset) return offset === 0 ? 'Z' : '';
  const minutes = Math.abs(offset);
  return `${offset < 0 ? '-' : '+'}${padded(Math.floor(minutes / 60))}:${padded(minutes % 60)}`;
}

/** The text of the fields that a type has. `fraction` holds the digits after the point of the seconds. */
export function writeCalendar(
  type: CalendarType,
  fields: Fields,
  fraction: string,
  offset: number | undefined,
): string {
  const text = CALENDAR_LAYOUTS[type]
    .replace('YYYY', padded(fields.year, 4))
    .replace('MM', padded(fields.month))
    .replace('DD', padded(fields.day))
    .replace('hh', padded(fields.hour))
    .replace('mm', padded(fields.minute))
    .replace('ss', () => padded(fields.second) + (fraction && `.${fraction}`));
  return text + writeZone(offset);
}
