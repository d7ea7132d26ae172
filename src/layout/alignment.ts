// On a line of text, a margin below a control may lift it against the words beside it. This puts it back.
import { boxOf } from '../dom/controls.js';
import { TOLERANCE, type Geometry } from './geometry.js';

/**
 * Call it before any space is made. The function that it gives is for afterwards, with the element aligned on the
 * baseline, and tells by how many px to raise it. There is none for an element that has no words beside it.
 */
export function noteAlignment(element: Element, geometry: Geometry): (() => number) | undefined {
  const parent = geometry.parentOf(element);
  if (!parent || !geometry.isOnLine(element)) return undefined;
  const box = geometry.box(element);
  const words = geometry
    .itemsAcross(parent, box)
    .find((item) => !item.element || geometry.isInline(item.element));
  if (!words) return undefined;
  const scale = geometry.scaleOf(element);
  return () => {
    const drop = boxOf(element).bottom - words.bottomNow() - (box.bottom - words.bottom);
    return Math.abs(drop) < TOLERANCE / 3 ? 0 : Math.round((drop / scale) * 10) / 10;
  };
}
