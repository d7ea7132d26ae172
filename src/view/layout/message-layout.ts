import { flatParentOf } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { arrange, insertMessages, type Arrangement } from './arrange.js';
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
  readonly #fields = new Set<Field>();
  #arrangement: Arrangement = { placements: [], styled: [] };
  /** The lengths that the arrangement depends on, as they were just after it. */
  #lengths: number[] = [];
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

  /** Takes note of fields that have been drawn. `changed` is whether any text is new. */
  update(drawn: readonly Field[], changed: boolean): void {
    const before = this.#fields.size;
    for (const field of drawn.filter(({ auto }) => auto)) {
      if (field.element?.hidden === false) this.#fields.add(field);
      else this.#fields.delete(field);
    }
    if (changed || before !== this.#fields.size) this.#arrange();
  }

  /** The page has changed its DOM. */
  follow(): void {
    if (this.#fields.size) this.#arrangeIfMoved();
  }

  /** The same, but a keystroke mustn't wait for it. */
  readonly followSoon = (): void => {
    if (!this.#fields.size) return;
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      this.#arrangeIfMoved();
      this.#watch();
    });
  };

  stop(): void {
    cancelAnimationFrame(this.#frame);
    this.#resizes?.disconnect();
    this.#listening?.abort();
    this.#listening = undefined;
  }

  #arrange(): void {
    const root = this.#context.root();
    if (!root.isConnected) return;
    const fields = [...this.#fields].filter(({ element, controls }) => element && controls[0]?.isConnected);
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
      ...[...this.#fields].flatMap((field) => [field.element?.isConnected, partsOf(field, survey).length]),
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
    const root = this.#context.root();
    this.#resizes ??= new ResizeObserver(() => this.#onResize());
    this.#resizes.disconnect();
    const parts = this.#arrangement.placements.flatMap(({ slot }) => [slot.part, slot.holder]);
    const own = [...this.#fields].flatMap(({ element, controls }) => [...controls, element ?? root]);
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
