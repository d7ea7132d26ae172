// Registers `<validated-form>` and `<validated-input>`, with the rule library and the measured layout.
// Those two come first, since the core starts at once.
import './features/measured-layout.js';
import './features/rule-library.js';

export * from './core.js';
export { defineRule } from './rules/library/define-rule.js';
