import { engine } from './xpath2/engine.js';

/** Evaluates the assertions and type alternatives of XSD 1.1. It is opaque: generated bindings hold it as `engine`. */
export const assertions: object = engine;
