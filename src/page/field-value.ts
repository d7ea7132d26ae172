import { isCheckable, isCustom, isHidden, nameOf, type Control } from '../dom/controls.js';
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

/** By far the commonest field is one such control, and needs none of the work that a group does. */
function isPlainText(control: Control): boolean {
  if (isCustom(control) || isRailsPart(nameOf(control))) return false;
  return !/^(checkbox|radio|file|select)/.test(control.type ?? '');
}

/** Such as `born(1i)`. */
function isRailsPart(name: string): boolean {
  return name.includes('(');
}

function holdsList(controls: readonly Control[]): boolean {
  const boxes = controls.filter(({ type }) => type === 'checkbox');
  if (boxes.length > 1 || controls.some(takesSeveral)) return true;
  if (!controls.some((control) => nameOf(control).endsWith('[]'))) return false;
  // A lone text input named `phones[]` is judged by its own text.
  return boxes.length > 0 || controls.filter(isTypedOrChosen).length > 1;
}

/** Several addresses are still one text. */
function takesSeveral({ multiple, type }: Control): boolean {
  return Boolean(multiple) && type !== 'email';
}

function isTypedOrChosen(control: Control): boolean {
  return !isCheckable(control) && !isHidden(control);
}

/** The value that the server will make of controls that share a name, and whether that is a list. */
export function valueOfName(controls: readonly Control[], form: ValueSource): Value {
  const values = controls.flatMap((control) => form.valuesOf(control));
  const oneSendsSeveral = controls.length === 1 && values.length > 1;
  if (oneSendsSeveral || holdsList(controls)) return values.filter(Boolean);
  return values.at(-1) ?? null;
}

export function readValue(controls: readonly Control[], form: ValueSource): FieldValue {
  const only = controls.length === 1 ? controls[0] : undefined;
  return only && isPlainText(only) ? readPlainText(only) : readGroup(controls, form);
}

function readPlainText(control: Control): FieldValue {
  const name = nameOf(control);
  const value = withCrlf(control.value ?? '');
  const signature = `${control.validity?.badInput} ${name.length} ${name}${value}`;
  return { name, value, signature, incomplete: false };
}

/** The controls of a field that share one name. */
interface Part {
  name: string;
  value: Value;
  /** It is no hidden input. */
  isOperable: boolean;
}

function readGroup(controls: readonly Control[], form: ValueSource): FieldValue {
  const names = [...new Set(controls.map(nameOf))].filter(Boolean);
  const parts = names.map((name) => readPart(name, controls, form));
  const [name = ''] = names;
  const date = datePartsOf(parts);
  const joined = date ? joinDateParts(date) : joinParts(parts);
  const value = name ? joined : valueOfName(controls, form);
  const badInputs = controls
    .filter((control) => !isHidden(control))
    .map(({ validity }) => validity?.badInput);
  const signature = fingerprint([names, name ? parts.map((part) => part.value) : value, badInputs]);
  const dateFault = date && findDateFault(date);
  return { name, value, signature, incomplete: isIncomplete(parts, controls), dateFault };
}

function readPart(name: string, controls: readonly Control[], form: ValueSource): Part {
  const own = controls.filter((control) => nameOf(control) === name);
  // A box or radio shares its value with its namesakes, inside this wrapper or not.
  const value = valueOfName(own.some(isCheckable) ? form.named(name) : own, form);
  return { name, value, isOperable: !own.every(isHidden) };
}

/** Parts that are no date make a list. Hidden ones count only if there is nothing else. */
function joinParts(parts: readonly Part[]): Value {
  const values = parts.filter(({ isOperable }) => isOperable).map(({ value }) => value);
  if (values.length > 1) return values.flat().filter((each) => each !== null && each !== '') as Value;
  return values[0] ?? parts[0]?.value ?? null;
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

function isIncomplete(parts: readonly Part[], controls: readonly Control[]): boolean {
  if (parts.filter(({ isOperable }) => isOperable).length < 2) return false;
  const inputs = controls.filter(isTypedOrChosen);
  return inputs.length > 1 && inputs.some(({ value }) => !value);
}
