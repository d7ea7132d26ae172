import { isCheckable, isEnabled, type Control } from '../dom/controls.js';
import { isRendered } from '../dom/visibility.js';
import type { Field } from '../dom/field.js';
import { labelElement } from '../dom/labels.js';
import { frameBody, widgetOf } from '../dom/widgets.js';
import { boxes } from './field/message-box.js';
import { mayBeOffPage, isCovered, isReadable, scrollTo } from './readability.js';

/** Kept free between a fixed header and a label. */
const MARGIN = 8;

/** A custom box or radio is often moved off the page, while its label stands in for it. */
function isOffPage(input: Control): boolean {
  if (!mayBeOffPage(input) || isReadable(input)) return false;
  const standIns = isCheckable(input) ? [...(input.labels ?? [])] : [];
  return !standIns.some((label) => isReadable(label));
}

function isOnPage(element: Element): boolean {
  return isRendered(element) && !isOffPage(element as Control);
}

/** The radio that is chosen, or a part that is still empty. */
function isBestToFocus(input: Control): boolean {
  if (input.type === 'radio') return Boolean(input.checked);
  return !isCheckable(input) && !input.value;
}

function focusable({ inputs, anchor }: Field): HTMLElement {
  const usable = inputs.filter(isEnabled).filter(isOnPage);
  const target = usable.find(isBestToFocus) ?? usable[0];
  if (target) return target;
  if (!anchor.hasAttribute('tabindex')) anchor.tabIndex = -1;
  return anchor;
}

/** The fixed or sticky element that covers the top or the bottom edge of another, if any does. */
function coverOf(element: Element, edge: 'top' | 'bottom'): Element | undefined {
  const { top, bottom, left, width } = element.getBoundingClientRect();
  let cover = document.elementFromPoint(left + width / 2, edge === 'top' ? top + 1 : bottom - 1);
  while (cover && !/fixed|sticky/.test(getComputedStyle(cover).position)) cover = cover.parentElement;
  return cover && !cover.contains(element) ? cover : undefined;
}

/** Where not all fit, the last one wins. */
function bringIntoView(elements: readonly Element[], control: HTMLElement): void {
  const showAll = (): void => elements.forEach((element) => scrollTo(element));
  showAll();
  if (!elements.some((element) => coverOf(element, 'top') ?? coverOf(element, 'bottom'))) return;
  scrollTo(control, 'center');
  showAll();
  // A tall control may still leave its label under a header.
  elements.forEach(scrollFromUnderHeader);
}

function scrollFromUnderHeader(element: Element): void {
  const header = coverOf(element, 'top');
  if (!header) return;
  const { top } = element.getBoundingClientRect();
  const overlap = header.getBoundingClientRect().bottom - top;
  // What covers more, or lower down, is no header.
  if (Math.max(overlap, top) < innerHeight / 2) scrollBy({ top: -overlap - MARGIN, behavior: 'instant' });
}

/** Opens every `<details>` around an element, and the collapsed fieldset of Django's admin before 5.1. */
export function openDetails(element: Element): void {
  element.closest('fieldset.collapsed')?.querySelector<HTMLElement>('.collapse-toggle')?.click();
  for (
    let details = element.closest('details');
    details;
    details = details.parentElement?.closest('details') ?? null
  )
    details.open = true;
}

/** Focuses a box at form level, clear of any fixed header. */
export function focusBox(box: HTMLElement): void {
  box.focus({ preventScroll: true });
  bringIntoView([box], box);
}

/** Focuses a field or a control, with its label and its message in view. Tells whether the focus moved. */
export function focusOn(target: Field | Control): boolean {
  if (target instanceof Element) {
    openDetails(target);
    return focusWith(widgetOf(target)?.input ?? target, [labelElement([target])]);
  }
  const { controls, element, wrapper } = target;
  controls.forEach(openDetails);
  const { box, nodes } = (element && boxes.get(element)) ?? {};
  const input = focusable(target);
  const moved = focusWith(input, [box, labelElement(controls, wrapper)]);
  if (nodes?.some(isCovered)) closePopup(input, box as HTMLElement);
  return moved;
}

/** A picker such as flatpickr opens when its input gets the focus, and closes when the focus goes elsewhere. */
function closePopup(input: HTMLElement, elsewhere: HTMLElement): void {
  elsewhere.tabIndex = -1;
  elsewhere.focus({ preventScroll: true });
  const swallow = (event: Event): void => event.stopImmediatePropagation();
  for (const type of ['focus', 'focusin']) addEventListener(type, swallow, true);
  input.focus({ preventScroll: true });
  for (const type of ['focus', 'focusin']) removeEventListener(type, swallow, true);
  elsewhere.removeAttribute('tabindex');
}

/** `companions` are to be in view too. */
function focusWith(input: HTMLElement, companions: readonly (Element | null | undefined)[]): boolean {
  const moved = (input.getRootNode() as Document).activeElement !== input;
  input.focus({ preventScroll: true });
  frameBody(input)?.focus({ preventScroll: true });
  const parts = [...companions, input].filter((part) => part != null);
  bringIntoView(parts.filter(isOnPage), input);
  return moved;
}
