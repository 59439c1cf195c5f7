export { type CanonicalForm, canonicalForm } from './canonical/canonical-form.js';
export type { CanonicalOptions, DoctypeOptions, ElementTest, ResultOptions, WriteOptions } from './options.js';
export { bytesResult, handlerResult, stringResult } from './results/memory-results.js';
export {
  type NodeWritableLike,
  type StreamResultOptions,
  streamResult,
  type WritableStreamLike,
} from './results/stream-result.js';
export {
  createWriter,
  type WritableAttributes,
  type WritableName,
  type WritableValue,
  type XmlWriter,
} from './xml-writer.js';
