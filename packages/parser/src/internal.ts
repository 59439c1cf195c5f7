export { ATTRIBUTE_DEFINITION, DECLARATION, shapeOf } from './dtd/declarations.js';
export { type DtdObserver, type DtdView, ENTITY_END, ENTITY_START, normalizeTokens } from './dtd/model.js';
export { observeDtd, readSeparateDtd, rereadDoctype, type SeparateDtd } from './dtd/separate.js';
export { decodedText } from './encoding/text.js';
export { createPlayer } from './pull/events.js';
export { Cancellation } from './sax/cancellation.js';
export { hasMember, isSource, parseSteps } from './sax/parse.js';
export { parseStepsAsync } from './sax/parse-async.js';
export { parseResolving } from './sax/parse-resolving.js';
