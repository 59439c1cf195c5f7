export {
  type AsyncValidateDtdOptions,
  type DtdFilterOptions,
  dtdFilter,
  type ValidateDtdOptions,
  validateDtd,
  validateDtdAsync,
} from './dtd/validate-dtd.js';
export type {
  AsyncValidateOptions,
  ReportOptions,
  Schema,
  SchemaFilterOptions,
  ValidateOptions,
  ValidationResult,
} from './schema/schema.js';
export { schemaFilter } from './schema/schema-filter.js';
export { loadSchema, loadSchemaAsync } from './xsd/load-schema.js';
export type { AsyncLoadSchemaOptions, LoadSchemaOptions } from './xsd/options.js';
