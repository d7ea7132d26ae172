import { withCrlf } from '../protocol/names.js';
import { givenByScript } from './script-tag.js';

/** A native control or a form-associated custom element, which may offer as little as it likes. */
export type Control = HTMLElement &
  Partial<
    Pick<
      HTMLInputElement,
      | 'type'
      | 'value'
      | 'checked'
      | 'multiple'
      | 'files'
      | 'form'
      | 'labels'
      | 'validity'
      | 'validationMessage'
      | 'willValidate'
      | 'setCustomValidity'
      | 'reportValidity'
    >
  >;

/**
 * A form's own member. A control named `action` or `elements` hides it from plain property access.
 * https://html.spec.whatwg.org/multipage/forms.html#dom-form-nameditem
 */
export function formMember<Key extends keyof HTMLFormElement & string>(
  form: HTMLFormElement,
  key: Key,
): HTMLFormElement[Key] {
  return Reflect.get(HTMLFormElement.prototype, key, form);
}

/** A form's controls, buttons and fieldsets. */
export function elementsOf(form: HTMLFormElement): Control[] {
  return [...formMember(form, 'elements')] as Control[];
}

// The next seven are safe on a form too.

export function boxOf(element: Element): DOMRect {
  return Element.prototype.getBoundingClientRect.call(element);
}

export function getAttribute(element: Element, name: string): string | null {
  return Element.prototype.getAttribute.call(element, name);
}

/** `null` removes it. */
export function setAttribute(element: Element, name: string, value: string | null): void {
  if (value === null) Element.prototype.removeAttribute.call(element, name);
  else Element.prototype.setAttribute.call(element, name, value);
}

export function findAll<Found extends Element = Element>(root: Element, selector: string): Found[] {
  return [...Element.prototype.querySelectorAll.call(root, selector)] as Found[];
}

export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}

export function contains(outer: Element, inner: Element): boolean {
  return Node.prototype.contains.call(outer, inner);
}

export function parentOf(element: Element): Element | null {
  return Reflect.get(Node.prototype, 'parentElement', element);
}

/** The parent as the page is drawn: through slots, and out of shadow roots. */
export function flatParentOf(element: Element): Element | undefined {
  const parent = element.assignedSlot ?? parentOf(element);
  return parent ?? (element.parentNode as Partial<ShadowRoot> | null)?.host;
}

/** Whether one element comes before another in the document. */
export function precedes(first: Element, second: Element): boolean {
  return Boolean(first.compareDocumentPosition(second) & Node.DOCUMENT_POSITION_FOLLOWING);
}

/** Looks in the document or the shadow root that `near` is in. */
export function elementWithId(id: string, near: Element): Element | null {
  return (near.getRootNode() as Partial<Document>).getElementById?.(id) ?? null;
}

/** Likewise the element that has the focus. */
export function focusedNear(near: Element): Element | null | undefined {
  return (near.getRootNode() as Partial<Document>).activeElement;
}

/** The `<form>` around a `<validated-form>`, or else inside it. */
export function formOfHost(host: Element): HTMLFormElement | null {
  return host.closest('form') ?? host.querySelector('form');
}

/** The element that holds both a `<validated-form>` and its `<form>`. */
export function rootOfHost(host: Element): Element {
  return host.closest('form') ?? host;
}

export function isCustom(control: Element): boolean {
  return control.localName.includes('-');
}

/** Our own elements that have a `name` and a `value`, but send nothing with a form. */
export const notControls = new WeakSet<Element>();

export function isControl(element: Control): boolean {
  const { localName } = element;
  if (localName === 'select' || localName === 'textarea') return true;
  const holdsValue = localName === 'input' || (isCustom(element) && isCustomControl(element));
  return holdsValue && !/^(submit|button|reset|image)$/.test(element.type ?? '');
}

export function isFormAssociated(element: Element): boolean {
  return Boolean((element.constructor as { formAssociated?: boolean }).formAssociated);
}

/** A design system's input may take part in a form by script alone. It then has a name, a value and a way to be edited. */
function isCustomControl(element: Control): boolean {
  if (isFormAssociated(element)) return true;
  if (!('value' in element) || !nameOf(element) || notControls.has(element)) return false;
  // One that wraps native controls leaves the field to them.
  if (element.querySelector(':is(input,select,textarea)[name]:not([type=hidden])')) return false;
  return 'checkValidity' in element || element.isContentEditable || innerControlOf(element) !== undefined;
}

/** The native control that a custom element draws for the person to operate. */
export function innerControlOf({ shadowRoot }: Element): HTMLElement | undefined {
  return (
    shadowRoot?.querySelector<HTMLElement>('input:not([type=hidden],[hidden]),select,textarea') ?? undefined
  );
}

export function controlsIn(container: Element): Control[] {
  const controls: Control[] = [];
  for (let child = container.firstElementChild; child; child = child.nextElementSibling) {
    if (isControl(child as Control)) controls.push(child as Control);
    else if (child.firstElementChild) controls.push(...controlsIn(child));
  }
  return controls;
}

/** Whether a node is a control, or has one inside it. */
export function holdsControl(node: Node): boolean {
  return node instanceof HTMLElement && (isControl(node) || controlsIn(node).length > 0);
}

/** A custom element may have its name as a property alone. */
export function nameOf(control: Element): string {
  const name = control.getAttribute('name') ?? (isCustom(control) && (control as { name?: unknown }).name);
  return typeof name === 'string' ? name : '';
}

/** A custom element's `form` may be missing, or be the text of its attribute. */
export function formOf(control: Control): HTMLFormElement | null {
  const { form } = control;
  if (form === null || form instanceof HTMLFormElement) return form;
  const id = control.getAttribute('form');
  const named = id && elementWithId(id, control);
  return named instanceof HTMLFormElement ? named : control.closest('form');
}

export function isCheckable(control: Control): boolean {
  return control.type === 'checkbox' || control.type === 'radio';
}

export function isHidden(control: Control): boolean {
  return control.type === 'hidden';
}

export function isNotHidden(control: Control): boolean {
  return !isHidden(control);
}

/** The control that stands for a group: a checkbox, and not the hidden input before it. */
export function mainControlOf(controls: readonly Control[]): Control | undefined {
  return controls.find(isNotHidden) ?? controls[0];
}

export function isEnabled(control: Control): boolean {
  return !control.matches(':disabled') && !(isCustom(control) && control.hasAttribute('disabled'));
}

/** What a control submits, going by its own properties. */
export function valuesOf(control: Control): FormDataEntryValue[] {
  if (control instanceof HTMLSelectElement)
    return [...control.selectedOptions].filter(isEnabled).map(({ value }) => value);
  if (control.files) return [...control.files];
  const ticks = isCheckable(control) || (isCustom(control) && control.checked !== undefined);
  return ticks && !control.checked ? [] : [withCrlf(String(control.value ?? ''))];
}

/** The nearest `lang`, looking out of shadow roots. A page with none has the language of our server's script tag. */
export function languageOf(element: Element | undefined): string {
  if (!element) return givenByScript('language') ?? '';
  return (
    element.closest('[lang]')?.getAttribute('lang')?.replace('_', '-') ??
    languageOf((element.getRootNode() as Partial<ShadowRoot>).host)
  );
}
