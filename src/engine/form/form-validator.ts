import { addTo } from '../../collections/maps.js';
import { isBlank } from '../../rules/value.js';
import type { Outbox } from '../events.js';
import {
  errorsOf,
  findingsOf,
  hasSyncError,
  isEvaluated,
  stateOf,
  type FieldStatus,
  type ServerResult,
} from '../field/field-status.js';
import { FieldStore } from '../field/field-store.js';
import { FieldValidator } from '../field/field-validator.js';
import { isPlainlyInvalid } from '../field/rule-tasks.js';
import { CheckAllowance } from './check-allowance.js';
import { EditLog } from './edit-log.js';
import { Follower } from './follower.js';
import { FormErrors } from './form-errors.js';
import type { FieldId, FormError, Page } from '../page.js';
import { RequestChannel, type Question, type Reply } from './request-channel.js';
import { noVerdict, type FormState, type ValidationResult, type Check, type Verdict } from '../results.js';
import { Takeover } from './takeover.js';
import type { ValidationRequest } from './validation-request.js';

/** A script that changes the entries whenever they are read, as a timestamp does, must not keep a request waiting. */
const MAX_RESTARTS = 2;

/**
 * Decides when the server is asked, and when a request for a verdict has one.
 *
 * - A field is pending only while the debounce, the check or one of its own rules is, and each of those ends.
 * - A request is resolved only by a verdict on the entries as they stand.
 */
export class FormValidator {
  readonly fields = new FieldStore();
  readonly fieldValidator: FieldValidator;
  readonly formErrors = new FormErrors();
  readonly channel: RequestChannel;
  readonly allowance = new CheckAllowance();
  readonly follower = new Follower();
  readonly #takeover: Takeover;
  /** One that is taken out is no longer waited for. Its fields still get their verdicts. */
  readonly requests = new Set<ValidationRequest>();
  readonly edits = new EditLog();
  /** Whether the server's last verdict still stands. An edit of any control may cure any of its errors. */
  verdictStands = true;
  /** Something outside any field has changed, on which the verdicts may depend. */
  #formChange: 'input' | 'controls' | undefined;
  /** The form's state at its last verdict, if nothing has been edited since. */
  #lastState: FormState = 'idle';

  constructor(outbox: Outbox) {
    this.fieldValidator = new FieldValidator(this.fields, outbox);
    this.channel = new RequestChannel(outbox);
    this.#takeover = new Takeover(this.edits, outbox);
  }

  get state(): FormState {
    if (this.#isBusy || this.fields.awaitingRule.size) return 'pending';
    return this.formErrors.any || this.fields.invalid.size > 0 ? 'invalid' : this.#lastState;
  }

  /** Whether the only errors are those of checks. */
  get passesLocally(): boolean {
    const statuses = [...this.fields.active.values()];
    return !statuses.some(hasSyncError) && !this.formErrors.display.errors.some(({ native }) => native);
  }

  get #isBusy(): boolean {
    return this.fields.debouncing.size > 0 || this.channel.isBusy;
  }

