export { bytesResult, handlerResult, streamResult, stringResult } from '@xml/writer';
export { objectResult, objectSource } from './objects.js';
export type { AsyncTransformOptions, Stage, TransformOptions } from './options.js';
export { transform, transformAsync } from './transform.js';
