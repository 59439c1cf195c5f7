export { mappingOf } from './context/context.js';
export type { Mapping } from './mapping/mapping.js';
export type { Slot } from './mapping/slot.js';
export type { TypePlan } from './mapping/type-plan.js';
export type * from './model/bindings.js';
