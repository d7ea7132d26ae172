import { withCrlf } from '../protocol/names.js';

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

/** A form's own member. A control named `action` or `elements` hides it from plain property access. */
export function formMember<Key extends keyof HTMLFormElement & string>(
  form: HTMLFormElement,
  key: Key,
): HTMLFormElement[Key] {
  return Reflect.get(HTMLFormElement.prototype, key, form);
}

/** Safe on a form too. */
export function parentOf(element: Element): Element | null {
  return Reflect.get(Node.prototype, 'parentElement', element);
}

export function isCustom(control: Element): boolean {
  return control.localName.includes('-');
}

export function isControl(element: Control): boolean {
  const { localName } = element;
  if (localName === 'select' || localName === 'textarea') return true;
  const listed =
    localName === 'input' ||
    (isCustom(element) && (element.constructor as { formAssociated?: boolean }).formAssociated);
  return Boolean(listed) && !/^(submit|button|reset|image)$/.test(element.type ?? '');
}

export function controlsIn(container: Element): Control[] {
  const controls: Control[] = [];
  for (let child = container.firstElementChild; child; child = child.nextElementSibling) {
    if (isControl(child as Control)) controls.push(child as Control);
    else if (child.firstElementChild) controls.push(...controlsIn(child));
  }
  return controls;
}

export function nameOf(control: Element): string {
  return control.getAttribute('name') ?? '';
}

export function formOf(control: Control): HTMLFormElement | null {
  return control.form === undefined ? control.closest('form') : control.form;
}

export function isCheckable(control: Control): boolean {
  return control.type === 'checkbox' || control.type === 'radio';
}

export function isHidden(control: Control): boolean {
  return control.type === 'hidden';
}

export function isEnabled(control: Control): boolean {
  return !control.matches(':disabled');
}

export function isVisible(element: Element): boolean {
  return (
    (element as Partial<Element>).checkVisibility?.({ visibilityProperty: true }) ??
    element.getClientRects().length > 0
  );
}

/** What a control submits, going by its own properties. */
export function valuesOf(control: Control): FormDataEntryValue[] {
  if (control instanceof HTMLSelectElement)
    return [...control.selectedOptions].filter(isEnabled).map(({ value }) => value);
  if (control.files) return [...control.files];
  const ticks = isCheckable(control) || (isCustom(control) && control.checked !== undefined);
  return ticks && !control.checked ? [] : [withCrlf(String(control.value ?? ''))];
}

/** The nearest `lang`, looking out of shadow roots. */
export function languageOf(element: Element | undefined): string {
  if (!element) return '';
  return (
    element.closest('[lang]')?.getAttribute('lang')?.replace('_', '-') ??
    languageOf((element.getRootNode() as Partial<ShadowRoot>).host)
  );
}
