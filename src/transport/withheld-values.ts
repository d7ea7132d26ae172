// Whether an error on one field may stem from another value, which the check didn't carry.
import { nameOf, type Control } from '../dom/controls.js';
import { Field } from '../dom/field.js';
import { labelOf } from '../dom/labels.js';
import type { Snapshot } from '../engine/page.js';
import { attributeOf } from '../protocol/names.js';

/** `newPassword1` gives ` new password 1 `, so that a search with spaces around it finds whole words alone. */
function spaced(text: string): string {
  const words = text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    // In a script without case, such as Japanese, nothing marks where a word ends.
    .match(/\p{Ll}+|\p{N}+|\p{L}/gu);
  return ` ${words?.map((word) => word.replace(/(?<=...)s$/, '')).join(' ') ?? ''} `;
}

export function mayStemFromWithheld(message: string, owner: Field | Control, snapshot: Snapshot): boolean {
  const controls = owner instanceof Field ? owner.controls : [owner];
  const names = controls.map(nameOf);
  if (/match|confirm/i.test(message) && names.some((name) => snapshot.unconfirmed.has(name))) return true;
  const mentioned = snapshot.withheldWords
    .filter((words) => words.length > 2)
    .map(spaced)
    .filter((words) => spaced(message).includes(words));
  if (!mentioned.length) return false;
  if (names.some((name) => snapshot.confirmsWithheld.has(name))) return true;
  // A new password's own error says "password" too.
  const label = owner instanceof Field ? owner.label : labelOf(controls);
  const own = [label, ...names.map(attributeOf), ...controls.map(({ type }) => type ?? '')].map(spaced);
  return !mentioned.every((words) => own.some((text) => text.includes(words)));
}
