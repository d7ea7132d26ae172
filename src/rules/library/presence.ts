import { PASS, type Rule } from '../rule.js';
import { isBlank } from '../value.js';

/** Wants something other than white space. */
export const presence: Rule = () => (value) => (isBlank(value) ? [{ type: 'blank' }] : PASS);
