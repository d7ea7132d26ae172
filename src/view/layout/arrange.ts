// One pass over messages that `auto` shows in a form. Each step reads for all, and then writes for all.
import { contains, parentOf } from '../../dom/controls.js';
import { AUTO, type Field } from '../../dom/field.js';
import { applyRooms } from './apply-rooms.js';
import { partsOf } from './field-parts.js';
import { insertMessages } from './insert-messages.js';
import { finishTransitions, setRoom } from './room-styles.js';
import { RoomPlan } from './room.js';
import { slotFor, type Slot } from './slot.js';
import { boxOf, Survey, TOLERANCE, withAncestors } from './survey.js';

/** How often room is made further out, after a wrapper of fixed height has swallowed it. */
const MAX_RETRIES = 3;

/** The element's own styles take its width from this. */
const WIDTH = '--validated-auto-width';

/** A message, and where it is to go. The slot is relative to `partBox`, which is from before any room was made. */
export interface Placement {
  field: Field;
  element: HTMLElement;
  slot: Slot;
  partBox: DOMRect;
  scale: number;
  /** The wrappers that the field is the last thing in, from the holder outwards. */
  wrappers: Element[];
}

export interface Arrangement {
  placements: Placement[];
  /** The page's elements that have been given room. */
  styled: Element[];
  /** The elements whose children stand side by side and grow together. */
  rows: Element[];
}

export const NO_ARRANGEMENT: Arrangement = { placements: [], styled: [], rows: [] };

/** `earlier` are the elements that had room before. */
export function arrange(fields: readonly Field[], root: Element, earlier: readonly Element[]): Arrangement {
  const minHolders = new Map<Field, Element>();
  let arrangement = { ...NO_ARRANGEMENT, styled: [...earlier] };
  for (let attempt = 0; attempt <= MAX_RETRIES; attempt++) {
    for (const element of arrangement.styled) setRoom(element, []);
    finishTransitions(root);
    if (minHolders.size) insertMessages(fields, root, minHolders);
    arrangement = makeRoom(fields, root, minHolders);
    const cramped = arrangement.placements.flatMap((each) => {
      const wrapper = wrapperThatCramps(each);
      return wrapper ? [[each.field, wrapper] as const] : [];
    });
    if (!cramped.length) break;
    for (const [field, wrapper] of cramped) minHolders.set(field, wrapper);
  }
  moveIntoSlots(arrangement.placements);
  // A scale is known only roughly, so a long move ends a little off.
  moveIntoSlots(arrangement.placements.filter(({ scale }) => scale !== 1));
  return arrangement;
}

function makeRoom(
  fields: readonly Field[],
  root: Element,
  minHolders: ReadonlyMap<Field, Element>,
): Arrangement {
  const survey = new Survey();
  const placements = measure(fields, root, survey, minHolders);
  const scrollers = new Set(
    placements.flatMap(({ element }) => unpositionedClipperOf(element, survey) ?? []),
  );
  const fontSizes = placements.map((each) => fontSizeFor(each, survey));

  const shown = new Set(placements.map(({ element }) => element));
  for (const { element } of fields) element?.setAttribute(AUTO, shown.has(element) ? '' : 'away');
  for (const [index, { element, slot, scale }] of placements.entries()) {
    element.style.setProperty('max-width', `${(slot.right - slot.left) / scale}px`, 'important');
    element.style.fontSize = fontSizes[index] ?? '';
    element.style.removeProperty(WIDTH);
  }
  // A tooltip is out of its element's flow, so that element wouldn't grow to give it any width.
  const withTooltip = [...shown].filter(
    ({ clientHeight, scrollHeight }) => !clientHeight || scrollHeight > clientHeight * 2,
  );
  for (const { style } of withTooltip) style.setProperty(WIDTH, style.maxWidth);

  // A message is out of the flow, so the survey still holds.
  const demands = placements.map(({ element, slot }) => {
    const overhang = slot.pads ? 0 : Math.max(0, slot.top - survey.box(slot.holder).bottom);
    return { ...slot, height: boxOf(element).height + overhang };
  });
  const { rooms, rows } = new RoomPlan(demands, survey, root);
  return { placements, styled: applyRooms(rooms, scrollers, survey, root), rows: [...rows] };
}

