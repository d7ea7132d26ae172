// Ways of listening that several folders need.
import { getOrInsert } from '../collections/maps.js';

type Listener = (event: never) => void;

const registry = new WeakMap<EventTarget, Map<string, Set<Listener>>>();

function listenersOf(target: EventTarget, type: string): Set<Listener> {
  return getOrInsert(
    getOrInsert(registry, target, () => new Map()),
    type,
    () => new Set<Listener>(),
  );
}

function callAll(this: EventTarget, event: Event): void {
  for (const listener of listenersOf(this, event.type)) {
    try {
      listener(event as never);
    } catch (error) {
      reportError(error);
    }
  }
}

/**
 * Listens in the capture phase until `signal` aborts. The browser's call of a listener costs far more than ours, so a
 * page with many forms has only one listener of each kind.
 */
export function listenShared(
  target: EventTarget,
  types: readonly string[],
  listener: Listener,
  signal?: AbortSignal,
): void {
  for (const type of signal?.aborted ? [] : types) {
    const listeners = listenersOf(target, type);
    if (listeners.has(listener)) continue;
    listeners.add(listener);
    target.addEventListener(type, callAll, { capture: true, passive: true });
    signal?.addEventListener('abort', () => {
      listeners.delete(listener);
      if (!listeners.size) target.removeEventListener(type, callAll, true);
    });
  }
}

/**
 * Calls back when the event that is being dispatched has bubbled up to `root`, or just after if a listener stops it.
 * Gives a function that calls back sooner.
 */
export function afterListeners(root: EventTarget, type: string, callback: () => void): () => void {
  const finish = (): void => {
    clearTimeout(timer);
    root.removeEventListener(type, finish);
    callback();
  };
  const timer = setTimeout(finish);
  root.addEventListener(type, finish);
  return finish;
}

/** Keeps the events that `run` sets off from the page's listeners. */
export function withoutEvents(root: EventTarget, types: readonly string[], run: () => void): void {
  const swallow = (event: Event): void => event.stopImmediatePropagation();
  for (const type of types) root.addEventListener(type, swallow, true);
  run();
  for (const type of types) root.removeEventListener(type, swallow, true);
}
