// What has once been a password stays one, even after a "Show" button has turned it into text or replaced it.
import { nameOf, type Control } from '../dom/controls.js';

/** By `<validated-form>`. */
const passwordNames = new WeakMap<Element, Set<string>>();

export function notePasswords(host: Element, controls: Iterable<Control>): void {
  const names = passwordNames.get(host) ?? new Set();
  for (const control of controls) if (control.type === 'password') names.add(nameOf(control));
  passwordNames.set(host, names);
}

export function hasBeenPassword(host: Element, control: Control): boolean {
  return control.type === 'password' || Boolean(passwordNames.get(host)?.has(nameOf(control)));
}
