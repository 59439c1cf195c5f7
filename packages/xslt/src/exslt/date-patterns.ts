import { DAY, type Moment, midnight, padded, parseMoment, yearOf } from './calendar.js';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

// Patterns are those of the SimpleDateFormat class of JDK 1.1: runs of a letter, quoted text, other characters.
const PIECE = /([a-zA-Z])\1*|'((?:[^']|'')*)'|./gs;

const literalOf = (piece: string, quoted?: string) =>
  quoted === undefined ? piece : quoted.replaceAll("''", "'") || "'";

/** A pattern letter's value in a run of `width` of them, and the fields that a moment needs for it. */
export function fieldOf({ clock, fraction, zone }: Moment, letter: string, width: number) {
  const name = (names: string[], index: number) => names[index]?.slice(0, width < 4 ? 3 : undefined) ?? '';
  const [year, month, day, hours] = [yearOf(clock), clock.getUTCMonth(), clock.getUTCDate(), clock.getUTCHours()];
  const sinceMonday = (clock.getUTCDay() + 6) % 7;
  const fields: Record<string, [needed: string, value: string | number]> = {
    G: ['Y', year < 0 ? 'BC' : 'AD'],
    y: ['Y', width === 2 ? Math.abs(year) % 100 : Math.abs(year)],
    M: ['M', width > 2 ? name(MONTHS, month) : month + 1],
    d: ['D', day],
    E: ['YMD', name(WEEKDAYS, clock.getUTCDay())],
    D: ['YMD', dayInYear(clock)],
    F: ['YMD', Math.ceil(day / 7)],
    // ISO 8601: a week belongs to the year of its Thursday.
    w: ['YMD', Math.ceil(dayInYear(midnight(clock.getUTCFullYear(), month, day + 3 - sinceMonday)) / 7)],
    W: ['YMD', Math.ceil((day + 6 - sinceMonday) / 7)],
    a: ['', hours < 12 ? 'AM' : 'PM'],
    H: ['', hours],
    k: ['', hours || 24],
    K: ['', hours % 12],
    h: ['', hours % 12 || 12],
    m: ['', clock.getUTCMinutes()],
    s: ['', clock.getUTCSeconds()],
    S: ['', Math.floor(fraction * 1000 + 1e-6)],
    z: ['', zone && (zone === 'Z' ? 'UTC' : `GMT${zone}`)],
    Z: ['', zone === 'Z' ? '+0000' : zone.replace(':', '')],
  };
  return fields[letter];
}

function dayInYear(clock: Date): number {
  return Math.floor((clock.getTime() - midnight(clock.getUTCFullYear(), 0, 0).getTime()) / (DAY * 1000));
}

/** A part of the date that the moment lacks is left empty. */
export function formatDate(moment: Moment, pattern: string): string {
  return pattern.replace(PIECE, (piece, letter?: string, quoted?: string) => {
    const reading = letter && fieldOf(moment, letter, piece.length);
    if (!reading) return literalOf(piece, quoted);
    const [needed, value] = reading;
    if (!moment.fields.includes(needed)) return '';
    return typeof value === 'number' ? padded(value, piece.length) : value;
  });
}

/** From 1, and 0 for none. */
function monthNamed(word: string): number {
  return MONTHS.findIndex((name) => name.slice(0, word.length > 3 ? undefined : 3).toLowerCase() === word) + 1;
}

/** Gives the format of XML Schema that has the fields of the pattern, or `''` if the text does not fit. */
export function parseDate(text: string, pattern: string): string {
  const found: Record<string, string | undefined> = {};
  const pieces = [...pattern.matchAll(PIECE)];
  let rest = text;
  for (const [index, [piece, letter, quoted]] of pieces.entries()) {
    const isName = /^(?:MMM|[GEa])/.test(piece);
    const digits = pieces[index + 1]?.[1] ? `\\d{${piece.length}}` : '\\d+';
    const shape = /^z/i.test(piece) ? 'Z|(?:GMT|UTC)?[+-]\\d\\d:?\\d\\d|GMT|UTC' : isName ? '[A-Za-z]+' : digits;
    const value = letter ? new RegExp(`^(?:${shape})`).exec(rest)?.[0] : literalOf(piece, quoted);
    if (value === undefined || !rest.startsWith(value)) return '';
    rest = rest.slice(value.length);
    if (letter) found[letter] = letter === 'M' && isName ? String(monthNamed(value.toLowerCase())) : value;
  }
  const { y, M, d, H, k, K, h, a, m, s, S, z = found.Z } = found;
  const two = (value: string | number = 0) => padded(Number(value));
  const half = K ?? h;
  const hours = half ? (Number(half) % 12) + (a?.toUpperCase() === 'PM' ? 12 : 0) : k === '24' ? '0' : (H ?? k);
  const time = hours === undefined ? '' : `${two(hours)}:${two(m)}:${two(s)}${S ? `.${S.padStart(3, '0')}` : ''}`;
  const date = (y?.padStart(4, '0') ?? (M ? '-' : d ? '--' : '')) + (M ? `-${two(M)}` : '') + (d ? `-${two(d)}` : '');
  const zone = z === undefined ? '' : z.replace(/[A-Z]/g, '').replace(/:?(\d\d)$/, ':$1') || 'Z';
  const result = date + (date && time && 'T') + time + zone;
  return rest === '' && parseMoment(result) ? result : '';
}
