import type { Named } from '../protocol/name-tree.js';
import type { Entry } from '../protocol/request-body.js';
import { fingerprint, isCheckable, isEnabled, nameOf, type Control } from './controls.js';
import { fieldOf } from './directory.js';
import type { Field } from './field.js';
import { isLeftOut, methodOf } from './left-out.js';
import type { Scan } from './scan.js';

/** Whom an error under a name is for: a field, a control that has no wrapper, or `null` if it is to be ignored. */
export type Owner = Field | Control | null;

/** The form as a check sends it, and as the reply must later be read. */
export interface Snapshot {
  scan: Scan;
  entries: readonly Entry[];
  /** Equal for two snapshots exactly when their checks would be. */
  key: string;
  names: readonly Named<Owner>[];
  /** The names given by `error-key`. */
  errorKeys: readonly Named<Owner>[];
  /** The names that JSON should hold as lists. */
  listNames: ReadonlySet<string>;
}

/** With `whole`, nothing counts as left out: the reply in hand is to a real submit. */
export function takeSnapshot(scan: Scan, whole = false): Snapshot {
  const names: Named<Owner>[] = [];
  const owners = new Map<Field, Owner>();
  const leftOut = new Map<string, boolean>();
  const listNames = new Set<string>();
  const previous = new Map<string, Control>();

  for (const control of scan.controls) {
    const name = nameOf(control);
    if (!name) continue;
    const field = fieldOf(control);
    const enabled = isEnabled(control);
    const kept = !whole && isLeftOut(name, control, scan);
    const destroyed = scan.isDestroyed(name);
    const owner = !enabled || kept || destroyed ? null : (field ?? control);
    names.push({
      name,
      owner,
      destroyed,
      submits: enabled && (!isCheckable(control) || Boolean(control.checked)),
    });
    if (field) {
      scan.read(field);
      owners.set(field, owners.get(field) ?? owner);
    }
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

  const { endpoint, models, encoding } = scan.settings;
  const sendsFiles = encoding === 'multipart' && methodOf(scan) !== 'get';
  const entries = scan.entries.filter(
    ([name, value]) =>
      (typeof value === 'string' || sendsFiles) && !(leftOut.get(name) ?? isLeftOut(name, undefined, scan)),
  );
  const errorKeys = [...owners].flatMap(([{ host }, owner]) =>
    host.errorKey ? { name: host.errorKey, owner, submits: true } : [],
  );
  return {
    scan,
    entries,
    names,
    errorKeys,
    listNames,
    key: fingerprint([endpoint, models, encoding, entries]),
  };
}
