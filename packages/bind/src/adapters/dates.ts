import { formatDateTime, fromDate, parseDateTime, toDate } from '@xml/datatypes';
import type { Adapter } from '../model/bindings.js';

const DAY = 86_400_000;

/**
 * Binds an `xs:dateTime` as a `Date`, and writes it in UTC. A text with no zone is taken as UTC, never as the host's
 * time. A `Date` keeps neither the zone nor digits finer than a millisecond.
 */
export const dateTimeAdapter: Adapter<string, Date> = {
  unmarshal: (text) => toDate(text),
  marshal: (date) => fromDate(date),
};

/**
 * Binds an `xs:date` as the `Date` of midnight UTC on that day, whatever zone the text has, and writes it with no
 * zone. Any other time of day is refused, since its day depends on the zone.
 */
export const dateAdapter: Adapter<string, Date> = {
  unmarshal(text) {
    const { offset: _, ...day } = parseDateTime(text);
    return toDate(formatDateTime(day));
  },
  marshal(date) {
    const text = fromDate(date, { type: 'date', zone: false });
    if (date.getTime() % DAY === 0) return text;
    throw new RangeError(`Found ${date.toISOString()}; expected midnight UTC, as in new Date('${text}').`);
  },
};
