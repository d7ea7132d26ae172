/** Older browsers throw on a state with no dashes before it. They still get the attribute. */
const SUPPORTED = typeof CSS !== 'undefined' && CSS.supports('selector(:state(a))');

const attached = new WeakMap<HTMLElement, ElementInternals>();

/** The browser hands out an element's internals only once. */
export function internalsOf(host: HTMLElement): ElementInternals {
  const internals = attached.get(host) ?? HTMLElement.prototype.attachInternals.call(host);
  attached.set(host, internals);
  return internals;
}

/** An element's state, as its `state` attribute and as a `:state()`. */
export class ExposedState {
  readonly #host: HTMLElement;
  readonly #states: CustomStateSet | undefined;
  #current = '';

  constructor(host: HTMLElement) {
    this.#host = host;
    this.#states = SUPPORTED ? internalsOf(host).states : undefined;
  }

  set(state: string): void {
    // Asked of the DOM, because a morph may have put the server's markup back.
    if (this.#host.getAttribute('state') !== state) this.#host.setAttribute('state', state);
    if (state === this.#current) return;
    if (this.#current) this.#states?.delete(this.#current);
    this.#states?.add(state);
    this.#current = state;
  }
}
