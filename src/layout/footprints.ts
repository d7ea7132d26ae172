import { boxOf } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import type { PlacedMessage } from './arrange.js';
import { partsOf } from './field-parts.js';
import { Geometry, TOLERANCE } from './geometry.js';

/** What a field's placed depends on. A field that can't be seen has no placed. */
interface Footprint {
  placed: PlacedMessage | undefined;
  isInPage: boolean;
  isSeen: boolean;
  lengths: number[];
}

/** Knows whether each message is still where it was put. */
export class Footprints {
  readonly #footprints = new WeakMap<Field, Footprint>();

  /** Call it after each pass. A placed that the pass has kept isn't measured, so a move isn't forgotten. */
  record(fields: Iterable<Field>, messages: readonly PlacedMessage[], root: Element): void {
    const byField = new Map(messages.map((placed) => [placed.field, placed]));
    const geometry = new Geometry();
    for (const field of fields) {
      const placed = byField.get(field);
      if (placed && placed === this.#footprints.get(field)?.placed) continue;
      this.#footprints.set(field, footprintOf(field, placed, root, geometry));
    }
  }

  findMoved(fields: Iterable<Field>, root: Element): Field[] {
    const geometry = new Geometry();
    return [...fields].filter((field) => {
      const earlier = this.#footprints.get(field);
      return !earlier || !isSame(earlier, footprintOf(field, earlier.placed, root, geometry));
    });
  }
}

function footprintOf(
  field: Field,
  placed: PlacedMessage | undefined,
  root: Element,
  geometry: Geometry,
): Footprint {
  return {
    placed,
    isInPage: Boolean(field.element?.isConnected),
    isSeen: partsOf(field, geometry).length > 0,
    lengths: placed ? [geometry.box(root).width, ...lengthsOf(placed, geometry)] : [],
  };
}

function lengthsOf({ element, placement }: PlacedMessage, geometry: Geometry): number[] {
  const [message, part, owner] = [
    boxOf(element),
    geometry.box(placement.part),
    geometry.box(placement.owner),
  ];
  return [
    message.top - part.bottom,
    message.left - part.left,
    message.height,
    part.width,
    owner.bottom - part.bottom,
  ];
}

function isSame(earlier: Footprint, now: Footprint): boolean {
  if (earlier.isInPage !== now.isInPage || earlier.isSeen !== now.isSeen) return false;
  return now.lengths.every(
    (length, index) => Math.abs(length - (earlier.lengths[index] as number)) < TOLERANCE / 2,
  );
}
