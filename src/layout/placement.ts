// Where on the screen a field's message belongs, and which element has to make space for it.
import type { Field } from '../dom/field.js';
import { findSpaceOwner, type SpaceOwner } from './space-owner.js';
import { findBounds, type Bounds } from './horizontal-bounds.js';
import { union, type Surroundings } from './geometry.js';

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
  const owner = findSpaceOwner(controls, part, union(parts.map(geometry.box)), around, minOwner);
  const { box } = owner;
  const bounds = findBounds({ controls, parts, box, isRtl }, part, around);
  return { part, top: box.bottom, start: isRtl ? box.right : box.left, isRtl, ...bounds, ...owner };
}
