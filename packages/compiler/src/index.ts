export {
  type AdapterReference,
  type Config,
  type Customization,
  defineConfig,
  type GenerateOptions,
} from './customization/options.js';
export type { GeneratedFile } from './generated-file.js';
export { bindingsFromSchema, generateCode } from './passes.js';
