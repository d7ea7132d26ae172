import { isBlank } from '../../rules/value.js';
import type { Outbox } from '../events.js';
import { findingsOf, involvesServer, type ServerResult } from '../field/field-status.js';
import { FieldStore } from '../field/field-store.js';
import { FieldValidator } from '../field/field-validator.js';
import { FormErrors } from './form-errors.js';
import { stateAfterCheck } from './form-state.js';
import type { FieldId, FormError, Page } from '../page.js';
import { RequestChannel, type Reply } from './request-channel.js';
import { noVerdict, type Check, type FormState, type ValidationResult, type Verdict } from '../results.js';
import { summarise, type ValidationRequest } from './validation-request.js';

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
  readonly #requests = new Set<ValidationRequest>();
  readonly #outbox: Outbox;
  #edits = 0;
  /** How many of those edits were of a field. */
  fieldEdits = 0;
  /** How often the waiting fields have been validated. */
  rounds = 0;
  /** Whether the server's last verdict is still the latest news. An edit of any control may cure any of its errors. */
  verdictStands = true;
  #phase: 'untouched' | 'edited' | 'sent' = 'untouched';
  /** Something outside any field has changed, on which the verdicts may depend. */
  #formChange: 'input' | 'controls' | undefined;
  /** The form's state at its last verdict, if nothing has been edited since. */
  #lastState: FormState = 'idle';

  /** The fields' signatures in the last submit that passed, and the fields that have been edited since. */
  #sent: { signatures: ReadonlyMap<FieldId, string>; edited: Set<FieldId> } | undefined;

  constructor(outbox: Outbox) {
    this.#outbox = outbox;
    this.fieldValidator = new FieldValidator(this.fields, outbox);
    this.channel = new RequestChannel(outbox);
  }

  /** Whether the person has edited the form since it was loaded or reset, or else it has just been sent as valid. */
  get phase(): 'untouched' | 'edited' | 'sent' {
    return this.#phase;
  }

  get state(): FormState {
    if (this.#isBusy || this.awaitsRule) return 'pending';
    return this.formErrors.any || this.fields.invalid.size > 0 ? 'invalid' : this.#lastState;
  }

  /** Whether the only errors are the server's. */
  get passesLocally(): boolean {
    const statuses = [...this.fields.active.values()];
    return (
      !statuses.some((status) => findingsOf(status).local.errors.length) &&
      !this.formErrors.display.errors.some(({ native }) => native)
    );
  }

  get awaitsRule(): boolean {
    return this.fields.awaitingRule.size > 0;
  }

  get #isBusy(): boolean {
    return this.fields.debouncing.size > 0 || this.channel.inFlight !== undefined;
  }

  recordEdited(): void {
    this.#phase = 'edited';
    this.verdictStands = false;
  }

  recordFieldEdited(field: FieldId): void {
    this.#sent?.edited.add(field);
  }

  recordSent(validated: boolean, page: Page): void {
    this.#phase = validated ? 'sent' : 'untouched';
    this.verdictStands = false;
    const signatures = new Map(page.fields.map((field) => [field, page.read(field).signature]));
    this.#sent = { signatures, edited: new Set() };
  }

  /** The fields that have been given another value since the last submit, whose reply has now come. */
  takeRetyped(page: Page): FieldId[] {
    const { signatures, edited = [] } = this.#sent ?? {};
    this.#sent = undefined;
    return [...edited].filter((field) => signatures?.get(field) !== page.read(field).signature);
  }

  /** Counts an edit, which outdates every check that has left. */
  countEdit(field?: FieldId): void {
    this.#lastState = 'idle';
    this.#edits++;
    if (!field) return;
    this.fieldEdits++;
    this.fields.history(field).editedAt = this.#edits;
  }

  /** A control outside any field was edited, or controls have come or gone. What is shown is looked at again. */
  formChanged(edited: boolean, page: Page): void {
    if (edited) this.#noteControlEdit(page);
    else this.#noteNewControls(page);
    this.fieldValidator.clearFixedErrors(undefined, page);
  }

  /**
   * A script that empties a field, or refills a form that has been sent, is starting over. Nothing in that is the
   * person's mistake, so the field goes back to idle. Tells whether it did.
   */
  forgetIfReplaced(field: FieldId, page: Page): boolean {
    if (!this.fields.hasDrifted(field, page)) return false;
    const { signature, value } = page.read(field);
    if (this.#phase !== 'sent' && !isBlank(value)) return false;
    this.countEdit(field);
    this.fieldValidator.reset(field);
    Object.assign(this.fields.history(field), { signature, dirty: false });
    return true;
  }

  /** Ends the debounce, and validates every field that was waiting for it. */
  validateNow(page: Page, request?: ValidationRequest): void {
    this.rounds++;
    this.fieldValidator.debounce();
    this.fieldValidator.scheduleCompanions(page);
    const formChanged = this.#formChange !== undefined;
    const wantsVerdict = this.#needsRefresh(page) || request !== undefined;
    this.#formChange = undefined;

    let asks = this.#evaluate(page);
    if (wantsVerdict && page.settings.remote) asks = true;
    if (asks || formChanged) {
      this.fieldValidator.scheduleOutdated(page);
      const outdatedAsk = this.#evaluate(page);
      asks ||= outdatedAsk;
    }
    if (asks) this.#ask(request, page);
    this.settle(page);
  }

  /** If the request can be resolved at once, it is before this returns. */
  start(request: ValidationRequest, page: Page): void {
    this.#requests.add(request);
    request.recordStart(this.#edits);
    for (const field of request.fieldsIn(page)) {
      this.fields.history(field).composing = false;
      this.fields.deferErrors(field, false);
      this.fieldValidator.schedule(field, request.trigger);
    }
    if (!request.only) this.formErrors.accept();
    this.validateNow(page, request);
  }

  /** Nobody is waiting for it any more. The fields still get their verdicts. */
  withdraw(request: ValidationRequest): void {
    this.#requests.delete(request);
  }

  /** Tells whether the check was still wanted. */
  receive(check: Check, verdict: Verdict | undefined, page: Page): boolean {
    const reply = this.channel.receive(check, verdict);
    if (!reply) return false;
    this.#apply(reply, page);
    this.settle(page);
    return true;
  }

  /** Shows messages that came with the page, or with the reply to a real submit. They outrank any check so far. */
  setServerMessages(field: FieldId, messages: ServerResult, trigger: string, page: Page): void {
    if (this.#phase === 'sent') this.#phase = 'untouched';
    this.countEdit(field);
    this.fields.deferErrors(field, false);
    this.fieldValidator.setServerMessages(field, messages, trigger, page);
    this.channel.lastReply = undefined;
    this.verdictStands = true;
  }

  /** Stops all waiting. With `forget`, every verdict goes as well. */
  stop(forget: boolean, page: Page): void {
    this.fieldValidator.debounce();
    this.channel.abort();
    this.channel.lastReply = this.#formChange = undefined;
    this.countEdit();
    if (forget) this.fieldValidator.resetAll();
    else this.fieldValidator.abandonPending();
    for (const request of this.#requests) request.resolve(noVerdict(), page);
    this.#requests.clear();
    if (!forget) return;
    this.#phase = 'untouched';
    this.#sent = undefined;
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
    if (this.#requests.size && !this.fieldValidator.waiting) this.fieldValidator.debounce(0);
  }

  /** Brings dependent fields up to date, and resolves the requests that now have their verdict. */
  settle(page: Page): void {
    const { fields } = this;
    for (const field of fields.dependent) this.fieldValidator.reevaluate(field, page);
    if (this.#isBusy) return;

    const reply = this.channel.lastReply;
    for (const request of this.#requests) {
      if (request.awaitsRule(page, fields)) continue;
      if (request.isOutdated(page, fields, reply) && request.mayRestart(this.#edits))
        return this.start(request, page);
      this.#resolve(request, reply?.verdict, page);
    }
    if (fields.active.size) this.#lastState = stateAfterCheck(fields, this.channel.lastReply, page);
  }

  /** What a request that cannot wait any longer comes to. Its form-level errors are shown. */
  resultSoFar(request: ValidationRequest, verdict: Verdict | undefined, page: Page): ValidationResult {
    const errors = request.formErrors(page, verdict);
    this.formErrors.show(errors, page.fields);
    return this.summarise(page.fields, errors, page.settings.remote && !verdict);
  }

  summarise(fields: readonly FieldId[], errors: readonly FormError[], unavailable = false): ValidationResult {
    const statuses = fields.map((field) => this.fields.get(field));
    return summarise(statuses, errors, unavailable);
  }

  get #showsAnything(): boolean {
    return this.fields.active.size > 0 || this.formErrors.any;
  }

  #noteControlEdit(page: Page): void {
    this.countEdit();
    if (!this.#showsAnything && !page.hasRenderedErrors) return;
    this.#formChange = 'input';
    this.fieldValidator.debounce(page.settings.debounce);
  }

  /** Unlike an edit, this doesn't prolong a debounce. */
  #noteNewControls(page: Page): void {
    if (!this.#showsAnything) return;
    this.#formChange ??= 'controls';
    if (!this.fieldValidator.waiting) this.fieldValidator.debounce(page.settings.debounce);
  }

  /** Runs the local rules of the waiting fields, and tells whether any needs the server. */
  #evaluate(page: Page): boolean {
    if (!this.#requests.size) for (const field of this.fields.debouncing) this.forgetIfReplaced(field, page);
    return this.fieldValidator.evaluate(page);
  }

  #ask(request: ValidationRequest | undefined, page: Page): void {
    const check = { snapshot: page.snapshot, sentAt: this.#edits };
    const reused = this.channel.request(check, request?.trigger);
    if (reused) this.#apply(reused, page);
  }

  #resolve(request: ValidationRequest, lastVerdict: Verdict | undefined, page: Page): void {
    const { remote } = page.settings;
    const verdict = remote ? lastVerdict : undefined;
    const requested = request.fieldsIn(page);
    const errors = request.formErrors(page, verdict);
    this.formErrors.show(errors, requested);
    this.#requests.delete(request);
    request.resolve(this.summarise(requested, errors, remote && !verdict), page);
  }

  /** Whether something that the server said may be out of date, although no field asks for a check. */
  #needsRefresh(page: Page): boolean {
    // Values that have just been saved would now be called taken.
    if (this.#phase === 'sent') return false;
    if (this.#phase === 'edited' && page.hasRenderedErrors) return true;
    if (!this.#formChange) return false;
    if (this.#formChange === 'controls' && !this.channel.hasAsked) return false;
    return this.formErrors.any || [...this.fields.active.values()].some(involvesServer);
  }

  /** A page that came back with errors is like a refused submit: the first verdict after an edit is every field's. */
  #replacesRenderedErrors({ verdict, sentAt }: Reply): boolean {
    if (!verdict || sentAt !== this.#edits) return false;
    if (this.#phase === 'edited') return true;
    // The server may have refused the submit for something that no check finds, so a mere look changes nothing.
    return this.#requests.size > 0 && !verdict.valid;
  }

  #replaceRenderedErrors(page: Page): void {
    for (const field of page.fields)
      if (!this.fields.active.has(field)) this.fieldValidator.schedule(field, 'submit');
    this.fieldValidator.evaluate(page);
    this.formErrors.accept();
    this.formErrors.show(this.formErrors.display.errors, page.fields);
    this.#outbox.commands.push({ type: 'hideRenderedErrors' });
  }

  #apply(reply: Reply, page: Page): void {
    if (this.#replacesRenderedErrors(reply) && page.hasRenderedErrors) this.#replaceRenderedErrors(page);
    this.fieldValidator.applyReply(reply, page);
    if (reply.sentAt !== this.#edits) return;
    this.formErrors.setServerErrors(reply.verdict?.form ?? []);
    this.verdictStands = true;
  }
}
