export {
  type AdapterReference,
  type Config,
  type Customization,
  defineConfig,
  type GenerateOptions,
} from './customization/options.js';
export type { GeneratedFile } from './generated-file.js';
export { type AsyncLoadDtdOptions, type LoadDtdOptions, loadDtd, loadDtdAsync } from './load-dtd.js';
export { bindingsFromSchema, generateCode } from './passes.js';
export { generateSchemas } from './schemagen/generate-schemas.js';
