export { parseSteps } from './sax/parse.js';
export { parseStepsAsync } from './sax/parse-async.js';
