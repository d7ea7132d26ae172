import { setAttributes } from './write.js';

/**
 * Chromium before 125 throws on a state with no dashes before it. It still gets the attribute.
 * https://developer.mozilla.org/docs/Web/API/CustomStateSet#compatibility_with_dashed-ident_syntax
 */
const SUPPORTED = typeof CSS !== 'undefined' && CSS.supports('selector(:state(a))');

/** Shows an element's state as its `state` attribute, and as a `:state()`. */
export class ExposedState {
  readonly #host: HTMLElement;
  #internals: ElementInternals | undefined;
  #state = '';

  constructor(host: HTMLElement) {
    this.#host = host;
  }

  /** The browser hands them out only once. */
  get internals(): ElementInternals {
    return (this.#internals ??= HTMLElement.prototype.attachInternals.call(this.#host));
  }

  set(state: string): void {
    setAttributes(this.#host, { state });
    if (!SUPPORTED || state === this.#state) return;
    this.internals.states.delete(this.#state);
    this.internals.states.add((this.#state = state));
  }
}
