// When a field is validated: as its `trigger` says, or because a script has changed a value with no event.
import { isBlank } from '../../rules/value.js';
import { findingsOf, messageOf, showsError } from '../field/field-status.js';
import type { FormValidator } from './form-validator.js';
import type { FieldId, Page } from '../page.js';

/** A field in several parts waits for them all, unless it has an error to fix. */
function isReady({ fields }: FormValidator, field: FieldId, page: Page): boolean {
  const { partial, incomplete } = page.read(field);
  return !incomplete || partial || showsError(fields.get(field));
}

/** A field's value has changed, by whatever means. */
export function edit(form: FormValidator, field: FieldId, page: Page): void {
  const { fields, fieldValidator } = form;
  const history = fields.history(field);
  const status = fields.get(field);
  const reading = page.read(field);
  const { kind } = messageOf(status);
  // Once an error has set off rechecks, they go on until the debounce ends, even if the error goes sooner.
  const correcting =
    kind === 'error' || kind === 'warning' || (status.kind === 'debouncing' && status.correcting);
  const isWanted =
    correcting || (!history.composing && (reading.triggers.includes('input') || page.hasRenderedErrors));

  form.countEdit(field);
  fields.deferErrors(field, page.settings.showErrors === 'blur' && reading.hasFocus);
  history.signature = reading.signature;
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
  const { triggers } = page.read(field);
  const wantsBlur = triggers.includes('blur') || triggers.includes('focusout');
  // A field that the person has only passed through is validated once, unless a real submit has just judged it.
  const lacksVerdict = status.kind === 'idle' || status.kind === 'unavailable';
  const isWanted = fields.history(field).dirty
    ? wantsBlur || triggers.includes('input') || showsError(status)
    : wantsBlur && lacksVerdict && form.edits.phase !== 'sent' && !page.hasRenderedErrors;
  const isDue = isWanted && isReady(form, field, page);
  if (isDue) fieldValidator.schedule(field, 'blur');
  return isDue;
}

/** A form that has been sent may have been refilled. What the widget in use holds is the person's, though. */
export function forgetRefilled(form: FormValidator, inUse: FieldId | undefined, page: Page): void {
  for (const field of form.fields.active.keys())
    if (field !== inUse || isBlank(page.read(field).value)) form.forgetIfReplaced(field, page);
}

/** Validates the errors that are shown again, since the person may have fixed them. */
export function refreshErrors(form: FormValidator, page: Page): void {
  let showsServerError = form.formErrors.any;
  for (const [field, status] of [...form.fields.active]) {
    if (!showsError(status)) continue;
    const { errors } = findingsOf(status).local;
    if (form.fields.hasChanged(field, page)) edit(form, field, page);
    else if (!errors.length) showsServerError = true;
    // An asynchronous rule is asked again only about a new value.
    else if (!errors.some((error) => error.async)) form.fieldValidator.recheckLocalErrors(field, page);
  }
  // The server's errors may depend on any other value.
  const { isBusy, lastReply } = form.channel;
  if (!showsServerError || form.fieldValidator.waiting || isBusy) return;
  if (lastReply && lastReply.snapshot.key !== page.snapshot.key) form.formChanged(true, page);
}
