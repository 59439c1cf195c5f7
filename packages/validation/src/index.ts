export {
  type AsyncValidateDtdOptions,
  type DtdFilterOptions,
  dtdFilter,
  type ValidateDtdOptions,
  validateDtd,
  validateDtdAsync,
} from './dtd/validate-dtd.js';
