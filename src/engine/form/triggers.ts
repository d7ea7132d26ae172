// When a field is validated, as its `trigger` says.
import { messageOf, showsError, type FieldStatus } from '../field/field-status.js';
import type { FormValidator } from './form-validator.js';
import type { FieldId, Page } from '../page.js';

/** A field in several parts waits for them all, unless it has an error to fix. */
function isReady({ fields }: FormValidator, field: FieldId, page: Page): boolean {
  const { partial, incomplete } = page.read(field);
  return !incomplete || partial || showsError(fields.get(field));
}

/** Whether a field's value differs from when it was last looked at, or it never was. */
export function hasChanged({ fields }: FormValidator, field: FieldId, page: Page): boolean {
  return fields.history(field).signature !== page.read(field).signature;
}

/** Once an error has set off rechecks, they go on until the debounce ends, even if the error goes sooner. */
function isCorrecting(status: FieldStatus): boolean {
  if (status.kind === 'debouncing' && status.correcting) return true;
  const { kind } = messageOf(status);
  return kind === 'error' || kind === 'warning';
}

function validatesWhileTyping({ fields }: FormValidator, field: FieldId, page: Page): boolean {
  if (fields.history(field).composing) return false;
  return page.read(field).triggers.includes('input') || page.hasRenderedErrors;
}

/** What a field holds at its first focus is what its later values are compared with. */
export function focus({ fields }: FormValidator, field: FieldId, page: Page): void {
  fields.history(field).signature ??= page.read(field).signature;
}

/** A script has written to a field's hidden input. */
export function write(form: FormValidator, field: FieldId, page: Page): void {
  if (form.phase === 'sent') form.forgetIfReplaced(field, page);
  if (hasChanged(form, field, page)) edit(form, field, page);
}

/** A field's value has changed, by whatever means. */
export function edit(form: FormValidator, field: FieldId, page: Page): void {
  const { fields, fieldValidator } = form;
  const history = fields.history(field);
  const correcting = isCorrecting(fields.get(field));
  const isWanted = correcting || validatesWhileTyping(form, field, page);

  form.countEdit(field);
  fields.deferErrors(field, page.settings.showErrors === 'blur' && page.read(field).hasFocus);
  history.signature = page.read(field).signature;
  history.dirty = true;
  if (isWanted && isReady(form, field, page)) fieldValidator.scheduleEdit(field, correcting, page);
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
  const { fields, fieldValidator } = form;
  fields.history(field).composing = false;
  const wasForgotten = form.forgetIfReplaced(field, page);
  if (wasForgotten) return false;
  if (fields.hasDrifted(field, page)) edit(form, field, page);

  const status = fields.get(field);
  if (status.kind === 'debouncing') {
    fieldValidator.schedule(field, status.trigger === 'change' ? 'change' : 'blur');
    return true;
  }
  const isDue = validatesOnLeaving(form, field, page) && isReady(form, field, page);
  if (isDue) fieldValidator.schedule(field, 'blur');
  return isDue;
}

function validatesOnLeaving({ fields, phase }: FormValidator, field: FieldId, page: Page): boolean {
  const { triggers } = page.read(field);
  const hasTrigger = (...names: string[]): boolean => names.some((name) => triggers.includes(name));
  const status = fields.get(field);
  if (fields.history(field).dirty) return hasTrigger('blur', 'focusout', 'input') || showsError(status);

  // A field that the person has only passed through is validated once, unless a real submit has just judged it.
  const lacksVerdict = ['idle', 'unavailable'].includes(status.kind);
  if (!lacksVerdict || !hasTrigger('blur', 'focusout')) return false;
  return phase !== 'sent' && !page.hasRenderedErrors;
}

/** The focus has left a field for a button that submits without validation. No new error is to come. */
export function skip({ fields, fieldValidator }: FormValidator, field: FieldId): void {
  const status = fields.get(field);
  if (status.kind === 'debouncing' && !showsError(status)) fieldValidator.reset(field);
}
