export { checkConfig } from './customization/check-options.js';
export { isGenerated } from './generated-file.js';
export { isContext } from './schemagen/generate-schemas.js';
