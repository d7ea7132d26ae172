// Which of a form's entries a check sends.
import { nameOf, type Control } from '../../dom/controls.js';
import { labelOf } from '../../dom/labels.js';
import type { Snapshot } from '../../engine/page.js';
import { attributeOf } from '../../protocol/names.js';
import type { Entry } from '../../protocol/request-body.js';
import type { FormControls } from '../form-controls.js';
import { isLeftOut, isListed, isWithheld, sendsFiles } from './left-out.js';
import { unreachedRepeats } from './confirmations.js';
import { isUnsynced } from '../widget-sync.js';

type CheckEntries = Pick<Snapshot, 'entries' | 'withheldWords' | 'unconfirmed'>;

/** For the reply to a real submit, which has seen everything. */
export function wholeEntries(form: FormControls): CheckEntries {
  const entries = form.entries.filter((entry) => fitsEncoding(entry, form));
  return { entries, withheldWords: [], unconfirmed: new Set() };
}

/** `unsynced` are the names whose controls are behind their widgets. */
export function entriesOfCheck(form: FormControls, unsynced: ReadonlySet<string>): CheckEntries {
  const names = new Set(form.entries.map(([name]) => name));
  const sentNames = new Set([...names].filter((name) => isNameSent(name, form)));
  const isSent = (entry: Entry): boolean => sentNames.has(entry[0]) && fitsEncoding(entry, form);
  const withheld = form.entries.filter((entry) => !isSent(entry) && isWithheld(...entry));

  const repeats = unreachedRepeats(form);
  const withAgreedRepeat = (entry: Entry): Entry => {
    const first = repeats.get(entry[0]);
    return first && sentNames.has(nameOf(first)) ? [entry[0], String(first.value)] : entry;
  };
  return {
    entries: [...form.entries.filter(isSent).map(withAgreedRepeat), ...includedButtons(form)],
    withheldWords: [
      ...[...unsynced].flatMap((name) => wordsFor(name, form.named(name).filter(isUnsynced))),
      ...withheld.flatMap(([name]) => wordsFor(name, form.named(name))),
    ],
    unconfirmed: new Set([...repeats.values()].map(nameOf)),
  };
}

/** A page may validate only when it gets its button. Of several with one name, Enter would press the first. */
function includedButtons(form: FormControls): Entry[] {
  const { include } = form.settings;
  const entries = new Map<string, string>();
  for (const button of include.length ? form.buttons : []) {
    const name = nameOf(button);
    if (name && isListed(name, include) && !entries.has(name)) entries.set(name, button.value ?? '');
  }
  return [...entries];
}

/** An entry that a script has added has no control. */
function isNameSent(name: string, form: FormControls): boolean {
  const namesakes = form.named(name);
  if (!namesakes.length) return !isLeftOut(name, undefined, form);
  return !namesakes.some((control) => isLeftOut(name, control, form));
}

function fitsEncoding([, value]: Entry, form: FormControls): boolean {
  return typeof value === 'string' || sendsFiles(form);
}

/** How a message about another field might refer to these controls. */
function wordsFor(name: string, controls: readonly Control[]): string[] {
  return [attributeOf(name).replaceAll('_', ' '), labelOf(controls)].map((text) => text.toLowerCase());
}
