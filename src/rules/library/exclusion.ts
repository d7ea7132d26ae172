import { membership } from './membership.js';
import type { Rule } from '../rule.js';

/** Wants none of the values `in` a list or range. */
export const exclusion: Rule = membership('exclusion', false);
