import { isChange, type Effect, type EventOf, type FormEvent, type Outbox } from './events.js';
import { showsError } from './field/field-status.js';
import { follow, noteFollowed, outputsAfter } from './form/following.js';
import { FormValidator } from './form/form-validator.js';
import type { FieldId, Page } from './page.js';
import { NO_MESSAGES, type Check, type FormState, type ValidationResult } from './results.js';
import { SubmitGate } from './submit/submit-gate.js';
import { blur, edit, forgetRefilled, refreshErrors, trigger } from './form/triggers.js';
import { ValidationRequest } from './form/validation-request.js';

/** The state machine of one form. It has no DOM, clock or network: events go in, and effects come out. */
export class Engine {
  readonly #outbox: Outbox = { commands: [], notifications: [] };
  readonly #form = new FormValidator(this.#outbox);
  readonly #gate = new SubmitGate(this.#form, this.#outbox);

  get state(): FormState {
    return this.#gate.isWaiting ? 'held' : this.#form.state;
  }

  get followsPresses(): boolean {
    return this.#gate.followsPresses;
  }

  /** Whether the check that has just ended is about the entries as they stand. Ask before its `reply` is handled. */
  isCurrent(check: Check, page: Page): boolean {
    return this.#form.isCurrent(check, page);
  }

  /** Takes one event, with the page as it now is. The effects are to be carried out in their order. */
  handle(event: FormEvent, page: Page): Effect[] {
    const form = this.#form;
    const gate = this.#gate;
    const { fields, formErrors } = form;
    const { commands, notifications } = this.#outbox;
    const wasCheckingRefusal = gate.isCheckingRefusal;
    gate.observe(event, page);
    // A change that leaves a submit waiting is none of the person's, and is no reason for another check.
    if (!gate.isWaiting || !isChange(event)) this.#apply(event, page);
    // Nobody is typing, so there is no pause to wait for.
    if (gate.isWaiting && fields.debouncing.size) form.fieldValidator.debounce(0);
    const outputs = outputsAfter(event, form, page);
    formErrors.clearFixedErrors(page);
    const offersOverride = gate.offersOverride(page);
    formErrors.setNotices(offersOverride, gate.asksAgain);

    // A page may not submit while a control is invalid, so a server's error makes it so only while it would refuse.
    const neverRefuses = page.settings.whenInvalid === 'submit';
    const enforcesServerErrors = form.verdictStands && !neverRefuses && !offersOverride && !gate.isCleared;
    return [
      ...commands.splice(0),
      {
        type: 'render',
        state: this.state,
        outputs,
        form: formErrors.display,
        fields: fields.takeChanges(enforcesServerErrors, page.settings),
        completesRefusal:
          wasCheckingRefusal && !gate.isCheckingRefusal && /^(reply|ruleSettled)$/.test(event.type),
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
      case 'change':
      case 'write':
        return this.#changeValue(event, page);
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
        if (form.edits.phase === 'sent') forgetRefilled(form, event.field, page);
        if (event.field && fields.hasDrifted(event.field, page)) {
          this.#edit(event.field, false, page);
          trigger(form, event.field, 'change', page);
        }
        return refreshErrors(form, page);
      case 'controlInput':
        return this.#changeLoneControl(event, page);
      case 'constraintsChanged':
        if (form.edits.phase === 'sent') break;
        fieldValidator.forgetUnseen();
        for (const field of event.fields) fieldValidator.reevaluate(field, page);
        return form.settle(page);
      case 'controlsChanged':
        return form.formChanged(false, page);
      case 'fieldsRemoved':
        return form.remove(event.fields);
      case 'refusedByPage':
        return gate.recordRefusal({ time: event.time, byPerson: true, values: page.submitted });
      case 'submit':
        return gate.submit(event.submit, page);
      case 'resubmitFailed':
        return gate.withdraw();
      case 'formReplaced':
        gate.asksAgain = false;
        return gate.reset();
      case 'validate': {
        const resolve = (result: ValidationResult): unknown =>
          notifications.push({ type: 'resolve', call: event.call, result });
        return form.start(new ValidationRequest(resolve, event), page);
      }
      case 'setErrors':
        return this.#setErrors(event, page);
      case 'initialErrors':
        gate.recordFailure();
        return form.setServerMessages(
          event.field,
          { ...NO_MESSAGES, errors: event.errors, initial: true },
          '',
          page,
        );
      case 'interrupt':
        form.channel.abort();
        form.allowance.isSuspended = false;
        return this.#stop(false);
      case 'reset':
        return this.#stop(true);
      case 'followed':
        return noteFollowed(form, event.changed, page);
      case 'restored':
        return form.follower.restore();
      case 'ask':
        return form.askQuietly(page);
      case 'timer':
        if (event.timer === 'debounce') form.validateNow(page);
        else if (gate.isWaiting) notifications.push({ type: 'resubmit' });
        break;
      case 'reply': {
        const { check, verdict, failure } = event;
        const kind = failure?.isPermanent ? 'permanent' : 'temporary';
        const wasWanted = form.receive({ ...check, verdict, failure: verdict ? undefined : kind }, page);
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

  #changeValue(event: EventOf<'input' | 'change' | 'write'>, page: Page): void {
    const form = this.#form;
    const { type, field, author } = event;
    // A script that tidies or empties the form after its submit is making no edit.
    if (type === 'write' || (author === 'script' && form.allowance.isSuspended)) {
      if (form.edits.phase === 'sent') form.forgetIfReplaced(field, page);
      if (form.fields.hasChanged(field, page)) edit(form, field, page);
    } else if (type === 'input' || form.fields.hasChanged(field, page)) {
      this.#edit(field, type === 'input' && event.composing, page);
    }
  }

  #changeLoneControl({ typed, sent, author }: EventOf<'controlInput'>, page: Page): void {
    if (!typed && this.#gate.isUnchanged(page)) return;
    if (author === 'script' && this.#form.allowance.isSuspended) return;
    this.#recordEdit(undefined, page);
    this.#form.formChanged(sent, page);
    if (sent) follow(this.#form, page);
  }

  #setErrors({ call, verdict }: EventOf<'setErrors'>, page: Page): void {
    const form = this.#form;
    const retyped = form.edits.retyped(page);
    this.#stop(true);
    form.allowance.isSuspended = false;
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

  #stop(forget: boolean): void {
    if (forget) this.#gate.asksAgain = false;
    this.#gate.reset();
    this.#outbox.notifications.push({ type: 'edited' });
    this.#form.stop(forget);
  }

  #edit(field: FieldId, composing: boolean, page: Page): void {
    this.#form.fields.history(field).composing = composing;
    this.#recordEdit(field, page);
    edit(this.#form, field, page);
    follow(this.#form, page);
  }

  #recordEdit(field: FieldId | undefined, page: Page): void {
    this.#form.recordEdited(field);
    // The edit may have cured what `setErrors()` said of the whole form, and no check will tell.
    if (!page.settings.remote) this.#form.formErrors.setServerErrors([]);
    this.#gate.withdraw();
    this.#outbox.notifications.push({ type: 'edited' });
  }
}
