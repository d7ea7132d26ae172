import { isCheckable, isCustom, isHidden, nameOf, type Control } from '../dom/controls.js';
import type { FieldValue } from '../engine/page.js';
import { datePartOf, joinDateParts } from '../protocol/date-parts.js';
import { fingerprint } from '../protocol/fingerprint.js';
import { withCrlf } from '../protocol/names.js';
import type { Value } from '../rules/rule.js';

/** The rest of the form, on which a control's value may depend. */
export interface ValueSource {
  named(name: string): Control[];
  valuesOf(control: Control): FormDataEntryValue[];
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
export function valueOfName(controls: readonly Control[], form: ValueSource): Value {
  const values = controls.flatMap((control) => form.valuesOf(control));
  return holdsList(controls) || (controls.length === 1 && values.length > 1)
    ? values.filter(Boolean)
    : (values.at(-1) ?? null);
}

export function readValue(controls: readonly Control[], form: ValueSource): FieldValue {
  const [only] = controls;
  if (only && controls.length === 1 && isPlainText(only)) {
    const name = nameOf(only);
    const value = withCrlf(only.value ?? '');
    if (!name.includes('('))
      return {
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
    return valueOfName(own.some(isCheckable) ? form.named(name) : own, form);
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
  if (!name) value = valueOfName(controls, form);

  const parts = shown.filter((control) => !isCheckable(control));
  return {
    name,
    value,
    signature: fingerprint([names, name ? values : value, shown.map(({ validity }) => validity?.badInput)]),
    incomplete: visible.length > 1 && parts.length > 1 && parts.some((control) => !control.value),
  };
}
