export { type StandardIssue, type StandardSchema, standardSchema } from './standard-schema/standard-schema.js';
