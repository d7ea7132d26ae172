import { attributeOf } from '../protocol/names.js';
import { formMember, nameOf, type Control } from './controls.js';
import { fieldOf } from './directory.js';
import type { Reading } from './reading.js';
import type { Scan } from './scan.js';

/** Single-use tokens, which a check would spend. */
const CAPTCHA = /captcha|turnstile|altcha/i;

/** Secrets that no check needs. */
const SECRET = /(^|\s)(cc-|one-time-code|current-password)/i;

/** The method of a check, in lower case. */
export function methodOf({ form, settings }: Scan): string {
  return settings.precognition && form ? formMember(form, 'method') : settings.method;
}

/** Whether a check keeps an entry to itself. One that a script added has no control. */
export function isLeftOut(name: string, control: Control | undefined, scan: Scan): boolean {
  const { settings } = scan;
  const listedIn = (names: readonly string[]): boolean =>
    names.length > 0 && (names.includes(name) || names.includes(attributeOf(name)));
  const autocomplete = control?.getAttribute('autocomplete') ?? '';

  if (name === '_method') return !settings.precognition;
  if (listedIn(settings.exclude) || (control && fieldOf(control)?.host.local)) return true;
  if (methodOf(scan) === 'get') {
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

/** Whether the server gets to see a field. */
export function isSent({ controls }: Reading, scan: Scan): boolean {
  return (
    scan.settings.remote &&
    controls.some((control) => nameOf(control) && !isLeftOut(nameOf(control), control, scan))
  );
}
