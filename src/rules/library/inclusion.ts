import { membership } from './membership.js';
import type { Rule } from '../rule.js';

/** Wants one of the values `in` a list or range. */
export const inclusion: Rule = membership('inclusion', true);
