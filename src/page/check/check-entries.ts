// Which of a form's entries a check sends.
import { nameOf } from '../../dom/controls.js';
import type { Snapshot } from '../../engine/page.js';
import { getOrInsert, memoize } from '../../collections/maps.js';
import { isListed } from '../../protocol/names.js';
import type { Entry } from '../../protocol/request-body.js';
import { FormControls } from '../form-controls.js';
import { unreachedConfirmations } from './confirmations.js';
import { isLeftOut, isWithheld, sendsFiles } from './left-out.js';

/** `unsynced` are the names whose controls are behind their widgets. */
export function entriesOfCheck(
  form: FormControls,
  unsynced: ReadonlySet<string>,
): Pick<Snapshot, 'entries' | 'withheld' | 'unconfirmed'> & { isNameSent: (name: string) => boolean } {
  const isNameSent = memoize((name: string) => {
    const controls = form.named(name);
    // An entry that a script has added has no control.
    return !(controls.length ? controls : [undefined]).some((control) => isLeftOut(name, control, form));
  });
  const firstBoxes = unreachedConfirmations(form);
  const entries: Entry[] = [];
  const withheld = [...unsynced];
  for (const [name, value] of form.entries) {
    const first = firstBoxes.get(name);
    if (isNameSent(name) && (typeof value === 'string' || sendsFiles(form)))
      entries.push([name, first && isNameSent(nameOf(first)) ? String(first.value) : value]);
    else if (isWithheld(name, value)) withheld.push(name);
  }

  // A page may validate only when it gets its button. Of several with one name, Enter would press the first.
  const buttons = new Map<string, string>();
  for (const button of form.buttons)
    if (isListed(nameOf(button), form.settings.include))
      getOrInsert(buttons, nameOf(button), () => button.value ?? '');

  return {
    entries: [...entries, ...buttons],
    withheld,
    unconfirmed: new Set([...firstBoxes.values()].map(nameOf)),
    isNameSent,
  };
}
