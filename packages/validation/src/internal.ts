export { type AsyncDtdGrammarOptions, type DtdGrammarOptions, dtdGrammar, dtdGrammarAsync } from './dtd/dtd-grammar.js';
export { engineOf, grammarOf } from './schema/grammar-of.js';
export { createSchema } from './schema/schema.js';
