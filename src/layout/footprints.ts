// Tells whether a message is still where it was put.
import type { Field } from '../dom/field.js';
import type { PlacedMessage } from './arrange.js';
import { partsOf } from './field-parts.js';
import { Geometry, TOLERANCE } from './geometry.js';

/** What a field's placement depends on. A field that can't be seen has no placed message. */
const footprints = new WeakMap<Field, { placed: PlacedMessage | undefined; numbers: number[] }>();

/** Call it after each pass. A message that the pass has kept isn't measured, so a move isn't forgotten. */
export function recordFootprints(
  fields: Iterable<Field>,
  messages: readonly PlacedMessage[],
  root: Element,
): void {
  const byField = new Map(messages.map((placed) => [placed.field, placed]));
  const geometry = new Geometry();
  for (const field of fields) {
    const placed = byField.get(field);
    if (!placed || placed !== footprints.get(field)?.placed)
      footprints.set(field, { placed, numbers: measure(field, placed, root, geometry) });
  }
}

export function findMoved(fields: Iterable<Field>, root: Element): Field[] {
  const geometry = new Geometry();
  return [...fields].filter((field) => {
    const earlier = footprints.get(field);
    const now = measure(field, earlier?.placed, root, geometry);
    return !earlier?.numbers.every(
      (number, index) => Math.abs(number - (now[index] as number)) < TOLERANCE / 2,
    );
  });
}

function measure(
  field: Field,
  placed: PlacedMessage | undefined,
  root: Element,
  geometry: Geometry,
): number[] {
  const flags = [field.element?.isConnected, partsOf(field, geometry).length].map((flag) => (flag ? 1 : 0));
  if (!placed) return flags;
  const [message, part, owner] = [placed.element, placed.placement.part, placed.placement.owner].map(
    geometry.box,
  ) as [DOMRect, DOMRect, DOMRect];
  const lengths = [
    message.top - part.bottom,
    message.left - part.left,
    message.height,
    part.width,
    owner.bottom - part.bottom,
  ];
  return [...flags, geometry.box(root).width, ...lengths];
}
