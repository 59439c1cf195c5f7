export { builtinType, listOf, unionOf } from './builtins.js';
export * from './datatype.js';
export { checkListItem, checkRestriction, type FacetProblem } from './facets/restriction.js';
export * from './literal.js';
export { withLaterBlocks } from './pattern/later-blocks.js';
export { restrict } from './simple-type.js';