/** A field that can't be seen gets no placement. */
function measure(
  fields: readonly Field[],
  root: Element,
  survey: Survey,
  minHolders: ReadonlyMap<Field, Element>,
): Placement[] {
  const seen = fields
    .map((field) => ({ field, parts: partsOf(field, survey) }))
    .filter(({ parts }) => parts.length);
  const withMessage = withAncestors(seen.flatMap(({ parts }) => parts));

  return seen.map(({ field, parts }) => {
    const slot = slotFor(field, parts, { survey, root, withMessage }, minHolders.get(field));
    const element = field.element as HTMLElement;
    const scale = survey.scaleOf(slot.part);
    return {
      field,
      element,
      slot,
      partBox: survey.box(slot.part),
      scale,
      wrappers: wrappersOf(slot, root, survey),
    };
  });
}

function wrappersOf({ holder, pads, top }: Slot, root: Element, survey: Survey): Element[] {
  const wrappers: Element[] = [];
  let wrapper = pads ? holder : survey.parentOf(holder);
  while (wrapper && contains(root, wrapper)) {
    if (survey.hasItemBelow(wrapper, top) || /auto|scroll/.test(survey.style(wrapper).overflowY)) break;
    if (!survey.isInline(wrapper) && survey.box(wrapper).bottom >= top - TOLERANCE) wrappers.push(wrapper);
    wrapper = survey.parentOf(wrapper);
  }
  return wrappers;
}

/** A wrapper of fixed height lets the message hang out of it. */
function wrapperThatCramps({ element, slot, partBox, wrappers }: Placement): Element | undefined {
  const now = boxOf(slot.part);
  const bottom = now.bottom + (slot.top - partBox.bottom) + boxOf(element).height;
  return wrappers.findLast(
    (wrapper) => boxOf(wrapper).bottom < bottom - TOLERANCE && hasFixedHeight(wrapper),
  );
}

/** A margin may also pass out through the edge of a parent whose height isn't fixed. That parent is no obstacle. */
function hasFixedHeight(element: Element): boolean {
  const height = (element as Partial<Element>).computedStyleMap?.().get('height')?.toString();
  return height ? height !== 'auto' : element.scrollHeight > element.clientHeight + TOLERANCE;
}

/** Without a position of its own, a box that scrolls wouldn't take the message along. */
function unpositionedClipperOf(element: Element, survey: Survey): Element | undefined {
  let ancestor = survey.parentOf(element);
  while (ancestor && ancestor !== document.body && survey.style(ancestor).position === 'static') {
    if (survey.clips(ancestor)) return ancestor;
    ancestor = survey.parentOf(ancestor);
  }
  return undefined;
}

/** A size of 0 closes the gaps between inline blocks, and would hide the text. */
function fontSizeFor({ element }: Placement, survey: Survey): string {
  const parent = parentOf(element);
  return parent && survey.style(parent).fontSize === '0px' ? '1rem' : '';
}

/** A message is moved from where it would stand in the flow, so it follows the page until something between changes. */
export function moveIntoSlots(placements: readonly Placement[]): void {
  const moves = placements.map(({ element, slot, partBox, scale }) => {
    const [part, box] = [boxOf(slot.part), boxOf(element)];
    const [x = 0, y = 0] = element.style.translate.split(' ').map((length) => parseFloat(length) || 0);
    const left = slot.isRtl
      ? Math.max(slot.left, slot.start - box.width)
      : Math.min(slot.start, slot.right - box.width);
    const across = part.left - partBox.left + left - box.left;
    const down = part.bottom - partBox.bottom + slot.top - box.top;
    return `${x + across / scale}px ${y + down / scale}px`;
  });
  placements.forEach(({ element }, index) => (element.style.translate = moves[index] ?? ''));
}
