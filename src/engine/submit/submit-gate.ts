import { fingerprint } from '../../protocol/fingerprint.js';
import type { Approval, FormEvent, Outbox, Submit } from '../events.js';
import type { FormValidator } from '../form/form-validator.js';
import { HeldSubmit } from './held-submit.js';
import type { Page } from '../page.js';
import { DOUBLE_CLICK_MS, RefusalRun, type Attempt } from './refusal-run.js';
import type { Reply } from '../form/request-channel.js';
import type { ValidationResult } from '../results.js';
import { isFinal, meetsConstraints, skipsValidation } from './submit-rules.js';
import { ValidationRequest } from '../form/validation-request.js';

/** How often a held submit's form is validated, while a script keeps changing it, before the verdicts in hand decide. */
const MAX_ROUNDS = 4;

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
  readonly #form: FormValidator;
  readonly #outbox: Outbox;
  #status = OPEN;
  #lastSent: Attempt | undefined;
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
    if ('held' in this.#status) this.#status.held.recordPress(page);
    this.#refusals?.recordPress(this.#form.fieldEdits);
  }

  recordEditByPerson(): void {
    this.#refusals?.recordEdit();
  }

  /** The page has declined to submit, because a server's error made a control invalid. That is a refusal too. */
  recordRefusalByPage(time: number, page: Page): void {
    this.#recordRefusal({ submit: { time, byPerson: true }, values: fingerprint(page.values) });
  }

  submit(submit: Submit, given: Approval | undefined, page: Page): void {
    const attempt = { submit, values: fingerprint(page.values) };
    if (submit.isRepeat || this.#isDoubleClick(attempt)) return this.#stop(true);
    const approval = given ?? this.#expiredApprovalFor(submit);
    this.#open();
    if (approval?.values === attempt.values && meetsConstraints(page))
      return this.#pass(submit, attempt, page);
    if (skipsValidation(submit, page)) return this.#passUnchecked(submit, attempt, page);

    const overrulesServer = submit.unwatched === true || this.#overrulesServer(attempt, approval, page);
    this.#validate(new HeldSubmit(submit, attempt.values, overrulesServer, approval), attempt, page);
  }

  withdrawIfEdited(event: FormEvent, page: Page): void {
    if ('held' in this.#status && this.#status.held.isWithdrawnBy(event, page)) this.withdraw();
  }

  /** Sees to it that a held submit waits no longer than it must. */
  advance(page: Page): void {
    const status = this.#status;
    if (status.kind !== 'waiting') return;
    const form = this.#form;
    if (this.#hasWaitedEnough(status)) {
      const { lastReply } = form.channel;
      const verdict = lastReply === status.earlierReply ? undefined : lastReply?.verdict;
      this.#decide(status, form.resultSoFar(status.request, verdict, page), page, true);
    } else if (form.fields.debouncing.size && !form.channel.inFlight) {
      // Nobody is typing, so there is no pause to wait for.
      form.fieldValidator.debounce(0);
    }
  }

  /** Makes the approved submit again, unless it has been withdrawn. */
  resume(page: Page): void {
    const status = this.#status;
    if (status.kind !== 'approved') return;
    const { approval } = status;
    const { submitter, buttonKey, needsActivation } = status.held.submit;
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
    this.allowRetry();
  }

  /** The last submit has failed, so the same again is no double click. */
  allowRetry(): void {
    this.#lastSent = undefined;
  }

  #open(): void {
    if ('request' in this.#status) this.#form.withdraw(this.#status.request);
    if (this.#status.kind === 'approved') this.#outbox.commands.push({ type: 'setTimer', timer: 'resume' });
    this.#status = OPEN;
    this.#form.channel.button = undefined;
  }

  #expiredApprovalFor({ buttonKey }: Submit): Approval | undefined {
    const status = this.#status;
    return status.kind === 'expired' && status.buttonKey === buttonKey ? status.approval : undefined;
  }

  #hasWaitedEnough({ held, firstRound }: Waiting): boolean {
    const { rounds, awaitsRule, fields } = this.#form;
    if (rounds - firstRound >= MAX_ROUNDS) return true;
    const hasLocalVerdict = !awaitsRule && !fields.debouncing.size;
    return held.overrulesServer && hasLocalVerdict;
  }

  #isDoubleClick({ submit, values }: Attempt): boolean {
    const last = this.#lastSent;
    if (!submit.byPerson || !last) return false;
    const isSameSubmit = last.submit.buttonKey === submit.buttonKey && last.values === values;
    return isSameSubmit && submit.time - last.submit.time < DOUBLE_CLICK_MS;
  }

  #overrulesServer(attempt: Attempt, approval: Approval | undefined, { settings }: Page): boolean {
    if (approval && isFinal(approval)) return true;
    if (settings.whenInvalid !== 'refuse') return settings.whenInvalid === 'submit';
    return this.#runRepeatedBy(attempt)?.isOverruledBy(attempt) ?? false;
  }

  #validate(held: HeldSubmit, attempt: Attempt, page: Page): void {
    const form = this.#form;
    let atOnce: ValidationResult | undefined;
    const request = new ValidationRequest('submit', (result, now) => {
      if (this.#status.kind === 'waiting') this.#decide(this.#status, result, now);
      else if (this.#status.kind === 'refused') this.#status.isChecked = true;
      else atOnce = result;
    });
    form.start(request, page);
    if (atOnce) this.#decideAtOnce(held, atOnce, attempt, page);
    else this.#decideWithoutVerdict(held, request, attempt, page);
  }

  #decideAtOnce(held: HeldSubmit, result: ValidationResult, attempt: Attempt, page: Page): void {
    if (this.#admits(held, result, page)) return this.#pass(held.submit, attempt, page);
    this.#stop();
    this.#refuse(result, held.submit);
  }

  /** A local error refuses the submit now. Otherwise it is held, unless no verdict could stop it. */
  #decideWithoutVerdict(held: HeldSubmit, request: ValidationRequest, attempt: Attempt, page: Page): void {
    const form = this.#form;
    const errors = request.formErrors(page, undefined);
    const soFar = form.summarise(page.fields, errors);
    if (soFar.status === 'invalid') {
      this.#stop();
      this.#status = { kind: 'refused', values: attempt.values, request };
      form.formErrors.showNative(errors, page.fields);
      this.#refuse(soFar, held.submit);
    } else if (held.submit.unwatched || (held.overrulesServer && !form.awaitsRule)) {
      form.withdraw(request);
      this.#runRepeatedBy(attempt)?.recordOverride();
      this.#passUnchecked(held.submit, attempt, page);
    } else {
      this.#hold(held, request);
    }
  }

  #hold(held: HeldSubmit, request: ValidationRequest): void {
    const { rounds, channel } = this.#form;
    this.#stop();
    this.#status = { kind: 'waiting', held, request, firstRound: rounds, earlierReply: channel.lastReply };
    channel.button = held.submit.button;
  }

  /** `isLast` is set where the server won't be asked again, whatever a script changes next. */
  #decide({ held }: Waiting, result: ValidationResult, page: Page, isLast = false): void {
    // A script may have changed the values during the hold.
    const attempt = { submit: held.submit, values: fingerprint(page.values) };
    this.#open();
    if (this.#admits(held, result, page) || this.#repeatsUncertainRefusal(held.submit, attempt))
      return this.#approve(held, attempt, isLast);
    if (result.status === 'invalid') this.#recordRefusal(attempt);
    this.#refuse(result, held.submit);
  }

  #approve(held: HeldSubmit, attempt: Attempt, isLast: boolean): void {
    const { rechecks, overrulesServer } = held;
    if (overrulesServer) this.#runRepeatedBy(attempt)?.recordOverride();
    const approval = { values: attempt.values, rechecks, overrulesServer: overrulesServer || isLast };
    this.#status = { kind: 'approved', held, approval };
    // In a new task: a form ignores `requestSubmit` while a key press's own submit is still unwinding.
    this.#outbox.commands.push({ type: 'setTimer', timer: 'resume', delay: 0 });
  }

  #admits({ overrulesServer }: HeldSubmit, { status }: ValidationResult, page: Page): boolean {
    if (overrulesServer || this.#form.channel.isAdvisory) return this.#form.passesLocally;
    if (status === 'unavailable') return !page.settings.blocks;
    return status === 'valid';
  }

  /** A check that didn't see everything may be wrong. It refuses once, so that the person sees its errors. */
  #repeatsUncertainRefusal({ otherRoute }: Submit, attempt: Attempt): boolean {
    const verdict = this.#form.channel.lastReply?.verdict;
    if (!verdict || !this.#form.passesLocally) return false;
    const isUncertain = verdict.uncertain || otherRoute;
    if (!isUncertain) return false;
    return this.#runRepeatedBy(attempt)?.hasBeenSeenBy(attempt) ?? false;
  }

  #runRepeatedBy(attempt: Attempt): RefusalRun | undefined {
    return this.#refusals?.isRepeatedBy(attempt) ? this.#refusals : undefined;
  }

  #recordRefusal(attempt: Attempt): void {
    const { passesLocally, fieldEdits } = this.#form;
    const run = this.#runRepeatedBy(attempt);
    if (!passesLocally) this.#refusals = undefined;
    else if (run) run.recordRefusal(attempt, fieldEdits);
    else this.#refusals = new RefusalRun(attempt, fieldEdits);
  }

  #passUnchecked(submit: Submit, attempt: Attempt, page: Page): void {
    // No error is to come up while the page is leaving.
    if (this.#form.state === 'pending') this.#form.stop(false, page);
    this.#pass(submit, attempt, page);
  }

  #pass({ validation }: Submit, attempt: Attempt, page: Page): void {
    this.#lastSent = attempt;
    this.#form.recordSent(validation === 'full', page);
  }

  /** It comes before whatever else the page is told, so that nothing that the page does then can undo it. */
  #stop(isRepeat = false): void {
    this.#outbox.commands.push({ type: 'stopSubmit', isRepeat });
  }

  #refuse(result: ValidationResult, { submitter }: Submit): void {
    this.#form.formErrors.setBlocked(result.status === 'unavailable');
    this.#outbox.notifications.push({ type: 'refuse', result, submitter });
  }
}
