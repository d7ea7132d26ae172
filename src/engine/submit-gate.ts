import { fingerprint } from '../protocol/fingerprint.js';
import type { Approval, Outbox, Submit } from './events.js';
import type { FormValidator } from './form-validator.js';
import type { Page } from './page.js';
import type { ValidationResult } from './results.js';
import { ValidationRequest } from './validation-request.js';

/** How long a repeat of a submit counts as a double click. */
const REPEAT_MS = 1000;

/** How often a script may change the entries between a verdict and its submit before the submit just goes. */
const MAX_RECHECKS = 2;

type GateStatus =
  | { kind: 'open' }
  /** The submit awaits its verdict. */
  | { kind: 'held'; request: ValidationRequest; submit: Submit; rechecks: number }
  /** It may go, in the next task. */
  | { kind: 'approved'; submit: Submit; approval: Approval }
  /** A local error refused it. The check goes on, so that the server's errors join the local ones. */
  | { kind: 'refused'; request: ValidationRequest };

const OPEN: GateStatus = { kind: 'open' };

/** Decides each submit: it passes, is refused, or is held until its verdict is in and then made again. */
export class SubmitGate {
  readonly #form: FormValidator;
  readonly #outbox: Outbox;
  #status = OPEN;
  #lastSent: { submit: Submit; values: string } | undefined;

  constructor(form: FormValidator, outbox: Outbox) {
    this.#form = form;
    this.#outbox = outbox;
  }

  get holding(): boolean {
    return this.#status.kind === 'held' || this.#status.kind === 'approved';
  }

  submit(submit: Submit, approval: Approval | undefined, page: Page): void {
    if (this.#isRepeat(submit, page)) return this.#stop();
    this.withdraw();
    const approved =
      approval && (approval.values === fingerprint(page.values) || approval.rechecks >= MAX_RECHECKS);
    if (submit.skipsValidation || approved) return this.#pass(submit, page);

    let atOnce: ValidationResult | undefined;
    const request = new ValidationRequest('submit', (result, now) => {
      if (this.#status.kind === 'held') this.#decide(this.#status, result, now);
      else atOnce = result;
    });
    this.#form.start(request, page);
    if (atOnce && admits(atOnce, page)) return this.#pass(submit, page);
    this.#stop();
    if (atOnce) return this.#refuse(atOnce, submit);

    const errors = request.formErrors(page, undefined);
    const soFar = this.#form.summarise(page.fields, errors);
    if (soFar.status === 'invalid') {
      this.#status = { kind: 'refused', request };
      this.#form.formErrors.showNative(errors, page.fields);
      return this.#refuse(soFar, submit);
    }
    this.#status = { kind: 'held', request, submit, rechecks: approval ? approval.rechecks + 1 : 0 };
  }

  /** Makes the approved submit again, unless it has been withdrawn. */
  resume(): void {
    const status = this.#status;
    if (status.kind !== 'approved') return;
    this.#status = OPEN;
    const { submit, approval } = status;
    this.#outbox.notifications.push({ type: 'resubmit', submitter: submit.submitter, approval });
  }

  /** The person has edited or reset the form, or it has left the page: nothing is sent until they submit again. */
  withdraw(): void {
    if ('request' in this.#status) this.#form.withdraw(this.#status.request);
    if (this.#status.kind === 'approved') this.#outbox.commands.push({ type: 'setTimer', timer: 'resume' });
    this.#status = OPEN;
  }

  /** As `withdraw`, and the next submit is no repeat. */
  reset(): void {
    this.withdraw();
    this.#lastSent = undefined;
  }

  #isRepeat({ time, buttonKey }: Submit, page: Page): boolean {
    const last = this.#lastSent;
    return (
      last?.submit.buttonKey === buttonKey &&
      time - last.submit.time < REPEAT_MS &&
      last.values === fingerprint(page.values)
    );
  }

  #decide({ submit, rechecks }: GateStatus & { kind: 'held' }, result: ValidationResult, page: Page): void {
    if (!admits(result, page)) {
      this.#status = OPEN;
      return this.#refuse(result, submit);
    }
    this.#status = { kind: 'approved', submit, approval: { values: fingerprint(page.values), rechecks } };
    // In a new task: a form ignores `requestSubmit` while a key press's own submit is still unwinding.
    this.#outbox.commands.push({ type: 'setTimer', timer: 'resume', delay: 0 });
  }

  #pass(submit: Submit, page: Page): void {
    this.#lastSent = { submit, values: fingerprint(page.values) };
  }

  #stop(): void {
    this.#outbox.notifications.push({ type: 'stopSubmit' });
  }

  #refuse(result: ValidationResult, { submitter }: Submit): void {
    this.#form.formErrors.setBlocked(result.status === 'unavailable');
    this.#outbox.notifications.push({ type: 'refuse', result, submitter });
  }
}

function admits({ status }: ValidationResult, page: Page): boolean {
  return status === 'valid' || (status === 'unavailable' && !page.settings.blocks);
}
