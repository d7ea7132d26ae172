import { isCheckable, isEnabled, isHidden, languageOf, nameOf, type Control } from '../../dom/controls.js';
import { isCsrfField } from '../../dom/csrf-tokens.js';
import { Field } from '../../dom/field.js';
import type { Owner, Snapshot } from '../../engine/page.js';
import { fingerprint } from '../../protocol/fingerprint.js';
import type { Named } from '../../protocol/name-tree.js';
import { baseName } from '../../protocol/names.js';
import { sharesValueByName } from '../control-groups.js';
import { fieldOf } from '../directory.js';
import type { FormControls } from '../form-controls.js';
import { entriesOfCheck } from './check-entries.js';
import { isUnsynced } from '../widget-sync.js';

/** With `whole`, nothing counts as left out: the reply in hand is to a real submit. */
export function takeSnapshot(
  form: FormControls,
  signatures: Snapshot['signatures'],
  whole: boolean,
): Snapshot {
  const { settings, action, method, entries: allEntries } = form;
  const { endpoint, models, encoding } = settings;
  const locale = languageOf(form.host);
  const controls = form.controls.filter(nameOf);
  const enabled = controls.filter(isEnabled);
  const unsynced = new Set(whole ? [] : enabled.filter(isUnsynced).map(nameOf));
  const { isNameSent, ...sent } = whole
    ? { entries: allEntries, withheld: [], unconfirmed: new Set<string>(), isNameSent: () => true }
    : entriesOfCheck(form, unsynced);

  const names = controls.map((control): Named<Owner> => {
    const name = nameOf(control);
    const field = fieldOf(control);
    const destroyed = form.isDestroyed(name);
    // The person cannot fill a hidden input that no field stands for. A submit listener may, as with a time zone.
    const awaitsScript = !field && !control.value && isHidden(control) && form.named(name).every(isHidden);
    const isWithheld = !whole && (awaitsScript || unsynced.has(name) || !isNameSent(name));
    const owner = isEnabled(control) && !destroyed && !isWithheld ? (field ?? control) : null;
    return {
      name,
      owner,
      destroyed,
      submits: isEnabled(control) && (!isCheckable(control) || Boolean(control.checked)),
    };
  });

  // A hidden `topics` may stand before boxes named `topics[]`.
  const owned = names.filter(({ owner }) => owner && (owner instanceof Field || !isHidden(owner as Control)));
  const ownersByName = new Map([
    ...owned.map(({ name, owner }) => [baseName(name), owner] as const),
    ...owned.filter(({ owner }) => owner instanceof Field).map(({ name, owner }) => [name, owner] as const),
  ]);
  const errorKeys = new Map<Field, Named<Owner>>();
  for (const [index, control] of controls.entries()) {
    const named = names[index] as Named<Owner>;
    const field = fieldOf(control);
    // A control outside a field, such as the hidden 0 before a checkbox, belongs with the one of its name that has one.
    if ((!field && sharesValueByName(control)) || (!named.owner && !named.submits))
      named.owner = ownersByName.get(named.name) ?? ownersByName.get(baseName(named.name)) ?? named.owner;
    const name = field?.element?.errorKey;
    if (name && !errorKeys.get(field)?.owner)
      errorKeys.set(field, { name, owner: named.owner, submits: true });
  }

  // A renewed token changes no verdict.
  const tokens = new Set(enabled.filter(isHidden).map(nameOf).filter(isCsrfField));
  const asked = sent.entries.filter(([name]) => !tokens.has(name));
  return {
    key: fingerprint([endpoint, action, method, locale, models, encoding, asked, sent.withheld]),
    signatures,
    settings,
    locale,
    action,
    method,
    ...sent,
    allEntries,
    names,
    groupNames: form.groups.fieldsets.map((fieldset) => ({
      name: nameOf(fieldset),
      owner: (isEnabled(fieldset) && !form.isDestroyed(nameOf(fieldset)) && fieldOf(fieldset)) || null,
      submits: true,
    })),
    errorKeys: [...errorKeys.values()],
    buttonNames: (whole ? [] : form.buttons)
      .map(nameOf)
      .filter(Boolean)
      .map((name) => ({ name, owner: null, submits: false })),
    listNames: listNamesOf(enabled),
    passwords: enabled.filter((control) => form.isPassword(control)).flatMap(({ value }) => value || []),
  };
}

function listNamesOf(controls: readonly Control[]): Set<string> {
  const listNames = new Set<string>();
  const lastOfName = new Map<string, Control>();
  for (const control of controls) {
    const name = nameOf(control);
    const previous = lastOfName.get(name);
    // A hidden input is a default for the other of its name, and radios are one choice.
    const addsToList = previous && control.type !== 'radio' && ![previous, control].some(isHidden);
    if (addsToList || control.type === 'select-multiple') listNames.add(name);
    lastOfName.set(name, control);
  }
  return listNames;
}
