// A box in which a value is typed again, such as a password's confirmation. Some servers put a mismatch on the first
// box, so until the person has reached the second, a check is told that the two agree.
import { isHidden, nameOf, type Control } from '../../dom/controls.js';
import type { FormEvent } from '../../engine/events.js';
import { attributeOf } from '../../protocol/names.js';
import type { FormControls } from '../form-controls.js';

const REPEAT = /confirm(ation)?|repeat(ed)?|again(?!st)|\[second\]$/i;

const reached = new WeakSet<Control>();

/** Tells whether this is news. */
export function reach(control: Control): boolean {
  if (!isUnreached(control)) return false;
  reached.add(control);
  return true;
}

function isUnreached(control: Control): boolean {
  return REPEAT.test(nameOf(control)) && !reached.has(control);
}

/** A submit or `validate()` reaches every box, and after a reset none has been reached. */
export function followRepeats({ type }: FormEvent, form: FormControls): void {
  if (type === 'submit' || type === 'validate') form.controls.forEach(reach);
  if (type === 'reset') for (const control of form.controls) reached.delete(control);
}

function firstBoxOf(second: Control, before: Control | undefined, form: FormControls): Control | undefined {
  const name = nameOf(second)
    .replace(/_confirmation(?=\]?$)/, '')
    .replace(/\[second\]$/, '[first]');
  if (name !== nameOf(second)) return form.named(name)[0];
  if (!before || ![before, second].every((each) => form.isPassword(each))) return undefined;
  // `confirm_pin` repeats no `password`.
  return subjectOf(before).includes(subjectOf(second)) ? before : undefined;
}

/** What a box's name says that it holds. */
function subjectOf(control: Control): string {
  return attributeOf(nameOf(control))
    .replace(REPEAT, '')
    .toLowerCase()
    .replace(/password|passwd|pwd/, 'pass')
    .replace(/new|[^a-z]/g, '');
}

/** For the name of each empty second box that hasn't been reached, its first box, if that is filled. */
export function unreachedRepeats(form: FormControls): Map<string, Control> {
  const pairs = new Map<string, Control>();
  const shown = form.controls.filter((control) => !isHidden(control) && nameOf(control));
  for (const [index, second] of shown.entries()) {
    if (second.value || !isUnreached(second)) continue;
    const first = firstBoxOf(second, shown[index - 1], form);
    if (first?.value) pairs.set(nameOf(second), first);
  }
  return pairs;
}
