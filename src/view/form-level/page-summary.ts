import { addTo } from '../../collections/maps.js';
import { findAll, languageOf, type Control } from '../../dom/controls.js';
import { Field } from '../../dom/field.js';
import { KEPT } from '../../dom/rendered-errors.js';
import { warn } from '../../dom/warn.js';
import { phrase } from '../../rules/wording.js';
import { partsInError } from '../field/field-display.js';
import { focusOn } from '../focus/focus.js';
import type { Notice } from './notices.js';
import { build, setAttributes, writeOnce } from '../write.js';

/** Lists a form's errors in the page's own summary. */
export class PageSummary {
  readonly element: HTMLElement;
  /** The items that we have made, with what each was last drawn for. */
  #items = new Map<Element, Notice>();
  readonly #hasOwnName: boolean;

  constructor(element: HTMLElement) {
    this.element = element;
    this.#hasOwnName = element.matches('[aria-label], [aria-labelledby]');
  }

  /** It shows errors that the server has rendered, or another form's. */
  get listsOthers(): boolean {
    const items = findAll(
      this.element,
      `[data-message]:not([data-message] *) > :not(template,[hidden],[${KEPT}])`,
    );
    return items.some((item) => !this.#items.has(item));
  }

  /** With no notices it is hidden, unless it has rendered errors that still stand. */
  show(notices: readonly Notice[]): void {
    const { element } = this;
    const list = element.querySelector('[data-message]');
    if (!list)
      return warn(
        element,
        'is named by summary-element, and so needs a list with the attribute data-message.',
      );
    const standing = findAll(list, `:scope > [${KEPT}]:not([hidden])`);
    const template = list.querySelector('template');
    const hadFocus = list.matches(':focus-within');

    // An item that is still about the same thing stays, with the focus in it.
    const earlier = new Map<unknown, Element[]>();
    for (const [item, { target, text }] of this.#items) addTo(earlier, target ?? text, item);
    this.#items = new Map(
      notices.map((notice) => [
        earlier.get(notice.target ?? notice.text)?.shift() ?? newItem(template, notice),
        notice,
      ]),
    );
    for (const child of [...list.children])
      if (child !== template && !this.#items.has(child) && !standing.includes(child)) child.remove();
    let next: Element | null = null;
    for (const [item, notice] of [...this.#items].reverse()) {
      fill(item, notice);
      if (item.parentNode !== list) list.insertBefore(item, next);
      next = item;
    }

    const count = notices.length + standing.length;
    for (const target of findAll(element, '[data-param=count]')) writeOnce(target, String(count));
    setAttributes(element, { [KEPT]: '', tabindex: element.getAttribute('tabindex') ?? '-1' });
    this.#introduce(notices);
    setHidden(element, !count);
    if (hadFocus && !list.matches(':focus-within')) element.focus({ preventScroll: true });
  }

  /** In Firefox, a screen reader says nothing of a focused element that has no role and no name. */
  #introduce(notices: readonly Notice[]): void {
    const { element } = this;
    if (element.localName === 'div') element.role ??= 'group';
    const heading = element.querySelector('h1, h2, h3, h4, h5, h6, [role=heading]')?.textContent;
    const name = heading ?? phrase(languageOf(element), 'summary', { count: notices.length });
    if (!this.#hasOwnName) setAttributes(element, { 'aria-label': name });
    // Tab doesn't reach an item that has no link.
    const unlinked = notices.flatMap(({ target, text }) => (target ? [] : text));
    setAttributes(element, { 'aria-description': unlinked.length > 0 && unlinked.join('\n') });
  }
}

export function setHidden(summary: HTMLElement, isHidden: boolean): void {
  summary.hidden = isHidden;
  // A framework's class may outrank the attribute.
  if (isHidden) summary.style.setProperty('display', 'none', 'important');
  else summary.style.removeProperty('display');
}

/** An error that leads anywhere gets a link, and no other does. */
function newItem(template: HTMLTemplateElement | null, { target }: Notice): Element {
  const given = template?.content.firstElementChild;
  const item = given ? document.importNode(given, true) : build('li');
  const link = item.querySelector('a');
  if (!target) {
    link?.replaceWith(
      build('span', { 'data-message': link.hasAttribute('data-message') && '' }, ...link.childNodes),
    );
  } else if (!link) {
    item.append(build('a', {}, ...item.childNodes));
  }
  return item;
}

function fill(item: Element, { text, label = '', message = text, target }: Notice): void {
  const link = item.querySelector('a');
  const labelTarget = item.querySelector('[data-param=label]');
  if (labelTarget) writeOnce(labelTarget, label);
  writeOnce(item.querySelector('[data-message]') ?? link ?? item, labelTarget ? message : text);
  if (!link || !target) return;
  const input: Control | undefined =
    target instanceof Field ? partsInError(target, target.inputs)[0] : target;
  link.setAttribute('href', `#${input?.id ?? ''}`);
  link.onclick = (event) => {
    event.preventDefault();
    focusOn(target);
  };
}
