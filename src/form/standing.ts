import type { Field } from './field.js';
import type { Answer } from './line.js';
import { isPlainlyInvalid } from './rule-tasks.js';
import type { Scan } from './scan.js';
import type { FormState } from './types.js';

/** A form's state once a check is over. It is valid only if its untouched fields would pass as well. */
export function standingOf(judged: Iterable<Field>, answer: Answer | undefined, scan: Scan): FormState {
  let unavailable = answer?.reason !== undefined;
  for (const { state } of judged) {
    if (state === 'invalid') return state;
    unavailable ||= state === 'unavailable';
  }
  if (unavailable) return 'unavailable';

  const failsUntouched = (field: Field): boolean =>
    field.phase === 'quiet' && isPlainlyInvalid(field, scan.read(field), scan);
  if (answer?.placed?.valid === false || scan.fields.some(failsUntouched)) return 'invalid';
  return scan.settings.remote && !answer ? 'idle' : 'valid';
}
