// One pass over messages that `auto` shows in a form. Each step reads for all, and then writes for all.
import { boxOf, contains, parentOf } from '../dom/controls.js';
import { AUTO, type Field } from '../dom/field.js';
import { applySpace } from './apply-space.js';
import { partsOf } from './field-parts.js';
import { insertMessages } from './insert-messages.js';
import { planSpace } from './space-plan.js';
import { finishTransitions, setSpace } from './space-styles.js';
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
    for (const element of arrangement.styled) setSpace(element);
    finishTransitions(root);
    if (minOwners.size) insertMessages(fields, root, minOwners);
    arrangement = makeSpace(fields, root, minOwners);
    let fits = true;
    for (const { field, element, placement, partBox, wrappers } of arrangement.messages) {
      const bottom = boxOf(placement.part).bottom + (placement.top - partBox.bottom) + boxOf(element).height;
      const tooShort = wrappers.findLast(
        (wrapper) => boxOf(wrapper).bottom < bottom - TOLERANCE && hasFixedHeight(wrapper),
      );
      if (tooShort) minOwners.set(field, tooShort);
      fits &&= !tooShort;
    }
    if (fits) break;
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
  // A field that can't be seen gets no placement.
  const seen = fields
    .map((field) => ({ field, parts: partsOf(field, geometry) }))
    .filter(({ parts }) => parts.length);
  const withMessage = withAncestors(seen.flatMap(({ parts }) => parts));
  const scrollers = new Set<Element>();
  const messages = seen.map(({ field, parts }): PlacedMessage => {
    const element = field.element as HTMLElement;
    const placement = placementFor(field, parts, { geometry, root, withMessage }, minOwners.get(field));
    const { part, owner, pads, top } = placement;

    const wrappers: Element[] = [];
    let wrapper = pads ? owner : geometry.parentOf(owner);
    for (; wrapper && contains(root, wrapper); wrapper = geometry.parentOf(wrapper)) {
      if (geometry.hasItemBelow(wrapper, top) || /auto|scroll/.test(geometry.style(wrapper).overflowY)) break;
      if (!geometry.isInline(wrapper) && geometry.box(wrapper).bottom >= top - TOLERANCE)
        wrappers.push(wrapper);
    }

    // Without a position of its own, a box that scrolls wouldn't take the message along.
    const isStatic = (each: Element): boolean =>
      each !== document.body && geometry.style(each).position === 'static';
    const [, outer] =
      geometry.stepsOut(element, document.body).find(([, each]) => !isStatic(each) || geometry.clips(each)) ??
      [];
    if (outer && isStatic(outer)) scrollers.add(outer);
    return {
      field,
      element,
      placement,
      partBox: geometry.box(part),
      scale: geometry.scaleOf(part),
      wrappers,
    };
  });
  // A size of 0 closes the gaps between inline blocks, and would hide the text.
  const lacksFont = messages.map(
    ({ element }) => geometry.style(parentOf(element) ?? root).fontSize === '0px',
  );

  const shown = new Set(messages.map(({ element }) => element));
  for (const { element } of fields) element?.setAttribute(AUTO, shown.has(element) ? '' : 'away');
  for (const [index, { element, placement, scale }] of messages.entries()) {
    element.style.setProperty('max-width', `${(placement.right - placement.left) / scale}px`, 'important');
    element.style.fontSize = lacksFont[index] ? '1rem' : '';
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
  const { spaces, rows } = planSpace(demands, geometry, root);
  return { messages, styled: applySpace(spaces, scrollers, geometry, root), rows };
}

/** A margin may also pass out through the edge of a parent whose height isn't fixed. That parent is no obstacle. */
function hasFixedHeight(element: Element): boolean {
  // Firefox has no `computedStyleMap`. https://bugzilla.mozilla.org/show_bug.cgi?id=1278697
  const height = (element as Partial<Element>).computedStyleMap?.().get('height')?.toString();
  return height ? height !== 'auto' : element.scrollHeight > element.clientHeight + TOLERANCE;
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
