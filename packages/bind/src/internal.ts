// The members of a DOM are not ours to shorten, and the build keeps the names that are shown here.
export type { EditableNode } from './binder/nodes.js';
export { compiledGrammarOf } from './context/context.js';
export type * from './model/bindings.js';
