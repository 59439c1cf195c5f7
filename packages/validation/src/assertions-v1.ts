export { assertions } from './xpath2/engine.js';
