import { PASS, type Rule } from '../rule.js';
import { isBlank } from '../value.js';

/** Wants the field left empty. */
export const absence: Rule = () => (value) => (isBlank(value) ? PASS : [{ type: 'present' }]);
