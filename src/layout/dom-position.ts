// Where in the DOM `auto` puts a field's message. That decides the order of reading, but not the place on the screen.
import { contains, matches, parentOf, type Control } from '../dom/controls.js';
import { AUTO, type Field } from '../dom/field.js';
import { holdsOtherControl, isOwnLabel, UNFIT, visibleRootOf } from '../view/field-markup.js';
import { nextPageElement, type PageSelectors } from './page-selectors.js';
import { type Geometry } from './geometry.js';

/** Before `next`, or else at the end of `parent`. */
export interface DomPosition {
  parent: Element;
  next: Node | null;
}

interface Context {
  geometry: Geometry;
  selectors: PageSelectors;
  /** The form, or our element around it. */
  root: Element;
}

/** As soon after the field as the page's selectors allow. `findOwner` gives the element that makes space. */
export function domPositionOf(
  field: Field,
  findOwner: () => Element | undefined,
  context: Context,
): DomPosition | undefined {
  const last = outermostWrapperOf(field, findOwner, context);
  const nearest = last && parentOf(last);
  if (!nearest) return undefined;
  const end = endOfLine(last, field.controls, context.geometry);
  const before = end instanceof Element ? end : ((end as Text).previousElementSibling ?? last);
  if (context.selectors.allowsAfter(before)) return { parent: nearest, next: end.nextSibling };
  // With no such place, only a `:last-child` is left to be upset, and such a rule changes least.
  return placeFurtherOn(before, context) ?? { parent: nearest, next: null };
}

/** The first place that upsets no selector, among an element's later siblings or else further out. */
function placeFurtherOn(start: Element, context: Context): DomPosition | undefined {
  const { geometry, selectors, root } = context;
  const parent = parentOf(start);
  if (!parent) return undefined;
  // A few siblings are tried, and then the last.
  const candidates = [start];
  for (let next = nextPageElement(start); next && candidates.length < 4; next = nextPageElement(next))
    candidates.push(next);
  let last = Reflect.get<Element, 'lastElementChild'>(Element.prototype, 'lastElementChild', parent);
  while (last && matches(last, `[${AUTO}]`)) last = last.previousElementSibling;
  const after =
    !matches(parent, UNFIT) && [...candidates, last ?? start].find((each) => selectors.allowsAfter(each));
  if (after) return { parent, next: nextPageElement(after) };

  // A message has to stay inside an element that scrolls, moves or opens apart from its parent.
  const { position, zIndex } = geometry.style(parent);
  const isOwnLayer =
    /fixed|sticky|absolute/.test(position) ||
    zIndex !== 'auto' ||
    geometry.clips(parent) ||
    matches(parent, 'dialog,details,[popover]');
  return parent === root || isOwnLayer ? undefined : placeFurtherOn(parent, context);
}

/** The field's last control, or a wrapper that is part of it. */
function outermostWrapperOf(
  { controls }: Field,
  findOwner: () => Element | undefined,
  { geometry, root }: Context,
): Element | undefined {
  const parts = controls.flatMap(visibleRootOf);
  // A group that is spread among other fields gets its message beside its last part.
  const splitsGroup = (element: Element): boolean =>
    !parts.every((part) => contains(element, part)) && !holdsOtherControl(element, controls);

  let node = parts.at(-1);
  for (let parent = node && parentOf(node); parent; parent = parentOf(parent)) {
    if (parent === root || matches(parent, 'td,th,form')) break;
    if (!splitsGroup(parent) && !isPartOfControl(parent, controls, geometry)) break;
    node = parent;
  }
  if (!node) return undefined;
  // A box that clips would cut off a message for which the space is made outside it.
  const clippers = geometry
    .stepsOut(node, root)
    .flatMap(([, parent]) => (parent !== root && geometry.clips(parent) ? parent : []));
  const owner = clippers.length ? findOwner() : undefined;
  return clippers.findLast((clipper) => owner && contains(owner, clipper)) ?? node;
}

/** Whether a wrapper is drawn as a part of the control, so that the message belongs after it. */
function isPartOfControl(wrapper: Element, controls: readonly Control[], geometry: Geometry): boolean {
  if (matches(wrapper, UNFIT) || geometry.isOnLine(wrapper)) return true;
  if (matches(wrapper, 'li,dd,fieldset') || holdsOtherControl(wrapper, controls)) return false;
  const { display, flexDirection, position } = geometry.style(wrapper);
  const anchorsIcon = position === 'relative' && !wrapper.querySelector('label');
  return anchorsIcon || (display === 'flex' && flexDirection.startsWith('row'));
}

/** Goes past what shares the control's line, such as its label or a unit, unless another field does. */
function endOfLine(start: Element, controls: readonly Control[], geometry: Geometry): Node {
  let ownEnd: Node = start;
  let end: Node = start;
  for (let node = start.nextSibling; node; end = node, node = node.nextSibling) {
    if (!(node instanceof HTMLElement)) continue;
    if (node.localName === 'br') return node;
    if (isOwnLabel(node, controls, ownEnd === start)) ownEnd = node;
    else if (!/^(inline|none)/.test(geometry.display(node)) || (node as Control).type === 'submit') break;
    else if (node instanceof HTMLLabelElement || holdsOtherControl(node, controls)) return ownEnd;
  }
  return end;
}
