export type * from './model/bindings.js';
