import { mergeErrors } from './form-errors.js';
import type { Scope } from '../events.js';
import type { FieldId, FormError, Page } from '../page.js';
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
  readonly #scope: Scope;
  /** Set for a submit. */
  readonly plan: SubmitPlan | undefined;
  /** The count of edits when it last started. */
  startedAt: number | undefined;
  /** How often the entries have changed under it with nobody typing. */
  restarts = 0;

  constructor(resolve: ValidationRequest['resolve'], { plan, ...scope }: Scope & { plan?: SubmitPlan }) {
    this.resolve = resolve;
    this.#scope = scope;
    this.plan = plan;
  }

  get trigger(): string {
    return this.plan ? 'submit' : 'validate';
  }

  get isOfWholeForm(): boolean {
    return !this.#scope.only && !this.#scope.fields;
  }

  fieldsIn(page: Page): readonly FieldId[] {
    const { only, fields } = this.#scope;
    return fields ?? (only ? page.fieldsIn(only) : page.fields);
  }

  /** The errors outside any field: the constraints that the browser would have enforced, and the server's. */
  formErrors(page: Page, verdict: Verdict | undefined): FormError[] {
    const { only, fields } = this.#scope;
    if (fields) return [];
    const server = verdict?.form.filter(({ control }) => !only || (control && only(control))) ?? [];
    return mergeErrors(page.controlErrors(only), server);
  }
}
