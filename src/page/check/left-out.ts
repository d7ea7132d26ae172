// What a check keeps to itself.
import { isCheckable, nameOf, type Control } from '../../dom/controls.js';
import { isListed } from '../../protocol/names.js';
import { fieldOf } from '../directory.js';
import type { FormControls } from '../form-controls.js';
import { originalOf } from './confirmations.js';

/** Single-use tokens, which a check would spend. */
const CAPTCHA = /captcha|turnstile|altcha/i;

/** Secrets that no check needs. */
const SECRET_AUTOCOMPLETE = /(^|\s)(cc-|one-time-code|current-password)/i;

/** The same by the last words of a name. */
const SECRET_NAME = new RegExp(
  `(^|_)(${[
    '((credit|debit)_?)?card_?(number|num|no|code|verification(_?(value|code))?)|credit_?card|cc_?(number|num|no)',
    'cv[vc]_?2?(_?(code|number))?|csc|security_?code',
    '([th]?otp|2_?fa|mfa)(_?(attempt|token|code|\\d))?|(two_?factor|one_?time)_?(token|code|password)',
    '(verification|recovery|backup|sms)_?code',
    '(current|old|existing)_?(pass(word|wd)?|pwd)|password_(challenge|current|old)',
  ].join('|')})_?$`,
);

/** Such a card can't be paid with. */
const OTHER_CARD = /(loyalty|library|member|membership|student|identity|(^|_)id)_?card/;

function isSecret(name: string, control: Control | undefined): boolean {
  if (SECRET_AUTOCOMPLETE.test(control?.getAttribute('autocomplete') ?? '')) return true;
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/\W+/g, '_')
    .toLowerCase();
  return SECRET_NAME.test(words) && !OTHER_CARD.test(words) && !(control && isCheckable(control));
}

/** Whether no check carries what the person may put into a control. An entry that a script added has no control. */
export function isPrivate(name: string, control: Control | undefined, form: FormControls): boolean {
  const { include } = form.settings;
  if (isExcluded(name, control, form)) return true;
  if (control?.type === 'file') return !sendsFiles(form);
  // A password doesn't belong in an address. It may have been shown as text since before we came.
  if (form.method === 'get' && form.holdsPassword(name, control)) return true;
  if (isListed(name, include)) return false;
  const original = control && originalOf(control, form);
  return isSecret(name, control) || Boolean(original && isPrivate(nameOf(original), original, form));
}

/** Whether a check leaves an entry out just now. An empty secret or file input has nothing to keep back. */
export function isLeftOut(name: string, control: Control | undefined, form: FormControls): boolean {
  if (isExcluded(name, control, form)) return true;
  if (!isPrivate(name, control, form)) return false;
  // A script may fill a hidden input at the submit. An empty confirmation is still about the value that it repeats.
  return !control || control.type === 'hidden' || Boolean(control.value || originalOf(control, form));
}

function isExcluded(name: string, control: Control | undefined, { settings }: FormControls): boolean {
  if (name === '_method') return !settings.precognition;
  if (isListed(name, settings.exclude) || (control && fieldOf(control)?.element?.local)) return true;
  return CAPTCHA.test(name) && !isListed(name, settings.include);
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
