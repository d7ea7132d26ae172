import { isCheckable, isCustom, isHidden, isNotHidden, nameOf, type Control } from '../dom/controls.js';
import type { FieldValue } from '../engine/page.js';
import {
  DATE_PART_ENDING,
  datePartOf,
  findDateFault,
  isOneOfThreeParts,
  joinDateParts,
} from '../protocol/date-parts.js';
import { fingerprint } from '../protocol/fingerprint.js';
import { withCrlf } from '../protocol/names.js';
import type { Value } from '../rules/rule.js';

/** The rest of the form, on which a control's value may depend. */
export interface ValueSource {
  named(name: string): Control[];
  valuesOf(control: Control): FormDataEntryValue[];
}

/** Such as `born(1i)`. */
function isRailsPart(name: string): boolean {
  return name.includes('(');
}

function isTypedOrChosen(control: Control): boolean {
  return !isCheckable(control) && !isHidden(control);
}

/** The value that the server will make of controls that share a name, and whether that is a list. */
export function valueOfName(controls: readonly Control[], form: ValueSource): Value {
  const values = controls.flatMap((control) => form.valuesOf(control));
  const boxCount = controls.filter(({ type }) => type === 'checkbox').length;
  const isList =
    (controls.length === 1 && values.length > 1) ||
    boxCount > 1 ||
    // Several email addresses are still one text.
    controls.some(({ multiple, type }) => multiple && type !== 'email') ||
    // A lone text input named `phones[]` is judged by its own text.
    (controls.some((control) => nameOf(control).endsWith('[]')) &&
      (boxCount > 0 || controls.filter(isTypedOrChosen).length > 1));
  return isList ? values.filter(Boolean) : (values.at(-1) ?? null);
}

export function readValue(controls: readonly Control[], form: ValueSource): FieldValue {
  const [only, second] = controls;
  // By far the commonest field is one text, and needs none of the work that a group does.
  if (
    only &&
    !second &&
    !isCustom(only) &&
    !isRailsPart(nameOf(only)) &&
    !/^(checkbox|radio|file|select)/.test(only.type ?? '')
  ) {
    const name = nameOf(only);
    const value = withCrlf(only.value ?? '');
    return {
      name,
      value,
      signature: `${only.validity?.badInput} ${name.length} ${name}${value}`,
      incomplete: false,
    };
  }

  const names = [...new Set(controls.map(nameOf))].filter(Boolean);
  const [name = ''] = names;
  const parts = names.map((name): Part => {
    const own = controls.filter((control) => nameOf(control) === name);
    // A box or radio shares its value with the others of its name, inside this wrapper or not.
    const value = valueOfName(own.some(isCheckable) ? form.named(name) : own, form);
    return { name, value, isOperable: own.some(isNotHidden) };
  });
  const date = datePartsOf(parts);
  const operable = parts.filter(({ isOperable }) => isOperable).map(({ value }) => value);
  // Hidden parts count only if there is nothing else.
  let value = name ? (operable[0] ?? parts[0]?.value ?? null) : valueOfName(controls, form);
  if (date) value = joinDateParts(date);
  else if (operable.length > 1) value = operable.flat().filter(Boolean) as Value;

  const inputs = controls.filter(isTypedOrChosen);
  const badInputs = controls.filter(isNotHidden).map(({ validity }) => validity?.badInput);
  return {
    name,
    value,
    signature: fingerprint([names, name ? parts.map((part) => part.value) : value, badInputs]),
    incomplete: operable.length > 1 && inputs.length > 1 && inputs.some((input) => !input.value),
    dateFault: date && findDateFault(date),
  };
}

/** The controls of a field that share one name. */
interface Part {
  name: string;
  value: Value;
  /** It is no hidden input. */
  isOperable: boolean;
}

/** The year, the month, the day and so on, if these parts are a date. A lone `year` is a number. */
function datePartsOf(parts: readonly Part[]): string[] | undefined {
  const names = new Set(parts.map(({ name }) => name));
  if (names.size < 2 && ![...names].some(isRailsPart)) return undefined;
  const byPlace: string[] = [];
  for (const { name, value } of parts) {
    const ending = isOneOfThreeParts(name, names) ? DATE_PART_ENDING.exec(name)?.[2] : undefined;
    const place = datePartOf(ending ?? name);
    if (place < 0) return undefined;
    byPlace[place] = (value ?? '') as string;
  }
  return byPlace;
}
