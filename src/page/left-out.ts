import type { Control } from '../dom/controls.js';
import { attributeOf } from '../protocol/names.js';
import { fieldOf } from './directory.js';
import type { FormControls } from './form-controls.js';

/** Single-use tokens, which a check would spend. */
const CAPTCHA = /captcha|turnstile|altcha/i;

/** Secrets that no check needs. */
const SECRET = /(^|\s)(cc-|one-time-code|current-password)/i;

/** Whether a check keeps an entry to itself. One that a script added has no control. */
export function isLeftOut(name: string, control: Control | undefined, form: FormControls): boolean {
  const { settings } = form;
  const listedIn = (names: readonly string[]): boolean =>
    names.length > 0 && (names.includes(name) || names.includes(attributeOf(name)));
  const autocomplete = control?.getAttribute('autocomplete') ?? '';

  if (name === '_method') return !settings.precognition;
  if (listedIn(settings.exclude) || (control && fieldOf(control)?.element?.local)) return true;
  if (form.method === 'get') {
    // A password that a "show" button has turned into text is still a password.
    if (
      control?.type === 'password' ||
      /passw(or)?d/i.test(`${name} ${autocomplete}`) ||
      control?.type === 'file'
    )
      return true;
  }
  if (control?.type === 'file' && settings.encoding !== 'multipart') return true;
  return (CAPTCHA.test(name) || SECRET.test(autocomplete)) && !listedIn(settings.include);
}

/** Whether the real submit will carry something under a name that a check leaves out. */
export function isWithheld(name: string, value: FormDataEntryValue): boolean {
  // A captcha's token may be made only when the form is submitted.
  if (CAPTCHA.test(name)) return true;
  return name !== '_method' && Boolean(typeof value === 'string' ? value : value.name);
}
