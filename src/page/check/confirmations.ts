// A box in which a value is typed again, such as a password's confirmation. Some servers put a mismatch on the first
// box, so until the person has reached the second, a check is told that the two agree.
import { isNotHidden, nameOf, type Control } from '../../dom/controls.js';
import { toggle } from '../../collections/sets.js';
import { attributeOf, confirmedName } from '../../protocol/names.js';
import { FormControls } from '../form-controls.js';

const CONFIRMATION = /confirm(ation)?|repeat(ed)?|again(?!st)|\[second\]$/i;

const reached = new WeakSet<Control>();

export function isUnreachedConfirmation(control: Control): boolean {
  return CONFIRMATION.test(nameOf(control)) && !reached.has(control);
}

/** The focus reaches one box, and a submit or `validate()` all. After a reset, none has been reached. */
export function setReached(controls: readonly Control[], isReached: boolean): void {
  for (const control of controls) toggle(reached, control, isReached);
}

/** What a box's name says that it holds. */
function subjectOf(control: Control): string {
  return attributeOf(nameOf(control))
    .replace(CONFIRMATION, '')
    .toLowerCase()
    .replace(/password|passwd|pwd/, 'pass')
    .replace(/new|[^a-z]/g, '');
}

/** The box whose value this one repeats, if it is a second box. */
export function originalOf(second: Control, form: FormControls): Control | undefined {
  const name = nameOf(second);
  // Rails, Laravel and Symfony name the first box, and Django numbers the two.
  const firstName =
    confirmedName(name) ??
    name.replace(/\[second\]$/, '[first]').replace(/(password)2$/, (_, word) => `${word}1`);
  if (firstName !== name) return form.named(firstName)[0];
  if (!CONFIRMATION.test(name) || !form.isPassword(second)) return undefined;
  // Elsewhere it is the password before, unless that is about something else: `confirm_pin` repeats no `password`.
  const before = form.shownBefore(second);
  return before && form.isPassword(before) && subjectOf(before).includes(subjectOf(second))
    ? before
    : undefined;
}

/** For the name of each empty second box that hasn't been reached, its first box, if that is filled. */
export function unreachedConfirmations(form: FormControls): Map<string, Control> {
  const firstBoxes = new Map<string, Control>();
  for (const second of form.controls) {
    const first =
      !second.value && isNotHidden(second) && isUnreachedConfirmation(second) && originalOf(second, form);
    if (first && first.value) firstBoxes.set(nameOf(second), first);
  }
  return firstBoxes;
}
