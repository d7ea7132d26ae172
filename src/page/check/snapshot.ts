import { isCheckable, isEnabled, isHidden, languageOf, nameOf, type Control } from '../../dom/controls.js';
import { Field } from '../../dom/field.js';
import type { Owner, Snapshot } from '../../engine/page.js';
import { fingerprint } from '../../protocol/fingerprint.js';
import type { Named } from '../../protocol/name-tree.js';
import { entriesOfCheck, wholeEntries } from './check-entries.js';
import { sharesValueByName } from '../control-groups.js';
import { fieldOf } from '../directory.js';
import type { FormControls } from '../form-controls.js';
import { isLeftOut } from './left-out.js';
import { isUnsynced } from '../widget-sync.js';

/** With `whole`, nothing counts as left out. */
export function takeSnapshot(
  form: FormControls,
  signatures: Snapshot['signatures'],
  whole: boolean,
): Snapshot {
  const { settings, action, method } = form;
  const locale = languageOf(form.host);
  const { endpoint, models, encoding } = settings;
  const controls = form.controls.filter(nameOf);
  const unsynced = whole ? new Set<string>() : unsyncedNamesOf(controls);
  const { entries, withheldWords, unconfirmed } = whole ? wholeEntries(form) : entriesOfCheck(form, unsynced);
  const isUnseen = (control: Control): boolean => !whole && isUnseenByCheck(control, form, unsynced);
  const names = ownersOf(controls, form, isUnseen);

  return {
    key: fingerprint([endpoint, action, method, locale, models, encoding, entries, withheldWords]),
    signatures,
    settings,
    locale,
    action,
    method,
    entries,
    allEntries: form.entries,
    names,
    errorKeys: errorKeysOf(controls, names),
    buttonNames: whole ? [] : buttonNamesOf(form),
    withheldWords,
    unconfirmed,
    listNames: listNamesOf(controls.filter(isEnabled)),
  };
}

function unsyncedNamesOf(controls: readonly Control[]): Set<string> {
  return new Set(controls.filter(isEnabled).filter(isUnsynced).map(nameOf));
}

function buttonNamesOf({ buttons }: FormControls): Named<Owner>[] {
  return buttons.filter(nameOf).map((button) => ({ name: nameOf(button), owner: null, submits: false }));
}

/** Whether the real submit may carry a value for a control that the check doesn't. */
function isUnseenByCheck(control: Control, form: FormControls, unsynced: ReadonlySet<string>): boolean {
  const name = nameOf(control);
  return isLeftOut(name, control, form) || unsynced.has(name) || awaitsScript(control, form);
}

/** The person cannot fill a hidden input that no field stands for. A submit listener may, as with a time zone. */
function awaitsScript(control: Control, form: FormControls): boolean {
  if (!isHidden(control) || control.value) return false;
  return !fieldOf(control) && form.named(nameOf(control)).every(isHidden);
}

/** Whom an error under each control's name is for. */
function ownersOf(
  controls: readonly Control[],
  form: FormControls,
  isUnseen: (control: Control) => boolean,
): Named<Owner>[] {
  const names = controls.map((control): Named<Owner> => {
    const name = nameOf(control);
    const enabled = isEnabled(control);
    const destroyed = form.isDestroyed(name);
    const isChecked = enabled && !destroyed && !isUnseen(control);
    return { name, owner: isChecked ? ownerOf(control) : null, destroyed, submits: enabled && isOn(control) };
  });
  joinNamesakes(names, controls);
  return names;
}

function ownerOf(control: Control): Owner {
  return fieldOf(control) ?? control;
}

function isOn(control: Control): boolean {
  return !isCheckable(control) || Boolean(control.checked);
}

/** Namesakes outside a field, such as the hidden 0 before a checkbox, belong with the one that has a field. */
function joinNamesakes(names: readonly Named<Owner>[], controls: readonly Control[]): void {
  const fields = new Map(
    names.filter(({ owner }) => owner instanceof Field).map(({ name, owner }) => [name, owner]),
  );
  for (const [index, named] of names.entries()) {
    const control = controls[index] as Control;
    const isLoneTwin = sharesValueByName(control) && !fieldOf(control);
    const isSilent = named.owner === null && !named.submits;
    if (isLoneTwin || isSilent) named.owner = fields.get(named.name) ?? named.owner;
  }
}

function errorKeysOf(controls: readonly Control[], names: readonly Named<Owner>[]): Named<Owner>[] {
  const keys = new Map<Field, Named<Owner>>();
  for (const [index, control] of controls.entries()) {
    const field = fieldOf(control);
    const name = field?.element?.errorKey;
    if (name && !keys.get(field)?.owner)
      keys.set(field, { name, owner: names[index]?.owner ?? null, submits: true });
  }
  return [...keys.values()];
}

function listNamesOf(controls: readonly Control[]): Set<string> {
  const listNames = new Set<string>();
  const previous = new Map<string, Control>();
  for (const control of controls) {
    const name = nameOf(control);
    if (control.type === 'select-multiple' || addsToList(control, previous.get(name))) listNames.add(name);
    previous.set(name, control);
  }
  return listNames;
}

/** A hidden input is a default for its namesake, and radios are one choice. */
function addsToList(control: Control, previous: Control | undefined): boolean {
  if (!previous || control.type === 'radio') return false;
  return ![previous, control].some(isHidden);
}
