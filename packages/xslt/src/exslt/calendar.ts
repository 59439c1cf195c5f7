import { numberToString } from '@xml/xpath/internal';

/** A date or time in one of the formats of XML Schema. */
export interface Moment {
  /** The fields that it has: `Y`ear, `M`onth, `D`ay and `T`ime, in that order. */
  readonly fields: string;
  /** Its own clock's reading, to the whole second, in the UTC fields. A field that it lacks is at its lowest. */
  readonly clock: Date;
  readonly fraction: number;
  /** As written, or `''`. */
  readonly zone: string;
}

export interface Duration {
  readonly months: number;
  readonly seconds: number;
}

export const DAY = 86_400;

const MOMENT =
  /^(?:(-?(?:[1-9]\d*)?\d{4})(?:-(\d\d)(?:-(\d\d)(?:T((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(\.\d+)?)?)?)?|--(\d\d)(?:--|-(\d\d))?|---(\d\d)|((?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d)(\.\d+)?)(Z|[+-](?:(?:0\d|1[0-3]):[0-5]\d|14:00))?$/;
const DURATION = /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export const padded = (number: number, width = 2) => String(number).padStart(width, '0');

/** Months count from 0, and values out of range carry over. */
export function midnight(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  return date;
}

export function parseMoment(text: string): Moment | undefined {
  const match = MOMENT.exec(text.trim());
  if (!match) return undefined;
  const [year, month, day, time] = [
    match[1],
    match[2] ?? match[6],
    match[3] ?? match[7] ?? match[8],
    match[4] ?? match[9],
  ];
  // XML Schema 1.0 has no year 0. A date without a year may be 29 February.
  const written = Number(year ?? 2000);
  const monthIndex = Number(month ?? 1) - 1;
  const clock = midnight(written < 0 ? written + 1 : written, monthIndex, Number(day ?? 1));
  if (written === 0 || clock.getUTCMonth() !== monthIndex) return undefined;
  clock.setTime(clock.getTime() + Date.parse(`1970-01-01T${time ?? '00:00'}Z`));
  const fields = [year && 'Y', month && 'M', day && 'D', time && 'T'].join('');
  return { fields, clock, fraction: Number(match[5] ?? match[10] ?? 0), zone: match[11] ?? '' };
}

export function yearOf(clock: Date): number {
  const year = clock.getUTCFullYear();
  return year > 0 ? year : year - 1;
}

/** Binary fractions are rounded to the nanosecond. */
function secondsText(seconds: number): string {
  return numberToString(Number(seconds.toFixed(9)));
}

/** Spells a moment whose fields are `T` or start with `Y`. */
export function formatMoment({ fields, clock, fraction, zone }: Moment): string {
  const year = yearOf(clock);
  if (Number.isNaN(year)) return '';
  // What follows the year is `-MM-DDThh:mm:ss`.
  const rest = clock.toISOString().slice(-20, -5) + secondsText(fraction).slice(1);
  if (fields === 'T') return rest.slice(7) + zone;
  const shown = fields.length > 3 ? rest : rest.slice(0, 3 * fields.length - 3);
  return (year < 0 ? '-' : '') + padded(Math.abs(year), 4) + shown + zone;
}

/** The date and time as the local clock shows them, to the second. */
export function localTime(now: Date): string {
  const offset = -now.getTimezoneOffset();
  // The language fixes this text as `hh:mm:ss GMT+hhmm`, and a name.
  const zone = offset === 0 ? 'Z' : now.toTimeString().replace(/.*?([+-]\d\d)(\d\d).*/, '$1:$2');
  return new Date(now.getTime() + offset * 60_000).toISOString().slice(0, -5) + zone;
}

/** Whole seconds since 1970. A moment without a zone is taken to be in UTC. */
export function epochSeconds({ clock, zone }: Moment): number {
  return (clock.getTime() + Date.parse(`1970-01-01T00:00${zone || 'Z'}`)) / 1000;
}

export function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text.trim());
  if (!match) return undefined;
  const part = (index: number) => (match[1] ? -1 : 1) * Number(match[index] ?? 0);
  return { months: part(2) * 12 + part(3), seconds: part(4) * DAY + part(5) * 3600 + part(6) * 60 + part(7) };
}

/** Gives `''` for what no duration can say, such as a month less a day. */
export function formatDuration({ months, seconds }: Duration): string {
  if (!(months * seconds >= 0 && Number.isFinite(months + seconds))) return '';
  const [allMonths, allSeconds] = [Math.abs(months), Math.abs(seconds)];
  const part = (amount: number, unit: string) => (amount >= 1 ? numberToString(Math.floor(amount)) + unit : '');
  const date = part(allMonths / 12, 'Y') + part(allMonths % 12, 'M') + part(allSeconds / DAY, 'D');
  const rest = secondsText(allSeconds % 60);
  const time =
    part((allSeconds % DAY) / 3600, 'H') + part((allSeconds % 3600) / 60, 'M') + (rest === '0' ? '' : `${rest}S`);
  return date || time ? `${months + seconds < 0 ? '-' : ''}P${date}${time && 'T'}${time}` : 'P0D';
}

/** XML Schema Part 2, appendix E. The result has more fields than the start if it needs them. */
export function addDuration(start: Moment, { months, seconds }: Duration): Moment {
  const { clock, zone } = start;
  const [year, month] = [clock.getUTCFullYear(), clock.getUTCMonth() + months];
  const day = Math.min(clock.getUTCDate(), midnight(year, month + 1, 0).getUTCDate());
  const total = Number((seconds + start.fraction).toFixed(9));
  const shift =
    midnight(year, month, day).getTime() - midnight(year, clock.getUTCMonth(), clock.getUTCDate()).getTime();
  const end = new Date(clock.getTime() + shift + Math.floor(total) * 1000);
  const needed = seconds % DAY ? 4 : seconds ? 3 : months % 12 ? 2 : 1;
  return {
    fields: 'YMDT'.slice(0, Math.max(needed, start.fields.length)),
    clock: end,
    fraction: total - Math.floor(total),
    zone,
  };
}
