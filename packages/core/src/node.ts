export { fileInput } from './files/file-input.js';
export { type FileResolverOptions, fileResolver } from './files/file-resolver.js';
