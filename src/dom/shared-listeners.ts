// Every form watches the whole page for keys and presses. The browser's call of a listener costs far more than ours,
// so a page with many forms has only one listener of each kind.

type Listener = (event: never) => void;

const registry = new WeakMap<EventTarget, Map<string, Set<Listener>>>();

function listenersOf(target: EventTarget, type: string): Set<Listener> {
  const byType = registry.get(target) ?? new Map<string, Set<Listener>>();
  const listeners = byType.get(type) ?? new Set();
  registry.set(target, byType.set(type, listeners));
  return listeners;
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

/** Listens in the capture phase until `signal` aborts. */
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
