export { type Encoding, HIGHEST_CODE_POINT, holds, standardEncoding, US_ASCII, UTF_8 } from './encoding.js';
export { type FormatSettings, textBuilder } from './results/text-output.js';
export { ENTITIES } from './serializer/escaping.js';
export { indentUnit } from './serializer/indenter.js';
export { MarkupSerializer } from './serializer/markup-serializer.js';
export { PreparedName } from './serializer/prepared-names.js';
export { Serializer } from './serializer/serializer.js';
