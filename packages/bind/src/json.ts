export { type AsyncJsonOptions, createJsonMapper, type JsonMapper, type JsonOptions } from './json/mapper.js';
export type { AsyncJsonInput, JsonInput } from './json/text.js';
