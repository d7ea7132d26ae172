import { mergeErrors } from './form-errors.js';
import type { ControlFilter, FieldId, FormError, Page } from '../page.js';
import type { Question, Reply } from './request-channel.js';
import type { ValidationResult, Verdict } from '../results.js';

/** What a submit's request starts from. */
export interface SubmitPlan extends Question {
  /** A reply on these very entries, which is shown at once. */
  reply: Reply | undefined;
  /** Whether the server is asked, with or without that reply. */
  asks: boolean;
  /** The fields have just been validated for this very submit. */
  hasWaited?: boolean | undefined;
}

/** A submit or a `validate()` call that awaits its result. */
export class ValidationRequest {
  readonly resolve: (result: ValidationResult) => void;
  readonly only: ControlFilter | undefined;
  /** Set for a submit. */
  readonly plan: SubmitPlan | undefined;
  /** The count of edits when it last started. */
  startedAt: number | undefined;
  /** How often the entries have changed under it with nobody typing. */
  restarts = 0;

  constructor(
    resolve: ValidationRequest['resolve'],
    { only, plan }: Partial<Pick<ValidationRequest, 'only' | 'plan'>>,
  ) {
    this.resolve = resolve;
    this.only = only;
    this.plan = plan;
  }

  get trigger(): string {
    return this.plan ? 'submit' : 'validate';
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
