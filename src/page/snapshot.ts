import { isCheckable, isEnabled, languageOf, nameOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import type { Snapshot } from '../engine/page.js';
import { fingerprint } from '../protocol/fingerprint.js';
import type { Named } from '../protocol/name-tree.js';
import { fieldOf } from './directory.js';
import type { FormControls } from './form-controls.js';
import { isLeftOut } from './left-out.js';

type Owner = Field | Control | null;

/** With `whole`, nothing counts as left out. */
export function takeSnapshot(
  form: FormControls,
  signatures: Snapshot['signatures'],
  whole: boolean,
): Snapshot {
  const names: Named<Owner>[] = [];
  const owners = new Map<Field, Owner>();
  const leftOut = new Map<string, boolean>();
  const listNames = new Set<string>();
  const previous = new Map<string, Control>();

  for (const control of form.controls) {
    const name = nameOf(control);
    if (!name) continue;
    const field = fieldOf(control);
    const enabled = isEnabled(control);
    const kept = !whole && isLeftOut(name, control, form);
    const destroyed = form.isDestroyed(name);
    const owner = !enabled || kept || destroyed ? null : (field ?? control);
    names.push({
      name,
      owner,
      destroyed,
      submits: enabled && (!isCheckable(control) || Boolean(control.checked)),
    });
    if (field) owners.set(field, owners.get(field) ?? owner);
    if (!enabled) continue;
    leftOut.set(name, kept || Boolean(leftOut.get(name)));
    const repeats =
      previous.has(name) &&
      previous.get(name)?.type !== 'hidden' &&
      !/^(radio|hidden)$/.test(control.type ?? '');
    if (repeats || control.type === 'select-multiple') listNames.add(name);
    previous.set(name, control);
  }

  // Namesakes outside a wrapper, such as the hidden 0 before a checkbox, belong with the field that has one.
  const wrapped = new Map(
    names.filter(({ owner }) => owner && !(owner instanceof Element)).map(({ name, owner }) => [name, owner]),
  );
  for (const named of names) {
    const { owner } = named;
    const follows =
      owner === null
        ? !named.submits
        : owner instanceof Element && (isCheckable(owner) || owner.type === 'hidden');
    if (follows) named.owner = wrapped.get(named.name) ?? owner;
  }

  const { endpoint, models, encoding } = form.settings;
  const sendsFiles = encoding === 'multipart' && form.method !== 'get';
  const entries = form.entries.filter(
    ([name, value]) =>
      (typeof value === 'string' || sendsFiles) && !(leftOut.get(name) ?? isLeftOut(name, undefined, form)),
  );
  const errorKeys = [...owners].flatMap(([{ element }, owner]) =>
    element.errorKey ? { name: element.errorKey, owner, submits: true } : [],
  );
  return {
    signatures,
    settings: form.settings,
    locale: languageOf(form.host),
    action: form.action,
    method: form.method,
    allEntries: form.entries,
    entries,
    names,
    errorKeys,
    listNames,
    key: fingerprint([endpoint, models, encoding, entries]),
  };
}
