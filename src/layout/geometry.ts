import { boxOf, getAttribute, matches, parentOf } from '../dom/controls.js';
import { AUTO } from '../dom/field.js';
import { isRendered } from '../dom/visibility.js';
import { addTo, memoize } from '../collections/maps.js';

/** A rectangle on the screen. */
export interface Box {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** A child in the flow of its parent: an element, or else a run of text. */
export interface Item extends Box {
  element: Element | undefined;
  /** Measures it again. */
  bottomNow(): number;
}

/** What a message's place depends on, beside its own field. */
export interface Surroundings {
  geometry: Geometry;
  /** The form, or our element around it. */
  root: Element;
  /** The elements that are, or hold, a field with a message. */
  withMessage: ReadonlySet<Element>;
}

/** A message in less width than this would be hard to read, so it may then pass under the field's neighbours. */
export const MIN_WIDTH = 160;

/** Lengths that differ by no more than this, in px, count as equal. */
export const TOLERANCE = 1.5;

/** A parent's items are filed by stripes of this height, so that a long form isn't searched for each field. */
const STRIPE = 100;

interface Children {
  stripes: Map<number, Item[]>;
  /** The top of the lowest item, and the bottom of the highest. */
  lastTop: number;
  firstBottom: number;
}

export function union(boxes: readonly Box[]): Box {
  return {
    top: Math.min(...boxes.map(({ top }) => top)),
    bottom: Math.max(...boxes.map(({ bottom }) => bottom)),
    left: Math.min(...boxes.map(({ left }) => left)),
    right: Math.max(...boxes.map(({ right }) => right)),
  };
}

export function withAncestors(
  elements: readonly Element[],
  up: (element: Element) => Element | null | undefined = parentOf,
): Set<Element> {
  const all = new Set(elements);
  // A set's iteration takes in what is added meanwhile.
  for (const element of all) all.add(up(element) ?? element);
  return all;
}

/** The page's geometry at one moment. Nothing may be written to the page while one is in use. */
export class Geometry {
  readonly box = memoize(boxOf);
  readonly style = memoize((element: Element) => getComputedStyle(element));
  readonly display = memoize((element: Element) => this.style(element).display);
  readonly isInFlow = memoize((element: Element) => !/absolute|fixed/.test(this.style(element).position));

  /** Whether it cuts off, or scrolls, what doesn't fit in it. */
  readonly clips = memoize((element: Element) => {
    if (this.isInline(element)) return false;
    const { overflow, contain, contentVisibility, clipPath } = this.style(element);
    const containsPaint = /paint|content|strict/.test(contain) || contentVisibility === 'auto';
    return overflow !== 'visible' || containsPaint || clipPath !== 'none';
  });

  /** Whether it, or an element around it, has been shrunk to nothing, as a closed accordion is. */
  readonly isCollapsed: (element: Element) => boolean = memoize((element: Element) => {
    const parent = this.parentOf(element);
    const { width, height } = this.box(element);
    const isShrunk = Math.min(width, height) <= TOLERANCE && element !== document.body && this.clips(element);
    return isShrunk || (parent !== undefined && this.isCollapsed(parent));
  });

  readonly isOpaque = memoize((element: Element) => isRendered(element, true));

  /** Whether its lower edge can be seen. */
  readonly isFramed = memoize((element: Element) => {
    const { borderBottomWidth, backgroundColor, backgroundImage, boxShadow } = this.style(element);
    const hasBackground = !/^rgba\(.*, 0\)$/.test(backgroundColor) || backgroundImage !== 'none';
    return parseFloat(borderBottomWidth) > 0 || hasBackground || boxShadow !== 'none';
  });

  readonly children = memoize((parent: Element): Children => {
    const children: Children = { stripes: new Map(), lastTop: -Infinity, firstBottom: Infinity };
    for (const item of this.#itemsIn(parent)) {
      children.lastTop = Math.max(children.lastTop, item.top);
      children.firstBottom = Math.min(children.firstBottom, item.bottom);
      for (const stripe of stripesOf(item)) addTo(children.stripes, stripe, item);
    }
    return children;
  });

