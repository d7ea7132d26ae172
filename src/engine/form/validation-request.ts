import { errorsOf, isEvaluated, stateOf, type FieldStatus } from '../field/field-status.js';
import type { FieldStore } from '../field/field-store.js';
import { mergeErrors } from './form-errors.js';
import type { ControlFilter, FieldId, FormError, Page } from '../page.js';
import type { Reply, Trigger } from './request-channel.js';
import type { ValidationResult, Verdict } from '../results.js';

/** A script that changes the entries at every look, such as a timestamp, must not keep a request waiting. */
const MAX_RESTARTS = 2;

/** A wish for a verdict on the form, or on a part of it: a submit, or a call of `validate()`. */
export class ValidationRequest {
  readonly trigger: Trigger;
  readonly only: ControlFilter | undefined;
  readonly resolve: (result: ValidationResult, page: Page) => void;
  /** The count of edits when it last started. */
  #startedAt: number | undefined;
  /** How often the entries have changed under it with nobody typing. */
  #restarts = 0;

  constructor(trigger: Trigger, resolve: ValidationRequest['resolve'], only?: ControlFilter) {
    this.trigger = trigger;
    this.resolve = resolve;
    this.only = only;
  }

  fieldsIn(page: Page): readonly FieldId[] {
    return this.only ? page.fieldsIn(this.only) : page.fields;
  }

  recordStart(edits: number): void {
    if (edits === this.#startedAt) this.#restarts++;
    this.#startedAt = edits;
  }

  /** Whether one of its fields still waits for an asynchronous rule. */
  awaitsRule(page: Page, fields: FieldStore): boolean {
    return this.fieldsIn(page).some((field) => fields.awaitingRule.has(field));
  }

  /** The person's edits may restart it any number of times. */
  mayRestart(edits: number): boolean {
    return edits !== this.#startedAt || this.#restarts < MAX_RESTARTS;
  }

  /** Whether the verdicts in hand are not about the form as it now stands. */
  isOutdated(page: Page, fields: FieldStore, reply: Reply | undefined): boolean {
    if (page.settings.remote && reply?.snapshot.key !== page.snapshot.key) return true;
    return this.fieldsIn(page)
      .filter((field) => page.read(field).willValidate)
      .some((field) => !fields.active.has(field) || fields.isOutdated(field, page));
  }

  /** The errors outside any field: the constraints that the browser would have enforced, and the server's. */
  formErrors(page: Page, verdict: Verdict | undefined): FormError[] {
    const server = verdict?.form ?? [];
    return mergeErrors(
      page.controlErrors(this.only),
      server.filter((error) => this.#isAbout(error)),
    );
  }

  #isAbout({ control }: FormError): boolean {
    if (!this.only) return true;
    return control !== undefined && this.only(control);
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
  const found = { fields: Object.fromEntries(byName), form: formErrors.map(({ message }) => message) };
  if (byName.size || formErrors.length) return { status: 'invalid', ...found };
  const isUndecided = unavailable || statuses.map(stateOf).includes('unavailable');
  return { status: isUndecided ? 'unavailable' : 'valid', ...found };
}
