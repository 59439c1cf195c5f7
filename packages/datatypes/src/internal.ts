export * from './datatype.js';
