// Makes room for messages. Whatever stands side by side grows by the same amount, so that nothing is stretched,
// and no float finds a new place.
import { contains, matches, TOLERANCE, type Survey } from './survey.js';

/** What an element gets below it, in px on the screen. */
export interface Room {
  margin: number;
  padding: number;
}

/** A message's wish for room. */
export interface Demand {
  holder: Element;
  pads: boolean;
  height: number;
}

export class RoomPlan {
  readonly rooms = new Map<Element, Room>();
  readonly #survey: Survey;
  readonly #root: Element;
  /** For each element, its children that grow. */
  readonly #growing = new Map<Element, Set<Element>>();

  constructor(demands: readonly Demand[], survey: Survey, root: Element) {
    this.#survey = survey;
    this.#root = root;
    const tops = new Set<Element>();
    for (const { holder, pads, height } of demands) {
      const room = this.#roomOf(holder);
      const side = pads ? 'padding' : 'margin';
      room[side] = Math.max(room[side], height);
      tops.add(this.#noteGrowth(holder));
    }
    for (const top of tops) this.#growthOf(top);
  }

  #roomOf(element: Element): Room {
    const room = this.rooms.get(element) ?? { margin: 0, padding: 0 };
    this.rooms.set(element, room);
    return room;
  }

  /** Gives the outermost element that grows with this one. */
  #noteGrowth(element: Element): Element {
    let parent = this.#survey.parentOf(element);
    while (parent && this.#survey.isInline(parent)) parent = this.#survey.parentOf(parent);
    if (!parent || !this.#survey.isInFlow(element)) return element;
    this.#growing.set(parent, (this.#growing.get(parent) ?? new Set<Element>()).add(element));
    return this.#noteGrowth(parent);
  }

  /** Evens out each line of an element's children, and tells how much more height the element then takes. */
  #growthOf(element: Element): number {
    const { box } = this.#survey;
    const children = [...(this.#growing.get(element) ?? [])];
    this.#growing.delete(element);
    const growths = new Map(children.map((child) => [child, this.#growthOf(child)]));
    children.sort((a, b) => box(a).bottom - box(b).bottom || box(b).top - box(a).top);

    let growth = 0;
    for (const [index, child] of children.entries()) {
      if (!growths.has(child)) continue;
      const beside = this.#lineOf(child, element, children.slice(index, index + 20));
      // One that spans several lines counts in its last.
      const next = children
        .slice(index, index + 20)
        .find((other) => box(other).top >= box(child).bottom - TOLERANCE);
      const endsHere = beside.filter((each) => !next || box(each).bottom <= box(next).top + TOLERANCE);
      const most = Math.max(...endsHere.map((each) => growths.get(each) ?? 0), growths.get(child) ?? 0);
      for (const each of beside) {
        const own = endsHere.includes(each) ? (growths.get(each) ?? 0) : 0;
        if (most > own) this.#add(each, most - own);
      }
      for (const each of endsHere) growths.delete(each);
      growth += most;
    }
    const { margin = 0, padding = 0 } = this.rooms.get(element) ?? {};
    return growth + margin + padding;
  }

  /** A child, and the lowest element of each column beside it. */
  #lineOf(child: Element, parent: Element, growing: readonly Element[]): Element[] {
    const survey = this.#survey;
    const box = survey.box(child);
    const isInForm = contains(this.#root, parent);
    const siblings = survey
      .itemsAcross(parent, box)
      .flatMap(({ element }) => (element && !survey.isInline(element) ? element : []))
      // Outside the form, only a control matters: a sidebar is meant to stretch.
      .filter((element) => isInForm || matches(element, 'input,select,textarea,button'));
    const others = growing.filter((other) => survey.box(other).top < box.bottom - TOLERANCE);
    const all = [...new Set([child, ...siblings, ...others])];
    const isAbove = (upper: Element, lower: Element): boolean => {
      const [a, b] = [survey.box(upper), survey.box(lower)];
      return a.bottom <= b.top + TOLERANCE && a.left < b.right && a.right > b.left;
    };
    return all.filter(
      (each) => each === child || !all.some((other) => other !== each && isAbove(each, other)),
    );
  }

  #add(element: Element, amount: number): void {
    // A table's cells have no margins.
    this.#roomOf(element)[this.#survey.display(element) === 'table-cell' ? 'padding' : 'margin'] += amount;
  }
}
