export type { AsyncParseOptions, Limits, ParseOptions } from './sax/options.js';
export { parse } from './sax/parse.js';
export { parseAsync } from './sax/parse-async.js';