  /** The element that lays this one out. */
  readonly parentOf: (element: Element) => Element | undefined = memoize((element: Element) => {
    const parent = parentOf(element);
    if (!parent || parent === document.documentElement) return undefined;
    return this.display(parent) === 'contents' ? this.parentOf(parent) : parent;
  });

  /** Each element with its parent, from `start` out to `root`. */
  stepsOut(start: Element, root: Element): [child: Element, parent: Element][] {
    const parent = start === root ? undefined : this.parentOf(start);
    return parent ? [[start, parent], ...this.stepsOut(parent, root)] : [];
  }

  /** Whether it is only a run of text, which has no margin above or below. */
  isInline(element: Element): boolean {
    return this.display(element) === 'inline' && !matches(element, 'input,select,textarea,iframe,img,svg');
  }

  /** Whether it stands on a line of text, as a run of it or as a box. */
  isOnLine(element: Element): boolean {
    return this.display(element).startsWith('inline');
  }

  isFlexOrGrid(element: Element): boolean {
    return /flex|grid/.test(this.display(element));
  }

  isCell(element: Element): boolean {
    return this.display(element) === 'table-cell';
  }

  /** How many px on the screen one CSS px takes in this element, which a transform may have scaled. */
  scaleOf(element: Element): number {
    const { offsetWidth } = element as HTMLElement;
    const { width } = this.box(element);
    const parent = this.parentOf(element);
    // That width is rounded, which in a small element would hide the scale.
    if (parent && !(offsetWidth >= 100)) return this.scaleOf(parent);
    return offsetWidth > 0 && Math.abs(width - offsetWidth) > TOLERANCE ? width / offsetWidth : 1;
  }

  /** The items of a parent that share some of a box's height. */
  itemsAcross(parent: Element, box: Pick<Box, 'top' | 'bottom'>, overlap = TOLERANCE): Item[] {
    const { stripes } = this.children(parent);
    const near = new Set(stripesOf(box).flatMap((stripe) => stripes.get(stripe) ?? []));
    return [...near].filter(({ top, bottom }) => top < box.bottom - overlap && bottom > box.top + overlap);
  }

  hasItemBelow(parent: Element, y: number): boolean {
    return this.children(parent).lastTop >= y - TOLERANCE;
  }

  #itemsIn(parent: Element): Item[] {
    const nodes = Reflect.get<Node, 'childNodes'>(Node.prototype, 'childNodes', parent);
    return [...nodes].flatMap((node) => {
      if (node instanceof Text) return node.data.trim() ? toItems(() => linesOf(node), undefined) : [];
      if (!(node instanceof Element) || getAttribute(node, AUTO) !== null) return [];
      if (this.display(node) === 'contents') return this.#itemsIn(node);
      if (!this.isInFlow(node)) return [];
      return toItems(this.isInline(node) ? () => node.getClientRects() : () => [boxOf(node)], node);
    });
  }
}

function linesOf(text: Text): DOMRectList {
  const range = new Range();
  range.selectNode(text);
  return range.getClientRects();
}

function toItems(measure: () => ArrayLike<DOMRect>, element: Element | undefined): Item[] {
  const items = Array.from(measure(), ({ top, bottom, left, right }, index): Item => {
    return { top, bottom, left, right, element, bottomNow: () => measure()[index]?.bottom ?? bottom };
  });
  return items.filter(({ top, bottom, left, right }) => bottom > top && right > left);
}

function stripesOf({ top, bottom }: Pick<Box, 'top' | 'bottom'>): number[] {
  const stripes: number[] = [];
  for (let stripe = Math.floor(top / STRIPE); stripe * STRIPE <= bottom; stripe++) stripes.push(stripe);
  return stripes;
}
