import type { ValueSpace, XsdVersion } from '../datatype.js';
import { order, trimZeros } from './numbers.js';
import { textual } from './textual.js';

/** The layout of each date and time type, before the optional zone. */
export const CALENDAR_LAYOUTS = {
  dateTime: 'YYYY-MM-DDThh:mm:ss',
  date: 'YYYY-MM-DD',
  time: 'hh:mm:ss',
  gYearMonth: 'YYYY-MM',
  gYear: 'YYYY',
  gMonthDay: '--MM-DD',
  gDay: '---DD',
  gMonth: '--MM',
} as const;

export type CalendarType = keyof typeof CALENDAR_LAYOUTS;

/** The fields of a date or time as they are written. `zone` is `Z` or an offset. */
export type CalendarFields = Partial<Record<'year' | 'month' | 'day' | 'time' | 'zone', string>>;

export const ZONE = /(?:Z|[+-]\d\d:\d\d)$/;

const WIDEST_ZONE = 14n * 3600n;

export function isCalendarType(local: string): local is CalendarType {
  return Object.hasOwn(CALENDAR_LAYOUTS, local);
}

export function calendarExpression(type: CalendarType): RegExp {
  const fields = CALENDAR_LAYOUTS[type]
    .replace('YYYY', '(?<year>-?(?:[1-9]\\d\\d\\d\\d*|0\\d\\d\\d))')
    .replace('MM', '(?<month>0[1-9]|1[0-2])')
    .replace('DD', '(?<day>0[1-9]|[12]\\d|3[01])')
    .replace('hh:mm:ss', '(?<time>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)');
  return new RegExp(`^${fields}(?<zone>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?$`);
}

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return (dividend < 0n ? dividend - divisor + 1n : dividend) / divisor;
}

/** The days from 1970 to the first of a month, which is counted from January of the year 0. */
export function daysBeforeMonth(months: bigint): bigint {
  // The Gregorian calendar repeats every 400 years, and `Date` knows those that start in 2000.
  const cycles = floorDivide(months, 4800n);
  return (cycles - 5n) * 146097n + BigInt(Date.UTC(2000, Number(months - cycles * 4800n)) / 864e5);
}

/** Minutes ahead of UTC. */
export function zoneOffset(zone: string): number {
  return Number(zone.slice(1, 3)) * (zone[0] === '-' ? -60 : 60) + Number(zone === 'Z' ? 0 : zone[0] + zone.slice(4));
}

/** Whole seconds since 1970 and the digits of the fraction. A missing zone counts as UTC. */
export function instantOf(fields: CalendarFields): [seconds: bigint, fraction: string] {
  const { year = '1972', month = '1', day = '1', time = '', zone = 'Z' } = fields;
  const days = daysBeforeMonth(BigInt(year) * 12n + BigInt(month) - 1n) + BigInt(day) - 1n;
  const field = (start: number) => Number(time.slice(start, start + 2));
  // Without a day to move on to, 24:00:00 is 00:00:00.
  const minutes = (fields.day ? field(0) : field(0) % 24) * 60 + field(3) - zoneOffset(zone);
  return [days * 86400n + BigInt(minutes * 60 + field(6)), trimZeros(time.slice(9))];
}

export function calendarSpace(type: CalendarType, version: XsdVersion): ValueSpace {
  const layout = CALENDAR_LAYOUTS[type];
  const expression = calendarExpression(type);
  const hasMonthAndDay = layout.includes('MM-DD');
  const skipsYearZero = version === '1.0' && layout[0] === 'Y';

  function accepts(text: string): boolean {
    if (!expression.test(text) || (skipsYearZero && text < '1' && /^-?0000/.test(text))) return false;
    if (!hasMonthAndDay) return true;
    const yearEnd = text.indexOf('-', 1);
    const day = text.charCodeAt(yearEnd + 4) * 10 + text.charCodeAt(yearEnd + 5) - 0x30 * 11;
    if (day <= 28) return true;
    // The last four digits decide whether a year is a leap year.
    const year = yearEnd > 1 ? Number(text.slice(yearEnd - 4, yearEnd)) : 0;
    const month = Number(text.slice(yearEnd + 1, yearEnd + 3));
    return Date.UTC(2000 + year, month - 1, day) < Date.UTC(2000 + year, month);
  }

  function locate(text: string): [seconds: bigint, fraction: string, zoned: boolean] {
    const fields: CalendarFields = expression.exec(text)?.groups ?? {};
    const [seconds, fraction] = instantOf(fields);
    return [skipsYearZero && text[0] === '-' ? seconds + 366n * 86400n : seconds, fraction, !!fields.zone];
  }

  return {
    ...textual(type, accepts, ''),
    key: (text) => `${type} ${locate(text)}`,
    expected(text) {
      if (expression.test(text)) return 'a date that exists';
      const [, day = '', month = '', year] = /^(\d\d?)\.(\d\d?)\.(\d{4})/.exec(text) ?? [];
      const example = year ? `, as in ${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}` : '';
      return `${layout}${type === 'date' ? example : ''}, with an optional zone`;
    },
    comparer(bound) {
      const [limit, limitFraction, limitZoned] = locate(bound);
      return (text) => {
        const [seconds, fraction, zoned] = locate(text);
        // Where only one has a zone, the order must be the same whichever zone the other is given.
        const slack = zoned === limitZoned ? 0n : WIDEST_ZONE;
        const shifted = (shift: bigint) => order(seconds + shift, limit) || order(fraction, limitFraction);
        return shifted(slack) === shifted(-slack) ? shifted(slack) : NaN;
      };
    },
  };
}
