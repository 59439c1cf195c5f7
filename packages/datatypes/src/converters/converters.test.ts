import { XmlError } from '@xml/core';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  addDuration,
  formatBase64,
  formatDateTime,
  formatDuration,
  formatHex,
  fromDate,
  parseBase64,
  parseDateTime,
  parseDuration,
  parseHex,
  toDate,
} from '../index.js';

it.each([
  [
    '2025-12-31T23:59:01.2500-00:30',
    { year: 2025, month: 12, day: 31, hour: 23, minute: 59, second: 1, fraction: '2500', offset: -30 },
  ],
  ['-0044-03-15', { year: -44, month: 3, day: 15 }],
  ['00:00:00Z', { hour: 0, minute: 0, second: 0, offset: 0 }],
  ['2025-05:00', { year: 2025, offset: -300 }],
  ['--02-29', { month: 2, day: 29 }],
])('takes %s apart and puts it together', (text, parts) => {
  expect(parseDateTime(text)).toEqual(parts);
  expect(formatDateTime(parts)).toBe(text);
});

it.each([
  ['-P1Y0MT90M0.50S', { negative: true, years: 1, months: 0, minutes: 90, seconds: 0, fraction: '50' }],
  ['P3D', { days: 3 }],
])('takes %s apart and puts it together', (text, parts) => {
  expect(parseDuration(text)).toEqual(parts);
  expect(formatDuration(parts)).toBe(text);
});

it('converts to and from Date without the zone of the host', () => {
  expect(toDate('0099-12-31T24:00:00').toISOString()).toBe('0100-01-01T00:00:00.000Z');
  expect(toDate('2025-01-01', { offset: 60 }).toISOString()).toBe('2024-12-31T23:00:00.000Z');
  expect(toDate('2025-01-01T00:00:00.1239Z', { offset: 60 }).toISOString()).toBe('2025-01-01T00:00:00.123Z');
  expect(fromDate(new Date(-500))).toBe('1969-12-31T23:59:59.5Z');
  expect(fromDate(new Date(0), { type: 'date', offset: -60, zone: false })).toBe('1969-12-31');
  const law = (date: Date, offset: number) => toDate(fromDate(date, { offset })).getTime() === date.getTime();
  fc.assert(fc.property(fc.date({ noInvalidDate: true }), fc.integer({ min: -840, max: 840 }), law), { seed: 1 });
});

it('adds durations by the calendar', () => {
  expect(addDuration(new Date('2024-01-31Z'), 'P1MT1.5S').toISOString()).toBe('2024-02-29T00:00:01.500Z');
  expect(addDuration(new Date('2024-03-31Z'), '-P1Y1M1D').toISOString()).toBe('2023-02-27T00:00:00.000Z');
});

it('encodes bytes as Node does', () => {
  const law = (bytes: Uint8Array) => {
    expect(formatBase64(bytes)).toBe(Buffer.from(bytes).toString('base64'));
    expect(parseBase64(formatBase64(bytes))).toEqual(bytes);
    expect(formatHex(bytes)).toBe(Buffer.from(bytes).toString('hex').toUpperCase());
    expect(parseHex(formatHex(bytes))).toEqual(bytes);
  };
  fc.assert(fc.property(fc.uint8Array(), law), { seed: 1 });
});

it.each([
  () => parseDateTime('31.12.2025'),
  () => parseDateTime('2025-02-29'),
  () => parseDateTime('90071992547409930'),
  () => formatDateTime({ year: 2025, day: 1 }),
  () => formatDateTime({ year: 2025, minute: 1 }),
  () => formatDateTime({ year: 1.5 }),
  () => formatDateTime({ hour: 25 }),
  () => toDate('10:00:00'),
  () => toDate('300000-01-01'),
  () => fromDate(new Date(Number.NaN)),
  () => fromDate(new Date(0), { offset: 900 }),
  () => formatDuration({ days: -1 }),
  () => addDuration(new Date(0), 'P999999Y'),
  () => parseBase64('QR=='),
])('refuses %s', (convert) => {
  expect(convert).toThrow(XmlError);
});
