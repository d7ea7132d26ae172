// How the markup around a field is read, to find a place for its message.
import {
  contains,
  isCheckable,
  isControl,
  isCustom,
  isHidden,
  matches,
  nameOf,
  parentOf,
  precedes,
  type Control,
} from '../dom/controls.js';
import { Field } from '../dom/field.js';
import { widgetOf } from '../dom/widgets.js';

/** Left on Rails's `<div class="field_with_errors">` when its class goes. */
export const WAS_RAILS_ERROR = 'data-validated-was-error';

/** These can't hold a message, or would colour it. */
export const UNFIT = `label,ul,ol,dl,table,tbody,thead,tfoot,tr,[class=field_with_errors],[${WAS_RAILS_ERROR}]`;

/** Whether an element is, or holds, a control that is sent and isn't one of these. */
export function holdsOtherControl(element: Element, own: readonly Control[]): boolean {
  const isOther = (control: Control): boolean =>
    isControl(control) && nameOf(control) !== '' && !isHidden(control) && !own.includes(control);
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_ELEMENT);
  for (let node: Node | null = element; node; node = walker.nextNode())
    if (!(node instanceof HTMLFormElement) && isOther(node as Control)) return true;
  return false;
}

/** The element that the person sees of a control, if any. */
export function visibleRootOf(control: Control): Element | [] {
  const widget = widgetOf(control);
  if (widget || isHidden(control)) return widget?.root ?? [];
  // A component with a value of its own, such as Ionic's input, may draw its control itself, and hide other children.
  for (let parent = parentOf(control); parent && !matches(parent, 'form'); parent = parentOf(parent))
    if (isCustom(parent) && 'value' in parent && !holdsOtherControl(parent, [control])) return parent;
  return control;
}

/** A builder may leave a box's label unconnected. It is then the first label after the box. */
export function isOwnLabel(element: Element, controls: readonly Control[], isFirst: boolean): boolean {
  if (!(element instanceof HTMLLabelElement)) return false;
  if (element.control) return controls.includes(element.control);
  return isFirst && controls.some(isCheckable);
}

export type Side = 'before' | 'after';

/** Whether a field's message is still where it was put: on that side of the same controls, in a parent of theirs. */
export function isBesideControls({ element, controls, insertedFor }: Field, side: Side): boolean {
  const last = controls.at(-1);
  const parent = element?.isConnected && parentOf(element);
  if (!last || !parent || insertedFor !== last) return false;
  const isOnItsSide = (control: Control): boolean => precedes(control, element) === (side === 'after');
  return (side === 'after' ? [last] : controls).some(
    (control) => isOnItsSide(control) && contains(parent, control),
  );
}
