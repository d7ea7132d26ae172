import { boxOf } from './survey.js';

/** After one of these, something may have moved although nothing that we observe has changed its size. */
const MOVES = ['transitionend', 'animationend', 'change', 'click'];

/** Calls back when something in a form may have moved. */
export class MoveWatcher {
  readonly #look: () => void;
  #resizes: ResizeObserver | undefined;
  #observed = new Set<Element>();
  #listening: AbortController | undefined;
  /** What is to be observed from the next frame on. */
  #wanted: { root: Element; elements: () => Element[] } | undefined;
  #isResizing = false;
  #frame = 0;

  constructor(look: () => void) {
    this.#look = look;
  }

  /** Observes these elements in place of the earlier ones. It begins with a look, before the next paint. */
  watch(root: Element, elements: () => Element[]): void {
    // An observed size that changes inside the observer's callback would be reported as an error.
    if (this.#isResizing) this.#unobserveAll();
    this.#wanted = { root, elements };
    this.lookSoon();
  }

  readonly lookSoon = (): void => {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#onFrame());
  };

  stop(): void {
    cancelAnimationFrame(this.#frame);
    this.#unobserveAll();
    this.#listening?.abort();
    this.#listening = this.#wanted = undefined;
  }

  #onFrame(): void {
    if (!this.#wanted) return this.#look();
    const { root, elements } = this.#wanted;
    this.#wanted = undefined;
    this.#observe(root, new Set(elements()));
    this.#listening ??= this.#listen(root);
    // An element with no box is never reported.
    if (!boxOf(root).width) this.#look();
  }

  #observe(root: Element, elements: Set<Element>): void {
    const resizes = (this.#resizes ??= new ResizeObserver(() => this.#onResize()));
    for (const element of this.#observed) if (!elements.has(element)) resizes.unobserve(element);
    for (const element of elements) if (!this.#observed.has(element)) resizes.observe(element);
    this.#observed = elements;
    // An observer reports each new element once, and that is the first look.
    resizes.unobserve(root);
    resizes.observe(root);
  }

  #unobserveAll(): void {
    this.#resizes?.disconnect();
    this.#observed.clear();
  }

  #listen(root: Element): AbortController {
    const listening = new AbortController();
    const { signal } = listening;
    addEventListener('resize', this.#look, { signal });
    for (const type of MOVES)
      root.getRootNode().addEventListener(type, this.lookSoon, { capture: true, signal });
    return listening;
  }

  #onResize(): void {
    this.#isResizing = true;
    try {
      this.#look();
    } finally {
      this.#isResizing = false;
    }
  }
}
