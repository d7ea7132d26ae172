import { getOrInsert } from '../protocol/maps.js';
import { setAttributes } from './build.js';

/**
 * Chromium before 125 throws on a state with no dashes before it. It still gets the attribute.
 * https://developer.mozilla.org/docs/Web/API/CustomStateSet#compatibility_with_dashed-ident_syntax
 */
const SUPPORTED = typeof CSS !== 'undefined' && CSS.supports('selector(:state(a))');

const attached = new WeakMap<HTMLElement, ElementInternals>();

/** The browser hands out an element's internals only once. */
export function internalsOf(host: HTMLElement): ElementInternals {
  return getOrInsert(attached, host, () => HTMLElement.prototype.attachInternals.call(host));
}

const states = new WeakMap<HTMLElement, string>();

/** Shows an element's state as its `state` attribute, and as a `:state()`. */
export function exposeState(host: HTMLElement, state: string): void {
  setAttributes(host, { state });
  const earlier = states.get(host) ?? '';
  if (!SUPPORTED || state === earlier) return;
  internalsOf(host).states.delete(earlier);
  internalsOf(host).states.add(state);
  states.set(host, state);
}
