// One pass over messages that `auto` shows in a form. Each step reads for all, and then writes for all.
import { boxOf, contains, parentOf } from '../dom/controls.js';
import { AUTO, type Field } from '../dom/field.js';
import { applySpace } from './apply-space.js';
import { partsOf } from './field-parts.js';
import { insertMessages } from './insert-messages.js';
import { finishTransitions, setSpace } from './space-styles.js';
import { SpacePlan } from './space-plan.js';
import { placementFor, type Placement } from './placement.js';
import { Geometry, TOLERANCE, withAncestors } from './geometry.js';

/** How often space is made further out, after a wrapper of fixed height has swallowed it. */
const MAX_RETRIES = 3;

/** The element's own styles take its width from this. */
const WIDTH = '--validated-auto-width';

/** A message, and where it is to go. The placement is relative to `partBox`, which is from before any space was made. */
export interface PlacedMessage {
  field: Field;
  element: HTMLElement;
  placement: Placement;
  partBox: DOMRect;
  scale: number;
  /** The wrappers that the field is the last thing in, from the owner outwards. */
  wrappers: Element[];
}

export interface Arrangement {
  messages: PlacedMessage[];
  /** The page's elements that have been given space. */
  styled: Element[];
  /** The elements whose children stand side by side and grow together. */
  rows: Element[];
}

export const NO_ARRANGEMENT: Arrangement = { messages: [], styled: [], rows: [] };

/** `earlier` are the elements that had space before. */
export function arrange(fields: readonly Field[], root: Element, earlier: readonly Element[]): Arrangement {
  const minOwners = new Map<Field, Element>();
  let arrangement = { ...NO_ARRANGEMENT, styled: [...earlier] };
  for (let attempt = 0; attempt <= MAX_RETRIES; attempt++) {
    for (const element of arrangement.styled) setSpace(element, []);
    finishTransitions(root);
    if (minOwners.size) insertMessages(fields, root, minOwners);
    arrangement = makeSpace(fields, root, minOwners);
    const cramped = arrangement.messages.flatMap((each) => {
      const wrapper = wrapperThatCramps(each);
      return wrapper ? [[each.field, wrapper] as const] : [];
    });
    if (!cramped.length) break;
    for (const [field, wrapper] of cramped) minOwners.set(field, wrapper);
  }
  moveIntoPlace(arrangement.messages);
  // A scale is known only roughly, so a long move ends a little off.
  moveIntoPlace(arrangement.messages.filter(({ scale }) => scale !== 1));
  return arrangement;
}

function makeSpace(
  fields: readonly Field[],
  root: Element,
  minOwners: ReadonlyMap<Field, Element>,
): Arrangement {
  const geometry = new Geometry();
  const messages = measure(fields, root, geometry, minOwners);
  const scrollers = new Set(
    messages.flatMap(({ element }) => unpositionedClipperOf(element, geometry) ?? []),
  );
  const fontSizes = messages.map((each) => fontSizeFor(each, geometry));

  const shown = new Set(messages.map(({ element }) => element));
  for (const { element } of fields) element?.setAttribute(AUTO, shown.has(element) ? '' : 'away');
  for (const [index, { element, placement, scale }] of messages.entries()) {
    element.style.setProperty('max-width', `${(placement.right - placement.left) / scale}px`, 'important');
    element.style.fontSize = fontSizes[index] ?? '';
    element.style.removeProperty(WIDTH);
  }
  // A tooltip is out of its element's flow, so that element wouldn't grow to give it any width.
  const withTooltip = [...shown].filter(
    ({ clientHeight, scrollHeight }) => !clientHeight || scrollHeight > clientHeight * 2,
  );
  for (const { style } of withTooltip) style.setProperty(WIDTH, style.maxWidth);

  // A message is out of the flow, so the geometry still holds.
  const demands = messages.map(({ element, placement }) => {
    const overhang = placement.pads ? 0 : Math.max(0, placement.top - geometry.box(placement.owner).bottom);
    return { ...placement, height: boxOf(element).height + overhang };
  });
  const { spaces, rows } = new SpacePlan(demands, geometry, root);
  return { messages, styled: applySpace(spaces, scrollers, geometry, root), rows: [...rows] };
}

/** A field that can't be seen gets no placed. */
function measure(
  fields: readonly Field[],
  root: Element,
  geometry: Geometry,
  minOwners: ReadonlyMap<Field, Element>,
): PlacedMessage[] {
  const seen = fields
    .map((field) => ({ field, parts: partsOf(field, geometry) }))
    .filter(({ parts }) => parts.length);
  const withMessage = withAncestors(seen.flatMap(({ parts }) => parts));

  return seen.map(({ field, parts }) => {
    const placement = placementFor(field, parts, { geometry, root, withMessage }, minOwners.get(field));
    const element = field.element as HTMLElement;
    const scale = geometry.scaleOf(placement.part);
    return {
      field,
      element,
      placement,
      partBox: geometry.box(placement.part),
      scale,
      wrappers: wrappersOf(placement, root, geometry),
    };
  });
}

function wrappersOf({ owner, pads, top }: Placement, root: Element, geometry: Geometry): Element[] {
  const wrappers: Element[] = [];
  let wrapper = pads ? owner : geometry.parentOf(owner);
  while (wrapper && contains(root, wrapper)) {
    if (geometry.hasItemBelow(wrapper, top) || /auto|scroll/.test(geometry.style(wrapper).overflowY)) break;
    if (!geometry.isInline(wrapper) && geometry.box(wrapper).bottom >= top - TOLERANCE)
      wrappers.push(wrapper);
    wrapper = geometry.parentOf(wrapper);
  }
  return wrappers;
}

/** A wrapper of fixed height lets the message hang out of it. */
function wrapperThatCramps({ element, placement, partBox, wrappers }: PlacedMessage): Element | undefined {
  const now = boxOf(placement.part);
  const bottom = now.bottom + (placement.top - partBox.bottom) + boxOf(element).height;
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
function unpositionedClipperOf(element: Element, geometry: Geometry): Element | undefined {
  let ancestor = geometry.parentOf(element);
  while (ancestor && ancestor !== document.body && geometry.style(ancestor).position === 'static') {
    if (geometry.clips(ancestor)) return ancestor;
    ancestor = geometry.parentOf(ancestor);
  }
  return undefined;
}

/** A size of 0 closes the gaps between inline blocks, and would hide the text. */
function fontSizeFor({ element }: PlacedMessage, geometry: Geometry): string {
  const parent = parentOf(element);
  return parent && geometry.style(parent).fontSize === '0px' ? '1rem' : '';
}

/** A message is moved from where it would stand in the flow, so it follows the page until something between changes. */
export function moveIntoPlace(messages: readonly PlacedMessage[]): void {
  const moves = messages.map(({ element, placement, partBox, scale }) => {
    const [part, box] = [boxOf(placement.part), boxOf(element)];
    const [x = 0, y = 0] = element.style.translate.split(' ').map((length) => parseFloat(length) || 0);
    const left = placement.isRtl
      ? Math.max(placement.left, placement.start - box.width)
      : Math.min(placement.start, placement.right - box.width);
    const across = part.left - partBox.left + left - box.left;
    const down = part.bottom - partBox.bottom + placement.top - box.top;
    return `${x + across / scale}px ${y + down / scale}px`;
  });
  messages.forEach(({ element }, index) => (element.style.translate = moves[index] ?? ''));
}
