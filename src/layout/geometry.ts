import { boxOf, matches, parentOf } from '../dom/controls.js';
import { AUTO } from '../dom/field.js';
import { isRendered } from '../dom/visibility.js';
import { addTo, memoize } from '../protocol/maps.js';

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

/** Lengths that differ by no more than this, in px, count as equal. */
export const TOLERANCE = 1.5;

/** A parent's items are filed by stripes of this height, so that a long form isn't searched for each field. */
const STRIPE = 100;

/** So few items are quicker to go through than to file. */
const FEW = 8;

interface Children {
  items: Item[];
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

export function withAncestors(elements: readonly Element[]): Set<Element> {
  const all = new Set<Element>();
  for (const element of elements)
    for (let each: Element | null = element; each && !all.has(each); each = parentOf(each)) all.add(each);
  return all;
}

/** The page's geometry at one moment. Nothing may be written to the page while one is in use. */
export class Geometry {
  readonly box = memoize(boxOf);
  readonly style = memoize((element: Element) => getComputedStyle(element));
  readonly display = memoize((element: Element) => this.style(element).display);
  readonly isInFlow = memoize((element: Element) => !/absolute|fixed/.test(this.style(element).position));

  /** Its box, less the border and padding at its sides. */
  readonly contentBox = memoize((element: Element): Box => {
    const { top, bottom, left, right } = this.box(element);
    const style = this.style(element);
    const inset = (side: 'Left' | 'Right'): number =>
      parseFloat(style[`padding${side}`]) + parseFloat(style[`border${side}Width`]);
    return { top, bottom, left: left + inset('Left'), right: right - inset('Right') };
  });

  /** Whether it cuts off, or scrolls, what doesn't fit in it. */
  readonly clips = memoize((element: Element) => {
    if (this.isInline(element)) return false;
    const { overflow, contain, clipPath } = this.style(element);
    return overflow !== 'visible' || /paint|content|strict/.test(contain) || clipPath !== 'none';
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

  readonly #children = memoize((parent: Element): Children => {
    const items = this.#itemsIn(parent);
    const children: Children = { items, stripes: new Map(), lastTop: -Infinity, firstBottom: Infinity };
    for (const item of items) {
      children.lastTop = Math.max(children.lastTop, item.top);
      children.firstBottom = Math.min(children.firstBottom, item.bottom);
      if (items.length > FEW) for (const stripe of stripesOf(item)) addTo(children.stripes, stripe, item);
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

  /** Whether it is only a bounds of text, which has no margin above or below. */
  isInline(element: Element): boolean {
    return this.display(element) === 'inline' && !matches(element, 'input,select,textarea,iframe,img,svg');
  }

  /** Whether it stands on a line of text, as a bounds of it or as a box. */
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
  itemsAcross(parent: Element, box: Box): Item[] {
    return this.#itemsNear(parent, box).filter(
      ({ top, bottom }) => top < box.bottom - TOLERANCE && bottom > box.top + TOLERANCE,
    );
  }

  /** The children that end where their parent does. */
  itemsAtBottom(parent: Element): Element[] {
    const { bottom } = this.box(parent);
    const near = this.#itemsNear(parent, { top: bottom, bottom });
    return near.flatMap((item) =>
      item.element && Math.abs(item.bottom - bottom) < TOLERANCE / 3 ? item.element : [],
    );
  }

  hasItemBelow(parent: Element, y: number): boolean {
    return this.#children(parent).lastTop >= y - TOLERANCE;
  }

  hasItemAbove(parent: Element, y: number): boolean {
    return this.#children(parent).firstBottom <= y + TOLERANCE;
  }

  #itemsNear(parent: Element, span: Pick<Box, 'top' | 'bottom'>): Item[] {
    const { items, stripes } = this.#children(parent);
    if (items.length <= FEW) return items;
    return [...new Set(stripesOf(span).flatMap((stripe) => stripes.get(stripe) ?? []))];
  }

  #itemsIn(parent: Element): Item[] {
    const nodes = Reflect.get<Node, 'childNodes'>(Node.prototype, 'childNodes', parent);
    return [...nodes].flatMap((node) => {
      if (node instanceof Text) return node.data.trim() ? toItems(() => linesOf(node), undefined) : [];
      if (!(node instanceof Element) || Element.prototype.hasAttribute.call(node, AUTO)) return [];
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
