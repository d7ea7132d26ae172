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
  const after = matches(parent, UNFIT) ? undefined : firstAllowed(start, selectors);
  if (after) return { parent, next: nextPageElement(after) };
  return parent === root || isOwnLayer(parent, geometry) ? undefined : placeFurtherOn(parent, context);
}

/** The first of an element and its later siblings that a message may follow. A few are tried, and then the last. */
function firstAllowed(start: Element, selectors: PageSelectors): Element | undefined {
  const candidates = [start];
  for (let next = nextPageElement(start); next && candidates.length < 4; next = nextPageElement(next))
    candidates.push(next);
  const parent = parentOf(start) as Element;
  let last = Reflect.get<Element, 'lastElementChild'>(Element.prototype, 'lastElementChild', parent);
  while (last && matches(last, `[${AUTO}]`)) last = last.previousElementSibling;
  return [...candidates, last ?? start].find((each) => selectors.allowsAfter(each));
}

/** Whether an element scrolls, moves or opens apart from its parent, so that a message has to stay inside it. */
function isOwnLayer(element: Element, geometry: Geometry): boolean {
  const { position, zIndex } = geometry.style(element);
  const floats = /fixed|sticky|absolute/.test(position) || zIndex !== 'auto';
  return floats || geometry.clips(element) || matches(element, 'dialog,details,[popover]');
}

/** The field's last control, or whatever around it only dresses the field. */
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
  return node && outsideClippers(node, findOwner, geometry, root);
}

/** A box that clips would cut off a message for which the space is made outside it. */
function outsideClippers(
  node: Element,
  findOwner: () => Element | undefined,
  geometry: Geometry,
  root: Element,
): Element {
  const clippers = geometry
    .stepsOut(node, root)
    .flatMap(([, parent]) => (parent !== root && geometry.clips(parent) ? parent : []));
  const owner = clippers.length ? findOwner() : undefined;
  return clippers.findLast((clipper) => owner && contains(owner, clipper)) ?? node;
}

/** Whether a wrapper is part of the control's look, so that the message belongs after it. */
function isPartOfControl(wrapper: Element, controls: readonly Control[], geometry: Geometry): boolean {
  if (matches(wrapper, UNFIT) || geometry.isOnLine(wrapper)) return true;
  if (matches(wrapper, 'li,dd,fieldset') || holdsOtherControl(wrapper, controls)) return false;
  return isRow(wrapper, geometry) || isAnchorOfIcon(wrapper, geometry);
}

function isRow(element: Element, geometry: Geometry): boolean {
  return geometry.display(element) === 'flex' && geometry.style(element).flexDirection.startsWith('row');
}

function isAnchorOfIcon(element: Element, geometry: Geometry): boolean {
  return geometry.style(element).position === 'relative' && !element.querySelector('label');
}

/** Goes past what shares the control's line, such as its label or a unit, unless another field does. */
function endOfLine(start: Element, controls: readonly Control[], geometry: Geometry): Node {
  let ownEnd: Node = start;
  let end: Node = start;
  for (let node = start.nextSibling; node; end = node, node = node.nextSibling) {
    if (!(node instanceof HTMLElement)) continue;
    if (node.localName === 'br') return node;
    if (isOwnLabel(node, controls, ownEnd === start)) ownEnd = node;
    else if (endsLine(node, geometry)) break;
    else if (isOfOtherField(node, controls)) return ownEnd;
  }
  return end;
}

function endsLine(element: Control, geometry: Geometry): boolean {
  return !/^(inline|none)/.test(geometry.display(element)) || element.type === 'submit';
}

function isOfOtherField(element: Element, controls: readonly Control[]): boolean {
  return element instanceof HTMLLabelElement || holdsOtherControl(element, controls);
}
