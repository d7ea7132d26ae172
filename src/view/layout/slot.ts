// Where on the screen a field's message belongs, and which element has to make room for it.
import { isCheckable } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { holdsOtherControl } from './field-parts.js';
import { contains, TOLERANCE, union, type Box, type Item, type Survey } from './survey.js';

/** How far, in px, something may reach below a control and still be on its line. */
const OVERHANG = 12;

/** How far below a control its wrapper may end. */
const WRAPPER_SLACK = 17;

/** A message in less width than this would be hard to read, so it may then pass under the field's neighbours. */
const MIN_WIDTH = 160;

/** Kept free between a message and whatever stands beside it. */
const GAP = 8;

export interface Slot {
  /** The lowest of the field's parts. */
  part: Element;
  /** The message's upper edge, and the stretch that it may fill. */
  top: number;
  left: number;
  right: number;
  /** Where it begins if it fits: the field's left edge, or its right one in right-to-left text. */
  start: number;
  isRtl: boolean;
  /** The element that is given room below, as margin or else as padding. */
  holder: Element;
  pads: boolean;
}

export interface Surroundings {
  survey: Survey;
  /** The form, or our element around it. */
  root: Element;
  /** The elements that are, or hold, a field with a message. */
  withMessage: ReadonlySet<Element>;
}

/** `minHolder` is a wrapper that has been seen not to grow, so that the room has to be made outside it. */
export function slotFor(
  field: Field,
  parts: readonly Element[],
  around: Surroundings,
  minHolder?: Element,
): Slot {
  const { survey } = around;
  const part = parts.reduce((lowest, each) =>
    survey.box(each).bottom >= survey.box(lowest).bottom ? each : lowest,
  );
  const isRtl = survey.style(part).direction === 'rtl';
  const box = union(parts.map(survey.box));
  const holder = findHolder(field, part, box, around, minHolder);
  const stretch = findStretch(field, parts, part, box, isRtl, around);
  return { part, top: box.bottom, start: isRtl ? box.right : box.left, isRtl, ...stretch, ...holder };
}

/** Goes out through the wrappers that end where the field does. `box` grows by what is on the field's last line. */
function findHolder(
  field: Field,
  part: Element,
  box: Box,
  { survey, root }: Surroundings,
  minHolder: Element | undefined,
): Pick<Slot, 'holder' | 'pads'> {
  const ownBottom = box.bottom;
  let holder = part;
  let child = part;
  for (let parent = survey.parentOf(child); parent && child !== root; parent = survey.parentOf(child)) {
    box.bottom = lineBottom(field, parent, box, ownBottom, survey);
    const isLast = !survey.hasItemBelow(parent, box.bottom);
    const mustLeave =
      survey.isInline(parent) || !survey.isInFlow(child) || (minHolder && contains(minHolder, parent));
    if (isLast && isFrameOf(field, parent, child, box, survey)) {
      Object.assign(box, union([box, survey.box(parent)]));
    } else if (!mustLeave && !(isLast && endsWith(parent, child, box, survey))) {
      // On a line, or in a row, a margin would also shift what is aligned with the field.
      const isOnLine = survey.display(child).startsWith('inline') || /flex|grid/.test(survey.display(parent));
      return isOnLine && isLast ? { holder: parent, pads: true } : { holder, pads: false };
    }
    child = parent;
    if (!survey.isInline(parent)) holder = parent;
  }
  return { holder, pads: false };
}

/** A unit, a button or a box's own words may reach lower than the control. */
function lineBottom(
  { controls }: Field,
  parent: Element,
  box: Box,
  ownBottom: number,
  survey: Survey,
): number {
  const isOnLine = ({ bottom, element }: Item): boolean => {
    if (bottom <= box.bottom || (element && controls.some((control) => contains(element, control))))
      return false;
    if (bottom - ownBottom <= OVERHANG) return !element || !holdsOtherControl(element, controls);
    return (
      controls.some(isCheckable) &&
      box.right - box.left < MIN_WIDTH / 4 &&
      !holdsOtherControl(parent, controls)
    );
  };
  const line = survey.itemsAcross(parent, box).filter(isOnLine);
  return Math.max(box.bottom, ...line.map(({ bottom }) => bottom));
}

function slackOf(parent: Element, child: Element, box: Box, survey: Survey): number {
  const slack = survey.box(parent).bottom - box.bottom;
  // The child's own margin may or may not lie inside its parent.
  return slack < 0 ? slack : Math.max(0, slack - parseFloat(survey.style(child).marginBottom));
}

