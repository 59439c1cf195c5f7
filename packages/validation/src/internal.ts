export { type DtdGrammarOptions, dtdGrammar } from './dtd/dtd-grammar.js';
export { createSchema, engineOf, grammarOf } from './schema/schema.js';
