import { absence } from './absence.js';
import { acceptance } from './acceptance.js';
import { confirmation } from './confirmation.js';
import { date } from './date.js';
import { exclusion } from './exclusion.js';
import { file } from './file.js';
import { format } from './format.js';
import { inclusion } from './inclusion.js';
import { length } from './length.js';
import { numericality } from './numericality.js';
import { presence } from './presence.js';
import type { Rule } from '../rule.js';

export const BUILT_IN: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    absence,
    acceptance,
    confirmation,
    date,
    exclusion,
    file,
    format,
    inclusion,
    length,
    numericality,
    presence,
  }),
);
