// An empty row is three bytes of JSON, but each field that it lacks is an issue, and zod keeps them all in memory.
import { memoize } from '../../collections/maps.js';
import { isRecord } from '../../rules/value.js';
import { overLimit, type Budget } from '../model/limits.js';
import { Place } from '../model/place.js';
import type { Sent } from '../model/submission.js';
import { memberForPlace } from './choose-member.js';
import type { Shape } from './shape.js';

/** About as many characters of a message take as much memory as a field does. */
const CHARACTERS_PER_FIELD = 100;

/** A field that may be missing takes no more than its key in the row. */
const COST_WITHOUT_ISSUE = 1 / 32;

/** Throws if too many fields are missing, or their errors would be too long. With `boxesAreFilled`, unticked boxes and the like don't count. */
export function assertFewMissing(
  root: Sent | undefined,
  shape: Shape,
  budget: Budget,
  boxesAreFilled: boolean,
): void {
  const { limits } = budget;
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
        else if (inner) spendOnChoices(child.values, inner());
      }
      for (const [key, field] of properties ?? []) if (!sent.children?.has(key)) addMissing(field(), 0);
    }
  }

  /** A library may list every choice in the message for each value that is none of them. */
  function spendOnChoices(values: readonly unknown[], given: Shape): void {
    const { texts, cost } = choicesOf(given.items?.() ?? given);
    if (!cost) return;
    for (const value of given.items ? values : values.slice(-1))
      if (!texts.has(String(value))) budget.spend(cost);
  }

  const choicesOf = memoize(({ literals, members = [] }: Shape) => {
    const texts = new Set((literals ?? members.flatMap((each) => each.literals ?? [])).map(String));
    return { texts, cost: Math.floor([...texts].join('" | "').length / CHARACTERS_PER_FIELD) };
  });

  function addMissing(field: Shape, depth: number): void {
    const { type, optional, nullable, properties } = field;
    const passes = optional || (boxesAreFilled && (nullable || type === 'boolean' || type === 'array'));
    budget.spend(passes ? COST_WITHOUT_ISSUE : 1);
    if (passes) return;
    spendOnChoices([undefined], field);
    if (++missing > limits.missingFields) throw overLimit('missingFields', limits);
    for (const inner of depth < 3 ? (properties?.values() ?? []) : []) addMissing(inner(), depth + 1);
  }

  if (root) visit(root, shape);
}
