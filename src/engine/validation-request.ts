import { errorsOf, isEvaluated, stateOf, type FieldStatus } from './field-status.js';
import type { FieldStore } from './field-store.js';
import { mergeErrors } from './form-errors.js';
import type { ControlFilter, FieldId, FormError, Page } from './page.js';
import type { Reply } from './request-channel.js';
import type { ValidationResult, Verdict } from './results.js';

/** A script that changes the entries at every look, such as a timestamp, must not keep a request waiting. */
const MAX_RESTARTS = 2;

/** A wish for a verdict on the form, or on a part of it: a submit, or a call of `validate()`. */
export class ValidationRequest {
  readonly trigger: 'submit' | 'validate';
  readonly only: ControlFilter | undefined;
  readonly resolve: (result: ValidationResult, page: Page) => void;
  /** The count of edits when it last started. */
  startedAt = 0;
  /** How often the entries have changed under it with nobody typing. */
  #restarts = 0;

  constructor(trigger: 'submit' | 'validate', resolve: ValidationRequest['resolve'], only?: ControlFilter) {
    this.trigger = trigger;
    this.resolve = resolve;
    this.only = only;
  }

  fieldsIn(page: Page): readonly FieldId[] {
    return this.only ? page.fieldsIn(this.only) : page.fields;
  }

  /** Whether the verdicts in hand are not about the form as it now stands, so that it must ask again. */
  mustRestart(page: Page, fields: FieldStore, reply: Reply | undefined, edits: number): boolean {
    const isBehind = (field: FieldId): boolean =>
      page.read(field).willValidate && (!fields.active.has(field) || fields.isOutdated(field, page));
    const outdated =
      (page.settings.remote && reply?.snapshot.key !== page.snapshot.key) ||
      this.fieldsIn(page).some(isBehind);
    return outdated && (this.startedAt !== edits || this.#restarts++ < MAX_RESTARTS);
  }

  /** The errors outside any field: the constraints that the browser would have enforced, and the server's. */
  formErrors(page: Page, verdict: Verdict | undefined): FormError[] {
    const { only } = this;
    const server = verdict?.form.filter(({ control }) => !only || (control && only(control)));
    return mergeErrors(page.controlErrors(only), server ?? []);
  }
}

export function summarise(
  statuses: readonly FieldStatus[],
  formErrors: readonly FormError[],
  unavailable: boolean,
): ValidationResult {
  const byName = new Map<string, string[]>();
  for (const status of statuses.filter(isEvaluated)) {
    const { name } = status.reading;
    const errors = errorsOf(status);
    if (errors.length) byName.set(name, [...(byName.get(name) ?? []), ...errors]);
  }
  const undecided = unavailable || statuses.some((each) => stateOf(each) === 'unavailable');
  const status = byName.size || formErrors.length ? 'invalid' : undecided ? 'unavailable' : 'valid';
  return { status, fields: Object.fromEntries(byName), form: formErrors.map(({ message }) => message) };
}
