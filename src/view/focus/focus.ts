import {
  boxOf,
  focusedNear,
  isCheckable,
  isEnabled,
  mainControlOf,
  type Control,
} from '../../dom/controls.js';
import { EVERYWHERE } from '../../dom/events.js';
import { withoutEvents } from '../../dom/listeners.js';
import { isRendered } from '../../dom/visibility.js';
import type { Field } from '../../dom/field.js';
import { labelElement } from '../../dom/labels.js';
import { frameBody, isConcealed, widgetOf } from '../../dom/widgets.js';
import type { FormError } from '../../engine/page.js';
import { partsInError } from '../field/field-display.js';
import { mayBeOffPage, isCovered, isReadable, scrollTo } from './readability.js';

/** Kept free between a fixed header and a label. */
const MARGIN = 8;

/** A custom box or radio is often moved off the page, while its label stands in for it. */
function isOnPage(element: Element): boolean {
  const labels = isCheckable(element as Control) ? [...((element as Control).labels ?? [])] : [];
  return (
    isRendered(element) && (!mayBeOffPage(element) || [element, ...labels].some((each) => isReadable(each)))
  );
}

/** The fixed or sticky element that covers the top or the bottom edge of another, if any does. */
function coverOf(element: Element, edge: 'top' | 'bottom'): Element | undefined {
  const { top, bottom, left, width } = boxOf(element);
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
  for (const element of elements) {
    const header = coverOf(element, 'top');
    const { top } = boxOf(element);
    const overlap = header ? boxOf(header).bottom - top : Infinity;
    // What covers more, or lower down, is no header.
    if (Math.max(overlap, top) < innerHeight / 2) scrollBy({ top: -overlap - MARGIN, behavior: 'instant' });
  }
}

/** Opens every `<details>` around an element, and the collapsed fieldset of Django's admin before 5.1. */
function openDetails(element: Element): void {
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
  const { controls, presenter, wrapper, inputs, anchor, group } = target;
  controls.forEach(openDetails);
  const { box, nodes } = presenter ?? {};
  const usable = partsInError(target, inputs).filter(isEnabled).filter(isOnPage);
  // A screen reader then says the group's legend and its error.
  if (group) {
    openDetails(group);
    if (!group.hasAttribute('tabindex')) group.tabIndex = -1;
    return focusWith(group, [box, labelElement([group])]);
  }
  // The radio that is chosen, or a part that is still empty.
  const best = usable.find((each) =>
    each.type === 'radio' ? each.checked : !isCheckable(each) && !each.value,
  );
  const input = best ?? usable[0] ?? anchor;
  if (!usable.length && !anchor.hasAttribute('tabindex')) anchor.tabIndex = -1;
  const moved = focusWith(input, [box, labelElement(controls, wrapper)]);
  if (box && nodes?.some(isCovered)) {
    // A picker such as flatpickr opens when its input gets the focus, and closes when the focus goes elsewhere.
    // jQuery UI's closes only at a press elsewhere.
    box.dispatchEvent(new MouseEvent('mousedown', EVERYWHERE));
    box.tabIndex = -1;
    box.focus({ preventScroll: true });
    withoutEvents(window, ['focus', 'focusin'], () => input.focus({ preventScroll: true }));
    box.removeAttribute('tabindex');
  }
  return moved;
}

/** `companions` are to be in view too. */
function focusWith(input: HTMLElement, companions: readonly (Element | null | undefined)[]): boolean {
  const moved = focusedNear(input) !== input;
  input.focus({ preventScroll: true });
  frameBody(input)?.focus({ preventScroll: true });
  // A fieldset may be taller than the screen.
  const parts = [...companions, input.matches('fieldset') ? undefined : input].filter((part) => part != null);
  bringIntoView(parts.filter(isOnPage), input);
  return moved;
}

/** As the browser does at a refused submit, fires `invalid` on each control in error. Scripts then reveal its tab. */
export function revealErrors(
  fields: readonly Field[],
  errors: readonly FormError[],
  done: WeakSet<Control>,
): void {
  const controls = [
    ...fields.map(({ controls }) => mainControlOf(controls)),
    ...errors.map(({ control }) => control as Control | undefined),
  ];
  for (const control of controls) {
    if (!control || done.has(control)) continue;
    done.add(control);
    openDetails(control);
    control.dispatchEvent(new Event('invalid', { cancelable: true }));
  }
}

/** Shows the browser's own message on a control that has no place for ours. It has had its `invalid` event. */
export function showBubble(control: Control): void {
  if (!isConcealed(control))
    withoutEvents(control.getRootNode(), ['invalid'], () => control.reportValidity?.());
}
