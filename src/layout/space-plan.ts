// Makes space for messages. Whatever stands side by side grows by the same amount, so that nothing is stretched,
// and no float finds a new place.
import { contains, matches } from '../dom/controls.js';
import { getOrInsert } from '../collections/maps.js';
import { TOLERANCE, type Box, type Geometry } from './geometry.js';

/** What an element gets below it, in px on the screen. */
export interface Space {
  margin: number;
  padding: number;
}

/** The space that one message needs. */
export interface Demand {
  owner: Element;
  pads: boolean;
  height: number;
}

/** How many of the next growing children are looked at as a child's possible neighbours. */
const MAX_COLUMNS = 20;

/** `rows` are the elements in which something stands beside a child that grows. */
export function planSpace(
  demands: readonly Demand[],
  geometry: Geometry,
  root: Element,
): { spaces: Map<Element, Space>; rows: Element[] } {
  const { box } = geometry;
  const spaces = new Map<Element, Space>();
  const spaceOf = (element: Element): Space =>
    getOrInsert(spaces, element, () => ({ margin: 0, padding: 0 }));
  const rows = new Set<Element>();
  /** For each element, its children that grow. */
  const growing = new Map<Element, Set<Element>>();

  /** Gives the outermost element that grows with this one. */
  function noteGrowth(element: Element): Element {
    let parent = geometry.parentOf(element);
    while (parent && geometry.isInline(parent)) parent = geometry.parentOf(parent);
    if (!parent || !geometry.isInFlow(element)) return element;
    getOrInsert(growing, parent, () => new Set()).add(element);
    return noteGrowth(parent);
  }

  /** A child, and the lowest element of each column beside it. */
  function lineOf(child: Element, parent: Element, following: readonly Element[]): Element[] {
    const siblings = geometry
      .itemsAcross(parent, box(child))
      .flatMap(({ element }) => (element && !geometry.isInline(element) ? element : []))
      // Outside the form, only a control matters: a sidebar is meant to grow with it.
      .filter((element) => contains(root, parent) || matches(element, 'input,select,textarea,button'));
    const others = following.filter((other) => box(other).top < box(child).bottom - TOLERANCE);
    const all = [...new Set([child, ...siblings, ...others])];
    const isAbove = (a: Box, b: Box): boolean =>
      a !== b && a.bottom <= b.top + TOLERANCE && a.left < b.right && a.right > b.left;
    return all.filter((each) => each === child || !all.some((other) => isAbove(box(each), box(other))));
  }

  /** Lets all on each line of an element's children grow as much as the most of them. Gives the element's own growth. */
  function evenOut(element: Element): number {
    const children = [...(growing.get(element) ?? [])];
    growing.delete(element);
    const growths = new Map(children.map((child) => [child, evenOut(child)]));
    const growthOf = (child: Element): number => growths.get(child) ?? 0;
    children.sort((a, b) => box(a).bottom - box(b).bottom || box(b).top - box(a).top);

    let total = 0;
    for (const [index, child] of children.entries()) {
      if (!growths.has(child)) continue;
      const following = children.slice(index, index + MAX_COLUMNS);
      const line = lineOf(child, element, following);
      if (line.length > 1) rows.add(element);
      // One that spans several lines counts in its last.
      const next = following.find((other) => box(other).top >= box(child).bottom - TOLERANCE);
      const endsHere = line.filter((each) => !next || box(each).bottom <= box(next).top + TOLERANCE);
      const most = Math.max(...endsHere.map(growthOf), growthOf(child));
      for (const each of line) {
        const lacking = most - (endsHere.includes(each) ? growthOf(each) : 0);
        // A table's cells have no margins.
        if (lacking > 0) spaceOf(each)[geometry.isCell(each) ? 'padding' : 'margin'] += lacking;
      }
      for (const each of endsHere) growths.delete(each);
      total += most;
    }
    const { margin = 0, padding = 0 } = spaces.get(element) ?? {};
    return total + margin + padding;
  }

  for (const { owner, pads, height } of demands) {
    const side = pads ? 'padding' : 'margin';
    spaceOf(owner)[side] = Math.max(spaceOf(owner)[side], height);
  }
  new Set(demands.map(({ owner }) => noteGrowth(owner))).forEach(evenOut);
  return { spaces, rows: [...rows] };
}
