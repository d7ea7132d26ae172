// Which controls are one field, as form builders write them.
import { isCheckable, isHidden, nameOf, type Control } from '../dom/controls.js';
import { DATE_PART_ENDING, isOneOfThreeParts } from '../protocol/date-parts.js';
import { getOrInsert } from '../collections/maps.js';
import { baseName } from '../protocol/names.js';

/** The parts of Django's `MultiWidget`. */
const NUMBERED_PART = /_\d$/;

/** The name that a control shares with the other parts of its value, if it is such a part. */
function wholeNameOf(control: Control, names: ReadonlySet<string>): string | undefined {
  const name = nameOf(control);
  if (/\(\d[if]?\)\]?$/.test(name)) return baseName(name);
  if (isOneOfThreeParts(name, names)) return name.replace(DATE_PART_ENDING, '');
  // A survey's radios `q_0` and `q_1` answer two questions.
  const whole = name.replace(NUMBERED_PART, '');
  if (isCheckable(control) || whole === name || !names.has(`${whole}_0`)) return undefined;
  // With a label of its own, `phone_1` is a field of its own.
  const hasOwnLabel =
    !name.endsWith('_0') && (control.labels?.length || control.matches('[aria-label],[aria-labelledby]'));
  return hasOwnLabel ? undefined : whole;
}

/** Whether a control makes one value with the others of its name, as radios do, or a box and the hidden 0 before it. */
export function sharesValueByName(control: Control): boolean {
  return isCheckable(control) || isHidden(control);
}

export interface Group {
  /** Its controls' name, less the part of a date or the like. */
  name: string;
  controls: Control[];
}

/** Sorts the named controls into groups, in document order. */
export function groupControls(all: readonly Control[]): Group[] {
  const controls = all.filter(nameOf);
  const names = new Set(controls.map(nameOf));
  const namesOfHidden = new Set(controls.filter(isHidden).map(nameOf));
  const groups = new Map<string | Control, Group>();
  for (const control of controls) {
    const name = nameOf(control);
    const whole = wholeNameOf(control, names);
    // Text inputs named `phones[]` are each a field of their own.
    const sharesValue = isCheckable(control) || namesOfHidden.has(name);
    const key = whole ?? (sharesValue ? name : control);
    getOrInsert(groups, key, () => ({ name: whole ?? name, controls: [] })).controls.push(control);
  }
  return [...groups.values()];
}
