import { isChange, type FormEvent, type Outbox, type Submit } from '../events.js';
import type { FormValidator } from '../form/form-validator.js';
import { ValidationRequest, type SubmitPlan } from '../form/validation-request.js';
import type { Page } from '../page.js';
import type { ValidationResult } from '../results.js';
import { decide, REFUSALS_BEFORE_LAST_WORD, type Known } from './decide.js';
import { areErrorsDoubtful, findingsAt, type Findings } from './findings.js';
import { DOUBLE_CLICK_MS, RefusalRun, type Attempt } from './refusal-run.js';

/** A script that changes the form during every wait mustn't keep it from ever being sent. */
const MAX_WITHDRAWALS = 2;

type Press = Submit & Attempt;

/** What has become of the last submit. docs/architecture.md has the diagram. */
type Status =
  | { kind: 'open' }
  | { kind: 'passed'; press: Press }
  /** `request` is the check that the refusal has started, until that has ended. */
  | { kind: 'refused'; press: Press; request?: ValidationRequest }
  /** `entered` is what the person had entered when they pressed. */
  | { kind: 'waiting'; press: Press; request: ValidationRequest; entered: string }
  /** It wasn't sent, but nothing stands against it now. The same press, made again, goes. */
  | { kind: 'cleared'; press: Press; entered: string };

const OPEN: Status = { kind: 'open' };

/** Carries out what `decide` says of each submit, and remembers what the next one needs to know. */
export class SubmitGate {
  /** A submit wasn't sent, and no error says why. It holds until the next submit or reset. */
  asksAgain = false;
  readonly #form: FormValidator;
  readonly #outbox: Outbox;
  #status = OPEN;
  /** The last submit that passed, unless it is known to have failed. */
  #lastSent: Attempt | undefined;
  #refusals: RefusalRun | undefined;
  /** How many submits in a row have been withdrawn with no edit of the person's. */
  #withdrawals = 0;

  constructor(form: FormValidator, outbox: Outbox) {
    this.#form = form;
    this.#outbox = outbox;
  }

  get isWaiting(): boolean {
    return this.#status.kind === 'waiting';
  }

  /** The check that the last refusal started has yet to end. */
  get isCheckingRefusal(): boolean {
    return this.#status.kind === 'refused' && this.#status.request !== undefined;
  }

  get isCleared(): boolean {
    return this.#status.kind === 'cleared';
  }

  get followsPresses(): boolean {
    return this.#refusals !== undefined;
  }

  /** Whether the next press will send the form in spite of the server's errors. */
  offersOverride(page: Page): boolean {
    const form = this.#form;
    const status = this.#status;
    const refusals = this.#refusals?.standing(form.edits.ofFields);
    if (!refusals || this.asksAgain || form.state === 'valid' || !form.passesLocally) return false;
    if (page.settings.whenInvalid === 'refuse' && refusals >= REFUSALS_BEFORE_LAST_WORD) return true;
    return status.kind === 'refused' && areErrorsDoubtful(status.press, form, page);
  }

  /** Whether the form holds the values of the last submit, so that whatever has happened since was no edit. */
  isUnchanged(page: Page): boolean {
    return 'press' in this.#status && this.#status.press.values === page.submitted;
  }

  /** Sees each event first. */
  observe(event: FormEvent, page: Page): void {
    const isPersons = 'author' in event && event.author === 'person';
    if (isPersons) this.#refusals?.recordEdit();
    if (event.type === 'press') this.#refusals?.recordPress(this.#form.edits.ofFields);
    const status = this.#status;
    if (status.kind === 'waiting' && (isChange(event) || event.type === 'timer')) {
      // Typing is an edit even where no value shows it, as in an editor that hasn't written to its control yet.
      const isTyping = event.type === 'input' || (event.type === 'controlInput' && event.typed);
      if (isTyping || page.entered !== status.entered) this.withdraw();
      if (isTyping) this.#withdrawals = 0;
    }
    if (isPersons) this.#withdrawals = 0;
  }

