export { Checker } from './checker/checker.js';
export type * from './checker/listener.js';
export * from './components/compiled-grammar.js';
export * from './components/components.js';
export * from './components/derivation.js';
export * from './components/queries.js';
export * from './components/wildcard.js';
export type * from './model.js';
export type * from './xpath-engine.js';
