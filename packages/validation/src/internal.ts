export { type AsyncDtdGrammarOptions, type DtdGrammarOptions, dtdGrammar, dtdGrammarAsync } from './dtd/dtd-grammar.js';
export { createSchema, engineOf, grammarOf } from './schema/schema.js';
