/**
 * A 204 or a download ends a navigation with no event, even in the Navigation API. So a wait has an end everywhere.
 * https://github.com/WICG/navigation-api/issues/137
 */
const MAX_WAIT_MS = 10_000;

/** With no `navigate` event by then, the submit has gone to another tab, or the person has chosen to stay. */
const START_MS = 1000;

/** The time from a native submit until its navigation ends. The form is marked meanwhile, unless it is edited. */
export class PendingNavigation {
  /** Resolves at that end. */
  ended: Promise<void> | undefined;
  #pending: AbortController | undefined;
  #marks: { host: Element; button: Element | null; keys: readonly string[] } | undefined;

  /** `keys` stand for the submit's button and values. */
  begin(host: Element, keys: readonly string[], button: Element | null): void {
    this.end();
    const pending = (this.#pending = new AbortController());
    const { signal } = pending;
    const end = (): void => pending.abort();
    const { navigation } = window as { navigation?: EventTarget };
    let timer = setTimeout(end, navigation ? START_MS : MAX_WAIT_MS);

    const onNavigate = (event: Event): void => {
      clearTimeout(timer);
      timer = setTimeout(end, MAX_WAIT_MS);
      (event as NavigateEvent).signal.addEventListener('abort', end);
      // A router has kept the navigation within the page.
      navigation?.addEventListener('navigatesuccess', end, { signal });
    };
    navigation?.addEventListener('navigate', onNavigate, { signal, once: true });

    this.#marks = { host, keys, button: button?.hasAttribute('aria-busy') ? null : button };
    host.toggleAttribute('submitting', true);
    this.#marks.button?.setAttribute('aria-busy', 'true');
    this.ended = new Promise((resolve) => {
      signal.addEventListener('abort', () => {
        clearTimeout(timer);
        this.unmark();
        resolve();
      });
    });
  }

  /** Whether the submit that is on its way has this button and these values. */
  carries(key: string): boolean {
    return this.#marks?.keys.includes(key) ?? false;
  }

  unmark(): void {
    this.#marks?.host.removeAttribute('submitting');
    this.#marks?.button?.removeAttribute('aria-busy');
    this.#marks = undefined;
  }

  end(): void {
    this.#pending?.abort();
  }
}
