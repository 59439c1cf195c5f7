export type {
  AsyncValidateOptions,
  ReportOptions,
  Schema,
  SchemaFilterOptions,
  ValidateOptions,
  ValidationResult,
} from './schema/schema.js';
export { schemaFilter } from './schema/schema-filter.js';
export type { AsyncLoadSchemaOptions, LoadSchemaOptions } from './xsd/options.js';
export { loadSchema, loadSchemaAsync } from './xsd/version-1.1/load-schema.js';
