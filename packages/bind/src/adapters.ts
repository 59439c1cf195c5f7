export { dateAdapter, dateTimeAdapter } from './adapters/dates.js';
export { listAdapter } from './adapters/list.js';
export { decimalAsNumber, integerAsNumber } from './adapters/numbers.js';
