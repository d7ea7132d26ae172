// Where `auto` puts a field's message.
import {
  controlsIn,
  isCheckable,
  isControl,
  isHidden,
  nameOf,
  parentOf,
  type Control,
} from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { widgetOf } from '../dom/widgets.js';

/** Left on Rails's `<div class="field_with_errors">` when its class goes. */
export const WAS_RAILS_ERROR = 'data-validated-was-error';

/** A message goes inside these. */
const CONTAINERS = 'form,fieldset,td,th,li,dd,validated-form,body';

/** And after these, which only dress a control or can't hold a message. */
const DRESSING = `label,ul,ol,dl,.input-group,.form-floating,[class=field_with_errors],[${WAS_RAILS_ERROR}]`;

/** The place of a message: before `next`, or else at the end of `parent`. */
export interface Place {
  parent: Element;
  next: Node | null;
  /** The parent lays its children out in a row or a grid, so the message has to ask for a line of its own. */
  inRow: boolean;
  /** The margin below the element before it, in px. The message goes above that, to stay close to its field. */
  margin: number;
}

const contains = (outer: Element, inner: Element): boolean => Node.prototype.contains.call(outer, inner);
const matches = (element: Element, selector: string): boolean =>
  Element.prototype.matches.call(element, selector);

function isRow({ display, flexDirection }: CSSStyleDeclaration): boolean {
  return display.endsWith('flex') && flexDirection.startsWith('row');
}

export function placeOf({ controls }: Field): Place | undefined {
  const parts = controls.flatMap((control) => {
    const root = widgetOf(control)?.root;
    return [...(isHidden(control) ? [] : [control]), ...(root ? [root] : [])];
  });
  const last = parts.reduce<Element | undefined>(
    (latest, part) =>
      latest &&
      latest.compareDocumentPosition(part) & Node.DOCUMENT_POSITION_PRECEDING &&
      !part.contains(latest)
        ? latest
        : part,
    undefined,
  );
  if (!last) return undefined;
  const holdsOthers = (element: Element): boolean =>
    (isControl(element as Control) ? [element as Control] : controlsIn(element)).some(
      (control) => nameOf(control) && !isHidden(control) && !controls.includes(control),
    );

  // Up to the level of the whole group, and then out of whatever dresses it.
  let node = last;
  let parent = parentOf(node);
  for (; parent; node = parent, parent = parentOf(node)) {
    const outer = parent;
    const holdsAll = parts.every((part) => contains(outer, part));
    if (matches(parent, 'td,th,form') || (holdsAll && !dresses(parent, holdsOthers))) break;
    // A group that is spread among other fields gets its message beside its last part.
    if (!holdsAll && !dresses(parent, holdsOthers) && holdsOthers(parent)) break;
  }
  if (!parent) return undefined;
  const style = getComputedStyle(parent);
  const end = endOfLine(node, controls, holdsOthers);
  const before = end instanceof Element ? end : (end as Text).previousElementSibling;
  const { display = 'inline', marginBottom = '' } = before ? getComputedStyle(before) : {};
  return {
    margin: /^(inline|none)/.test(display) ? 0 : parseFloat(marginBottom),
    parent,
    next: end.nextSibling,
    inRow: isRow(style) || style.display.endsWith('grid'),
  };
}

/** Whether a message inside this element would disturb it, or sit beside the control instead of below. */
function dresses(element: Element, holdsOthers: (element: Element) => boolean): boolean {
  if (matches(element, CONTAINERS)) return false;
  const style = getComputedStyle(element);
  if (element.matches(DRESSING) || isRow(style) || style.display.startsWith('inline')) return true;
  // A size of 0 closes the gaps between inline blocks, and would hide the text.
  if (style.fontSize === '0px') return true;
  // An icon or a floating label is placed against this box, and would move if it grew.
  const hasOverlay = (): boolean =>
    style.position === 'relative' &&
    [...element.children].some(
      (child) => !isControl(child as Control) && getComputedStyle(child).position === 'absolute',
    );
  return (style.display === 'grid' || hasOverlay()) && !holdsOthers(element);
}

/** Goes past what shares the control's line, such as its label, a unit or a hint, unless another field does. */
function endOfLine(
  start: Element,
  controls: readonly Control[],
  holdsOthers: (element: Element) => boolean,
): Node {
  let ownEnd: Node = start;
  let end: Node = start;
  for (let node = start.nextSibling; node; end = node, node = node.nextSibling) {
    if (!(node instanceof HTMLElement)) continue;
    if (node.localName === 'br') return node;
    const label = node instanceof HTMLLabelElement ? node : node.querySelector('label');
    // A builder may leave a box's label unconnected.
    const isOwn =
      label &&
      (label.control ? controls.includes(label.control) : controls.some(isCheckable) && ownEnd === start);
    if (isOwn) ownEnd = node;
    else if (!/^(inline|none)/.test(getComputedStyle(node).display)) break;
    else if (label || holdsOthers(node)) return ownEnd;
  }
  return end;
}
