// A widget or a script may change a value in a way that fires no event. These look for such changes.
import { isBlank } from '../../rules/value.js';
import { findingsOf, showsError } from '../field/field-status.js';
import type { FormValidator } from './form-validator.js';
import type { FieldId, Page } from '../page.js';
import { edit, hasChanged } from './triggers.js';

/** A form that has been sent may have been refilled. What the widget in use holds is the person's, though. */
export function forgetRefilled(form: FormValidator, inUse: FieldId | undefined, page: Page): void {
  for (const field of form.fields.active.keys())
    if (field !== inUse || isBlank(page.read(field).value)) form.forgetIfReplaced(field, page);
}

/** Looks again at the errors that are shown, since the person may have fixed them. */
export function refreshErrors(form: FormValidator, page: Page): void {
  let showsServerError = form.formErrors.any;
  for (const [field, status] of [...form.fields.active]) {
    if (!showsError(status)) continue;
    const { errors } = findingsOf(status).local;
    if (hasChanged(form, field, page)) edit(form, field, page);
    else if (!errors.length) showsServerError = true;
    // An asynchronous rule is asked again only about a new value.
    else if (!errors.some((error) => error.async)) form.fieldValidator.recheckLocalErrors(field, page);
  }
  // The server's errors may depend on any other value.
  if (showsServerError && needsNewCheck(form, page)) form.formChanged(true, page);
}

/** Whether the last reply is about other entries, and no newer one is on its way. */
function needsNewCheck({ fieldValidator, channel }: FormValidator, page: Page): boolean {
  const { inFlight, lastReply } = channel;
  if (fieldValidator.waiting || inFlight) return false;
  return lastReply !== undefined && lastReply.snapshot.key !== page.snapshot.key;
}
