// Under `placement`, the messages of `auto` are ordinary blocks beside their controls, and nothing is measured.
import { contains, findAll, isCheckable, matches, parentOf, precedes } from '../dom/controls.js';
import { AUTO, type Field } from '../dom/field.js';
import {
  holdsOtherControl,
  isBesideControls,
  isOwnLabel,
  UNFIT,
  visibleRootOf,
  type Side,
} from './field-markup.js';

/** None for a message that is placed by measuring. */
export function sideOf(element: Element | undefined): Side | undefined {
  const side = element?.getAttribute(AUTO);
  return side === 'before' || side === 'after' ? side : undefined;
}

/** Puts these fields' messages beside their controls, if they belong in the flow and aren't there yet. */
export function insertInFlow(fields: readonly Field[], root: Element): void {
  // All are looked up first, since each insertion would have the styles worked out again.
  const places = fields.flatMap((field) => {
    const side = sideOf(field.element);
    if (field.group) return insertInGroup(field.group, field.element);
    return side && !isBesideControls(field, side)
      ? { field, side, neighbour: neighbourOf(field, side, root) }
      : [];
  });
  for (const { field, side, neighbour } of places) {
    neighbour?.[side](field.element as Element);
    field.insertedFor = field.controls.at(-1);
  }
}

/** A group's message stands below its legend. */
function insertInGroup(fieldset: Element, message: Element | undefined): [] {
  if (!message || message.parentNode === fieldset) return [];
  const legend = fieldset.querySelector(':scope > legend');
  if (legend) legend.after(message);
  else fieldset.prepend(message);
  return [];
}

function isRow(element: Element): boolean {
  const { display, flexDirection } = getComputedStyle(element);
  return display.includes('flex') && flexDirection.startsWith('row');
}

/** The element that the message goes right before or after: the control, or a wrapper that is part of it. */
function neighbourOf({ controls }: Field, side: Side, root: Element): Element | undefined {
  const parts = controls.flatMap(visibleRootOf);
  const isChoice = controls.some(isCheckable);
  const mustLeave = (parent: Element): boolean => {
    // Between the label's words and the control, there is no place but inside the label.
    if (matches(parent, 'label')) return side === 'after' || isChoice || parts.length > 1;
    if (matches(parent, UNFIT)) return true;
    if (holdsOtherControl(parent, controls)) return false;
    if (!parts.every((part) => contains(parent, part))) return true;
    const label = side === 'before' && !isChoice && parent.querySelector('label,legend');
    if (label && precedes(label, parts[0] as Element)) return false;
    const { display, position } = getComputedStyle(parent);
    const anchorsIcon = position === 'relative' && !matches(parent, 'li,dd,fieldset,:has(label)');
    // A floating label is drawn as a part of its control, and an add-on beside the two would grow with them.
    const outer = parentOf(parent);
    const labelFloats = findAll(parent, 'label').some(
      (each) => getComputedStyle(each).position === 'absolute',
    );
    const hasAddOn = labelFloats && outer !== null && isRow(outer) && !holdsOtherControl(outer, controls);
    return display === 'inline' || isRow(parent) || anchorsIcon || hasAddOn;
  };

  let node = side === 'before' ? parts[0] : parts.at(-1);
  for (let parent = node && parentOf(node); parent; parent = parentOf(parent)) {
    if (parent === root || matches(parent, 'td,th,form') || !mustLeave(parent)) break;
    node = parent;
  }
  // A choice isn't parted from its own label.
  const beside = side === 'before' ? node?.previousElementSibling : node?.nextElementSibling;
  const keepsLabel = isChoice && (side === 'after' || parts.length > 1);
  return beside && keepsLabel && isOwnLabel(beside, controls, side === 'after') ? beside : node;
}
