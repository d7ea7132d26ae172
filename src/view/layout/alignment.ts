// On a line of text, a margin below a control may lift it against the words beside it. This puts it back.
import { boxOf, TOLERANCE, type Survey } from './survey.js';

/**
 * Call it before any room is made. The function that it gives is for afterwards, with the element aligned on the
 * baseline, and tells by how many px to raise it. There is none for an element that has no words beside it.
 */
export function noteAlignment(element: Element, survey: Survey): (() => number) | undefined {
  const parent = survey.parentOf(element);
  if (!parent || !survey.isOnLine(element)) return undefined;
  const box = survey.box(element);
  const words = survey
    .itemsAcross(parent, box)
    .find((item) => !item.element || survey.isInline(item.element));
  if (!words) return undefined;
  const scale = survey.scaleOf(element);
  return () => {
    const drop = boxOf(element).bottom - words.bottomNow() - (box.bottom - words.bottom);
    return Math.abs(drop) < TOLERANCE / 3 ? 0 : Math.round((drop / scale) * 10) / 10;
  };
}
