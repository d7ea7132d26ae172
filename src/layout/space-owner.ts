// Which element makes space for a field's message, and how low the field reaches.
import { contains, isCheckable, type Control } from '../dom/controls.js';
import { holdsOtherControl } from '../view/field-markup.js';
import { MIN_WIDTH, type Surroundings } from './surroundings.js';
import { TOLERANCE, union, type Box, type Item, type Geometry } from './geometry.js';

/** How far, in px, something may reach below a control and still be on its line. */
const OVERHANG = 12;

/** How far below a control its wrapper may end. */
const WRAPPER_SLACK = 17;

export interface SpaceOwner {
  /** The element that is given space below, as margin or else as padding. */
  owner: Element;
  pads: boolean;
}

/** Goes out from a field through the wrappers that end where it does. */
export class SpaceOwnerSearch {
  /** The field's box. It grows by what is on the field's last line, and by a frame around it. */
  box: Box;
  readonly #controls: readonly Control[];
  readonly #ownBottom: number;
  readonly #geometry: Geometry;
  readonly #root: Element;

  constructor(controls: readonly Control[], box: Box, { geometry, root }: Surroundings) {
    this.box = box;
    this.#controls = controls;
    this.#ownBottom = box.bottom;
    this.#geometry = geometry;
    this.#root = root;
  }

  /** `minOwner` is a wrapper that has been seen not to grow, so that the space has to be made outside it. */
  from(part: Element, minOwner: Element | undefined): SpaceOwner {
    const geometry = this.#geometry;
    let owner = part;
    for (const [child, parent] of geometry.stepsOut(part, this.#root)) {
      this.box = { ...this.box, bottom: this.#lineBottom(parent) };
      const isLast = !geometry.hasItemBelow(parent, this.box.bottom);
      const endsHere = isLast && this.#endsWithField(parent, child);
      if (isLast && this.#isFrame(parent, child)) this.box = union([this.box, geometry.box(parent)]);
      else if (!endsHere && this.#canGrow(parent, child, minOwner))
        return this.#stopIn(parent, child, owner, isLast);
      if (!geometry.isInline(parent)) owner = parent;
    }
    return { owner, pads: false };
  }

  #canGrow(parent: Element, child: Element, minOwner: Element | undefined): boolean {
    if (minOwner && contains(minOwner, parent)) return false;
    return !this.#geometry.isInline(parent) && this.#geometry.isInFlow(child);
  }

  /** On a line, or in a row, a margin would also shift what is aligned with the field. So the parent pads, if it can. */
  #stopIn(parent: Element, child: Element, owner: Element, isLast: boolean): SpaceOwner {
    const isAligned = this.#geometry.isOnLine(child) || this.#geometry.isFlexOrGrid(parent);
    return isAligned && isLast ? { owner: parent, pads: true } : { owner, pads: false };
  }

  /** A unit, a button or a box's own words may reach lower than the control. */
  #lineBottom(parent: Element): number {
    const lower = this.#geometry
      .itemsAcross(parent, this.box)
      .filter(({ bottom }) => bottom > this.box.bottom);
    const line = lower.filter((item) => this.#isOnFieldsLine(item, parent));
    return Math.max(this.box.bottom, ...line.map(({ bottom }) => bottom));
  }

  #isOnFieldsLine({ bottom, element }: Item, parent: Element): boolean {
    const controls = this.#controls;
    if (element && controls.some((control) => contains(element, control))) return false;
    if (bottom - this.#ownBottom <= OVERHANG) return !element || !holdsOtherControl(element, controls);
    // The words beside a bare box may run to several lines.
    const isBareBox = controls.some(isCheckable) && this.box.right - this.box.left < MIN_WIDTH / 4;
    return isBareBox && !holdsOtherControl(parent, controls);
  }

  /** Whether a parent draws the box that the person takes for the control's own, as around a prefix and an input. */
  #isFrame(parent: Element, child: Element): boolean {
    const geometry = this.#geometry;
    if (!geometry.isFramed(parent) || geometry.isCell(parent)) return false;
    if (this.#isDivider(parent) || geometry.hasItemAbove(parent, geometry.box(child).top)) return false;
    return isSnug(this.#slackIn(parent)) && !holdsOtherControl(parent, this.#controls);
  }

  /** A line below a control that has a border of its own only parts one row from the next, as in Django's admin. */
  #isDivider(parent: Element): boolean {
    const has = (element: Element, side: 'Left' | 'Bottom'): boolean =>
      parseFloat(this.#geometry.style(element)[`border${side}Width`]) > 0;
    return has(parent, 'Bottom') && !has(parent, 'Left') && this.#controls.some((each) => has(each, 'Left'));
  }

  /** Whether a parent ends, unseen, just below the field. */
  #endsWithField(parent: Element, child: Element): boolean {
    const geometry = this.#geometry;
    if (geometry.isCell(parent) || geometry.clips(parent) || geometry.isFramed(parent)) return false;
    const slack = this.#slackIn(parent);
    if (slack < 0) return isSnug(slack);
    // The child's own margin may or may not lie inside its parent.
    return isSnug(Math.max(0, slack - parseFloat(geometry.style(child).marginBottom)));
  }

  #slackIn(parent: Element): number {
    return this.#geometry.box(parent).bottom - this.box.bottom;
  }
}

function isSnug(slack: number): boolean {
  return slack >= -TOLERANCE && slack <= WRAPPER_SLACK;
}
