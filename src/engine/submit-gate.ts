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

/** A submit, and the form's values when it was made. */
interface Attempt {
  submit: Submit;
  values: string;
}

type GateStatus =
  | { kind: 'open' }
  /** The submit awaits its verdict. */
  | { kind: 'held'; attempt: Attempt; request: ValidationRequest; rechecks: number }
  /** It may go, in the next task. */
  | { kind: 'approved'; attempt: Attempt; approval: Approval }
  /** A local error refused it. The check goes on, so that the server's errors join the local ones. */
  | { kind: 'refused'; attempt: Attempt; request: ValidationRequest };

const OPEN: GateStatus = { kind: 'open' };

/** Decides each submit: it passes, is refused, or is held until its verdict is in and then made again. */
export class SubmitGate {
  readonly #form: FormValidator;
  readonly #outbox: Outbox;
  #status = OPEN;
  #lastSent: Attempt | undefined;
  /** The first of the latest run of equal submits that a check refused. */
  #firstRefused: Attempt | undefined;

  constructor(form: FormValidator, outbox: Outbox) {
    this.#form = form;
    this.#outbox = outbox;
  }

  get holding(): boolean {
    return this.#status.kind === 'held' || this.#status.kind === 'approved';
  }

  /** Whether the form holds the values of the submit in hand, so that whatever just happened was no edit. */
  isUnchanged(page: Page): boolean {
    return this.#status.kind !== 'open' && this.#status.attempt.values === fingerprint(page.values);
  }

  submit(submit: Submit, approval: Approval | undefined, page: Page): void {
    const attempt = { submit, values: fingerprint(page.values) };
    if (submit.byPerson && timeSince(this.#lastSent, attempt) < REPEAT_MS) return this.#stop();
    this.withdraw();
    if (approval && (approval.values === attempt.values || approval.rechecks >= MAX_RECHECKS))
      return this.#pass(attempt);
    if (submit.validation === 'none' || (submit.validation === 'native' && meetsConstraints(page))) {
      // No error is to come up while the page is leaving.
      if (this.#form.state === 'pending') this.#form.stop(false, page);
      return this.#pass(attempt);
    }
    this.#validate(attempt, approval ? approval.rechecks + 1 : 0, page);
  }

  /** Makes the approved submit again, unless it has been withdrawn. */
  resume(): void {
    const status = this.#status;
    if (status.kind !== 'approved') return;
    this.#status = OPEN;
    const { attempt, approval } = status;
    this.#outbox.notifications.push({ type: 'resubmit', submitter: attempt.submit.submitter, approval });
  }

  /** The person has edited or reset the form, or it has left the page: nothing is sent until they submit again. */
  withdraw(): void {
    if ('request' in this.#status) this.#form.withdraw(this.#status.request);
    if (this.#status.kind === 'approved') this.#outbox.commands.push({ type: 'setTimer', timer: 'resume' });
    this.#status = OPEN;
    this.#form.channel.button = undefined;
  }

  /** As `withdraw`, and the next submit is no repeat. */
  reset(): void {
    this.withdraw();
    this.#firstRefused = undefined;
    this.allowRetry();
  }

  /** The last submit has failed, so the same again is no double click. */
  allowRetry(): void {
    this.#lastSent = undefined;
  }

  #validate(attempt: Attempt, rechecks: number, page: Page): void {
    let atOnce: ValidationResult | undefined;
    const request = new ValidationRequest('submit', (result, now) => {
      if (this.#status.kind === 'held') this.#decide(this.#status, result, now);
      else atOnce = result;
    });
    this.#form.start(request, page);
    if (atOnce && admits(atOnce, page)) return this.#pass(attempt);
    this.#stop();
    if (atOnce) return this.#refuse(atOnce, attempt);

    const errors = request.formErrors(page, undefined);
    const soFar = this.#form.summarise(page.fields, errors);
    if (soFar.status === 'invalid') {
      this.#status = { kind: 'refused', attempt, request };
      this.#form.formErrors.showNative(errors, page.fields);
      return this.#refuse(soFar, attempt);
    }
    this.#status = { kind: 'held', attempt, request, rechecks };
    this.#form.channel.button = attempt.submit.button;
  }

  #decide(held: GateStatus & { kind: 'held' }, result: ValidationResult, page: Page): void {
    // A script may have changed the values during the hold.
    const attempt = { submit: held.attempt.submit, values: fingerprint(page.values) };
    this.withdraw();
    if (!admits(result, page) && !this.#insists(attempt)) return this.#refuse(result, attempt);
    this.#status = {
      kind: 'approved',
      attempt,
      approval: { values: attempt.values, rechecks: held.rechecks },
    };
    // In a new task: a form ignores `requestSubmit` while a key press's own submit is still unwinding.
    this.#outbox.commands.push({ type: 'setTimer', timer: 'resume', delay: 0 });
  }

  /**
   * A check that didn't see everything may be wrong. It refuses once, so that the person sees its errors. If they
   * then submit the same again, and not by a double click, the real submit decides.
   */
  #insists(attempt: Attempt): boolean {
    const verdict = this.#form.channel.lastReply?.verdict;
    const waited = timeSince(this.#firstRefused, attempt);
    if (Number.isNaN(waited)) this.#firstRefused = attempt;
    const uncertain = verdict && (verdict.uncertain || attempt.submit.otherRoute);
    return Boolean(uncertain) && waited >= REPEAT_MS && this.#form.passesLocally;
  }

  #pass(attempt: Attempt): void {
    this.#lastSent = attempt;
    this.#form.phase = attempt.submit.validation === 'full' ? 'sent' : 'untouched';
  }

  #stop(): void {
    this.#outbox.notifications.push({ type: 'stopSubmit' });
  }

  #refuse(result: ValidationResult, { submit: { submitter } }: Attempt): void {
    this.#form.formErrors.setBlocked(result.status === 'unavailable');
    this.#outbox.notifications.push({ type: 'refuse', result, submitter });
  }
}

/** How long ago the same submit was made. `NaN`, which is neither long nor short, if the earlier one differs. */
function timeSince(earlier: Attempt | undefined, { submit, values }: Attempt): number {
  const same = earlier?.submit.buttonKey === submit.buttonKey && earlier.values === values;
  return same ? submit.time - earlier.submit.time : NaN;
}

function meetsConstraints(page: Page): boolean {
  const readings = page.fields.map((field) => page.read(field));
  return (
    !page.controlErrors(undefined).length &&
    !readings.some((each) => each.willValidate && !each.lagging && each.nativeError)
  );
}

function admits({ status }: ValidationResult, page: Page): boolean {
  return status === 'valid' || (status === 'unavailable' && !page.settings.blocks);
}
