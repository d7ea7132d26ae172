// Where in the DOM `auto` puts a field's message. That decides the order of reading, but not the place on the screen.
import { contains, matches, parentOf, type Control } from '../../dom/controls.js';
import { AUTO, type Field } from '../../dom/field.js';
import { holdsOtherControl, isOwnLabel, UNFIT, visibleRootOf } from '../field-markup.js';
import { nextPageElement, type PageSelectors } from './page-selectors.js';
import { type Survey } from './survey.js';

/** Before `next`, or else at the end of `parent`. */
export interface TreePlace {
  parent: Element;
  next: Node | null;
}

interface Context {
  survey: Survey;
  selectors: PageSelectors;
  /** The form, or our element around it. */
  root: Element;
}

/** As soon after the field as the page's selectors allow. `findHolder` gives the element that makes room. */
export function treePlaceOf(
  field: Field,
  findHolder: () => Element | undefined,
  context: Context,
): TreePlace | undefined {
  const last = outermostWrapperOf(field, findHolder, context);
  const nearest = last && parentOf(last);
  if (!nearest) return undefined;
  const end = endOfLine(last, field.controls, context.survey);
  const before = end instanceof Element ? end : ((end as Text).previousElementSibling ?? last);
  if (context.selectors.allowsAfter(before)) return { parent: nearest, next: end.nextSibling };
  // With no such place, only a `:last-child` is left to be upset, and such a rule changes least.
  return placeFurtherOn(before, context) ?? { parent: nearest, next: null };
}

/** The first place that upsets no selector, among an element's later siblings or else further out. */
function placeFurtherOn(start: Element, context: Context): TreePlace | undefined {
  const { survey, selectors, root } = context;
  const parent = parentOf(start);
  if (!parent) return undefined;
  const after = matches(parent, UNFIT) ? undefined : firstAllowed(start, selectors);
  if (after) return { parent, next: nextPageElement(after) };
  return parent === root || isOwnLayer(parent, survey) ? undefined : placeFurtherOn(parent, context);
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
function isOwnLayer(element: Element, survey: Survey): boolean {
  const { position, zIndex } = survey.style(element);
  const floats = /fixed|sticky|absolute/.test(position) || zIndex !== 'auto';
  return floats || survey.clips(element) || matches(element, 'dialog,details,[popover]');
}

/** The field's last control, or whatever around it only dresses the field. */
function outermostWrapperOf(
  { controls }: Field,
  findHolder: () => Element | undefined,
  { survey, root }: Context,
): Element | undefined {
  const parts = controls.flatMap(visibleRootOf);
  // A group that is spread among other fields gets its message beside its last part.
  const splitsGroup = (element: Element): boolean =>
    !parts.every((part) => contains(element, part)) && !holdsOtherControl(element, controls);

  let node = parts.at(-1);
  for (let parent = node && parentOf(node); parent; parent = parentOf(parent)) {
    if (parent === root || matches(parent, 'td,th,form')) break;
    if (!splitsGroup(parent) && !isPartOfControl(parent, controls, survey)) break;
    node = parent;
  }
  return node && outsideClippers(node, findHolder, survey, root);
}

/** A box that clips would cut off a message for which the room is made outside it. */
function outsideClippers(
  node: Element,
  findHolder: () => Element | undefined,
  survey: Survey,
  root: Element,
): Element {
  const clippers = survey
    .stepsOut(node, root)
    .flatMap(([, parent]) => (parent !== root && survey.clips(parent) ? parent : []));
  const holder = clippers.length ? findHolder() : undefined;
  return clippers.findLast((clipper) => holder && contains(holder, clipper)) ?? node;
}

/** Whether a wrapper is part of the control's look, so that the message belongs after it. */
function isPartOfControl(wrapper: Element, controls: readonly Control[], survey: Survey): boolean {
  if (matches(wrapper, UNFIT) || survey.isOnLine(wrapper)) return true;
  if (matches(wrapper, 'li,dd,fieldset') || holdsOtherControl(wrapper, controls)) return false;
  return isRow(wrapper, survey) || isAnchorOfIcon(wrapper, survey);
}

function isRow(element: Element, survey: Survey): boolean {
  return survey.display(element) === 'flex' && survey.style(element).flexDirection.startsWith('row');
}

function isAnchorOfIcon(element: Element, survey: Survey): boolean {
  return survey.style(element).position === 'relative' && !element.querySelector('label');
}

/** Goes past what shares the control's line, such as its label or a unit, unless another field does. */
function endOfLine(start: Element, controls: readonly Control[], survey: Survey): Node {
  let ownEnd: Node = start;
  let end: Node = start;
  for (let node = start.nextSibling; node; end = node, node = node.nextSibling) {
    if (!(node instanceof HTMLElement)) continue;
    if (node.localName === 'br') return node;
    if (isOwnLabel(node, controls, ownEnd === start)) ownEnd = node;
    else if (endsLine(node, survey)) break;
    else if (isOfOtherField(node, controls)) return ownEnd;
  }
  return end;
}

function endsLine(element: Control, survey: Survey): boolean {
  return !/^(inline|none)/.test(survey.display(element)) || element.type === 'submit';
}

function isOfOtherField(element: Element, controls: readonly Control[]): boolean {
  return element instanceof HTMLLabelElement || holdsOtherControl(element, controls);
}
