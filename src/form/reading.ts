import { datePartOf, joinDateParts } from '../protocol/date-parts.js';
import { withCrlf } from '../protocol/names.js';
import type { Value } from '../rules/rule.js';
import { fingerprint, isCheckable, isCustom, isHidden, nameOf, type Control } from './controls.js';
import type { Scan } from './scan.js';

/** One field at one moment. */
export interface Reading {
  /** Its enabled controls that belong to this form. None if it isn't to be judged. */
  controls: readonly Control[];
  /** The control that stands for the field: a checkbox, not the hidden input before it. */
  control: Control | undefined;
  name: string;
  value: Value;
  /** Differs whenever the value does. */
  signature: string;
  /** It has several parts, and some are still empty. */
  incomplete: boolean;
}

/** By far the commonest field is one such control, and needs none of the work that a group does. */
function isPlainText(control: Control): boolean {
  return !isCustom(control) && !/^(checkbox|radio|file|select)/.test(control.type ?? '');
}

function holdsList(controls: readonly Control[]): boolean {
  const boxes = controls.filter(({ type }) => type === 'checkbox');
  const texts = controls.filter((control) => !isCheckable(control) && !isHidden(control));
  const bracketed =
    controls.some((control) => nameOf(control).endsWith('[]')) &&
    boxes.length + texts.length > Number(!boxes.length);
  return bracketed || boxes.length > 1 || controls.some(({ multiple, type }) => multiple && type !== 'email');
}

/** The value that the server will make of controls that share a name, and whether that is a list. */
export function valueOfName(controls: readonly Control[], scan: Scan): Value {
  const values = controls.flatMap((control) => scan.valuesOf(control));
  return holdsList(controls) || (controls.length === 1 && values.length > 1)
    ? values.filter(Boolean)
    : (values.at(-1) ?? null);
}

export function readControls(controls: readonly Control[], scan: Scan): Reading {
  const [only] = controls;
  if (only && controls.length === 1 && isPlainText(only)) {
    const name = nameOf(only);
    const value = withCrlf(only.value ?? '');
    if (!name.includes('('))
      return {
        controls,
        control: only,
        name,
        value,
        signature: `${only.validity?.badInput} ${name.length} ${name}${value}`,
        incomplete: false,
      };
  }

  const shown = controls.filter((control) => !isHidden(control));
  const names = [...new Set(controls.map(nameOf))].filter(Boolean);
  const values = names.map((name) => {
    const own = controls.filter((control) => nameOf(control) === name);
    // A box or radio shares its value with its namesakes, inside this wrapper or not.
    return valueOfName(own.some(isCheckable) ? scan.named(name) : own, scan);
  });

  const [name = ''] = names;
  const visible = values.filter(
    (_, index) => names.length === 1 || shown.some((control) => nameOf(control) === names[index]),
  );
  let value: Value =
    visible.length > 1
      ? (visible.flat().filter((part) => part !== null && part !== '') as Value)
      : (visible[0] ?? values[0] ?? null);
  if ((names.length > 1 || name.includes('(')) && names.every((each) => datePartOf(each) >= 0)) {
    const parts: string[] = [];
    names.forEach((each, index) => (parts[datePartOf(each)] = values[index] as string));
    value = joinDateParts(parts);
  }
  if (!name) value = valueOfName(controls, scan);

  const parts = shown.filter((control) => !isCheckable(control));
  return {
    controls,
    control: shown[0] ?? controls[0],
    name,
    value,
    signature: fingerprint([names, name ? values : value, shown.map(({ validity }) => validity?.badInput)]),
    incomplete: visible.length > 1 && parts.length > 1 && parts.some((control) => !control.value),
  };
}
