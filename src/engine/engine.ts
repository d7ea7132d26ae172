import { isBlank } from '../rules/value.js';
import { isByPerson, isChange, type Effect, type FormEvent, type Outbox } from './events.js';
import { FormValidator } from './form-validator.js';
import type { FieldId, Page } from './page.js';
import { NO_MESSAGES, type FormState, type ValidationResult } from './results.js';
import { SubmitGate } from './submit-gate.js';
import { blur, edit, hasChanged, refreshErrors, skip, trigger } from './triggers.js';
import { ValidationRequest } from './validation-request.js';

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
    if (event.type !== 'submit') gate.withdrawIfEdited(event, page);
    if (isByPerson(event)) gate.recordEditByPerson();
    // A script's change waits for the held submit's reply, which finds it. Otherwise a script could hold it for good.
    if (!gate.holding || !isChange(event)) this.#apply(event, page);
    gate.advance(page);
    formErrors.clearFixedErrors(page);
    formErrors.setOffersOverride(gate.offersOverride(page));
    return [
      ...commands.splice(0),
      {
        type: 'render',
        state: this.state,
        form: formErrors.display,
        fields: fields.takeChanges(this.#enforcesServerErrors(page)),
      },
      ...notifications.splice(0),
    ];
  }

  /** A page may not submit while a control is invalid, so a server's error makes it so only while it would refuse. */
  #enforcesServerErrors({ settings }: Page): boolean {
    const { verdictStands, formErrors } = this.#form;
    return verdictStands && settings.whenInvalid !== 'submit' && !formErrors.display.offersOverride;
  }

  #apply(event: FormEvent, page: Page): void {
    const form = this.#form;
    switch (event.type) {
      case 'press':
        return this.#gate.recordPress(page);
      case 'refusedByPage':
        return this.#gate.recordRefusalByPage(event.time, page);
      case 'focus':
        form.fields.history(event.field).signature ??= page.read(event.field).signature;
        break;
      case 'input':
        return this.#edit(event.field, event.composing, page);
      case 'change':
        if (hasChanged(form, event.field, page)) this.#edit(event.field, false, page);
        break;
      case 'write':
        if (form.phase === 'sent') form.forgetIfReplaced(event.field, page);
        if (hasChanged(form, event.field, page)) edit(form, event.field, page);
        break;
      case 'trigger':
        return trigger(form, event.field, event.name, page);
      case 'blur':
        if (blur(form, event.field, page)) this.#outbox.notifications.push({ type: 'endDebounce' });
        break;
      case 'skip':
        return skip(form, event.field);
      case 'refresh':
        return this.#refresh(event.field, page);
      case 'controlInput':
        if (!event.typed && this.#gate.isUnchanged(page)) break;
        this.#noteEdit();
        return form.formChanged(event.sent, page);
      case 'controlsChanged':
        return form.formChanged(false, page);
      case 'fieldsRemoved':
        return form.remove(event.fields);
      case 'submit':
        return this.#gate.submit(event.submit, event.approval, page);
      case 'validate':
        return form.start(
          new ValidationRequest('validate', (result) => this.#resolve(event.id, result), event.only),
          page,
        );
      case 'setErrors':
        for (const [field, messages] of event.verdict.fields)
          form.setServerMessages(field, messages, event.type, page);
        form.formErrors.show(event.verdict.form, page.fields);
        return this.#resolve(event.id, form.summarise(page.fields, event.verdict.form));
      case 'initialErrors':
        this.#gate.allowRetry();
        return form.setServerMessages(
          event.field,
          { ...NO_MESSAGES, errors: event.errors, initial: true },
          '',
          page,
        );
      case 'interrupt':
      case 'reset':
        this.#gate.reset();
        this.#outbox.notifications.push({ type: 'edited' });
        return form.stop(event.type === 'reset', page);
      case 'formReplaced':
        return this.#gate.reset();
      case 'timer':
        return event.timer === 'debounce' ? form.validateNow(page) : this.#gate.resume();
      case 'reply':
        if (form.receive(event.check, event.verdict, page) && event.failure)
          this.#outbox.notifications.unshift({ type: 'unavailable', failure: event.failure });
        break;
      case 'ruleSettled':
        if (form.fieldValidator.settleRule(event.call, event.outcome, page)) form.settle(page);
    }
  }

  #edit(field: FieldId, composing: boolean, page: Page): void {
    this.#form.fields.history(field).composing = composing;
    this.#noteEdit();
    edit(this.#form, field, page);
  }

  #refresh(inUse: FieldId | undefined, page: Page): void {
    const form = this.#form;
    for (const field of form.phase === 'sent' ? form.fields.active.keys() : [])
      if (field !== inUse || isBlank(page.read(field).value)) form.forgetIfReplaced(field, page);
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
