import type { Field } from '../../dom/field.js';
import type { Placement } from './arrange.js';
import { partsOf } from './field-parts.js';
import { boxOf, Survey, TOLERANCE } from './survey.js';

/** What a field's placement depends on. A field that can't be seen has no placement. */
interface Footprint {
  placement: Placement | undefined;
  isInPage: boolean;
  isSeen: boolean;
  lengths: number[];
}

/** Knows whether each message is still where it was put. */
export class PlacedLengths {
  readonly #footprints = new WeakMap<Field, Footprint>();

  /** Call it after each pass. A placement that the pass has kept isn't measured, so a move isn't forgotten. */
  record(fields: Iterable<Field>, placements: readonly Placement[], root: Element): void {
    const byField = new Map(placements.map((placement) => [placement.field, placement]));
    const survey = new Survey();
    for (const field of fields) {
      const placement = byField.get(field);
      if (placement && placement === this.#footprints.get(field)?.placement) continue;
      this.#footprints.set(field, footprintOf(field, placement, root, survey));
    }
  }

  findMoved(fields: Iterable<Field>, root: Element): Field[] {
    const survey = new Survey();
    return [...fields].filter((field) => {
      const earlier = this.#footprints.get(field);
      return !earlier || !isSame(earlier, footprintOf(field, earlier.placement, root, survey));
    });
  }
}

function footprintOf(
  field: Field,
  placement: Placement | undefined,
  root: Element,
  survey: Survey,
): Footprint {
  return {
    placement,
    isInPage: Boolean(field.element?.isConnected),
    isSeen: partsOf(field, survey).length > 0,
    lengths: placement ? [survey.box(root).width, ...lengthsOf(placement, survey)] : [],
  };
}

function lengthsOf({ element, slot }: Placement, survey: Survey): number[] {
  const [message, part, holder] = [boxOf(element), survey.box(slot.part), survey.box(slot.holder)];
  return [
    message.top - part.bottom,
    message.left - part.left,
    message.height,
    part.width,
    holder.bottom - part.bottom,
  ];
}

function isSame(earlier: Footprint, now: Footprint): boolean {
  if (earlier.isInPage !== now.isInPage || earlier.isSeen !== now.isSeen) return false;
  return now.lengths.every(
    (length, index) => Math.abs(length - (earlier.lengths[index] as number)) < TOLERANCE / 2,
  );
}
