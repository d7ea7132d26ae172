// Who belongs to whom is asked of the DOM, so load order, moves and other tag names need no handling.
import type { FormElement } from '../dom/attributes.js';
import { findAll, formOf, parentOf, type Control } from '../dom/controls.js';
import { fieldsByElement, type Field } from '../dom/field.js';

const fieldTags = new Set<string>();
let fieldSelector = ':not(*)';

/** A `<validated-form>` and its `<form>`. */
export interface Binding {
  readonly host: FormElement;
  readonly form: HTMLFormElement | null;
  /** Knows the fields that don't wrap their controls. */
  readonly index: {
    fieldOf(element: Element): Field | undefined;
    outdate(): void;
    update(): void;
    build(controls: readonly Control[]): void;
  };
  readonly groups: {
    readonly fieldsets: HTMLFieldSetElement[];
    fieldOf(fieldset: HTMLFieldSetElement): Field | undefined;
    claim(field: Field): void;
    around(element: Element | undefined): Field[];
    noteChange(element: Element): Field[];
    versionOf(fieldset: Element): number;
  };
  /** What has once been a password stays one, even after a "Show" button has turned it into text or replaced it. */
  readonly passwordNames: ReadonlySet<string>;
  /** The form has outputs or regions. */
  readonly hasLiveParts: boolean;
  readonly gestures: { readonly touches: number };
  readControls(): Control[];
}

/** By either of the two elements. */
export const bindings = new WeakMap<Element, Binding>();

/** The tag of `<validated-input>`, or of a subclass. */
export function registerTag(tag: string): void {
  if (!fieldTags.has(tag)) fieldSelector = [...fieldTags.add(tag)].join();
}

/** The field whose element is this one, or is around it. */
export function fieldAround(element: Element): Field | undefined {
  const closest = element.closest(fieldSelector);
  return closest ? fieldsByElement.get(closest) : undefined;
}

/** The fields whose elements are inside this one. */
export function fieldsIn(root: Element): Field[] {
  return findAll(root, fieldSelector).flatMap((element) => fieldsByElement.get(element) ?? []);
}

/** The field of a control, or of a part of a widget or a message. */
export function fieldOf(element: Element): Field | undefined {
  const group = element instanceof HTMLFieldSetElement && bindingOf(element)?.groups.fieldOf(element);
  return (group || fieldAround(element)) ?? bindingOf(element as Control)?.index.fieldOf(element);
}

/** The fields of these controls, each once, in their order. */
export function fieldsOf(controls: readonly Element[], find = fieldOf): Field[] {
  return [...new Set(controls.map(find))].filter((field) => field !== undefined);
}

/** The nearest `<validated-form>` or bound `<form>` around an element. */
export function bindingAround(start: Element): Binding | undefined {
  let element: Element | null = start;
  while (element && !bindings.has(element)) element = parentOf(element);
  return element ? bindings.get(element) : undefined;
}

/** Membership follows the form owner; with no form, the nearest `<validated-form>`. */
export function bindingOf(control: Control): Binding | undefined {
  const form = formOf(control);
  if (form) return bindings.get(form);
  const binding = bindingAround(control);
  return binding?.form ? undefined : binding;
}
