import { fingerprint } from '../../protocol/fingerprint.js';
import type { Approval, FormEvent, Outbox, Submit } from '../events.js';
import type { FormValidator } from '../form/form-validator.js';
import type { Page } from '../page.js';
import { DOUBLE_CLICK_MS, RefusalRun, type Attempt } from './refusal-run.js';
import type { Reply } from '../form/request-channel.js';
import type { ValidationResult } from '../results.js';
import { ValidationRequest } from '../form/validation-request.js';

/** How often a held submit's form is validated, while a script keeps changing it, before the verdicts in hand decide. */
const MAX_ROUNDS = 4;

/** How often a script may change the entries between a verdict and its submit before the server isn't asked again. */
const MAX_RECHECKS = 2;

/** A submit that has been stopped, to be made again once it has its verdict. Only the person can withdraw it. */
interface HeldSubmit extends Submit {
  values: string;
  /** The form's values at the person's first key or press after it. */
  valuesAtPress?: string;
  /** The server's word won't stop it, so it waits only for local rules. */
  overrulesServer: boolean;
  /** How often it has been approved, and then found changed. */
  rechecks: number;
}

interface Waiting {
  kind: 'waiting';
  held: HeldSubmit;
  request: ValidationRequest;
  firstRound: number;
  /** The last reply from before the hold. */
  earlierReply: Reply | undefined;
}

type GateStatus =
  | { kind: 'open' }
  /** The submit awaits its verdict. */
  | Waiting
  /** It may go, in the next task. */
  | { kind: 'approved'; held: HeldSubmit; approval: Approval }
  /** It was approved too late to open its window. The next press of its button goes at once. */
  | { kind: 'expired'; buttonKey: string; approval: Approval }
  /** A local error refused it. The check goes on, so that the server's errors join the local ones. */
  | { kind: 'refused'; values: string; request: ValidationRequest; isChecked?: boolean };

const OPEN: GateStatus = { kind: 'open' };

/** Decides each submit: it passes, is refused, or is held until its verdict is in and then made again. */
export class SubmitGate {
  /** The last submit that passed, unless it is known to have failed. */
  lastSent: Attempt | undefined;
  readonly #form: FormValidator;
  readonly #outbox: Outbox;
  #status = OPEN;
  #refusals: RefusalRun | undefined;

  constructor(form: FormValidator, outbox: Outbox) {
    this.#form = form;
    this.#outbox = outbox;
  }

  get holding(): boolean {
    return 'held' in this.#status;
  }

  get followsPresses(): boolean {
    return this.holding || this.#refusals !== undefined;
  }

  /** A local error has refused a submit, and the server has since answered too. */
  get hasCheckedRefusal(): boolean {
    return this.#status.kind === 'refused' && this.#status.isChecked === true;
  }

  get asksAgain(): boolean {
    return this.#status.kind === 'expired';
  }

