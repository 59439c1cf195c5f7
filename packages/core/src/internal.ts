export * from './characters.js';
export * from './chunks.js';
export { fatalError, quote } from './diagnostics.js';
export { locate } from './events.js';
export { systemIdOf } from './input.js';
export * from './qname.js';
export { requestFor, resolveUri } from './resolver.js';
export * from './resolving.js';
export * from './spelling.js';
