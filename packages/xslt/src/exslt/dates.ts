import { asNodeSet, asNumber, asString, define, stringsOf, USES_ENVIRONMENT, type Value } from '@xml/xpath/internal';
import type { Library } from '../functions/library.js';
import type { Call } from '../functions/xslt-functions.js';
import {
  addDuration,
  DAY,
  epochSeconds,
  formatDuration,
  formatMoment,
  localTime,
  type Moment,
  midnight,
  parseDuration,
  parseMoment,
  yearOf,
} from './calendar.js';
import { fieldOf, formatDate, parseDate } from './date-patterns.js';

const OR_NOW = { fewest: 0, uses: USES_ENVIRONMENT };

const nowIn = (call: Call) => localTime(call.environment.run.now);

function momentWith(fields: string, text: string): Moment | undefined {
  const moment = parseMoment(text);
  return moment?.fields.includes(fields) ? moment : undefined;
}

/** A function of a text, by default the present date and time. */
function orNow(read: (text: string) => Value) {
  return define(
    'any',
    [asString],
    function (this: Call, text: string = nowIn(this)) {
      return read(text);
    },
    OR_NOW,
  );
}

/** A function of a date or time that has these fields. */
function reading(fields: string, otherwise: Value, read: (clock: Date, moment: Moment) => Value | undefined) {
  return orNow((text) => {
    const moment = momentWith(fields, text);
    return (moment && read(moment.clock, moment)) ?? otherwise;
  });
}

function sumOfDurations(texts: readonly string[]): string {
  let [months, seconds] = [0, 0];
  for (const text of texts) {
    const duration = parseDuration(text);
    if (!duration) return '';
    months += duration.months;
    seconds += duration.seconds;
  }
  return texts.length > 0 ? formatDuration({ months, seconds }) : '';
}

/** The more specific of the two is cut to the fields of the other. */
function difference(from: string, to: string): string {
  const [start, end] = [momentWith('Y', from), momentWith('Y', to)];
  if (!start || !end) return '';
  const fieldCount = Math.min(start.fields.length, end.fields.length);
  const between = (measure: (moment: Moment) => number) => measure(end) - measure(start);
  if (fieldCount < 3) {
    const months = between(({ clock }) => clock.getUTCFullYear() * 12 + (fieldCount > 1 ? clock.getUTCMonth() : 0));
    return formatDuration({ months, seconds: 0 });
  }
  const seconds =
    fieldCount > 3
      ? between(epochSeconds) + between(({ fraction }) => fraction)
      : between(({ clock }) => Math.floor(clock.getTime() / (DAY * 1000))) * DAY;
  return formatDuration({ months: 0, seconds });
}

function secondsIn(text: string): number {
  const moment = momentWith('Y', text);
  if (moment) return epochSeconds(moment) + moment.fraction;
  const duration = parseDuration(text);
  return duration?.months === 0 ? duration.seconds : Number.NaN;
}

export function dateFunctions(): Library {
  const number = (fields: string, read: (clock: Date, moment: Moment) => Value) => reading(fields, Number.NaN, read);
  /** A function that gives what a piece of a date pattern stands for. */
  const field = (fields: string, letter: string, width = 1) =>
    reading(fields, width > 1 ? '' : Number.NaN, (_clock, moment) => fieldOf(moment, letter, width)?.[1]);
  return {
    'date-time': { ...orNow(String), most: 0 },
    date: reading('YMD', '', (_clock, moment) => formatMoment({ ...moment, fields: 'YMD' })),
    time: reading('T', '', (_clock, moment) => formatMoment({ ...moment, fields: 'T' })),
    year: number('Y', yearOf),
    'leap-year': number('Y', (clock) => midnight(clock.getUTCFullYear(), 2, 0).getUTCDate() === 29),
    'month-in-year': field('M', 'M'),
    'month-name': field('M', 'M', 4),
    'month-abbreviation': field('M', 'M', 3),
    'week-in-year': field('YMD', 'w'),
    'week-in-month': field('YMD', 'W'),
    'day-in-year': field('YMD', 'D'),
    'day-in-month': field('D', 'd'),
    'day-of-week-in-month': field('YMD', 'F'),
    'day-in-week': number('YMD', (clock) => clock.getUTCDay() + 1),
    'day-name': field('YMD', 'E', 4),
    'day-abbreviation': field('YMD', 'E', 3),
    'hour-in-day': field('T', 'H'),
    'minute-in-hour': field('T', 'm'),
    'second-in-minute': number('T', (clock, { fraction }) => clock.getUTCSeconds() + fraction),
    add: define('string', [asString, asString], (start, length) => {
      const [moment, duration] = [momentWith('Y', start), parseDuration(length)];
      return moment && duration ? formatMoment(addDuration(moment, duration)) : '';
    }),
    'add-duration': define('string', [asString, asString], (...texts) => sumOfDurations(texts)),
    sum: define('string', [asNodeSet], (nodes) => sumOfDurations(stringsOf(nodes))),
    difference: define('string', [asString, asString], difference),
    seconds: orNow(secondsIn),
    duration: define(
      'string',
      [asNumber],
      function (this: Call, seconds: number = secondsIn(nowIn(this))) {
        return formatDuration({ months: 0, seconds });
      },
      OR_NOW,
    ),
    'format-date': define('string', [asString, asString], (text, pattern) => {
      const moment = parseMoment(text);
      return moment ? formatDate(moment, pattern) : '';
    }),
    'parse-date': define('string', [asString, asString], parseDate),
  };
}
