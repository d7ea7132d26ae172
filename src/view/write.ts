// Writes to the page's own DOM, which no template of ours owns.
import { setAttribute } from '../dom/controls.js';
import { words } from '../protocol/names.js';

type Attributes = Record<string, string | false | undefined>;

/** `false` and `undefined` remove an attribute. One that is already right isn't touched. */
export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value !== 'string') element.removeAttribute(name);
    else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
  }
}

export function build<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

const written = new WeakMap<Element, string>();

/** Writes a text unless it was the last one written there. A page translator may have replaced it since. */
export function writeOnce(
  target: Element,
  text: string,
  write = (): void => target.replaceChildren(text),
): void {
  // A morph may have emptied the element, or filled it.
  const isAsWritten = (target.textContent === '') === (text === '');
  if (written.get(target) !== text || !isAsWritten) write();
  written.set(target, text);
}

/** Something else has written there, so the next text has to be written whatever it is. */
export function forgetWritten(target: Element): void {
  written.delete(target);
}

export function editTokens(element: Element, attribute: string, edit: (tokens: string[]) => string[]): void {
  const before = words(element.getAttribute(attribute));
  const after = [...new Set(edit(before))].join(' ');
  if (after !== before.join(' ')) setAttribute(element, attribute, after || null);
}
