import {
  CALENDAR_LAYOUTS,
  type CalendarFields,
  type CalendarType,
  calendarExpression,
  floorDivide,
  instantOf,
  isCalendarType,
  zoneOffset,
} from '../primitives/calendar.js';
import { trimZeros } from '../primitives/numbers.js';
import { collapse } from '../white-space.js';
import { checkParts, dateAt, parseAs, refuse, safeInteger, timeOf } from './conversion.js';
import { fieldsAt, writeCalendar, writeZone } from './fields.js';

/** The parts of a value of any date or time type. It has only those that the type has. */
export interface DateTimeParts {
  /** As in ISO 8601 and XSD 1.1, 0 is the year before 1. */
  year?: number;
  /** From 1. */
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  /** Whole seconds. */
  second?: number;
  /** The digits after the point of the seconds, as written. */
  fraction?: string;
  /** The zone in minutes ahead of UTC: 60 for `+01:00`. Absent if there is none. */
  offset?: number;
}

/** Options of `toDate`. */
export interface ToDateOptions {
  /** The zone of a text that has none, in minutes ahead of UTC. Default: 0. The host's zone is never used. */
  offset?: number;
}

/** Options of `fromDate`. */
export interface FromDateOptions {
  /** The type to write. Default: `'dateTime'`. */
  type?: 'dateTime' | 'date' | 'time' | 'gYearMonth' | 'gYear' | 'gMonthDay' | 'gDay' | 'gMonth';
  /** The zone whose clock is read, in minutes ahead of UTC. Default: 0. */
  offset?: number;
  /** Whether the zone is written. Default: `true`. */
  zone?: boolean;
}

const WIDEST_OFFSET = 14 * 60;

function calendarTypes(): CalendarType[] {
  return Object.keys(CALENDAR_LAYOUTS).filter(isCalendarType);
}

function fieldsOf(raw: string): CalendarFields {
  const text = typeof raw === 'string' ? collapse(raw) : raw;
  const type = calendarTypes().find((local) => calendarExpression(local).test(text));
  parseAs(type ?? (/:/.test(text) ? 'dateTime' : 'date'), text);
  return (type && calendarExpression(type).exec(text)?.groups) ?? {};
}

function checkOffset(offset: number): number {
  const isZone = Number.isInteger(offset) && Math.abs(offset) <= WIDEST_OFFSET;
  return isZone ? offset : refuse(offset, `an offset of whole minutes from -${WIDEST_OFFSET} to ${WIDEST_OFFSET}`);
}

/**
 * The parts of a `dateTime`, `date`, `time`, `gYearMonth`, `gYear`, `gMonthDay`, `gMonth` or `gDay`, as written.
 * Throws an `XmlError` for any other text, and for a year past 2^53.
 */
export function parseDateTime(text: string): DateTimeParts {
  const { year, month, day, time, zone } = fieldsOf(text);
  const [hour, minute, second, fraction] = time?.split(/[:.]/) ?? [];
  return {
    ...(year && { year: safeInteger(year) }),
    ...(month && { month: Number(month) }),
    ...(day && { day: Number(day) }),
    ...(time && { hour: Number(hour), minute: Number(minute), second: Number(second) }),
    ...(fraction && { fraction }),
    ...(zone && { offset: zoneOffset(zone) + 0 }),
  };
}

/**
 * The text of the type that has just these parts. Where there is an hour, minute and second default to 0.
 * Throws an `XmlError` if no type has them or they name no real day or time.
 */
export function formatDateTime(parts: DateTimeParts): string {
  const { year, month, day, hour, minute, second, fraction = '', offset } = parts ?? refuse(parts, 'an object');
  checkParts([year, month, day, hour, minute, second], fraction);
  const given = Object.entries({ YYYY: year, MM: month, DD: day, hh: hour });
  const type = calendarTypes().find((local) =>
    given.every(([field, value]) => CALENDAR_LAYOUTS[local].includes(field) === (value !== undefined)),
  );
  if (!type || (hour === undefined && (minute !== undefined || second !== undefined || fraction))) {
    refuse(Object.keys(parts).join(', '), 'the parts of one date or time type, such as year, month, day');
  }
  const date = { year: BigInt(year ?? 0), month: month ?? 0, day: day ?? 0 };
  const fields = { ...date, hour: hour ?? 0, minute: minute ?? 0, second: second ?? 0 };
  const text = writeCalendar(type, fields, fraction, offset === undefined ? offset : checkOffset(offset));
  parseAs(type, text);
  return text;
}

/**
 * The instant of a `dateTime`, or the first of a `date`, `gYearMonth` or `gYear`. A `Date` has no zone and nothing
 * finer than milliseconds, so further digits are cut. Throws an `XmlError` for other texts and past `Date`'s range.
 */
export function toDate(text: string, { offset = 0 }: ToDateOptions = {}): Date {
  const fields = fieldsOf(text);
  if (!fields.year) refuse(text, 'a value with a year');
  const [seconds, fraction] = instantOf({ ...fields, zone: fields.zone ?? writeZone(checkOffset(offset)) });
  return dateAt(seconds * 1000n + BigInt(fraction.slice(0, 3).padEnd(3, '0')), text);
}

/** A `Date` as a `dateTime` in UTC, or as the options say. Throws an `XmlError` for an invalid `Date` or option. */
export function fromDate(date: Date, { type = 'dateTime', offset = 0, zone = true }: FromDateOptions = {}): string {
  if (!isCalendarType(type)) refuse(type, calendarTypes().join(', '));
  const local = BigInt(timeOf(date) + checkOffset(offset) * 60_000);
  const seconds = floorDivide(local, 1000n);
  const fraction = trimZeros(`${local - seconds * 1000n}`.padStart(3, '0'));
  return writeCalendar(type, fieldsAt(seconds), fraction, zone ? offset : undefined);
}
