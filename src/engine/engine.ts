import {
  isByPerson,
  isChange,
  type Effect,
  type EventOf,
  type FormEvent,
  type Outbox,
  type RuleCall,
  type RuleOutcome,
} from './events.js';
import { FormValidator } from './form/form-validator.js';
import type { ControlFilter, FieldId, Page } from './page.js';
import { forgetRefilled, refreshErrors } from './form/refresh.js';
import { NO_MESSAGES, type FormState, type ValidationResult, type Verdict } from './results.js';
import { SubmitGate } from './submit/submit-gate.js';
import { blur, edit, focus, hasChanged, skip, trigger, write } from './form/triggers.js';
import { ValidationRequest } from './form/validation-request.js';

/** The state machine of one form. It has no DOM, clock or network: events go in, and effects come out. */
export class Engine {
  readonly #outbox: Outbox = { commands: [], notifications: [] };
  readonly #form = new FormValidator(this.#outbox);
  readonly #gate = new SubmitGate(this.#form, this.#outbox);

  get state(): FormState {
    return this.#gate.holding ? 'held' : this.#form.state;
  }

  get followsPresses(): boolean {
    return this.#gate.followsPresses;
  }

  /** Takes one event, with the page as it now is. The effects are to be carried out in their order. */
  handle(event: FormEvent, page: Page): Effect[] {
    const { fields, formErrors } = this.#form;
    const { commands, notifications } = this.#outbox;
    const gate = this.#gate;
    const hadCheckedRefusal = gate.hasCheckedRefusal;
    if (event.type !== 'submit') gate.withdrawIfEdited(event, page);
    if (isByPerson(event)) gate.recordEditByPerson();
    // A script's change waits for the held submit's reply, which finds it. Otherwise a script could hold it for good.
    if (!gate.holding || !isChange(event)) this.#apply(event, page);
    gate.advance(page);
    formErrors.clearFixedErrors(page);
    formErrors.setNotices(gate.offersOverride(page), gate.asksAgain);
    return [
      ...commands.splice(0),
      {
        type: 'render',
        state: this.state,
        form: formErrors.display,
        fields: fields.takeChanges(this.#enforcesServerErrors(page), page.settings),
        completesRefusal: gate.hasCheckedRefusal && !hadCheckedRefusal,
      },
      ...notifications.splice(0),
    ];
  }

  /** A page may not submit while a control is invalid, so a server's error makes it so only while it would refuse. */
  #enforcesServerErrors({ settings }: Page): boolean {
    const { verdictStands, formErrors, channel } = this.#form;
    if (settings.whenInvalid === 'submit' || channel.isAdvisory) return false;
    return verdictStands && !formErrors.display.offersOverride;
  }

  #apply(event: FormEvent, page: Page): void {
    const form = this.#form;
    switch (event.type) {
      case 'press':
        return this.#gate.recordPress(page);
      case 'refusedByPage':
        return this.#gate.recordRefusalByPage(event.time, page);
      case 'focus':
        return focus(form, event.field, page);
      case 'input':
        return this.#edit(event.field, event.composing, page);
      case 'change':
        return this.#change(event.field, page);
      case 'write':
        return write(form, event.field, page);
      case 'trigger':
        return trigger(form, event.field, event.name, page);
      case 'blur':
        return this.#blur(event.field, page);
      case 'skip':
        return skip(form, event.field);
      case 'refresh':
        return this.#refresh(event.field, page);
      case 'controlInput':
        return this.#editControl(event, page);
      case 'controlsChanged':
        return form.formChanged(false, page);
      case 'fieldsRemoved':
        return form.remove(event.fields);
      case 'submit':
        return this.#gate.submit(event.submit, event.approval, page);
      case 'validate':
        return this.#validate(event.id, event.only, page);
      case 'setErrors':
        return this.#setErrors(event.id, event.verdict, page);
      case 'initialErrors':
        return this.#showInitialErrors(event.field, event.errors, page);
      case 'interrupt':
      case 'reset':
        return this.#stop(event.type === 'reset', page);
      case 'formReplaced':
        return this.#gate.reset();
      case 'timer':
        return event.timer === 'debounce' ? form.validateNow(page) : this.#gate.resume(page);
      case 'reply':
        return this.#receive(event, page);
      case 'ruleSettled':
        return this.#settleRule(event.call, event.outcome, page);
    }
  }

  #change(field: FieldId, page: Page): void {
    if (hasChanged(this.#form, field, page)) this.#edit(field, false, page);
  }

  #blur(field: FieldId, page: Page): void {
    const isDue = blur(this.#form, field, page);
    this.#form.fields.deferErrors(field, false);
    if (isDue) this.#outbox.notifications.push({ type: 'endDebounce' });
  }

  #editControl({ typed, sent }: EventOf<'controlInput'>, page: Page): void {
    if (!typed && this.#gate.isUnchanged(page)) return;
    this.#noteEdit();
    this.#form.formChanged(sent, page);
  }

  #validate(id: number, only: ControlFilter | undefined, page: Page): void {
    const request = new ValidationRequest('validate', (result) => this.#resolve(id, result), only);
    this.#form.start(request, page);
  }

  #setErrors(id: number, verdict: Verdict, page: Page): void {
    const form = this.#form;
    const retyped = form.takeRetyped(page);
    this.#stop(true, page);
    for (const [field, messages] of verdict.fields)
      form.setServerMessages(field, messages, 'setErrors', page);
    form.formErrors.show(verdict.form, page.fields);
    this.#resolve(id, form.summarise(page.fields, verdict.form));
    // The reply is about what these held before. What they hold now gets a verdict of its own.
    for (const field of retyped) {
      form.fieldValidator.reset(field);
      edit(form, field, page);
    }
  }

  #showInitialErrors(field: FieldId, errors: readonly string[], page: Page): void {
    this.#gate.allowRetry();
    this.#form.setServerMessages(field, { ...NO_MESSAGES, errors, initial: true }, '', page);
  }

  #stop(forget: boolean, page: Page): void {
    this.#gate.reset();
    this.#outbox.notifications.push({ type: 'edited' });
    this.#form.stop(forget, page);
  }

  #receive({ check, verdict, failure }: EventOf<'reply'>, page: Page): void {
    const wasWanted = this.#form.receive(check, verdict, page);
    if (wasWanted && failure) this.#outbox.notifications.unshift({ type: 'unavailable', failure });
  }

  #settleRule(call: RuleCall, outcome: RuleOutcome, page: Page): void {
    const wasWanted = this.#form.fieldValidator.settleRule(call, outcome, page);
    if (wasWanted) this.#form.settle(page);
  }

  #edit(field: FieldId, composing: boolean, page: Page): void {
    this.#form.fields.history(field).composing = composing;
    this.#form.recordFieldEdited(field);
    this.#noteEdit();
    edit(this.#form, field, page);
  }

  #refresh(inUse: FieldId | undefined, page: Page): void {
    const form = this.#form;
    if (form.phase === 'sent') forgetRefilled(form, inUse, page);
    if (inUse && form.fields.hasDrifted(inUse, page)) {
      this.#edit(inUse, false, page);
      trigger(form, inUse, 'change', page);
    }
    refreshErrors(form, page);
  }

  #noteEdit(): void {
    this.#form.recordEdited();
    this.#gate.withdraw();
    this.#outbox.notifications.push({ type: 'edited' });
  }

  #resolve(id: number, result: ValidationResult): void {
    this.#outbox.notifications.push({ type: 'resolve', id, result });
  }
}
