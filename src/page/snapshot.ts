import { isCheckable, isEnabled, isHidden, languageOf, nameOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { labelOf } from '../dom/labels.js';
import type { Owner, Snapshot } from '../engine/page.js';
import { fingerprint } from '../protocol/fingerprint.js';
import type { Named } from '../protocol/name-tree.js';
import { attributeOf } from '../protocol/names.js';
import type { Entry } from '../protocol/request-body.js';
import { fieldOf } from './directory.js';
import type { FormControls } from './form-controls.js';
import { isLeftOut, isWithheld } from './left-out.js';
import { unreachedRepeats } from './repeats.js';
import { lags } from './widget-lag.js';

/** With `whole`, nothing counts as left out. */
export function takeSnapshot(
  form: FormControls,
  signatures: Snapshot['signatures'],
  whole: boolean,
): Snapshot {
  const { settings, method } = form;
  const { endpoint, models, encoding } = settings;
  const controls = form.controls.filter(nameOf);
  const leftOut = (name: string, control?: Control): boolean => !whole && isLeftOut(name, control, form);
  const lagging = new Set(
    whole ? [] : controls.filter((control) => isEnabled(control) && lags(control)).map(nameOf),
  );
  const names = ownersOf(
    controls,
    form,
    (control) =>
      leftOut(nameOf(control), control) ||
      lagging.has(nameOf(control)) ||
      (!whole && awaitsScript(control, form)),
  );

  const sendsFiles = encoding === 'multipart' && method !== 'get';
  const entries: Entry[] = [];
  const unseen = [...lagging].flatMap((name) => wordsFor(name, form.named(name).filter(lags)));
  const isSent = new Map<string, boolean>();
  for (const [name, value] of form.entries) {
    const namesakes = form.named(name);
    if (!isSent.has(name))
      isSent.set(name, namesakes.length ? !namesakes.some((each) => leftOut(name, each)) : !leftOut(name));
    if (isSent.get(name) && (typeof value === 'string' || sendsFiles)) entries.push([name, value]);
    else if (!whole && isWithheld(name, value)) unseen.push(...wordsFor(name, namesakes));
  }

  const repeats = whole ? new Map<string, Control>() : unreachedRepeats(form);
  for (const [index, [name]] of repeats.size ? entries.entries() : []) {
    const first = repeats.get(name);
    if (first && isSent.get(nameOf(first))) entries[index] = [name, String(first.value)];
  }

  return {
    key: fingerprint([endpoint, models, encoding, entries, unseen]),
    signatures,
    settings,
    locale: languageOf(form.host),
    action: form.action,
    method,
    entries,
    allEntries: form.entries,
    names,
    errorKeys: errorKeysOf(controls, names),
    buttonNames: whole
      ? []
      : form.buttons.filter(nameOf).map((button) => ({ name: nameOf(button), owner: null, submits: false })),
    unseen,
    unconfirmed: new Set([...repeats.values()].map(nameOf)),
    listNames: listNamesOf(controls.filter(isEnabled)),
  };
}

/** The person cannot fill a hidden input that no field stands for. A submit listener may, as with a time zone. */
function awaitsScript(control: Control, form: FormControls): boolean {
  return (
    isHidden(control) && !control.value && !fieldOf(control) && form.named(nameOf(control)).every(isHidden)
  );
}

/** How a message about another field might refer to these controls. */
function wordsFor(name: string, controls: readonly Control[]): string[] {
  return [attributeOf(name).replaceAll('_', ' '), labelOf(controls)].map((text) => text.toLowerCase());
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
    return {
      name,
      owner: !enabled || destroyed || isUnseen(control) ? null : (fieldOf(control) ?? control),
      destroyed,
      submits: enabled && (!isCheckable(control) || Boolean(control.checked)),
    };
  });

  // Namesakes outside a field, such as the hidden 0 before a checkbox, belong with the one that has a field.
  const fields = new Map(
    names.filter(({ owner }) => owner && !(owner instanceof Element)).map(({ name, owner }) => [name, owner]),
  );
  for (const [index, named] of names.entries()) {
    const control = controls[index] as Control;
    const isTwin = !fieldOf(control) && (isCheckable(control) || isHidden(control));
    if (isTwin || (named.owner === null && !named.submits))
      named.owner = fields.get(named.name) ?? named.owner;
  }
  return names;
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
    const repeats =
      previous.has(name) &&
      previous.get(name)?.type !== 'hidden' &&
      !/^(radio|hidden)$/.test(control.type ?? '');
    if (repeats || control.type === 'select-multiple') listNames.add(name);
    previous.set(name, control);
  }
  return listNames;
}
