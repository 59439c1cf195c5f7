export { Checker } from './checker/checker.js';
export { LeafChecker } from './checker/leaf-checker.js';
export type * from './checker/listener.js';
export { describeNamespace, localOf, shortName } from './checker/wording.js';
export * from './components/compiled-grammar.js';
export * from './components/components.js';
export * from './components/derivation.js';
export { NameTable } from './components/name-table.js';
export * from './components/queries.js';
export * from './components/wildcard.js';

export { type Compositor, compositorOf, isLeaf, maxOf, membersOf } from './content-model/particles.js';
export type * from './model.js';
export * from './version-1.1/automaton.js';
export { XSD_11_RULES } from './version-1.1/rules.js';
export type * from './xpath-engine.js';
