import { floorDivide } from '../primitives/calendar.js';
import { DURATION, measureDuration } from '../primitives/duration.js';
import { checkParts, dateAt, parseAs, refuse, safeInteger, timeOf } from './conversion.js';
import { daysInMonthsFrom, fieldsAt } from './fields.js';

/** The parts of a `duration`. None is negative, and none is carried into the next: `PT90M` has 90 minutes. */
export interface DurationParts {
  negative?: boolean;
  years?: number;
  months?: number;
  days?: number;
  hours?: number;
  minutes?: number;
  /** Whole seconds. */
  seconds?: number;
  /** The digits after the point of the seconds, as written. */
  fraction?: string;
}

const UNITS = ['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const;

/** The parts that a `duration` has written. Throws an `XmlError` for any other text, and for a part past 2^53. */
export function parseDuration(text: string): DurationParts {
  const [whole = '', ...fields] = DURATION.exec(`${parseAs('duration', text)}`) ?? [];
  const parts: DurationParts = whole.startsWith('-') ? { negative: true } : {};
  for (const [index, unit] of UNITS.entries()) {
    const digits = fields[index];
    if (digits) parts[unit] = safeInteger(digits);
  }
  const fraction = fields[UNITS.length];
  return fraction ? { ...parts, fraction } : parts;
}

/** The `duration` with these parts; `PT0S` for none. Throws an `XmlError` for a part that is negative or not whole. */
export function formatDuration(parts: DurationParts): string {
  const { negative, years, months, days, hours, minutes, seconds, fraction = '' } = parts ?? refuse(parts, 'an object');
  checkParts([years, months, days, hours, minutes, seconds], fraction);
  const field = (count: number | undefined, unit: string) => {
    if (count === undefined) return '';
    return count < 0 ? refuse(count, 'a part of 0 or more; `negative` gives the sign') : count + unit;
  };
  const date = field(years, 'Y') + field(months, 'M') + field(days, 'D');
  const last = fraction ? field(seconds ?? 0, `.${fraction}S`) : field(seconds, 'S');
  const time = field(hours, 'H') + field(minutes, 'M') + last || (date ? '' : '0S');
  return `${negative ? '-' : ''}P${date}${time && `T${time}`}`;
}

/**
 * The `Date` that lies a `duration` later, on the calendar of UTC. Months are added first, and a day that the new
 * month lacks becomes its last. Throws an `XmlError` for an invalid argument and past `Date`'s range.
 */
export function addDuration(date: Date, duration: string): Date {
  const start = BigInt(timeOf(date));
  const [months, seconds, scale] = measureDuration(`${parseAs('duration', duration)}`);
  const days = daysInMonthsFrom(fieldsAt(floorDivide(start, 1000n)), months);
  return dateAt(start + days * 86_400_000n + (seconds * 1000n) / 10n ** scale, duration);
}
