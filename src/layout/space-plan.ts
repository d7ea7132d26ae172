// Makes space for messages. Whatever stands side by side grows by the same amount, so that nothing is stretched,
// and no float finds a new place.
import { contains, matches } from '../dom/controls.js';
import { TOLERANCE, type Geometry } from './geometry.js';

/** What an element gets below it, in px on the screen. */
export interface Space {
  margin: number;
  padding: number;
}

/** A message's wish for space. */
export interface Demand {
  owner: Element;
  pads: boolean;
  height: number;
}

const NO_SPACE: Readonly<Space> = { margin: 0, padding: 0 };

/** How many of the next growing children are looked at as a child's possible neighbours. */
const MAX_COLUMNS = 20;

export class SpacePlan {
  readonly spaces = new Map<Element, Space>();
  /** The elements in which something stands beside a child that grows. */
  readonly rows = new Set<Element>();
  readonly #geometry: Geometry;
  readonly #root: Element;
  /** For each element, its children that grow. */
  readonly #growing = new Map<Element, Set<Element>>();

  constructor(demands: readonly Demand[], geometry: Geometry, root: Element) {
    this.#geometry = geometry;
    this.#root = root;
    const tops = new Set<Element>();
    for (const { owner, pads, height } of demands) {
      const space = this.#spaceOf(owner);
      const side = pads ? 'padding' : 'margin';
      space[side] = Math.max(space[side], height);
      tops.add(this.#noteGrowth(owner));
    }
    for (const top of tops) this.#growthOf(top);
  }

  #spaceOf(element: Element): Space {
    const space = this.spaces.get(element) ?? { ...NO_SPACE };
    this.spaces.set(element, space);
    return space;
  }

  /** Gives the outermost element that grows with this one. */
  #noteGrowth(element: Element): Element {
    let parent = this.#geometry.parentOf(element);
    while (parent && this.#geometry.isInline(parent)) parent = this.#geometry.parentOf(parent);
    if (!parent || !this.#geometry.isInFlow(element)) return element;
    this.#growing.set(parent, (this.#growing.get(parent) ?? new Set<Element>()).add(element));
    return this.#noteGrowth(parent);
  }

  /** Evens out each line of an element's children, and tells how much more height the element then takes. */
  #growthOf(element: Element): number {
    const { box } = this.#geometry;
    const children = [...(this.#growing.get(element) ?? [])];
    this.#growing.delete(element);
    const growths = new Map(children.map((child) => [child, this.#growthOf(child)]));
    children.sort((a, b) => box(a).bottom - box(b).bottom || box(b).top - box(a).top);

    let growth = 0;
    for (const [index, child] of children.entries()) {
      if (growths.has(child))
        growth += this.#evenOutLine(child, element, children.slice(index, index + MAX_COLUMNS), growths);
    }
    const { margin, padding } = this.spaces.get(element) ?? NO_SPACE;
    return growth + margin + padding;
  }

  /**
   * Lets all that stands beside a child grow as much as the most of them, and tells how much that is. Those that end
   * on this line are taken out of `growths`. One that spans several lines counts in its last.
   */
  #evenOutLine(
    child: Element,
    parent: Element,
    growing: readonly Element[],
    growths: Map<Element, number>,
  ): number {
    const { box } = this.#geometry;
    const line = this.#lineOf(child, parent, growing);
    if (line.length > 1) this.rows.add(parent);
    const next = growing.find((other) => box(other).top >= box(child).bottom - TOLERANCE);
    const endsHere = line.filter((each) => !next || box(each).bottom <= box(next).top + TOLERANCE);
    const growthOf = (each: Element): number => growths.get(each) ?? 0;
    const most = Math.max(...endsHere.map(growthOf), growthOf(child));
    for (const each of line) {
      const own = endsHere.includes(each) ? growthOf(each) : 0;
      if (most > own) this.#add(each, most - own);
    }
    for (const each of endsHere) growths.delete(each);
    return most;
  }

  /** A child, and the lowest element of each column beside it. */
  #lineOf(child: Element, parent: Element, growing: readonly Element[]): Element[] {
    const geometry = this.#geometry;
    const box = geometry.box(child);
    const isInForm = contains(this.#root, parent);
    const siblings = geometry
      .itemsAcross(parent, box)
      .flatMap(({ element }) => (element && !geometry.isInline(element) ? element : []))
      // Outside the form, only a control matters: a sidebar is meant to bounds.
      .filter((element) => isInForm || matches(element, 'input,select,textarea,button'));
    const others = growing.filter((other) => geometry.box(other).top < box.bottom - TOLERANCE);
    const all = [...new Set([child, ...siblings, ...others])];
    const isAbove = (upper: Element, lower: Element): boolean => {
      const [a, b] = [geometry.box(upper), geometry.box(lower)];
      return a.bottom <= b.top + TOLERANCE && a.left < b.right && a.right > b.left;
    };
    return all.filter(
      (each) => each === child || !all.some((other) => other !== each && isAbove(each, other)),
    );
  }

  #add(element: Element, amount: number): void {
    // A table's cells have no margins.
    this.#spaceOf(element)[this.#geometry.isCell(element) ? 'padding' : 'margin'] += amount;
  }
}
