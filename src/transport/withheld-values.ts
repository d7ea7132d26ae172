// Whether an error on one field may stem from another value, which the check didn't carry.
import { nameOf } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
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

export function mayStemFromWithheld(message: string, field: Field, snapshot: Snapshot): boolean {
  const mentioned = snapshot.withheldWords
    .filter((words) => words.length > 2)
    .map(spaced)
    .filter((words) => spaced(message).includes(words));
  if (!mentioned.length) return false;
  // A new password's own error says "password" too.
  const own = [
    field.label,
    ...field.controls.flatMap((each) => [attributeOf(nameOf(each)), each.type ?? '']),
  ];
  const isOwn = (words: string): boolean => own.some((text) => spaced(text).includes(words));
  return !mentioned.every(isOwn) || repeatsWithheldValue(field, snapshot);
}

/** As a confirmation does. The server had nothing to compare it with. */
function repeatsWithheldValue({ controls }: Field, { entries, allEntries }: Snapshot): boolean {
  const sent = new Set(entries.map(([name]) => name));
  return allEntries.some(
    ([name, value]) => !sent.has(name) && value !== '' && controls.some((control) => control.value === value),
  );
}

/** Whether an error says that a value differs from its second box, which the person has yet to reach. */
export function isEarlyMismatch(message: string, field: Field, { unconfirmed }: Snapshot): boolean {
  return (
    unconfirmed.size > 0 &&
    /match|confirm/i.test(message) &&
    field.controls.some((each) => unconfirmed.has(nameOf(each)))
  );
}
