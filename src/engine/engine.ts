import { fingerprint } from '../protocol/fingerprint.js';
import { isChange, type Effect, type EventOf, type FormEvent, type Outbox } from './events.js';
import { showsError } from './field/field-status.js';
import { FormValidator } from './form/form-validator.js';
import type { FieldId, Page } from './page.js';
import { NO_MESSAGES, type FormState, type ValidationResult } from './results.js';
import { SubmitGate } from './submit/submit-gate.js';
import { blur, edit, forgetRefilled, refreshErrors, trigger } from './form/triggers.js';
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
    const form = this.#form;
    const gate = this.#gate;
    const { fields, formErrors, channel } = form;
    const { commands, notifications } = this.#outbox;
    const hadCheckedRefusal = gate.hasCheckedRefusal;
    gate.observe(event, page);
    // A script's change waits for the held submit's reply, which finds it. Otherwise a script could hold it for good.
    if (!gate.holding || !isChange(event)) this.#apply(event, page);
    gate.advance(page);
    formErrors.clearFixedErrors(page);
    const offersOverride = gate.offersOverride(page);
    formErrors.setNotices(offersOverride, gate.asksAgain);

    // A page may not submit while a control is invalid, so a server's error makes it so only while it would refuse.
    const neverRefuses = page.settings.whenInvalid === 'submit' || channel.isAdvisory;
    const enforcesServerErrors = form.verdictStands && !neverRefuses && !offersOverride;
    return [
      ...commands.splice(0),
      {
        type: 'render',
        state: this.state,
        form: formErrors.display,
        fields: fields.takeChanges(enforcesServerErrors, page.settings),
        completesRefusal: gate.hasCheckedRefusal && !hadCheckedRefusal,
      },
      ...notifications.splice(0),
    ];
  }

  #apply(event: FormEvent, page: Page): void {
    const form = this.#form;
    const gate = this.#gate;
    const { fields, fieldValidator } = form;
    const { notifications } = this.#outbox;
    switch (event.type) {
      case 'focus':
        // What a field holds at its first focus is what its later values are compared with.
        fields.history(event.field).signature ??= page.read(event.field).signature;
        break;
      case 'input':
        return this.#edit(event.field, event.composing, page);
      case 'change':
        if (fields.hasChanged(event.field, page)) this.#edit(event.field, false, page);
        break;
      case 'write':
        if (form.phase === 'sent') form.forgetIfReplaced(event.field, page);
        if (fields.hasChanged(event.field, page)) edit(form, event.field, page);
        break;
      case 'trigger':
        return trigger(form, event.field, event.name, page);
      case 'blur':
        if (blur(form, event.field, page)) notifications.push({ type: 'endDebounce' });
        return fields.deferErrors(event.field, false);
      case 'skip':
        if (fields.debouncing.has(event.field) && !showsError(fields.get(event.field)))
          fieldValidator.reset(event.field);
        break;
      case 'refresh':
        if (form.phase === 'sent') forgetRefilled(form, event.field, page);
        if (event.field && fields.hasDrifted(event.field, page)) {
          this.#edit(event.field, false, page);
          trigger(form, event.field, 'change', page);
        }
        return refreshErrors(form, page);
      case 'controlInput':
        if (!event.typed && gate.isUnchanged(page)) break;
        this.#recordEdit();
        return form.formChanged(event.sent, page);
      case 'controlsChanged':
        return form.formChanged(false, page);
      case 'fieldsRemoved':
        return form.remove(event.fields);
      case 'press':
        return gate.recordPress(page);
      case 'refusedByPage':
        return gate.recordRefusal({ time: event.time, byPerson: true, values: fingerprint(page.values) });
      case 'submit':
        return gate.submit(event.submit, event.approval, page);
      case 'formReplaced':
        return gate.reset();
      case 'validate': {
        const resolve = (result: ValidationResult): unknown =>
          notifications.push({ type: 'resolve', call: event.call, result });
        return form.start(new ValidationRequest('validate', resolve, event.only), page);
      }
      case 'setErrors':
        return this.#setErrors(event, page);
      case 'initialErrors':
        gate.lastSent = undefined;
        return form.setServerMessages(
          event.field,
          { ...NO_MESSAGES, errors: event.errors, initial: true },
          '',
          page,
        );
      case 'interrupt':
      case 'reset':
        return this.#stop(event.type === 'reset', page);
      case 'timer':
        return event.timer === 'debounce' ? form.validateNow(page) : gate.resume(page);
      case 'reply': {
        const { check, verdict, failure } = event;
        const wasWanted = form.receive(check, verdict, page);
        if (wasWanted && failure) notifications.unshift({ type: 'unavailable', failure });
        break;
      }
      case 'ruleSettled': {
        const wasWanted = fieldValidator.rules.settle(event.call, event.outcome);
        if (!wasWanted) break;
        fieldValidator.reevaluate(event.call.field, page);
        return form.settle(page);
      }
    }
  }

  #setErrors({ call, verdict }: EventOf<'setErrors'>, page: Page): void {
    const form = this.#form;
    const retyped = form.takeRetyped(page);
    this.#stop(true, page);
    for (const [field, messages] of verdict.fields)
      form.setServerMessages(field, messages, 'setErrors', page);
    form.formErrors.update({ errors: verdict.form, requested: page.fields });
    const result = form.summarise(page.fields, verdict.form);
    this.#outbox.notifications.push({ type: 'resolve', call, result });
    // The reply is about what these held before. What they hold now gets a verdict of its own.
    for (const field of retyped) {
      form.fieldValidator.reset(field);
      edit(form, field, page);
    }
  }

  #stop(forget: boolean, page: Page): void {
    this.#gate.reset();
    this.#outbox.notifications.push({ type: 'edited' });
    this.#form.stop(forget, page);
  }

  #edit(field: FieldId, composing: boolean, page: Page): void {
    this.#form.fields.history(field).composing = composing;
    this.#recordEdit(field);
    edit(this.#form, field, page);
  }

  #recordEdit(field?: FieldId): void {
    this.#form.recordEdited(field);
    this.#gate.withdraw();
    this.#outbox.notifications.push({ type: 'edited' });
  }
}
