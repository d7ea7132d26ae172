import { findAll, parentOf } from '../dom/controls.js';
import { addTo } from '../collections/maps.js';

/** What a person fills in. Custom elements are not upgraded in a reply, so anything with a name counts. */
export const CONTROL =
  '[name]:not([type=hidden],[type=submit],[type=button],[type=image],[type=reset],button,form,fieldset,a,img,iframe,meta,slot,details,output)';

export function isControl(element: Element | null): boolean {
  return element?.matches(CONTROL) ?? false;
}

export function controlsIn(root: Element): Element[] {
  return findAll(root, CONTROL);
}

export function nameOf(control: Element): string {
  return control.getAttribute('name') ?? '';
}

/** Knows the controls in each element of a page, so that a form whose fields share a parent is searched only once. */
export class ControlIndex {
  readonly #inside = new Map<Element, Element[]>();

  constructor(page: Document) {
    for (const control of controlsIn(page.documentElement)) {
      for (let parent = parentOf(control); parent; parent = parentOf(parent)) {
        addTo(this.#inside, parent, control);
      }
    }
  }

  in(element: Element): readonly Element[] {
    return this.#inside.get(element) ?? [];
  }

  /** With the element itself, if it is a control. */
  at(element: Element): readonly Element[] {
    return isControl(element) ? [element] : this.in(element);
  }
}

/** A name without its row numbers, which is the same in every row. */
export function kindOf(name: string): string {
  return name.replace(/(?<=^|[[._-])(\d+|__\w+__)(?=[\]._-])/g, '#');
}

export function textOf(element: Element): string {
  return element.textContent.replace(/\s+/g, ' ').trim();
}
