export * from './dtd/model.js';
export { type DtdView, observeDtd, readDtd, rereadDoctype, type SeparateDtd } from './dtd/separate.js';
export { EntityDecoder } from './encoding/entity-decoder.js';
export { slicesOf } from './encoding/slices.js';
export { createPlayer } from './pull/events.js';
export { Cancellation } from './sax/cancellation.js';
export { hasMember, parseSteps } from './sax/parse.js';
export { parseStepsAsync } from './sax/parse-async.js';
export { parseResolving } from './sax/parse-resolving.js';
