export { checkConfig } from './customization/check-options.js';
export { isGenerated } from './generated-file.js';
