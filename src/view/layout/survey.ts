import { parentOf } from '../../dom/controls.js';
import { AUTO } from '../../dom/field.js';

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

// A form's controls may hide its methods, so these three go by the prototype.

export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}

export function contains(outer: Element, inner: Element): boolean {
  return Node.prototype.contains.call(outer, inner);
}

export function boxOf(element: Element): DOMRect {
  return Element.prototype.getBoundingClientRect.call(element);
}

function remembering<Value>(find: (element: Element) => Value): (element: Element) => Value {
  const found = new Map<Element, Value>();
  return (element) => {
    if (!found.has(element)) found.set(element, find(element));
    return found.get(element) as Value;
  };
}

/** The page's geometry at one moment. Nothing may be written to the page while one is in use. */
export class Survey {
  readonly box = remembering(boxOf);
  readonly style = remembering((element) => getComputedStyle(element));
  readonly display = remembering((element) => this.style(element).display);

  /** Its box, less the border and padding at its sides. */
  readonly contentBox = remembering((element): Box => {
    const { top, bottom, left, right } = this.box(element);
    const style = this.style(element);
    const inset = (side: 'Left' | 'Right'): number =>
      parseFloat(style[`padding${side}`]) + parseFloat(style[`border${side}Width`]);
    return { top, bottom, left: left + inset('Left'), right: right - inset('Right') };
  });

  /** Whether it cuts off, or scrolls, what doesn't fit in it. */
  readonly clips = remembering(
    (element) => !this.isInline(element) && this.style(element).overflow !== 'visible',
  );

  /** Whether it, or an element around it, has been shrunk to nothing so as to hide what it holds. */
  readonly isCollapsed: (element: Element) => boolean = remembering((element) => {
    const parent = this.parentOf(element);
    const { width, height } = this.box(element);
    const hides = Math.min(width, height) <= TOLERANCE && element !== document.body && this.clips(element);
    return hides || (parent !== undefined && this.isCollapsed(parent));
  });

  /** Whether its lower edge can be seen. */
  readonly isFramed = remembering((element) => {
    const { borderBottomWidth, backgroundColor, backgroundImage, boxShadow } = this.style(element);
    const hasBackground = !/^rgba\(.*, 0\)$/.test(backgroundColor) || backgroundImage !== 'none';
    return parseFloat(borderBottomWidth) > 0 || hasBackground || boxShadow !== 'none';
  });

  readonly #children = remembering((parent): Children => {
    const children: Children = { stripes: new Map(), lastTop: -Infinity, firstBottom: Infinity };
    for (const item of this.#itemsIn(parent)) {
      children.lastTop = Math.max(children.lastTop, item.top);
      children.firstBottom = Math.min(children.firstBottom, item.bottom);
      for (const stripe of stripesOf(item))
        if (!children.stripes.get(stripe)?.push(item)) children.stripes.set(stripe, [item]);
    }
    return children;
  });

  /** The element that lays this one out. */
  parentOf(element: Element): Element | undefined {
    const parent = parentOf(element);
    if (!parent || parent === document.documentElement) return undefined;
    return this.display(parent) === 'contents' ? this.parentOf(parent) : parent;
  }

  /** Whether it is only a stretch of text, which has no margin above or below. */
  isInline(element: Element): boolean {
    return this.display(element) === 'inline' && !matches(element, 'input,select,textarea,iframe,img,svg');
  }

  isInFlow(element: Element): boolean {
    return !/absolute|fixed/.test(this.style(element).position);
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
    const { stripes } = this.#children(parent);
    const near = new Set(stripesOf(box).flatMap((stripe) => stripes.get(stripe) ?? []));
    return [...near].filter(
      ({ top, bottom }) => top < box.bottom - TOLERANCE && bottom > box.top + TOLERANCE,
    );
  }

  /** The children that end where their parent does. */
  itemsAtBottom(parent: Element): Element[] {
    const { bottom } = this.box(parent);
    const near = this.#children(parent).stripes.get(Math.floor(bottom / STRIPE)) ?? [];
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

function stripesOf({ top, bottom }: Box): number[] {
  const first = Math.floor(top / STRIPE);
  return Array.from({ length: Math.floor(bottom / STRIPE) - first + 1 }, (_, index) => first + index);
}
