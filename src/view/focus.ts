import { isCheckable, isEnabled, isVisible, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { labelElement } from '../dom/labels.js';
import { frameBody, widgetOf } from '../dom/widgets.js';
import { boxes } from './field/message-box.js';
import { mayBeOffPage, comesIntoSight, scrollTo } from './sight.js';

/** Kept free between a fixed header and a label. */
const MARGIN = 8;

/** A custom box or radio is often moved off the page, while its label stands in for it. */
function isOffPage(input: Control): boolean {
  return (
    mayBeOffPage(input) &&
    !comesIntoSight(input) &&
    !(isCheckable(input) && [...(input.labels ?? [])].some(comesIntoSight))
  );
}

function focusable({ inputs, anchor: element }: Field): HTMLElement {
  const usable = inputs.filter((input) => isEnabled(input) && isVisible(input) && !isOffPage(input));
  const chosen = usable.find((input) =>
    isCheckable(input) ? input.type === 'radio' && input.checked : !input.value,
  );
  const target = chosen ?? usable[0];
  if (!target && !element.hasAttribute('tabindex')) element.tabIndex = -1;
  return target ?? element;
}

/** The fixed or sticky element that covers the top or the bottom edge of another, if any does. */
function coverOf(element: Element, edge: 'top' | 'bottom'): Element | undefined {
  const { top, bottom, left, width } = element.getBoundingClientRect();
  let cover = document.elementFromPoint(left + width / 2, edge === 'top' ? top + 1 : bottom - 1);
  while (cover && !/fixed|sticky/.test(getComputedStyle(cover).position)) cover = cover.parentElement;
  return cover && !cover.contains(element) ? cover : undefined;
}

/** Where not all fit, the last one wins. */
function bringIntoView(elements: readonly HTMLElement[], control: HTMLElement): void {
  const showAll = (): void => elements.forEach((element) => scrollTo(element));
  showAll();
  if (!elements.some((element) => coverOf(element, 'top') ?? coverOf(element, 'bottom'))) return;
  scrollTo(control, 'center');
  showAll();
  // A tall control may still leave its label under a header.
  for (const element of elements) {
    const overlap =
      (coverOf(element, 'top')?.getBoundingClientRect().bottom ?? NaN) - element.getBoundingClientRect().top;
    if (overlap < innerHeight / 2 && element.getBoundingClientRect().top < innerHeight / 2)
      scrollBy({ top: -overlap - MARGIN, behavior: 'instant' });
  }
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
  const field = target instanceof Element ? undefined : target;
  const controls = field?.controls ?? [target as Control];
  controls.forEach(openDetails);
  const element = field ? focusable(field) : (widgetOf(target as Control)?.input ?? (target as Control));
  const moved = (element.getRootNode() as Document).activeElement !== element;
  element.focus({ preventScroll: true });
  frameBody(element)?.focus({ preventScroll: true });
  const parts = [
    field?.element && boxes.get(field.element)?.box,
    labelElement(controls, field?.wrapper),
    element,
  ];
  bringIntoView(
    parts.filter((part) => part && isVisible(part) && !isOffPage(part as Control)) as HTMLElement[],
    element,
  );
  return moved;
}
