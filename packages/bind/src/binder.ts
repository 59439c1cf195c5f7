export { type Binder, type BinderOptions, createBinder } from './binder/binder.js';
