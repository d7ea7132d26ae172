// An empty row is three bytes of JSON, but each field that it lacks is an issue, and zod keeps them all in memory.
import { isRecord } from '../../rules/value.js';
import { overLimit, type Limits } from '../model/limits.js';
import { Place } from '../model/place.js';
import type { Sent } from '../model/submission.js';
import { memberForPlace } from './choose-member.js';
import type { Shape } from './shape.js';

/** Throws if too many required fields are missing. With `boxesAreFilled`, unticked boxes and the like don't count. */
export function assertFewMissing(
  root: Sent | undefined,
  shape: Shape,
  limits: Limits,
  boxesAreFilled: boolean,
): void {
  let missing = 0;

  function visit(sent: Sent, given: Shape): void {
    const member = given.tagged && given.members && memberForPlace(new Place(sent), given.members);
    // A union with no tag is tried member by member.
    for (const { type, properties, rest, places, items } of member ? [member] : (given.members ?? [given])) {
      for (const [key, child] of sent.children ?? []) {
        const inner =
          type === 'array'
            ? (places?.[Number(key)] ?? items)
            : (properties?.get(key) ?? properties?.get(key.replace(/_attributes$/, '')) ?? rest);
        // A row of JSON may be an empty object.
        if (inner && (child.children || isRecord(child.raw))) visit(child, inner());
      }
      for (const [key, field] of properties ?? []) if (!sent.children?.has(key)) addMissing(field(), 0);
    }
  }

  function addMissing({ type, optional, nullable, properties }: Shape, depth: number): void {
    if (optional || (boxesAreFilled && (nullable || type === 'boolean' || type === 'array'))) return;
    if (++missing > limits.missingFields) throw overLimit('missingFields', limits);
    for (const field of depth < 3 ? (properties?.values() ?? []) : []) addMissing(field(), depth + 1);
  }

  if (root) visit(root, shape);
}
