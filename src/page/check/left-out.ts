import type { Control } from '../../dom/controls.js';
import { isListed } from '../../protocol/names.js';
import { fieldOf } from '../directory.js';
import type { FormControls } from '../form-controls.js';

/** Single-use tokens, which a check would spend. */
const CAPTCHA = /captcha|turnstile|altcha/i;

/** Secrets that no check needs. */
const SECRET = /(^|\s)(cc-|one-time-code|current-password)/i;

/** Whether a check keeps an entry to itself. One that a script added has no control. */
export function isLeftOut(name: string, control: Control | undefined, form: FormControls): boolean {
  const { precognition, exclude, include } = form.settings;
  const autocomplete = control?.getAttribute('autocomplete') ?? '';
  if (name === '_method') return !precognition;
  if (isListed(name, exclude) || (control && fieldOf(control)?.element?.local)) return true;
  if (control?.type === 'file') {
    if (!sendsFiles(form)) return true;
  } else if (form.method === 'get') {
    // A password doesn't belong in an address. It may have been shown as text since before we came.
    if ((control && form.isPassword(control)) || /passw(or)?d/i.test(`${name} ${autocomplete}`)) return true;
  }
  return (CAPTCHA.test(name) || SECRET.test(autocomplete)) && !isListed(name, include);
}

export function sendsFiles({ settings, method }: FormControls): boolean {
  return settings.encoding === 'multipart' && method !== 'get';
}

/** Whether the real submit will carry something under a name that a check leaves out. */
export function isWithheld(name: string, value: FormDataEntryValue): boolean {
  // A captcha's token may be made only when the form is submitted.
  if (CAPTCHA.test(name)) return true;
  return name !== '_method' && Boolean(typeof value === 'string' ? value : value.name);
}
