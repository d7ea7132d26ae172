// Where on the screen a field's message belongs, and which element has to make space for it.
import type { Field } from '../dom/field.js';
import { SpaceOwnerSearch, type SpaceOwner } from './space-owner.js';
import { BoundsSearch, type Bounds } from './horizontal-bounds.js';
import type { Surroundings } from './surroundings.js';
import { union } from './geometry.js';

export interface Placement extends SpaceOwner, Bounds {
  /** The lowest of the field's parts. */
  part: Element;
  /** The message's upper edge. */
  top: number;
  /** Where it begins if it fits: the field's left edge, or its right one in right-to-left text. */
  start: number;
  isRtl: boolean;
}

/** `minOwner` is a wrapper that has been seen not to grow, so that the space has to be made outside it. */
export function placementFor(
  { controls, element }: Field,
  parts: readonly Element[],
  around: Surroundings,
  minOwner?: Element,
): Placement {
  const { geometry } = around;
  const part = parts.reduce((lowest, each) =>
    geometry.box(each).bottom >= geometry.box(lowest).bottom ? each : lowest,
  );
  // Not the control's own direction: Bootstrap makes an email address run from left to right on any page.
  const isRtl = geometry.style(element?.parentElement ?? around.root).direction === 'rtl';
  const search = new SpaceOwnerSearch(controls, union(parts.map(geometry.box)), around);
  const owner = search.from(part, minOwner);
  const { box } = search;
  const bounds = new BoundsSearch({ controls, parts, box, isRtl }, around).from(part);
  return { part, top: box.bottom, start: isRtl ? box.right : box.left, isRtl, ...bounds, ...owner };
}
