export { formatBase64, formatHex, parseBase64, parseHex } from './converters/bytes.js';
export {
  type DateTimeParts,
  type FromDateOptions,
  formatDateTime,
  fromDate,
  parseDateTime,
  type ToDateOptions,
  toDate,
} from './converters/date-time.js';
export { addDuration, type DurationParts, formatDuration, parseDuration } from './converters/duration.js';
