// Which element makes space for a field's message, and how low the field reaches.
import { contains, isCheckable, type Control } from '../dom/controls.js';
import { holdsOtherControl } from '../view/field-markup.js';
import { Geometry, MIN_WIDTH, TOLERANCE, union, type Box, type Item, type Surroundings } from './geometry.js';

/** How far, in px, something may reach below a control and still be on its line. */
const OVERHANG = 12;

/** How far below a control its wrapper may end. */
const WRAPPER_SLACK = 17;

export interface SpaceOwner {
  /** The element that is given space below, as margin or else as padding. */
  owner: Element;
  pads: boolean;
  /** The field's box, with what is on its last line, and with a frame around it. */
  box: Box;
}

/**
 * Goes out from a field's lowest part through the wrappers that end where it does. `minOwner` is a wrapper that has
 * been seen not to grow, so that the space has to be made outside it.
 */
export function findSpaceOwner(
  controls: readonly Control[],
  part: Element,
  ownBox: Box,
  { geometry, root }: Surroundings,
  minOwner: Element | undefined,
): SpaceOwner {
  let box = ownBox;
  let owner = part;
  for (const [child, parent] of geometry.stepsOut(part, root)) {
    // A unit or a button may reach lower than the control, and the words beside a bare box may run to several lines.
    const isBareBox = controls.some(isCheckable) && box.right - box.left < MIN_WIDTH / 4;
    const isOnFieldsLine = ({ bottom, element }: Item): boolean => {
      if (bottom <= box.bottom || (element && controls.some((control) => contains(element, control))))
        return false;
      if (bottom - ownBox.bottom <= OVERHANG) return !element || !holdsOtherControl(element, controls);
      return isBareBox && !holdsOtherControl(parent, controls);
    };
    const line = geometry.itemsAcross(parent, box).filter(isOnFieldsLine);
    box = { ...box, bottom: Math.max(box.bottom, ...line.map(({ bottom }) => bottom)) };

    const isLast = !geometry.hasItemBelow(parent, box.bottom);
    const slack = geometry.box(parent).bottom - box.bottom;
    const mayEndHere = isLast && slack >= -TOLERANCE && !geometry.isCell(parent);
    const isFrame = mayEndHere && slack <= WRAPPER_SLACK && drawsFrame(parent, child, controls, geometry);
    // The parent may also end, unseen, just below the field. The child's own margin may or may not lie inside it.
    const endsHere =
      mayEndHere &&
      !geometry.clips(parent) &&
      !geometry.isFramed(parent) &&
      slack - parseFloat(geometry.style(child).marginBottom) <= WRAPPER_SLACK;
    const canGrow =
      !(minOwner && contains(minOwner, parent)) && !geometry.isInline(parent) && geometry.isInFlow(child);

    if (isFrame) {
      box = union([box, geometry.box(parent)]);
    } else if (!endsHere && canGrow) {
      // On a line, or in a row, a margin would also shift what is aligned with the field. So the parent pads, if it can.
      const pads = isLast && (geometry.isOnLine(child) || geometry.isFlexOrGrid(parent));
      return { owner: pads ? parent : owner, pads, box };
    }
    if (!geometry.isInline(parent)) owner = parent;
  }
  return { owner, pads: false, box };
}

/** Whether a parent draws the box that the person takes for the control's own, as around a prefix and an input. */
function drawsFrame(
  parent: Element,
  child: Element,
  controls: readonly Control[],
  geometry: Geometry,
): boolean {
  if (!geometry.isFramed(parent)) return false;
  const hasBorder = (element: Element, side: 'Left' | 'Bottom'): boolean =>
    parseFloat(geometry.style(element)[`border${side}Width`]) > 0;
  // A line below a control that has a border of its own only parts one row from the next, as in Django's admin.
  const isDivider =
    hasBorder(parent, 'Bottom') &&
    !hasBorder(parent, 'Left') &&
    controls.some((each) => hasBorder(each, 'Left'));
  const hasItemAbove = geometry.children(parent).firstBottom <= geometry.box(child).top + TOLERANCE;
  return !isDivider && !hasItemAbove && !holdsOtherControl(parent, controls);
}
