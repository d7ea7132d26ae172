// Which member of a union was sent.
import { isIndex } from '../../protocol/names.js';
import type { Scalar } from '../../rules/rule.js';
import type { Place } from '../model/place.js';
import { spells } from './read-scalar.js';
import { UNKNOWN, type Shape } from './shape.js';

/** A literal, or else the first member that the value spells. */
export function memberForValue(value: Scalar, members: readonly Shape[]): Shape {
  const fitting = members.filter((member) => spells(value, member));
  return (
    fitting.find(({ literals }) => literals) ??
    fitting[0] ??
    members.find(({ converts }) => converts) ??
    UNKNOWN
  );
}

/** How well what was sent suits an object. A tag that matches outweighs all else. */
function fit(place: Place, { properties, rest }: Shape): number {
  let score = rest ? 0.5 : 0;
  for (const [key, lazy] of properties ?? []) {
    const shape = lazy();
    const { last, sent } = place.nested(key);
    const isBox = shape.type === 'boolean';
    if (shape.literals && (last ?? isBox)) score += spells(last ?? false, shape) ? 1000 : -1000;
    else if (last) score += (shape.members ?? [shape]).some((member) => spells(last, member)) ? 1 : -1;
    else if (sent?.children) score += 1;
    else if (!shape.optional && !shape.nullable && !isBox && shape.type !== 'array') score -= 1;
  }
  return score;
}

/** The object or the array among a union's members, if that is what was sent. */
export function memberForPlace(place: Place, members: readonly Shape[]): Shape | undefined {
  const { children, bracketed, array: isArray, values = [] } = place.sent ?? {};
  const array = members.find(({ type }) => type === 'array');
  const objects = members.filter(({ type }) => type === 'object');
  const onlyContainers = members.every(({ type }) => type === 'array' || type === 'object');
  const isList = children
    ? [...children.keys()].every(isIndex)
    : bracketed || isArray || values.length > 1 || onlyContainers;
  if (array && (isList || (children && !objects.length))) return array;
  if (!children && !onlyContainers) return undefined;
  const scores = objects.map((member) => fit(place, member));
  return objects[scores.indexOf(Math.max(...scores))];
}
