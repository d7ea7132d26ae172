// Where on the screen a field's message belongs, and which element has to make room for it.
import type { Field } from '../../dom/field.js';
import { HolderSearch, type Holder } from './holder.js';
import { StretchSearch, type Stretch } from './stretch.js';
import type { Surroundings } from './surroundings.js';
import { union } from './survey.js';

export interface Slot extends Holder, Stretch {
  /** The lowest of the field's parts. */
  part: Element;
  /** The message's upper edge. */
  top: number;
  /** Where it begins if it fits: the field's left edge, or its right one in right-to-left text. */
  start: number;
  isRtl: boolean;
}

/** `minHolder` is a wrapper that has been seen not to grow, so that the room has to be made outside it. */
export function slotFor(
  { controls, element }: Field,
  parts: readonly Element[],
  around: Surroundings,
  minHolder?: Element,
): Slot {
  const { survey } = around;
  const part = parts.reduce((lowest, each) =>
    survey.box(each).bottom >= survey.box(lowest).bottom ? each : lowest,
  );
  // Not the control's own direction: Bootstrap makes an email address run from left to right on any page.
  const isRtl = survey.style(element?.parentElement ?? around.root).direction === 'rtl';
  const search = new HolderSearch(controls, union(parts.map(survey.box)), around);
  const holder = search.from(part, minHolder);
  const { box } = search;
  const stretch = new StretchSearch({ controls, parts, box, isRtl }, around).from(part);
  return { part, top: box.bottom, start: isRtl ? box.right : box.left, isRtl, ...stretch, ...holder };
}
