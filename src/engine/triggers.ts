// When a field is validated, as its `trigger` says.
import { findingsOf, messageOf, showsError } from './field-status.js';
import type { FormValidator } from './form-validator.js';
import type { FieldId, Page } from './page.js';

/** A field in several parts waits for them all, unless it has an error to fix. */
function isReady({ fields }: FormValidator, field: FieldId, page: Page): boolean {
  const { partial, incomplete } = page.read(field);
  return !incomplete || partial || showsError(fields.get(field));
}

/** Whether a field's value differs from when it was last looked at, or it never was. */
export function hasChanged({ fields }: FormValidator, field: FieldId, page: Page): boolean {
  return fields.history(field).signature !== page.read(field).signature;
}

/** A field's value has changed, by whatever means. */
export function edit(form: FormValidator, field: FieldId, page: Page): void {
  const { fields, fieldValidator } = form;
  const { signature, triggers } = page.read(field);
  const status = fields.get(field);
  const history = fields.history(field);
  const { kind } = messageOf(status);
  // Once an error has set off rechecks, they go on until the debounce ends, even if the error goes sooner.
  const correcting =
    kind === 'error' || kind === 'warning' || (status.kind === 'debouncing' && status.correcting);
  const wanted = correcting || (!history.composing && (triggers.includes('input') || page.hasRenderedErrors));

  form.countEdit(field);
  history.signature = signature;
  history.dirty = true;
  if (wanted && isReady(form, field, page)) fieldValidator.scheduleEdit(field, correcting, page);
  else fieldValidator.reset(field);
  fieldValidator.clearFixedErrors(field, page);
}

/** An event other than typing or leaving has happened to a field. */
export function trigger(form: FormValidator, field: FieldId, name: string, page: Page): void {
  const { triggers, debounce } = page.read(field);
  if (!triggers.includes(name) || !isReady(form, field, page)) return;
  if (form.fields.hasDrifted(field, page)) edit(form, field, page);
  form.fieldValidator.schedule(field, name, name === 'change' ? 0 : debounce);
  form.fieldValidator.clearFixedErrors(field, page);
}

/** The focus has left a field. Tells whether it is to be validated now. */
export function blur(form: FormValidator, field: FieldId, page: Page): boolean {
  const { triggers } = page.read(field);
  const history = form.fields.history(field);
  history.composing = false;
  if (form.forgetIfReplaced(field, page)) return false;
  if (form.fields.hasDrifted(field, page)) edit(form, field, page);

  const status = form.fields.get(field);
  const waiting = status.kind === 'debouncing';
  const onBlur = triggers.includes('blur') || triggers.includes('focusout');
  const wanted = history.dirty
    ? onBlur || triggers.includes('input') || showsError(status)
    : onBlur &&
      (status.kind === 'idle' || status.kind === 'unavailable') &&
      !page.hasRenderedErrors &&
      form.phase !== 'sent';
  if (!waiting && !(wanted && isReady(form, field, page))) return false;
  form.fieldValidator.schedule(field, waiting && findingsOf(status).trigger === 'change' ? 'change' : 'blur');
  return true;
}

/** The focus has left a field for a button that submits without validation. No new error is to come. */
export function skip({ fields, fieldValidator }: FormValidator, field: FieldId): void {
  const status = fields.get(field);
  if (status.kind === 'debouncing' && !showsError(status)) fieldValidator.reset(field);
}

/** Looks again at the errors that are shown, since the person may have fixed them in a way that fired no event. */
export function refreshErrors(form: FormValidator, page: Page): void {
  const { fields, fieldValidator, formErrors, channel } = form;
  let fromServer = formErrors.any;
  for (const [field, status] of [...fields.active]) {
    if (!showsError(status)) continue;
    const { errors } = findingsOf(status).local;
    if (hasChanged(form, field, page)) edit(form, field, page);
    else if (!errors.length) fromServer = true;
    // An asynchronous rule is asked again only about a new value.
    else if (!errors.some((error) => error.async)) fieldValidator.recheckLocalErrors(field, page);
  }
  // The server's errors may depend on any other value.
  const reply = fromServer && !fieldValidator.waiting && !channel.inFlight && channel.lastReply;
  if (reply && reply.snapshot.key !== page.snapshot.key) form.formChanged(true, page);
}
