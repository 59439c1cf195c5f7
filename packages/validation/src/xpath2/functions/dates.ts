import { raise } from '../errors.js';
import { type Atomic, dayTimeDuration, decimal, integer, type Moment, moment } from '../values/atomic.js';
import { Decimal } from '../values/decimal.js';
import { fieldsOf, instant, minutes, narrowed, readMoment, spanParts, writeMoment } from '../values/temporal.js';
import type { Call, Definition, Library } from './call.js';

type Layout = 'dateTime' | 'date' | 'time';
type Entry = [string, Definition];

const WIDEST_ZONE = 14 * 60;

const DATE_PARTS = {
  year: (value: Moment) => integer(fieldsOf(value).year),
  month: (value: Moment) => integer(fieldsOf(value).month),
  day: (value: Moment) => integer(fieldsOf(value).day),
};

const TIME_PARTS = {
  hours: (value: Moment) => integer(fieldsOf(value).hour),
  minutes: (value: Moment) => integer(fieldsOf(value).minute),
  seconds(value: Moment) {
    const { second, fraction } = fieldsOf(value);
    return decimal(fraction.plus(new Decimal(BigInt(second))));
  },
};

function timezone({ zone }: Moment): Atomic | undefined {
  return zone === undefined ? undefined : dayTimeDuration(minutes(zone));
}

function zoneArgument(call: Call): number | undefined {
  if (!call.has(1)) return 0;
  const seconds = call.typed(1, 'duration', 'dayTimeDuration')?.value.seconds;
  const zone = seconds && seconds.toNumber() / 60;
  if (zone === undefined || (Number.isInteger(zone) && Math.abs(zone) <= WIDEST_ZONE)) return zone;
  return raise('FODT0003', `An offset of ${zone} minutes is not a time zone.`);
}

function functionsFor(layout: Layout, parts: Record<string, (value: Moment) => Atomic | undefined>): Entry[] {
  const on =
    (body: (value: Moment, call: Call) => Atomic | undefined) =>
    (call: Call): Atomic | undefined => {
      const given = call.typed(0, 'moment', layout);
      return given && body(given.value, call);
    };
  const adjust = on((value, call) => {
    const zone = zoneArgument(call);
    const local = zone === undefined || value.zone === undefined ? value.local : instant(value).plus(minutes(zone));
    return moment(narrowed({ layout, local, zone }));
  });
  const current = ({ run }: Call) => {
    run.now ??= Date.now();
    return moment(narrowed({ layout, local: new Decimal(BigInt(run.now), 3), zone: 0 }));
  };
  return [
    ...Object.entries({ ...parts, timezone }).map(
      ([part, body]): Entry => [`${part}-from-${layout}`, [1, 1, on(body)]],
    ),
    [`adjust-${layout}-to-timezone`, [1, 2, adjust]],
    [`current-${layout}`, [0, 0, current]],
  ];
}

function durationPart(part: keyof ReturnType<typeof spanParts>): Entry {
  const body = (call: Call) => {
    const span = call.typed(0, 'duration', 'duration');
    const amount = span && spanParts(span.value)[part];
    return typeof amount === 'bigint' ? integer(amount) : amount && decimal(amount);
  };
  return [`${part}-from-duration`, [1, 1, body]];
}

function dateTime(call: Call): Atomic | undefined {
  const [date, time] = [call.typed(0, 'moment', 'date')?.value, call.typed(1, 'moment', 'time')?.value];
  if (!date || !time) return undefined;
  const zone = date.zone ?? time.zone;
  if (zone !== (time.zone ?? zone)) raise('FORG0008', 'The date and the time have different zones.');
  const text = `${writeMoment({ ...date, zone: undefined })}T${writeMoment({ ...time, zone })}`;
  return moment(readMoment('dateTime', text));
}

/** Functions and Operators §5.2, §10.5, §10.7 and §16. */
export const DATE_FUNCTIONS: Library = {
  ...Object.fromEntries([
    ...functionsFor('dateTime', { ...DATE_PARTS, ...TIME_PARTS }),
    ...functionsFor('date', DATE_PARTS),
    ...functionsFor('time', TIME_PARTS),
    ...(['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const).map(durationPart),
  ]),
  dateTime: [2, 2, dateTime],
  'implicit-timezone': [0, 0, () => dayTimeDuration(minutes(0))],
};
