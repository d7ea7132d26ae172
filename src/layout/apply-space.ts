import { boxOf } from '../dom/controls.js';
import { addTo } from '../collections/maps.js';
import { nextPageElement } from './page-selectors.js';
import { noteControls, type Correction } from './pins.js';
import { finishTransitions, setSpace } from './space-styles.js';
import type { Space } from './space-plan.js';
import { TOLERANCE, type Geometry } from './geometry.js';

/** Gives elements their space, and `scrollers` a position. Tells which elements it has styled. */
export function applySpace(
  spaces: ReadonlyMap<Element, Space>,
  scrollers: ReadonlySet<Element>,
  geometry: Geometry,
  root: Element,
): Element[] {
  const findPins = spaces.size ? noteControls(root, geometry) : () => [];
  const styles = new Map<Element, string[]>();
  const lifts: [Element, () => number][] = [];
  for (const element of scrollers) addTo(styles, element, 'position:relative');
  for (const [element, { margin, padding }] of spaces) {
    const scale = geometry.scaleOf(element);
    const px = (own: number, more: number): string => `${Math.round((own + more / scale) * 100) / 100}px`;
    if (padding)
      addTo(
        styles,
        element,
        `padding-bottom:${px(parseFloat(geometry.style(element).paddingBottom), padding)}`,
      );
    if (!margin) continue;
    addTo(styles, element, `margin-bottom:${px(spaceBelow(element, geometry), margin)}`);

    // On a line of text, a margin below a control may lift it against the words beside it, which has to be undone.
    const parent = geometry.isOnLine(element) && geometry.parentOf(element);
    const box = geometry.box(element);
    const words =
      parent &&
      geometry.itemsAcross(parent, box).find((item) => !item.element || geometry.isInline(item.element));
    if (!words) continue;
    addTo(styles, element, 'vertical-align:0px');
    lifts.push([
      element,
      () => (boxOf(element).bottom - words.bottomNow() - box.bottom + words.bottom) / scale,
    ]);
  }
  for (const [element, declarations] of styles) setSpace(element, declarations);
  finishTransitions(root);

  const correct = (corrections: readonly Correction[]): void => {
    for (const [element, declaration] of corrections) {
      addTo(styles, element, declaration);
      setSpace(element, styles.get(element));
    }
    finishTransitions(root);
  };
  correct(
    lifts.flatMap(([element, measure]): Correction[] => {
      const lift = measure();
      return Math.abs(lift) < TOLERANCE / 3 ? [] : [[element, `vertical-align:${lift.toFixed(1)}px`]];
    }),
  );
  correct(findPins());
  return [...styles.keys()];
}

/** Margins that touch collapse into the largest, so the space is added to the space that is really there. */
function spaceBelow(element: Element, geometry: Geometry): number {
  const own = marginThrough(element, geometry);
  const next = nextPageElement(element);
  const parent = geometry.parentOf(element);
  if (!next || !parent || geometry.isFlexOrGrid(parent) || geometry.style(element).float !== 'none')
    return own;
  if (geometry.isOnLine(element) || geometry.isOnLine(next)) return own;
  return Math.max(own, parseFloat(geometry.style(next).marginTop) || 0);
}

/** An element's bottom margin, or that of a last child which ends where it does. */
function marginThrough(element: Element, geometry: Geometry): number {
  const own = parseFloat(geometry.style(element).marginBottom);
  const { bottom } = geometry.box(element);
  const last = geometry
    .itemsAcross(element, { top: bottom, bottom }, -TOLERANCE)
    .find(
      (item) =>
        item.element &&
        Math.abs(item.bottom - bottom) < TOLERANCE / 3 &&
        geometry.display(item.element) === 'block',
    )?.element;
  return last ? Math.max(own, marginThrough(last, geometry)) : own;
}
