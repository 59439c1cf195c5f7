export type {
  AsyncRunOptions,
  AsyncStylesheet,
  AsyncStylesheetOptions,
  ExtensionFunction,
  ParameterValue,
  RunOptions,
  Stylesheet,
  StylesheetOptions,
} from './api.js';
export { compileStylesheet, compileStylesheetAsync } from './compile-stylesheet.js';
export { stylesheetFilter } from './stylesheet-filter.js';
export { XSLTProcessor } from './xslt-processor.js';
