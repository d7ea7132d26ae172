// Under `placement`, the messages of `auto` are ordinary blocks beside their controls, and nothing is measured.
import { contains, isCheckable, matches, parentOf, precedes, type Control } from '../dom/controls.js';
import { AUTO, type Field } from '../dom/field.js';
import { holdsOtherControl, isOwnLabel, UNFIT, visibleRootOf } from './field-markup.js';

type Side = 'before' | 'after';

/** None for a message that is placed by measuring. */
export function sideOf(element: Element | undefined): Side | undefined {
  const side = element?.getAttribute(AUTO);
  return side === 'before' || side === 'after' ? side : undefined;
}

/** Keeps each message that stands in the flow beside its control. */
export class FlowLayout {
  /** The fields with such a message, and the control that each was put beside. */
  readonly #placed = new Map<Field, Control | undefined>();

  /** Puts these fields' elements into the DOM, unless they are in place. */
  insert(fields: readonly Field[], root: Element): void {
    const lost = fields.filter((field) => sideOf(field.element) && !this.#isInPlace(field));
    // All are looked up first, since each insertion would have the styles worked out again.
    const neighbours = lost.map((field) => neighbourOf(field, sideOf(field.element) as Side, root));
    for (const [index, field] of lost.entries()) {
      const element = field.element as Element;
      neighbours[index]?.[sideOf(element) as Side](element);
      this.#placed.set(field, field.controls.at(-1));
    }
  }

  /** The page has changed its DOM. */
  follow(root: Element): void {
    for (const field of this.#placed.keys()) if (!sideOf(field.element)) this.#placed.delete(field);
    this.insert(
      [...this.#placed.keys()].filter(({ controls }) => controls[0]?.isConnected),
      root,
    );
  }

  #isInPlace(field: Field): boolean {
    const { element, controls } = field;
    const last = controls.at(-1);
    const parent = element?.isConnected && parentOf(element);
    if (!last || !parent || this.#placed.get(field) !== last) return false;
    const isOnItsSide = controls.some(
      (control) => precedes(control, element) === (sideOf(element) === 'after'),
    );
    return isOnItsSide && controls.some((control) => contains(parent, control));
  }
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
    const { display, flexDirection, position } = getComputedStyle(parent);
    const isRow = display.includes('flex') && flexDirection.startsWith('row');
    const anchorsIcon = position === 'relative' && !matches(parent, 'li,dd,fieldset,:has(label)');
    return display === 'inline' || isRow || anchorsIcon;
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
