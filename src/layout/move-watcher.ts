import { boxOf } from '../dom/controls.js';

/** After one of these, something may have moved although nothing that we observe has changed its size. */
const MOVES = ['transitionend', 'animationend', 'change', 'click', 'load'];

/** Calls back when something in a form may have moved. */
export class MoveWatcher {
  readonly #measure: () => void;
  readonly #leavesMessageBehind: (scroller: Element) => boolean;
  #resizes: ResizeObserver | undefined;
  #observed = new Set<Element>();
  #listening: AbortController | undefined;
  /** What is to be observed from the next frame on. */
  #wanted: { root: Element; elements: () => Element[] } | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #frame = 0;

  constructor(measure: () => void, leavesMessageBehind: (scroller: Element) => boolean) {
    this.#measure = measure;
    this.#leavesMessageBehind = leavesMessageBehind;
  }

  /** Observes these elements in place of the earlier ones. It begins by measuring. */
  watch(root: Element, elements: () => Element[]): void {
    this.#wanted = { root, elements };
    this.measureSoon();
  }

  readonly measureSoon = (): void => {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#onFrame());
  };

  stop(): void {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#timer);
    this.#resizes?.disconnect();
    this.#observed.clear();
    this.#listening?.abort();
    this.#listening = this.#wanted = undefined;
  }

  #onFrame(): void {
    if (!this.#wanted) return this.#measure();
    const { root, elements } = this.#wanted;
    this.#wanted = undefined;
    this.#observe(root, new Set(elements()));
    this.#listening ??= this.#listen(root);
    // An element with no box is never reported.
    if (!boxOf(root).width) this.#measure();
  }

  #observe(root: Element, elements: Set<Element>): void {
    const resizes = (this.#resizes ??= new ResizeObserver(() => this.#onResize()));
    for (const element of this.#observed) if (!elements.has(element)) resizes.unobserve(element);
    for (const element of elements) if (!this.#observed.has(element)) resizes.observe(element);
    this.#observed = elements;
    // An observer reports each new element once, and that sets off the first measuring.
    resizes.unobserve(root);
    resizes.observe(root);
  }

  #listen(root: Element): AbortController {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('resize', this.#measure, { signal });
    for (const type of MOVES)
      root.getRootNode().addEventListener(type, this.measureSoon, { capture: true, signal });
    const onScroll = ({ target }: Event): void => {
      if (this.#leavesMessageBehind(target as Element)) this.measureSoon();
    };
    EventTarget.prototype.addEventListener.call(root, 'scroll', onScroll, { capture: true, signal });
    return listening;
  }

  /**
   * A size that changed during the observers' callbacks would raise "ResizeObserver loop" in the page's own.
   * https://drafts.csswg.org/resize-observer/#deliver-resize-error
   */
  #onResize(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#measure);
  }
}
