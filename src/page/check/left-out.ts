import type { Control } from '../../dom/controls.js';
import { attributeOf } from '../../protocol/names.js';
import { fieldOf } from '../directory.js';
import type { FormControls } from '../form-controls.js';

/** Single-use tokens, which a check would spend. */
const CAPTCHA = /captcha|turnstile|altcha/i;

/** Secrets that no check needs. */
const SECRET = /(^|\s)(cc-|one-time-code|current-password)/i;

/** Whether a check keeps an entry to itself. One that a script added has no control. */
export function isLeftOut(name: string, control: Control | undefined, form: FormControls): boolean {
  const { settings } = form;
  if (name === '_method') return !settings.precognition;
  if (isListed(name, settings.exclude) || isLocal(control)) return true;
  if (cannotBeSent(name, control, form)) return true;
  return isNeedless(name, control) && !isListed(name, settings.include);
}

/** A file needs a multipart body, and a password doesn't belong in an address. */
function cannotBeSent(name: string, control: Control | undefined, form: FormControls): boolean {
  if (control?.type === 'file') return !sendsFiles(form);
  return form.method === 'get' && isPassword(name, control, form);
}

export function sendsFiles({ settings, method }: FormControls): boolean {
  return settings.encoding === 'multipart' && method !== 'get';
}

export function isListed(name: string, names: readonly string[]): boolean {
  if (!names.length) return false;
  return names.includes(name) || names.includes(attributeOf(name));
}

function isLocal(control: Control | undefined): boolean {
  return Boolean(control && fieldOf(control)?.element?.local);
}

/** It may have been shown as text since before we came. */
function isPassword(name: string, control: Control | undefined, form: FormControls): boolean {
  if (control && form.isPassword(control)) return true;
  return /passw(or)?d/i.test(`${name} ${autocompleteOf(control)}`);
}

function isNeedless(name: string, control: Control | undefined): boolean {
  return CAPTCHA.test(name) || SECRET.test(autocompleteOf(control));
}

function autocompleteOf(control: Control | undefined): string {
  return control?.getAttribute('autocomplete') ?? '';
}

/** Whether the real submit will carry something under a name that a check leaves out. */
export function isWithheld(name: string, value: FormDataEntryValue): boolean {
  // A captcha's token may be made only when the form is submitted.
  if (CAPTCHA.test(name)) return true;
  return name !== '_method' && Boolean(typeof value === 'string' ? value : value.name);
}
