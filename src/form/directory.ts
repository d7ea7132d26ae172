// Who belongs to whom is asked of the DOM each time, so load order, moves and other tag names need no handling.
import { formOf, type Control } from './controls.js';
import type { Field } from './field.js';
import type { FormController } from './form-controller.js';

const fields = new WeakMap<Element, Field>();
const fieldTags = new Set<string>();
let fieldSelector = ':not(*)';

/** By `<validated-form>`, and by the `<form>` that it governs. */
export const controllers = new WeakMap<Element, FormController>();

export function enrolField(field: Field): void {
  const { host } = field;
  fields.set(host, field);
  if (!fieldTags.has(host.localName)) fieldSelector = [...fieldTags.add(host.localName)].join();
}

/** The field that wraps an element, or is it. */
export function fieldOf(element: Element): Field | undefined {
  const host = element.closest(fieldSelector);
  return host ? fields.get(host) : undefined;
}

/** The fields of these controls, each once, in their order. */
export function fieldsOf(controls: readonly Control[]): Field[] {
  return [...new Set(controls.map(fieldOf))].filter((field) => field !== undefined);
}

/** Membership follows the form owner; with no form, the nearest `<validated-form>`. */
export function controllerOf(control: Control): FormController | undefined {
  let element: Element | null = formOf(control) ?? control;
  if (element !== control) return controllers.get(element);
  while (element && !controllers.has(element))
    element = Reflect.get(Node.prototype, 'parentElement', element);
  const controller = element ? controllers.get(element) : undefined;
  return controller?.form ? undefined : controller;
}