  /** Whether the next press will send the form in spite of the server's errors. */
  offersOverride({ settings }: Page): boolean {
    if (settings.whenInvalid !== 'refuse' || !this.#refusals?.offersOverride(this.#form.fieldEdits))
      return false;
    return this.#form.state !== 'valid' && this.#form.passesLocally;
  }

  /** Whether the form holds the values of the submit that was just refused, so that whatever happened was no edit. */
  isUnchanged(page: Page): boolean {
    return this.#status.kind === 'refused' && this.#status.values === fingerprint(page.values);
  }

  recordPress(page: Page): void {
    if ('held' in this.#status) this.#status.held.valuesAtPress ??= fingerprint(page.values);
    this.#refusals?.recordPress(this.#form.fieldEdits);
  }

  /** Sees each event first. A change is the person's if the browser says so, or if it follows a new key or press. */
  observe(event: FormEvent, page: Page): void {
    const byPerson = 'byPerson' in event && event.byPerson;
    if (byPerson) this.#refusals?.recordEdit();
    if (!('held' in this.#status) || event.type === 'submit') return;
    const { values, valuesAtPress } = this.#status.held;
    if (!byPerson && !valuesAtPress) return;
    // Typing is an edit even where no value shows it, as in an editor that hasn't written to its control yet.
    const isTyping = event.type === 'input' || (event.type === 'controlInput' && event.typed);
    if (isTyping || fingerprint(page.values) !== (valuesAtPress ?? values)) this.withdraw();
  }

  /** Counts a refusal on the server's word. The page may make one too, by declining to submit an invalid form. */
  recordRefusal(attempt: Attempt): void {
    const { passesLocally, fieldEdits } = this.#form;
    const run = this.#runRepeatedBy(attempt);
    if (!passesLocally) this.#refusals = undefined;
    else if (run) run.recordRefusal(attempt, fieldEdits);
    else this.#refusals = new RefusalRun(attempt, fieldEdits);
  }

  submit(submit: Submit, given: Approval | undefined, page: Page): void {
    const { buttonKey, validation } = submit;
    const values = fingerprint(page.values);
    const attempt = { ...submit, values };
    if (submit.isRepeat || this.#isDoubleClick(attempt)) return this.#stop(true);

    const status = this.#status;
    const expired = status.kind === 'expired' && status.buttonKey === buttonKey ? status.approval : undefined;
    const approval = given ?? expired;
    this.#open();
    if (approval?.values === values && meetsConstraints(page)) return this.#pass(attempt, page);
    if (validation === 'none' || (validation === 'native' && meetsConstraints(page)))
      return this.#pass(attempt, page, true);

    const { whenInvalid } = page.settings;
    const rechecks = approval ? approval.rechecks + 1 : 0;
    const isLastTry = approval?.overrulesServer || rechecks > MAX_RECHECKS;
    const insists = whenInvalid === 'refuse' && this.#runRepeatedBy(attempt)?.isOverruledBy(attempt);
    const overrulesServer = Boolean(submit.unwatched || isLastTry || insists || whenInvalid === 'submit');
    this.#validate({ ...attempt, overrulesServer, rechecks }, page);
  }

  /** Sees to it that a held submit waits no longer than it must. */
  advance(page: Page): void {
    const status = this.#status;
    if (status.kind !== 'waiting') return;
    const form = this.#form;
    const { fields, channel } = form;
    const hasLocalVerdict = !form.awaitsRule && !fields.debouncing.size;
    if (form.rounds - status.firstRound >= MAX_ROUNDS || (status.held.overrulesServer && hasLocalVerdict)) {
      const verdict = channel.lastReply === status.earlierReply ? undefined : channel.lastReply?.verdict;
      this.#decide(status.held, form.conclude(status.request, verdict, page), page, true);
    } else if (fields.debouncing.size && !channel.inFlight) {
      // Nobody is typing, so there is no pause to wait for.
      form.fieldValidator.debounce(0);
    }
  }

  /** Makes the approved submit again, unless it has been withdrawn. */
  resume(page: Page): void {
    const status = this.#status;
    if (status.kind !== 'approved') return;
    const { approval } = status;
    const { submitter, buttonKey, needsActivation } = status.held;
    const isTooLate = needsActivation && !page.hasActivation;
    this.#status = isTooLate ? { kind: 'expired', buttonKey, approval } : OPEN;
    this.#outbox.notifications.push(
      isTooLate ? { type: 'withdrawn' } : { type: 'resubmit', submitter, approval },
    );
  }

  /** The person has edited or reset the form, or it has left the page: nothing is sent until they submit again. */
  withdraw(): void {
    if (this.holding) this.#outbox.notifications.push({ type: 'withdrawn' });
    this.#open();
  }

  /** As `withdraw`, and the next submit is no repeat. */
  reset(): void {
    this.withdraw();
    this.#refusals = undefined;
    this.lastSent = undefined;
  }

  #isDoubleClick({ byPerson, buttonKey, values, time }: Attempt): boolean {
    const last = this.lastSent;
    if (!byPerson || !last) return false;
    return last.buttonKey === buttonKey && last.values === values && time - last.time < DOUBLE_CLICK_MS;
  }

  #open(): void {
    if ('request' in this.#status) this.#form.requests.delete(this.#status.request);
    if (this.#status.kind === 'approved') this.#outbox.commands.push({ type: 'setTimer', timer: 'resume' });
    this.#status = OPEN;
    this.#form.channel.button = undefined;
  }

  /** Passes or refuses a submit on what is known at once, or else holds it. */
  #validate(held: HeldSubmit, page: Page): void {
    const form = this.#form;
    let atOnce: ValidationResult | undefined;
    const request = new ValidationRequest('submit', (result, now) => {
      if (this.#status.kind === 'waiting') this.#decide(this.#status.held, result, now);
      else if (this.#status.kind === 'refused') this.#status.isChecked = true;
      else atOnce = result;
    });
    form.start(request, page);
    if (atOnce) {
      if (this.#admits(held, atOnce, page)) return this.#pass(held, page);
      this.#stop();
      return this.#refuse(atOnce, held);
    }

    const errors = request.formErrors(page, undefined);
    const soFar = form.summarise(page.fields, errors);
    if (soFar.status === 'invalid') {
      this.#stop();
      this.#status = { kind: 'refused', values: held.values, request };
      form.formErrors.showNative(errors, page.fields);
      this.#refuse(soFar, held);
    } else if (held.unwatched || (held.overrulesServer && !form.awaitsRule)) {
      form.requests.delete(request);
      this.#runRepeatedBy(held)?.recordOverride();
      this.#pass(held, page, true);
    } else {
      const { rounds, channel } = form;
      this.#stop();
      this.#status = { kind: 'waiting', held, request, firstRound: rounds, earlierReply: channel.lastReply };
      channel.button = held.button;
    }
  }

  /** `isLast` is set where the server won't be asked again, whatever a script changes next. */
  #decide(held: HeldSubmit, result: ValidationResult, page: Page, isLast = false): void {
    const { rechecks, overrulesServer } = held;
    const { channel, passesLocally } = this.#form;
    // A script may have changed the values during the hold.
    const attempt = { ...held, values: fingerprint(page.values) };
    const run = this.#runRepeatedBy(attempt);
    this.#open();

    // A check that didn't see everything may be wrong. It refuses once, so that the person sees its errors.
    const verdict = channel.lastReply?.verdict;
    const isUncertain = verdict && (verdict.uncertain || held.otherRoute);
    const givesWay = isUncertain && passesLocally && run?.hasBeenSeenBy(attempt);
    if (!givesWay && !this.#admits(held, result, page)) {
      if (result.status === 'invalid') this.recordRefusal(attempt);
      return this.#refuse(result, held);
    }

    if (overrulesServer) run?.recordOverride();
    const approval = { values: attempt.values, rechecks, overrulesServer: overrulesServer || isLast };
    this.#status = { kind: 'approved', held, approval };
    // In a new task: a form ignores `requestSubmit` while a key press's own submit is still unwinding.
    // https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#firing-submission-events
    this.#outbox.commands.push({ type: 'setTimer', timer: 'resume', delay: 0 });
  }

  #admits({ overrulesServer }: HeldSubmit, { status }: ValidationResult, page: Page): boolean {
    if (overrulesServer || this.#form.channel.isAdvisory) return this.#form.passesLocally;
    if (status === 'unavailable') return !page.settings.blocks;
    return status === 'valid';
  }

  #runRepeatedBy(attempt: Attempt): RefusalRun | undefined {
    return this.#refusals?.isRepeatedBy(attempt) ? this.#refusals : undefined;
  }

  #pass(attempt: Submit & Attempt, page: Page, isUnchecked = false): void {
    // No error is to come up while the page is leaving.
    if (isUnchecked && this.#form.state === 'pending') this.#form.stop(false, page);
    this.lastSent = attempt;
    this.#form.recordSent(attempt.validation === 'full', page);
  }

  /** It comes before whatever else the page is told, so that nothing that the page does then can undo it. */
  #stop(isRepeat = false): void {
    this.#outbox.commands.push({ type: 'stopSubmit', isRepeat });
  }

  #refuse(result: ValidationResult, { submitter }: Submit): void {
    this.#form.formErrors.update({ blocked: result.status === 'unavailable' });
    this.#outbox.notifications.push({ type: 'refuse', result, submitter });
  }
}

/** Whether the browser itself would let the form go. */
function meetsConstraints(page: Page): boolean {
  if (page.controlErrors(undefined).length) return false;
  return !page.fields.some((field) => {
    const reading = page.read(field);
    return reading.willValidate && !reading.unsynced && reading.nativeError;
  });
}
