export type { Grammar } from './model.js';
