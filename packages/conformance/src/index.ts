export { unpack } from './harness/data.js';
export { readFamilies } from './harness/families.js';
export { runXmlkit } from './harness/tools.js';