function isCell(element: Element, survey: Survey): boolean {
  return survey.display(element) === 'table-cell';
}

/** Whether a parent draws the box that the person takes for the control's own, as around a prefix and an input. */
function isFrameOf({ controls }: Field, parent: Element, child: Element, box: Box, survey: Survey): boolean {
  if (
    !survey.isFramed(parent) ||
    isCell(parent, survey) ||
    survey.hasItemAbove(parent, survey.box(child).top)
  )
    return false;
  const slack = survey.box(parent).bottom - box.bottom;
  return slack >= -TOLERANCE && slack <= WRAPPER_SLACK && !holdsOtherControl(parent, controls);
}

/** Whether a parent ends, unseen, just below the field. */
function endsWith(parent: Element, child: Element, box: Box, survey: Survey): boolean {
  if (isCell(parent, survey) || survey.clips(parent) || survey.isFramed(parent)) return false;
  const slack = slackOf(parent, child, box, survey);
  return slack >= -TOLERANCE && slack <= WRAPPER_SLACK;
}

/** A stretch of the line, measured in the direction of reading. */
interface Span {
  start: number;
  end: number;
}

/** The message keeps to the field's own column. If that is too narrow, it takes what is free around it. */
function findStretch(
  { controls }: Field,
  parts: readonly Element[],
  part: Element,
  box: Box,
  isRtl: boolean,
  { survey, root, withMessage }: Surroundings,
): Pick<Slot, 'left' | 'right'> {
  const spanOf = ({ left, right }: Pick<Box, 'left' | 'right'>): Span =>
    isRtl ? { start: -right, end: -left } : { start: left, end: right };
  const own = spanOf(box);
  const screen = spanOf({ left: 0, right: document.documentElement.clientWidth });
  const isOnScreen = own.start > screen.start - TOLERANCE && own.start < screen.end - MIN_WIDTH / 4;
  const free: Span = isOnScreen ? { ...screen } : { start: own.start, end: Infinity };
  let columnEnd = Infinity;

  for (let child = part, parent = survey.parentOf(part); parent && child !== root;) {
    for (const item of survey.itemsAcross(parent, union([box, survey.box(child)]))) {
      const { element } = item;
      if (element && parts.some((each) => contains(element, each))) continue;
      const { start, end } = spanOf(item);
      const hasMessage = element !== undefined && withMessage.has(element);
      const isInTheWay = hasMessage || item.bottom > box.bottom + TOLERANCE;
      // A control may overflow its column, and so overlap its neighbour.
      if (start > own.start + TOLERANCE && end > own.end) {
        const limit = start - GAP / 2;
        if (isInTheWay) free.end = Math.min(free.end, limit);
        if (isInTheWay || (element && holdsOtherControl(element, controls)))
          columnEnd = Math.min(columnEnd, limit);
      } else if (isInTheWay && start < own.start && end < own.end - TOLERANCE) {
        // The neighbour's own message may come all the way to this field.
        free.start = Math.max(free.start, hasMessage ? own.start : Math.min(own.start, end + GAP));
      }
    }
    const edges = spanOf(survey.contentBox(parent));
    const holdsField =
      !survey.isInline(parent) &&
      spanOf(survey.box(parent)).end >= own.end - TOLERANCE &&
      survey.box(parent).bottom >= box.bottom - TOLERANCE;
    const isWall =
      survey.box(parent).bottom > box.bottom + TOLERANCE &&
      (survey.clips(parent) || (survey.isFramed(parent) && !isCell(parent, survey)));
    if (holdsField && edges.end - own.start >= MIN_WIDTH) columnEnd = Math.min(columnEnd, edges.end);
    if (holdsField && (isWall || parent === root || survey.clips(parent))) {
      free.start = Math.max(free.start, Math.min(own.start, edges.start));
      free.end = Math.min(free.end, edges.end);
    }
    [child, parent] = [parent, survey.parentOf(parent)];
  }

  const end = Math.min(
    free.end,
    Math.max(Math.min(columnEnd, own.start + MIN_WIDTH * 8), own.start + MIN_WIDTH),
  );
  const start = Math.min(own.start, Math.max(free.start, end - MIN_WIDTH / 2));
  return isRtl ? { left: -end, right: -start } : { left: start, right: end };
}
