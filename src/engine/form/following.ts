// What each event means for a form's outputs and regions.
import type { FormEvent, OutputState } from '../events.js';
import type { FieldId, Page } from '../page.js';
import type { FormValidator } from './form-validator.js';

/** Has the server asked after the debounce, whatever the fields' triggers and local errors. */
export function follow(form: FormValidator, page: Page): void {
  if (!page.followsServer) return;
  form.follower.fallBehind();
  if (!form.fieldValidator.waiting || !form.fields.debouncing.size)
    form.fieldValidator.debounce(page.settings.debounce);
}

/** The outputs and regions have been brought up to date. A value that this has changed is nobody's mistake. */
export function noteFollowed(form: FormValidator, changed: readonly FieldId[] | undefined, page: Page): void {
  for (const field of changed ?? []) {
    form.countEdit(field);
    form.fieldValidator.reset(field);
    Object.assign(form.fields.history(field), { signature: page.read(field).signature, dirty: false });
  }
  form.follower.catchUp(page, changed !== undefined);
  if (changed) form.countEdit();
  if (form.follower.isPending) form.fieldValidator.debounce(0);
}

/** Call it after each event. */
export function outputsAfter(event: FormEvent, form: FormValidator, page: Page): OutputState {
  const { follower, channel, fieldValidator, allowance } = form;
  const mayHaveChanged = /^(refresh|controlsChanged|write)$/.test(event.type) && !allowance.isSuspended;
  if (mayHaveChanged && follower.status !== 'due' && follower.hasFallenBehind(page)) {
    // A hidden input that a timer raises mustn't outdate every reply.
    if (event.type !== 'refresh' || follower.status !== 'asked') {
      form.countEdit();
      follow(form, page);
    }
  }
  if (follower.isPending && !fieldValidator.waiting && !channel.isBusy) {
    const wasOvertaken = event.type === 'reply' ? event.verdict : /^(reset|setErrors)$/.test(event.type);
    if (wasOvertaken && page.followsServer && !allowance.isSuspended) follow(form, page);
    else follower.status = 'unavailable';
  }
  return follower.isPending ? 'pending' : (follower.status as OutputState);
}
