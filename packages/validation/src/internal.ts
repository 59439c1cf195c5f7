export { createSchema, engineOf, grammarOf } from './schema/schema.js';
