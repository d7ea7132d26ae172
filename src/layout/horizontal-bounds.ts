// How much of the line under a field its message may fill.
import { contains, type Control } from '../dom/controls.js';
import { holdsOtherControl } from '../view/field-markup.js';
import { MIN_WIDTH, type Surroundings } from './surroundings.js';
import { TOLERANCE, union, type Box, type Item } from './geometry.js';

/** Kept free between a message and whatever stands beside it. */
const GAP = 8;

/** A longer line would be hard to read. */
const MAX_WIDTH = MIN_WIDTH * 8;

export type Bounds = Pick<Box, 'left' | 'right'>;

/** A bounds of the line, measured in the direction of reading. */
interface Span {
  start: number;
  end: number;
}

/** What the person sees of a field. */
export interface SeenField {
  controls: readonly Control[];
  parts: readonly Element[];
  box: Box;
  isRtl: boolean;
}

/** The message keeps to the field's own column. If that is too narrow, it takes what is free around it. */
export class BoundsSearch {
  readonly #field: SeenField;
  readonly #around: Surroundings;
  readonly #own: Span;
  /** What nothing is in the way of, so far. */
  readonly #free: Span;
  #columnEnd = Infinity;

  constructor(field: SeenField, around: Surroundings) {
    this.#field = field;
    this.#around = around;
    this.#own = this.#spanOf(field.box);
    const screen = this.#spanOf({ left: 0, right: document.documentElement.clientWidth });
    const { start } = this.#own;
    const isOnScreen = start > screen.start - TOLERANCE && start < screen.end - MIN_WIDTH / 4;
    this.#free = isOnScreen ? screen : { start, end: Infinity };
  }

  from(part: Element): Bounds {
    const { geometry, root } = this.#around;
    for (const [child, parent] of geometry.stepsOut(part, root)) {
      const line = union([this.#field.box, geometry.box(child)]);
      for (const item of geometry.itemsAcross(parent, line)) if (!this.#holdsPart(item)) this.#avoid(item);
      if (this.#holdsField(parent)) this.#keepInside(parent);
    }

    const own = this.#own;
    const width = Math.max(MIN_WIDTH, Math.min(this.#columnEnd - own.start, MAX_WIDTH));
    const end = Math.min(this.#free.end, own.start + width);
    const start = Math.min(own.start, Math.max(this.#free.start, end - MIN_WIDTH / 2));
    return this.#field.isRtl ? { left: -end, right: -start } : { left: start, right: end };
  }

  #spanOf({ left, right }: Bounds): Span {
    return this.#field.isRtl ? { start: -right, end: -left } : { start: left, end: right };
  }

  #holdsPart({ element }: Item): boolean {
    return element !== undefined && this.#field.parts.some((part) => contains(element, part));
  }

  /** A control may overflow its column, and so overlap its neighbour. Both edges therefore count. */
  #avoid(neighbour: Item): void {
    const own = this.#own;
    const { start, end } = this.#spanOf(neighbour);
    if (start > own.start + TOLERANCE && end > own.end) this.#avoidNext(neighbour, start - GAP / 2);
    else if (start < own.start && end < own.end - TOLERANCE) this.#avoidPrevious(neighbour, end + GAP);
  }

  #avoidNext(neighbour: Item, limit: number): void {
    const isInTheWay = this.#hasMessage(neighbour) || this.#reachesLower(neighbour);
    if (isInTheWay) this.#free.end = Math.min(this.#free.end, limit);
    if (isInTheWay || this.#isOtherField(neighbour)) this.#columnEnd = Math.min(this.#columnEnd, limit);
  }

  #avoidPrevious(neighbour: Item, limit: number): void {
    // The neighbour's own message may come all the way to this field.
    if (this.#hasMessage(neighbour)) this.#startAfter(Infinity);
    else if (this.#reachesLower(neighbour)) this.#startAfter(limit);
  }

  /** The message may always start where its field does. */
  #startAfter(limit: number): void {
    this.#free.start = Math.max(this.#free.start, Math.min(this.#own.start, limit));
  }

  #hasMessage({ element }: Item): boolean {
    return element !== undefined && this.#around.withMessage.has(element);
  }

  #isOtherField({ element }: Item): boolean {
    return element !== undefined && holdsOtherControl(element, this.#field.controls);
  }

  #reachesLower({ bottom }: Box): boolean {
    return bottom > this.#field.box.bottom + TOLERANCE;
  }

  #holdsField(parent: Element): boolean {
    const { geometry } = this.#around;
    if (geometry.isInline(parent)) return false;
    const box = geometry.box(parent);
    return (
      this.#spanOf(box).end >= this.#own.end - TOLERANCE && box.bottom >= this.#field.box.bottom - TOLERANCE
    );
  }

  #keepInside(parent: Element): void {
    const edges = this.#spanOf(this.#around.geometry.contentBox(parent));
    if (edges.end - this.#own.start >= MIN_WIDTH) this.#columnEnd = Math.min(this.#columnEnd, edges.end);
    if (!this.#isWall(parent)) return;
    this.#startAfter(edges.start);
    this.#free.end = Math.min(this.#free.end, edges.end);
  }

  /** Whether the message mustn't cross a parent's sides. */
  #isWall(parent: Element): boolean {
    const { geometry, root } = this.#around;
    if (parent === root || geometry.clips(parent)) return true;
    return this.#reachesLower(geometry.box(parent)) && geometry.isFramed(parent) && !geometry.isCell(parent);
  }
}
