// How much of the line under a field its message may fill.
import { contains, type Control } from '../dom/controls.js';
import { holdsOtherControl } from '../view/field-markup.js';
import { MIN_WIDTH, TOLERANCE, union, type Box, type Item, type Surroundings } from './geometry.js';

/** Kept free between a message and whatever stands beside it. */
const GAP = 8;

/** A longer line would be hard to read. */
const MAX_WIDTH = MIN_WIDTH * 8;

export type Bounds = Pick<Box, 'left' | 'right'>;

/** A part of the line, measured in the direction of reading. */
interface Span {
  start: number;
  end: number;
}

/** What the person sees of a field. */
export interface SeenField {
  controls: readonly Control[];
  parts: readonly Element[];
  box: Box;
  isRtl: boolean;
}

/** The message keeps to the field's own column. If that is too narrow, it takes what is free around it. */
export function findBounds(
  { controls, parts, box, isRtl }: SeenField,
  part: Element,
  { geometry, root, withMessage }: Surroundings,
): Bounds {
  const spanOf = ({ left, right }: Bounds): Span =>
    isRtl ? { start: -right, end: -left } : { start: left, end: right };
  const reachesLower = ({ bottom }: Box): boolean => bottom > box.bottom + TOLERANCE;
  const own = spanOf(box);
  const screen = spanOf({ left: 0, right: document.documentElement.clientWidth });
  const isOnScreen = own.start > screen.start - TOLERANCE && own.start < screen.end - MIN_WIDTH / 4;
  // What nothing is in the way of, so far.
  let { start: freeStart, end: freeEnd } = isOnScreen ? screen : { start: own.start, end: Infinity };
  let columnEnd = Infinity;

  function avoidNeighbour(item: Item): void {
    const { element } = item;
    if (element && parts.some((each) => contains(element, each))) return;
    const { start, end } = spanOf(item);
    const hasMessage = element && withMessage.has(element);
    const isInTheWay = hasMessage || reachesLower(item);
    // A control may overflow its column, and so overlap its neighbour. Both edges therefore count.
    if (start > own.start + TOLERANCE && end > own.end) {
      if (isInTheWay) freeEnd = Math.min(freeEnd, start - GAP / 2);
      if (isInTheWay || (element && holdsOtherControl(element, controls)))
        columnEnd = Math.min(columnEnd, start - GAP / 2);
    } else if (isInTheWay && start < own.start && end < own.end - TOLERANCE) {
      // The neighbour's own message may come all the way to this field.
      freeStart = Math.max(freeStart, hasMessage ? own.start : end + GAP);
    }
  }

  function keepInside(parent: Element): void {
    const outer = geometry.box(parent);
    const holdsField = spanOf(outer).end >= own.end - TOLERANCE && outer.bottom >= box.bottom - TOLERANCE;
    if (!holdsField || geometry.isInline(parent)) return;
    const style = geometry.style(parent);
    const inset = (side: 'Left' | 'Right'): number =>
      parseFloat(style[`padding${side}`]) + parseFloat(style[`border${side}Width`]);
    const edges = spanOf({ left: outer.left + inset('Left'), right: outer.right - inset('Right') });
    if (edges.end - own.start >= MIN_WIDTH) columnEnd = Math.min(columnEnd, edges.end);
    // The message mustn't cross sides that clip, or that can be seen.
    if (
      parent === root ||
      geometry.clips(parent) ||
      (reachesLower(outer) && geometry.isFramed(parent) && !geometry.isCell(parent))
    ) {
      freeStart = Math.max(freeStart, edges.start);
      freeEnd = Math.min(freeEnd, edges.end);
    }
  }

  for (const [child, parent] of geometry.stepsOut(part, root)) {
    geometry.itemsAcross(parent, union([box, geometry.box(child)])).forEach(avoidNeighbour);
    keepInside(parent);
  }
  const end = Math.min(freeEnd, own.start + Math.max(MIN_WIDTH, Math.min(columnEnd - own.start, MAX_WIDTH)));
  // The message may always start where its field does.
  const start = Math.min(own.start, Math.max(freeStart, end - MIN_WIDTH / 2));
  return isRtl ? { left: -end, right: -start } : { left: start, right: end };
}
