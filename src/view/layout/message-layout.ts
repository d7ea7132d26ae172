import { flatParentOf } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { arrange, insertMessages, moveIntoSlots, type Arrangement } from './arrange.js';
import { partsOf } from './field-parts.js';
import { ROOM } from './room-styles.js';
import { boxOf, Survey, TOLERANCE } from './survey.js';

/** After one of these, something may have moved although nothing that we observe has changed its size. */
const MOVES = ['transitionend', 'animationend', 'change', 'click'];

/** What the layout needs to know of the page. */
interface LayoutContext {
  /** The form, or our element around it. */
  root(): Element;
  unobserved(write: () => void): void;
}

/** Keeps the messages that `auto` shows under their fields, for as long as there are any. */
export class MessageLayout {
  readonly #context: LayoutContext;
  /** The fields with a message, and the element that each was arranged with. */
  readonly #fields = new Map<Field, Element>();
  #arrangement: Arrangement = { placements: [], styled: [] };
  /** The lengths that the arrangement depends on, as they were just after it. */
  #lengths: number[] = [];
  /** The arrangement whose elements are being observed. */
  #watched: Arrangement | undefined;
  #resizes: ResizeObserver | undefined;
  #listening: AbortController | undefined;
  #frame = 0;

  constructor(context: LayoutContext) {
    this.#context = context;
  }

  /** Puts these fields' elements into the DOM, where they can then be drawn. */
  insert(fields: readonly Field[]): void {
    insertMessages(fields, this.#context.root());
  }

  /** Takes note of fields that have been drawn. `reworded` are those whose text is new. */
  update(drawn: readonly Field[], reworded: ReadonlySet<Field>): void {
    const changed = drawn.filter((field) => field.auto && shownElementOf(field) !== this.#fields.get(field));
    for (const field of changed) {
      const element = shownElementOf(field);
      if (element) this.#fields.set(field, element);
      else this.#fields.delete(field);
    }
    if (changed.length) return this.#arrange();

    // A new text that takes as much room as the old one moves nothing else.
    const placements = reworded.size
      ? this.#arrangement.placements.filter(({ field }) => reworded.has(field))
      : [];
    moveIntoSlots(placements);
    if (placements.length) this.follow();
  }

  /** The page has changed its DOM. */
  follow(): void {
    if (this.#fields.size) this.#arrangeIfMoved();
  }

  /** The same, but a keystroke mustn't wait for it. */
  readonly followSoon = (): void => {
    if (!this.#fields.size) return;
    cancelAnimationFrame(this.#frame);
    // Observing begins with a look of its own.
    this.#frame = requestAnimationFrame(() =>
      this.#watched === this.#arrangement ? this.follow() : this.#watch(),
    );
  };

  stop(): void {
    cancelAnimationFrame(this.#frame);
    this.#resizes?.disconnect();
    this.#listening?.abort();
    this.#listening = this.#watched = undefined;
  }

  #arrange(): void {
    const root = this.#context.root();
    if (!root.isConnected) return;
    const fields = [...this.#fields.keys()].filter(
      ({ element, controls }) => element && controls[0]?.isConnected,
    );
    this.#context.unobserved(() =>
      keepingScroll([root, ...this.#arrangement.styled], () => {
        insertMessages(fields, root);
        this.#arrangement = arrange(fields, root, this.#arrangement.styled);
      }),
    );
    this.#lengths = this.#measure();
    if (fields.length) this.followSoon();
    else this.stop();
  }

  #arrangeIfMoved(): void {
    const lengths = this.#measure();
    const hasMoved = lengths.some(
      (length, index) => !(Math.abs(length - (this.#lengths[index] ?? NaN)) < TOLERANCE / 2),
    );
    if (hasMoved) this.#arrange();
  }

  #measure(): number[] {
    const { placements, styled } = this.#arrangement;
    const survey = new Survey();
    const flags = [
      ...styled.map((element) => Element.prototype.hasAttribute.call(element, ROOM)),
      ...[...this.#fields.keys()].flatMap((field) => [
        field.element?.isConnected,
        partsOf(field, survey).length,
      ]),
    ];
    return [
      boxOf(this.#context.root()).width,
      ...flags.map((flag) => (flag ? 1 : 0)),
      ...placements.flatMap(({ element, slot }) => {
        const [message, part, holder] = [boxOf(element), boxOf(slot.part), boxOf(slot.holder)];
        return [
          message.top - part.bottom,
          message.left - part.left,
          message.height,
          part.width,
          holder.bottom - part.bottom,
        ];
      }),
    ];
  }

  #watch(): void {
    if (!this.#fields.size) return;
    this.#watched = this.#arrangement;
    const root = this.#context.root();
    this.#resizes ??= new ResizeObserver(() => this.#onResize());
    this.#resizes.disconnect();
    const parts = this.#arrangement.placements.flatMap(({ slot }) => [slot.part, slot.holder]);
    const own = [...this.#fields.keys()].flatMap(({ element, controls }) => [...controls, element ?? root]);
    for (const element of [root, ...own, ...parts]) this.#resizes.observe(element);

    if (this.#listening) return;
    const { signal } = (this.#listening = new AbortController());
    addEventListener('resize', () => this.follow(), { signal });
    for (const type of MOVES)
      root.getRootNode().addEventListener(type, this.followSoon, { capture: true, signal });
  }

  /** Changing an observed size from in here would be reported as an error, so the observer rests until the next frame. */
  #onResize(): void {
    const { placements } = this.#arrangement;
    this.#arrangeIfMoved();
    if (placements !== this.#arrangement.placements) this.#resizes?.disconnect();
  }
}

function shownElementOf({ element }: Field): Element | undefined {
  return element?.hidden === false ? element : undefined;
}

/** While the room is taken away to be measured, a box that is scrolled to its end would lose its place. */
function keepingScroll(elements: readonly Element[], change: () => void): void {
  const ancestors = new Set<Element>();
  for (const element of elements)
    for (let each = flatParentOf(element); each && !ancestors.has(each); each = flatParentOf(each))
      ancestors.add(each);
  const offsets = [...ancestors]
    .filter(({ scrollTop }) => scrollTop > 0)
    .map((each) => [each, each.scrollTop] as const);
  change();
  for (const [scroller, top] of offsets)
    if (scroller.scrollTop < top) scroller.scrollTo({ top, behavior: 'instant' });
}
