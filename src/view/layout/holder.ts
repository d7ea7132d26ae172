// Which element makes room for a field's message, and how low the field reaches.
import { contains, isCheckable, type Control } from '../../dom/controls.js';
import { holdsOtherControl } from '../field-markup.js';
import { MIN_WIDTH, type Surroundings } from './surroundings.js';
import { TOLERANCE, union, type Box, type Item, type Survey } from './survey.js';

/** How far, in px, something may reach below a control and still be on its line. */
const OVERHANG = 12;

/** How far below a control its wrapper may end. */
const WRAPPER_SLACK = 17;

export interface Holder {
  /** The element that is given room below, as margin or else as padding. */
  holder: Element;
  pads: boolean;
}

/** Goes out from a field through the wrappers that end where it does. */
export class HolderSearch {
  /** The field's box. It grows by what is on the field's last line, and by a frame around it. */
  box: Box;
  readonly #controls: readonly Control[];
  readonly #ownBottom: number;
  readonly #survey: Survey;
  readonly #root: Element;

  constructor(controls: readonly Control[], box: Box, { survey, root }: Surroundings) {
    this.box = box;
    this.#controls = controls;
    this.#ownBottom = box.bottom;
    this.#survey = survey;
    this.#root = root;
  }

  /** `minHolder` is a wrapper that has been seen not to grow, so that the room has to be made outside it. */
  from(part: Element, minHolder: Element | undefined): Holder {
    const survey = this.#survey;
    let holder = part;
    for (const [child, parent] of survey.stepsOut(part, this.#root)) {
      this.box = { ...this.box, bottom: this.#lineBottom(parent) };
      const isLast = !survey.hasItemBelow(parent, this.box.bottom);
      const endsHere = isLast && this.#endsWithField(parent, child);
      if (isLast && this.#isFrame(parent, child)) this.box = union([this.box, survey.box(parent)]);
      else if (!endsHere && this.#canGrow(parent, child, minHolder))
        return this.#stopIn(parent, child, holder, isLast);
      if (!survey.isInline(parent)) holder = parent;
    }
    return { holder, pads: false };
  }

  #canGrow(parent: Element, child: Element, minHolder: Element | undefined): boolean {
    if (minHolder && contains(minHolder, parent)) return false;
    return !this.#survey.isInline(parent) && this.#survey.isInFlow(child);
  }

  /** On a line, or in a row, a margin would also shift what is aligned with the field. So the parent pads, if it can. */
  #stopIn(parent: Element, child: Element, holder: Element, isLast: boolean): Holder {
    const isAligned = this.#survey.isOnLine(child) || this.#survey.isFlexOrGrid(parent);
    return isAligned && isLast ? { holder: parent, pads: true } : { holder, pads: false };
  }

  /** A unit, a button or a box's own words may reach lower than the control. */
  #lineBottom(parent: Element): number {
    const lower = this.#survey.itemsAcross(parent, this.box).filter(({ bottom }) => bottom > this.box.bottom);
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
    const survey = this.#survey;
    if (!survey.isFramed(parent) || survey.isCell(parent)) return false;
    if (this.#isDivider(parent) || survey.hasItemAbove(parent, survey.box(child).top)) return false;
    return isSnug(this.#slackIn(parent)) && !holdsOtherControl(parent, this.#controls);
  }

  /** A line below a control that has a border of its own only parts one row from the next, as in Django's admin. */
  #isDivider(parent: Element): boolean {
    const has = (element: Element, side: 'Left' | 'Bottom'): boolean =>
      parseFloat(this.#survey.style(element)[`border${side}Width`]) > 0;
    return has(parent, 'Bottom') && !has(parent, 'Left') && this.#controls.some((each) => has(each, 'Left'));
  }

  /** Whether a parent ends, unseen, just below the field. */
  #endsWithField(parent: Element, child: Element): boolean {
    const survey = this.#survey;
    if (survey.isCell(parent) || survey.clips(parent) || survey.isFramed(parent)) return false;
    const slack = this.#slackIn(parent);
    if (slack < 0) return isSnug(slack);
    // The child's own margin may or may not lie inside its parent.
    return isSnug(Math.max(0, slack - parseFloat(survey.style(child).marginBottom)));
  }

  #slackIn(parent: Element): number {
    return this.#survey.box(parent).bottom - this.box.bottom;
  }
}

function isSnug(slack: number): boolean {
  return slack >= -TOLERANCE && slack <= WRAPPER_SLACK;
}
