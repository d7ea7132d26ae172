// The main entry: the core and its two features. They come first, since the core starts at once.
import './features/measured-layout.js';
import './features/rule-library.js';

export * from './core.js';
export { defineRule } from './rules/library/define-rule.js';
