// An empty row is three bytes of JSON, but each field that it lacks is an issue, and zod keeps them all in memory.
import { memoize } from '../../collections/maps.js';
import { isRecord } from '../../rules/value.js';
import { overLimit, type Budget } from '../model/limits.js';
import { Place } from '../model/place.js';
import type { Sent } from '../model/submission.js';
import { memberForPlace } from './choose-member.js';
import { UNKNOWN, type Shape } from './shape.js';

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
    // A group is none of the choices either.
    spendOnChoices([undefined], given);
    const member = given.tagged && given.members && memberForPlace(new Place(sent), given.members);
    for (const [key, tags] of member ? tagsOf(given) : [])
      spendOnChoices(sent.children?.get(key)?.values ?? [undefined], tags);
    // A union with no tag is tried member by member.
    for (const { type, properties, rest, places, items } of member ? [member] : (given.members ?? [given])) {
      for (const [key, child] of sent.children ?? []) {
        const inner =
          type === 'array'
            ? (places?.[Number(key)] ?? items)
            : (properties?.get(key) ?? properties?.get(key.replace(/_attributes$/, '')) ?? rest);
        // A row of JSON may be an empty object.
        if (inner && (child.children || isRecord(child.raw))) visit(child, inner());
        else if (inner) spendOnValues(child.values, inner());
      }
      for (const [key, field] of properties ?? []) if (!sent.children?.has(key)) addMissing(field(), 0);
    }
  }

  /** For a value that is none of its choices, a library may list them all, or keep an issue for each. */
  function spendOnChoices(values: readonly unknown[], given: Shape): void {
    const { texts, cost } = choicesOf(given);
    if (!cost) return;
    for (const value of values) if (!texts.has(String(value))) budget.spend(cost);
  }

  function spendOnValues(values: readonly unknown[], given: Shape): void {
    const [shape, counted] = given.items ? [given.items(), values] : [given, values.slice(-1)];
    spendOnChoices(counted, shape);
    // No object of a union can take a single value.
    budget.spend(counted.length * objectsIn(shape));
  }

  const objectsIn = memoize(
    ({ members = [] }: Shape) => members.filter(({ properties }) => properties).length,
  );

  const choicesOf = memoize(({ literals, members = [] }: Shape) => {
    const texts = new Set((literals ?? members.flatMap((each) => each.literals ?? [])).map(String));
    return { texts, cost: Math.floor([...texts].join('" | "').length / CHARACTERS_PER_FIELD) };
  });

  /** The keys by which a union's members may be told apart, each with the values that they have there. */
  const tagsOf = memoize(({ members = [] }: Shape) =>
    [...(members[0]?.properties?.keys() ?? [])].flatMap((key): [string, Shape][] => {
      const tags = members.map(({ properties }) => properties?.get(key)?.() ?? UNKNOWN);
      return tags.every(({ literals }) => literals) ? [[key, { type: 'union', members: tags }]] : [];
    }),
  );

  function addMissing(field: Shape, depth: number): void {
    const { type, optional, nullable, properties, literals } = field;
    const passes = optional || (boxesAreFilled && (nullable || type === 'boolean' || type === 'array'));
    // An empty list may be too short, and a box may have to be ticked.
    const mayFail = !optional && (type === 'array' || literals !== undefined);
    budget.spend(passes && !mayFail ? COST_WITHOUT_ISSUE : 1);
    if (passes) return;
    spendOnChoices([undefined], field);
    if (++missing > limits.missingFields) throw overLimit('missingFields', limits);
    for (const inner of depth < 3 ? (properties?.values() ?? []) : []) addMissing(inner(), depth + 1);
  }

  if (root) visit(root, shape);
}
