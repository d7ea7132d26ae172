// When a submit needs no verdict, or no new one.
import type { Approval, Submit } from '../events.js';
import type { FieldReading, Page } from '../page.js';

/** How often a script may change the entries between a verdict and its submit before the server isn't asked again. */
const MAX_RECHECKS = 2;

/** Whether the server isn't to be asked again, even if the values have changed since the approval. */
export function isFinal({ overrulesServer, rechecks }: Approval): boolean {
  return overrulesServer || rechecks >= MAX_RECHECKS;
}

export function skipsValidation({ validation }: Submit, page: Page): boolean {
  if (validation === 'native') return meetsConstraints(page);
  return validation === 'none';
}

/** Whether the browser itself would let the form go. */
export function meetsConstraints(page: Page): boolean {
  if (page.controlErrors(undefined).length) return false;
  return !page.fields.some((field) => breaksConstraint(page.read(field)));
}

function breaksConstraint(reading: FieldReading): boolean {
  return reading.willValidate && !reading.unsynced && reading.nativeError !== undefined;
}
