// The entry of the full bundles.
export * from './index.js';
export * from './editable.js';
export { upgrade } from './rails.js';
import './rails-auto.js';