  submit(submit: Submit, page: Page): void {
    const status = this.#status;
    const { time, byPerson } = submit.hasWaited && status.kind === 'waiting' ? status.press : submit;
    const press = { ...submit, time, byPerson, values: page.submitted };
    if (!submit.hasWaited && (submit.isRepeat || this.#isDoubleClick(press))) {
      this.#outbox.commands.push({ type: 'decision', decision: 'drop' });
      return;
    }

    const findings = findingsAt(submit, this.#form, page);
    const isInvited =
      status.kind === 'cleared' &&
      status.press.buttonKey === submit.buttonKey &&
      status.entered === page.entered;
    const known: Known = {
      ...findings,
      refusals: this.#runRepeatedBy(press)?.seenBefore(press) ?? 0,
      isExempt: submit.validation !== 'full' || Boolean(submit.isUnseen) || isInvited,
      canWait: !submit.hasWaited && this.#withdrawals < MAX_WITHDRAWALS,
    };
    this.#open();
    this.asksAgain = false;

    let decision = decide(known, page.settings);
    if (decision === 'wait') this.#wait(press, findings, page);
    else if (decision === 'refuse' && !this.#refuse(press, findings, page)) decision = 'pass';
    if (decision === 'pass' && submit.isTooLate) {
      decision = 'refuse';
      this.#clear(press, page.entered);
      this.#outbox.notifications.push({ type: 'withdrawn' });
    }
    if (decision === 'pass') this.#pass({ ...press, time: submit.time }, known, findings, page);
    this.#outbox.commands.push({ type: 'decision', decision, known });
  }

  /** Counts a refusal on a check's word. The page may make one too, by declining to submit an invalid form. */
  recordRefusal(attempt: Attempt): void {
    const { passesLocally } = this.#form;
    const fieldEdits = this.#form.edits.ofFields;
    const run = this.#runRepeatedBy(attempt);
    if (!passesLocally) this.#refusals = undefined;
    else if (run) run.recordRefusal(attempt, fieldEdits);
    else this.#refusals = new RefusalRun(attempt, fieldEdits);
  }

  /** The form has changed since the last submit. If that is still waiting, the person is asked to press again. */
  withdraw(): void {
    if (this.isWaiting) {
      this.asksAgain = true;
      this.#withdrawals++;
      this.#outbox.notifications.push({ type: 'withdrawn' });
    }
    this.#open();
  }

  /** As `withdraw`, and the next submit is a new one. */
  reset(): void {
    this.withdraw();
    this.#refusals = this.#lastSent = undefined;
    this.#withdrawals = 0;
  }

  /** The server has answered the last submit with errors. */
  recordFailure(): void {
    this.#lastSent = undefined;
  }

  #pass(press: Press, known: Known, { reply }: Findings, page: Page): void {
    const form = this.#form;
    const overrules = known.checkErrors !== 'none';
    if (known.refusals >= REFUSALS_BEFORE_LAST_WORD) this.#runRepeatedBy(press)?.recordOverride();
    // The verdict that is in hand goes to the untouched fields too.
    if (known.verdict === 'given' && !overrules)
      this.#start({ reply, asks: false, hasWaited: press.hasWaited }, page);
    form.recordSent(press.validation === 'full', overrules, page);
    this.#status = { kind: 'passed', press };
    this.#lastSent = press;
    this.#withdrawals = 0;
  }

  #wait(press: Press, { reply, isAnswered }: Findings, page: Page): void {
    const plan = isAnswered
      ? { reply, asks: false }
      : { reply: undefined, asks: true, button: press.button?.entry };
    // In a new task: a form ignores `requestSubmit` while a key press's own submit is still unwinding.
    // https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#firing-submission-events
    const resume = (): unknown => this.#outbox.commands.push({ type: 'setTimer', timer: 'resume', delay: 0 });
    this.#status = {
      kind: 'waiting',
      press,
      entered: page.entered,
      request: this.#start(plan, page, resume),
    };
  }

  /** Shows the errors, and has the server look again. Tells whether there was anything to show. */
  #refuse(press: Press, { reply, verdict, hasLocalError }: Findings, page: Page): boolean {
    const form = this.#form;
    const { blocks } = page.settings;
    const hasWaited = press.hasWaited && !hasLocalError;
    // No check can take a local error back.
    const entered = hasLocalError ? undefined : page.entered;
    const plan = {
      reply,
      hasWaited,
      asks: !hasWaited,
      button: press.button?.entry,
      fallback: reply?.verdict,
    };
    const request = this.#start(plan, page, ({ status }) => {
      if (this.#status.kind !== 'refused') return;
      const isBlocked = blocks && form.channel.lastReply?.failure === 'temporary';
      this.#status = { kind: 'refused', press };
      if (isBlocked) form.formErrors.update({ blocked: true });
      else if (entered && status !== 'invalid') this.#clear(press, entered);
    });
    const result = form.showKnownErrors(request, reply?.verdict, page);
    const isBlocked = result.status !== 'invalid' && verdict === 'failed' && blocks;
    if (result.status !== 'invalid' && !isBlocked) {
      form.requests.delete(request);
      return false;
    }

    this.#status = { kind: 'refused', press, request: form.requests.has(request) ? request : undefined };
    if (!isBlocked) this.recordRefusal(press);
    form.formErrors.update({ blocked: isBlocked });
    this.#outbox.notifications.push({
      type: 'refuse',
      result: isBlocked ? { ...result, status: 'unavailable' } : result,
      submitter: press.submitter,
    });
    return true;
  }

  #clear(press: Press, entered: string): void {
    this.#status = { kind: 'cleared', press, entered };
    this.asksAgain = true;
  }

  #start(
    plan: SubmitPlan,
    page: Page,
    resolve: (result: ValidationResult) => void = () => {},
  ): ValidationRequest {
    const request = new ValidationRequest(resolve, { plan });
    this.#form.start(request, page);
    return request;
  }

  /** Stops waiting for whatever the last submit had asked. */
  #open(): void {
    const status = this.#status;
    if ('request' in status && status.request) this.#form.requests.delete(status.request);
    if (status.kind === 'waiting') this.#outbox.commands.push({ type: 'setTimer', timer: 'resume' });
    this.#status = OPEN;
  }

  #isDoubleClick({ byPerson, buttonKey, values, time }: Press): boolean {
    const last = this.#lastSent;
    if (!byPerson || !last) return false;
    return last.buttonKey === buttonKey && last.values === values && time - last.time < DOUBLE_CLICK_MS;
  }

  #runRepeatedBy(attempt: Attempt): RefusalRun | undefined {
    return this.#refusals?.isRepeatedBy(attempt) ? this.#refusals : undefined;
  }
}
