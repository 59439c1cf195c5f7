export { type AsyncXmlReader, createAsyncReader } from './pull/async-reader.js';
export type { XmlCursor } from './pull/cursor.js';
export type { EndElementEvent, StartElementEvent, XmlEvent } from './pull/events.js';
export { createReader, type XmlReader } from './pull/reader.js';
export type { AsyncParseOptions, Limits, ParseOptions } from './sax/options.js';
export { parse } from './sax/parse.js';
export { parseAsync } from './sax/parse-async.js';
