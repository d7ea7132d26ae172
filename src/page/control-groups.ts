// Which controls are one field, as form builders write them.
import { isCheckable, isHidden, nameOf, type Control } from '../dom/controls.js';
import { DATE_PART_ENDING, isOneOfThreeParts } from '../protocol/date-parts.js';
import { baseName } from '../protocol/names.js';

/** The parts of Django's `MultiWidget`. */
const NUMBERED_PART = /_\d$/;

/** The name that a control shares with the other parts of its value, if it is such a part. */
function wholeNameOf(control: Control, names: ReadonlySet<string>): string | undefined {
  const name = nameOf(control);
  if (/\(\d[if]?\)\]?$/.test(name)) return baseName(name);
  if (isOneOfThreeParts(name, names)) return name.replace(DATE_PART_ENDING, '');
  return isNumberedPart(control, names) ? name.replace(NUMBERED_PART, '') : undefined;
}

function isNumberedPart(control: Control, names: ReadonlySet<string>): boolean {
  const name = nameOf(control);
  // A survey's radios `q_0` and `q_1` answer two questions.
  if (isCheckable(control) || !NUMBERED_PART.test(name)) return false;
  if (!names.has(name.replace(NUMBERED_PART, '_0'))) return false;
  // With a label of its own, `phone_1` is a field of its own.
  return (
    name.endsWith('_0') || !(control.labels?.length || control.matches('[aria-label],[aria-labelledby]'))
  );
}

/** Whether a control makes one value with its namesakes, as radios do, or a box and the hidden 0 before it. */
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
  const withTwin = new Set(controls.filter(isHidden).map(nameOf));
  const groups = new Map<string | Control, Group>();
  for (const control of controls) {
    const name = nameOf(control);
    const whole = wholeNameOf(control, names);
    // Text inputs named `phones[]` are each a field of their own.
    const sharesValue = isCheckable(control) || withTwin.has(name);
    const key = whole ?? (sharesValue ? name : control);
    const group = groups.get(key) ?? { name: whole ?? name, controls: [] };
    groups.set(key, group);
    group.controls.push(control);
  }
  return [...groups.values()];
}