  /** While a submit awaits its check, any other check carries that submit's button too. */
  get #awaitedButton(): Question['button'] {
    return [...this.requests].find(({ plan }) => plan)?.plan?.button;
  }

  recordEdited(field: FieldId | undefined): void {
    this.edits.recordEdit(field);
    if (field) this.#takeover.noteEdit(field);
    this.fieldValidator.forgetUnseen();
    this.allowance.isSuspended = false;
    this.verdictStands = false;
  }

  /** A submit has passed. No check stays out, and no error stays up that wasn't found in these very values. */
  recordSent(validated: boolean, hasKnownErrors: boolean, page: Page): void {
    const { fields, fieldValidator } = this;
    if (this.state === 'pending' || this.requests.size) this.stop(false);
    fieldValidator.debounce();
    this.channel.abort();
    this.allowance.isSuspended = true;
    for (const [field, status] of fields.active)
      if (fields.isOutdated(field, page) || (validated && hasSyncError(status))) fieldValidator.reset(field);
    if (validated && !hasKnownErrors) this.formErrors.clear();

    this.verdictStands = false;
    const signatures = new Map(page.fields.map((field) => [field, page.read(field).signature]));
    for (const [field, signature] of signatures) {
      fieldValidator.rules.cancel(field, false);
      Object.assign(fields.history(field), { signature, dirty: false });
    }
    this.edits.startOver(validated ? 'sent' : 'untouched', signatures);
  }

  /** Counts an edit, which outdates every check that has left. */
  countEdit(field?: FieldId): void {
    this.#lastState = 'idle';
    this.edits.count++;
    if (!field) return;
    this.edits.ofFields++;
    this.fields.history(field).editedAt = this.edits.count;
  }

  /** A control outside any field was edited, or controls have come or gone. What is shown is validated again. */
  formChanged(edited: boolean, page: Page): void {
    const { fieldValidator } = this;
    const showsAnything = this.fields.active.size > 0 || this.formErrors.any;
    if (edited) this.countEdit();
    if (showsAnything || (edited && page.hasRenderedErrors)) {
      this.#formChange = edited ? 'input' : (this.#formChange ?? 'controls');
      // Only an edit prolongs a debounce.
      if (edited || !fieldValidator.waiting) fieldValidator.debounce(page.settings.debounce);
    }
    fieldValidator.clearFixedErrors(undefined, page);
  }

  /**
   * A script that empties a field, or refills a form that has been sent, is starting over. Nothing in that is the
   * person's mistake, so the field goes back to idle. Tells whether it did.
   */
  forgetIfReplaced(field: FieldId, page: Page): boolean {
    if (!this.fields.hasDrifted(field, page)) return false;
    const { signature, value } = page.read(field);
    if (this.edits.phase !== 'sent' && !isBlank(value)) return false;
    this.countEdit(field);
    this.fieldValidator.reset(field);
    Object.assign(this.fields.history(field), { signature, dirty: false });
    return true;
  }

  /** Ends the debounce, and validates every field that was waiting for it. */
  validateNow(page: Page, request?: ValidationRequest): void {
    const { fields, fieldValidator } = this;
    fieldValidator.debounce();
    for (const field of [...fields.debouncing]) {
      const { trigger } = findingsOf(fields.get(field));
      for (const companion of page.read(field).companions)
        if (!fields.debouncing.has(companion)) fieldValidator.schedule(companion, trigger);
    }
    const formChanged = this.#formChange !== undefined;
    const wantsVerdict = this.#needsRefresh(page) || request !== undefined;
    this.#formChange = undefined;

    let asks = this.#evaluate(page) || (wantsVerdict && page.settings.remote);
    if (asks || formChanged) {
      // Values set by a script, and fields disabled or destroyed, come with no event.
      for (const field of fields.active.keys())
        if (fields.isOutdated(field, page)) fieldValidator.schedule(field);
      asks = this.#evaluate(page) || asks;
    }
    if (asks || this.follower.status === 'due') this.#ask(request, page);
    else if (this.edits.phase === 'edited' && page.hasRenderedErrors) this.#takeover.withoutVerdict(page);
    this.settle(page);
  }

  /** If the request can be resolved at once, it is before this returns. */
  start(request: ValidationRequest, page: Page): void {
    this.requests.add(request);
    if (request.startedAt === this.edits.count) request.restarts++;
    request.startedAt = this.edits.count;
    for (const field of request.fieldsIn(page)) {
      this.fields.history(field).composing = false;
      this.fields.deferErrors(field, false);
      const isDone = request.plan?.hasWaited && isEvaluated(this.fields.get(field));
      if (!isDone) this.fieldValidator.schedule(field, request.trigger);
    }
    if (request.isOfWholeForm) this.formErrors.accepting = true;
    this.validateNow(page, request);
  }

  /** Asks the server now, whatever is pending or known. */
  askQuietly(page: Page): void {
    if (!page.settings.remote) return;
    this.countEdit();
    this.#send({ isQuiet: true }, page);
  }

  /** Whether the check that has just ended is about the entries as they stand. */
  isCurrent({ sentAt, entered }: Check, page: Page): boolean {
    return (
      this.channel.awaitsOnlyInFlight && sentAt === this.edits.count && (!entered || entered === page.entered)
    );
  }

  /** Takes the end of a check, and lets the next one leave. Tells whether the check was still wanted. */
  receive(given: Reply, page: Page): boolean {
    const received = this.channel.receive(given);
    if (!received) return false;
    const { reply, askedBy } = received;
    if (!this.channel.isBusy) {
      this.#apply(reply, page);
      this.settle(page);
    } else if (!reply.failure) {
      // What the fields have asked since is for the next reply to answer.
      this.fieldValidator.applyReply(reply, page, askedBy);
    }
    return true;
  }

  /** Shows messages that came with the page, or with the reply to a real submit. They outrank any check so far. */
  setServerMessages(field: FieldId, messages: ServerResult, trigger: string, page: Page): void {
    if (this.edits.phase === 'sent') this.edits.phase = 'untouched';
    this.allowance.isSuspended = false;
    this.countEdit(field);
    this.fields.deferErrors(field, false);
    this.fieldValidator.setServerMessages(field, messages, trigger, page);
    this.channel.lastReply = undefined;
    this.verdictStands = true;
  }

  /** Stops all waiting. With `forget`, every verdict goes as well. */
  stop(forget: boolean): void {
    this.fieldValidator.debounce();
    this.channel.forget();
    this.#formChange = undefined;
    this.countEdit();
    this.fieldValidator.stop(forget);
    for (const request of this.requests) request.resolve(noVerdict());
    this.requests.clear();
    if (!forget) return;
    this.edits.startOver('untouched');
    this.fields.forgetEdits();
    this.formErrors.clear();
  }

  /** Fields have left the page, or this form. */
  remove(fields: readonly FieldId[]): void {
    for (const field of fields) {
      this.fields.deferErrors(field, false);
      this.fieldValidator.reset(field);
    }
    this.#lastState = 'idle';
    // A request may have been waiting for them.
    if (this.requests.size && !this.fieldValidator.waiting) this.fieldValidator.debounce(0);
  }

  /** Brings dependent fields up to date, and resolves the requests that now have their verdict. */
  settle(page: Page): void {
    const { fields } = this;
    for (const field of fields.dependent) this.fieldValidator.reevaluate(field, page);
    if (this.#isBusy) return;

    const reply = this.channel.lastReply;
    const hasSubmit = [...this.requests].some(({ plan }) => plan);
    for (const request of this.requests) {
      const requested = request.fieldsIn(page);
      if (requested.some((field) => fields.awaitingRule.has(field))) continue;
      // A submit is about the entries as they were pressed, and no other check may take the place of its own.
      if (!hasSubmit && this.#needsRestart(request, requested, page)) return this.start(request, page);
      this.requests.delete(request);
      request.resolve(this.#conclude(request, page.settings.remote ? reply?.verdict : undefined, page));
    }
    if (fields.active.size) this.#lastState = this.#settledState(page);
  }

  /** Has the errors that are known stand while the server looks again, and gives them. */
  showKnownErrors(request: ValidationRequest, verdict: Verdict | undefined, page: Page): ValidationResult {
    this.fieldValidator.keepServerErrors();
    const errors = request.formErrors(page, verdict);
    this.formErrors.update({ errors, requested: page.fields });
    return this.summarise(page.fields, errors);
  }

  summarise(
    fields: readonly FieldId[],
    formErrors: readonly FormError[],
    unavailable = false,
  ): ValidationResult {
    const statuses = fields.map((field) => this.fields.get(field));
    const byName = new Map<string, string[]>();
    for (const status of statuses.filter(isEvaluated))
      for (const error of errorsOf(status)) addTo(byName, status.reading.name, error);
    const found = { fields: Object.fromEntries(byName), form: formErrors.map(({ message }) => message) };
    if (byName.size || formErrors.length) return { status: 'invalid', ...found };
    const isUndecided = unavailable || statuses.map(stateOf).includes('unavailable');
    return { status: isUndecided ? 'unavailable' : 'valid', ...found };
  }

  /** Whether the entries have changed under a request. The person's edits may restart it any number of times. */
  #needsRestart(request: ValidationRequest, requested: readonly FieldId[], page: Page): boolean {
    const { fields, channel } = this;
    if (request.startedAt === this.edits.count && request.restarts >= MAX_RESTARTS) return false;
    const lacksVerdict = (field: FieldId): boolean =>
      page.read(field).willValidate && (!fields.active.has(field) || fields.isOutdated(field, page));
    return (
      (page.settings.remote && channel.lastReply?.snapshot.key !== page.snapshot.key) ||
      requested.some(lacksVerdict)
    );
  }

  /** What a request comes to with this verdict. Its form-level errors are shown. */
  #conclude(request: ValidationRequest, verdict: Verdict | undefined, page: Page): ValidationResult {
    const errors = request.formErrors(page, verdict);
    const requested = request.fieldsIn(page);
    this.formErrors.update({ errors, requested });
    return this.summarise(requested, errors, page.settings.remote && !verdict);
  }

  /** Gets the server's verdict on the entries as they stand: the one in hand if that will do, or else a new one. */
  #ask(request: ValidationRequest | undefined, page: Page): void {
    const { channel } = this;
    const check = { snapshot: page.snapshot, sentAt: this.edits.count };
    const { follower } = this;
    const known = follower.status === 'due' ? undefined : channel.replyCovering(check);
    const reply = request ? request.plan?.reply : known;
    if (reply) this.#apply((channel.lastReply = { ...reply, ...check }), page);
    if (request) {
      if (request.plan?.asks !== false) this.#send(request.plan ?? { button: this.#awaitedButton }, page);
    } else if (!reply) {
      if (follower.isSettling || this.allowance.take(page)) this.#send({ button: this.#awaitedButton }, page);
      else if (!channel.isBusy) this.fieldValidator.stop(false);
    }
  }

  #send(question: Question, page: Page): void {
    const { button, isQuiet } = question;
    const entered = page.followsServer ? page.entered : undefined;
    const check = { snapshot: page.snapshot, sentAt: this.edits.count, entered, button, isQuiet };
    if (isQuiet || this.follower.status !== 'current') this.follower.ask(page);
    const { active } = this.fields;
    const askedBy = [...active.keys()].filter((field) => active.get(field)?.kind === 'checking');
    this.channel.request(check, question.fallback, new Set(askedBy));
  }

  /** The state of a form in which nothing is pending. It is valid only if its untouched fields would pass as well. */
  #settledState(page: Page): FormState {
    const { active } = this.fields;
    const reply = this.channel.lastReply;
    const states = Array.from(active.values(), stateOf);
    if (states.includes('invalid')) return 'invalid';
    if (states.includes('unavailable') || (reply && !reply.verdict)) return 'unavailable';
    const isUntouchedAndInvalid = (field: FieldId): boolean =>
      !active.has(field) && isPlainlyInvalid(page.read(field), page);
    if (reply?.verdict?.valid === false || page.fields.some(isUntouchedAndInvalid)) return 'invalid';
    return reply || !page.settings.remote ? 'valid' : 'idle';
  }

  /** Runs the local rules of the waiting fields, and tells whether any needs the server. */
  #evaluate(page: Page): boolean {
    if (!this.requests.size) for (const field of this.fields.debouncing) this.forgetIfReplaced(field, page);
    return this.fieldValidator.evaluate(page);
  }

  /** Whether something that the server said may be out of date, although no field asks for a check. */
  #needsRefresh(page: Page): boolean {
    const { isBusy, lastReply } = this.channel;
    // Values that have just been saved would now be called taken.
    if (this.edits.phase === 'sent') return false;
    if (this.edits.phase === 'edited' && page.hasRenderedErrors) return true;
    if (!this.#formChange || (this.#formChange === 'controls' && !isBusy && !lastReply)) return false;
    const involvesServer = (status: FieldStatus): boolean =>
      status.kind === 'checking' || status.kind === 'unavailable' || findingsOf(status).server !== undefined;
    return this.formErrors.any || [...this.fields.active.values()].some(involvesServer);
  }

  #apply(reply: Reply, page: Page): void {
    const isCurrent = reply.sentAt === this.edits.count;
    if (isCurrent && !reply.isQuiet) this.#replaceRenderedErrors(reply.verdict, page);
    this.fieldValidator.applyReply(reply, page);
    if (!isCurrent) return;
    if (reply.isQuiet) this.formErrors.accepting = false;
    this.formErrors.setServerErrors(reply.verdict?.form ?? []);
    this.verdictStands = true;
  }

  /** A page that came back with errors is like a refused submit: the first verdict after an edit is every field's. */
  #replaceRenderedErrors(verdict: Verdict | undefined, page: Page): void {
    const { fields, fieldValidator, formErrors } = this;
    // With no edit, a valid one changes nothing, since the server may have refused for something that no check finds.
    const isDue = this.edits.phase === 'edited' || (this.requests.size > 0 && verdict?.valid === false);
    if (!isDue || !page.hasRenderedErrors) return;
    if (!verdict) return this.#takeover.withoutVerdict(page);
    for (const field of page.fields)
      if (!fields.active.has(field) && !page.read(field).privacy) fieldValidator.schedule(field, 'submit');
    fieldValidator.evaluate(page);
    formErrors.accepting = true;
    formErrors.update({ requested: page.fields });
    this.#takeover.withVerdict(page);
  }
}
