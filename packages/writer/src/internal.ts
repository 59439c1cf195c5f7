export { type Encoding, findEncoding } from './encoding.js';
export { textBuilder } from './results/text-output.js';
export { characterReference } from './serializer/escaping.js';
export { indentUnit } from './serializer/indenter.js';
export { Serializer, type SerializerOptions } from './serializer/serializer.js';
