// A box in which a value is typed again, such as a password's confirmation. Some servers put a mismatch on the first
// box, so until the person has reached the second, a check is told that the two agree.
import { isNotHidden, nameOf, type Control } from '../../dom/controls.js';
import { toggle } from '../../protocol/maps.js';
import { attributeOf, confirmedName } from '../../protocol/names.js';
import type { Entry } from '../../protocol/request-body.js';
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

/** For the name of each empty second box that hasn't been reached, its first box, if that is filled. */
export function unreachedConfirmations(form: FormControls): Map<string, Control> {
  const firstBoxes = new Map<string, Control>();
  const shown = form.controls.filter(isNotHidden).filter(nameOf);
  for (const [index, second] of shown.entries()) {
    if (second.value || !isUnreachedConfirmation(second)) continue;
    const name = nameOf(second);
    // Rails, Laravel and Symfony name the first box. Elsewhere it is the password before, unless that is about
    // something else: `confirm_pin` repeats no `password`.
    const firstName = confirmedName(name) ?? name.replace(/\[second\]$/, '[first]');
    const before = shown[index - 1];
    const repeatsBefore =
      before &&
      form.isPassword(before) &&
      form.isPassword(second) &&
      subjectOf(before).includes(subjectOf(second));
    const first = firstName === name ? repeatsBefore && before : form.named(firstName)[0];
    if (first && first.value) firstBoxes.set(name, first);
  }
  return firstBoxes;
}

/** The names of the controls that hold the value of one of these entries. */
export function namesThatRepeat(entries: readonly Entry[], form: FormControls): Set<string> {
  const values = new Set<unknown>(entries.map(([, value]) => value));
  return new Set(form.controls.filter(({ value }) => value && values.has(value)).map(nameOf));
}
