// Where in the DOM `auto` puts a field's message. That decides the order of reading, but not the place on the screen.
import { isCheckable, isHidden, parentOf, type Control } from '../../dom/controls.js';
import { AUTO, type Field } from '../../dom/field.js';
import { widgetOf } from '../../dom/widgets.js';
import { holdsOtherControl } from './field-parts.js';
import { nextPageElement, type PageSelectors } from './page-selectors.js';
import { contains, matches, type Survey } from './survey.js';

/** Left on Rails's `<div class="field_with_errors">` when its class goes. */
export const WAS_RAILS_ERROR = 'data-validated-was-error';

/** These can't hold a message, or would colour it. */
const UNFIT = `label,ul,ol,dl,table,tbody,thead,tfoot,tr,[class=field_with_errors],[${WAS_RAILS_ERROR}]`;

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
  const { survey, selectors, root } = context;
  const last = outermostWrapperOf(field, findHolder, context);
  const nearest = last && parentOf(last);
  if (!nearest) return undefined;
  const end = endOfLine(last, field.controls, survey);
  const atEndOfLine = { parent: nearest, next: end.nextSibling };
  const before = end instanceof Element ? end : ((end as Text).previousElementSibling ?? last);
  if (selectors.allowsAfter(before)) return atEndOfLine;

  for (let node = before, parent = parentOf(node); parent; node = parent, parent = parentOf(node)) {
    const after = matches(parent, UNFIT) ? undefined : firstAllowed(node, selectors);
    if (after) return { parent, next: nextPageElement(after) };
    if (parent === root || isOwnLayer(parent, survey)) break;
  }
  // Only a `:last-child` is left to be upset, and such a rule changes least.
  return { parent: nearest, next: null };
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
  const parts = controls.flatMap((control) => widgetOf(control)?.root ?? (isHidden(control) ? [] : control));
  const dresses = (element: Element): boolean => {
    if (matches(element, UNFIT) || survey.display(element).startsWith('inline')) return true;
    if (matches(element, 'li,dd,fieldset') || holdsOtherControl(element, controls)) return false;
    const { flexDirection, position } = survey.style(element);
    const isRow = survey.display(element) === 'flex' && flexDirection.startsWith('row');
    const holder = survey.clips(element) ? findHolder() : undefined;
    const wouldCutOff = holder !== undefined && contains(holder, element);
    return isRow || wouldCutOff || (position === 'relative' && !element.querySelector('label'));
  };

  let node = parts.at(-1);
  for (let parent = node && parentOf(node); parent; parent = parentOf(parent)) {
    const outer = parent;
    if (parent === root || matches(parent, 'td,th,form')) break;
    // A group that is spread among other fields gets its message beside its last part.
    const splitsGroup = !parts.every((part) => contains(outer, part)) && !holdsOtherControl(parent, controls);
    if (!splitsGroup && !dresses(parent)) break;
    node = parent;
  }
  return node;
}

/** Goes past what shares the control's line, such as its label or a unit, unless another field does. */
function endOfLine(start: Element, controls: readonly Control[], survey: Survey): Node {
  let ownEnd: Node = start;
  let end: Node = start;
  for (let node = start.nextSibling; node; end = node, node = node.nextSibling) {
    if (!(node instanceof HTMLElement)) continue;
    if (node.localName === 'br') return node;
    const label = node instanceof HTMLLabelElement ? node : undefined;
    // A builder may leave a box's label unconnected.
    const isOwnLabel =
      label &&
      (label.control ? controls.includes(label.control) : controls.some(isCheckable) && ownEnd === start);
    if (isOwnLabel) ownEnd = node;
    else if (!/^(inline|none)/.test(survey.display(node)) || (node as Control).type === 'submit') break;
    else if (label || holdsOtherControl(node, controls)) return ownEnd;
  }
  return end;
}
