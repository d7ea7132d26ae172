// Who belongs to whom is asked of the DOM each time, so load order, moves and other tag names need no handling.
import { formOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';

const fields = new WeakMap<Element, Field>();
const fieldTags = new Set<string>();
let fieldSelector = ':not(*)';

/** A `<validated-form>` and its `<form>`. */
export interface Binding {
  readonly host: HTMLElement;
  readonly form: HTMLFormElement | null;
}

/** By either of the two elements. */
export const bindings = new WeakMap<Element, Binding>();

export function registerField(field: Field): void {
  const { element } = field;
  fields.set(element, field);
  if (!fieldTags.has(element.localName)) fieldSelector = [...fieldTags.add(element.localName)].join();
}

/** The field that wraps an element, or is it. */
export function fieldOf(element: Element): Field | undefined {
  const wrapper = element.closest(fieldSelector);
  return wrapper ? fields.get(wrapper) : undefined;
}

/** The fields of these controls, each once, in their order. */
export function fieldsOf(controls: readonly Control[]): Field[] {
  return [...new Set(controls.map(fieldOf))].filter((field) => field !== undefined);
}

/** Membership follows the form owner; with no form, the nearest `<validated-form>`. */
export function bindingOf(control: Control): Binding | undefined {
  let element: Element | null = formOf(control) ?? control;
  if (element !== control) return bindings.get(element);
  while (element && !bindings.has(element)) element = Reflect.get(Node.prototype, 'parentElement', element);
  const binding = element ? bindings.get(element) : undefined;
  return binding?.form ? undefined : binding;
}
