import { findAll } from '../dom/error-markup.js';

/** What a person fills in. Custom elements are not upgraded in a reply, so anything with a name counts. */
const CONTROL =
  '[name]:not([type=hidden],[type=submit],[type=button],[type=image],[type=reset],button,form,fieldset,a,img,iframe,meta,slot,details,output)';

export function isControl(element: Element | null): element is Element {
  return element?.matches(CONTROL) ?? false;
}

export function controlsIn(root: Element): Element[] {
  return findAll(root, CONTROL);
}

export function nameOf(control: Element): string {
  return control.getAttribute('name') ?? '';
}

/** A name without its row numbers, which is the same in every row. */
export function kindOf(name: string): string {
  return name.replace(/(?<=^|[[._-])(\d+|__\w+__)(?=[\]._-])/g, '#');
}

/** A form's controls may hide its own methods. */
export function attributeOf(form: Element, name: string): string | null {
  return Element.prototype.getAttribute.call(form, name);
}

export function textOf(element: Element): string {
  return element.textContent.replace(/\s+/g, ' ').trim();
}
