import { mergeErrors } from './form-errors.js';
import type { ControlFilter, FieldId, FormError, Page } from '../page.js';
import type { Trigger } from './request-channel.js';
import type { ValidationResult, Verdict } from '../results.js';

/** A submit or a `validate()` call that awaits its result. */
export class ValidationRequest {
  readonly trigger: Trigger;
  readonly only: ControlFilter | undefined;
  readonly resolve: (result: ValidationResult, page: Page) => void;
  /** The count of edits when it last started. */
  startedAt: number | undefined;
  /** How often the entries have changed under it with nobody typing. */
  restarts = 0;

  constructor(trigger: Trigger, resolve: ValidationRequest['resolve'], only?: ControlFilter) {
    this.trigger = trigger;
    this.resolve = resolve;
    this.only = only;
  }

  fieldsIn(page: Page): readonly FieldId[] {
    return this.only ? page.fieldsIn(this.only) : page.fields;
  }

  /** The errors outside any field: the constraints that the browser would have enforced, and the server's. */
  formErrors(page: Page, verdict: Verdict | undefined): FormError[] {
    const { only } = this;
    const server = verdict?.form.filter(({ control }) => !only || (control && only(control))) ?? [];
    return mergeErrors(page.controlErrors(only), server);
  }
}
