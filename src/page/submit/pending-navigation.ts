/**
 * A 204 or a download ends a navigation with no event, even in the Navigation API. So a wait has an end everywhere.
 * https://github.com/WICG/navigation-api/issues/137
 */
const MAX_WAIT_MS = 10_000;

/** With no `navigate` event by then, the submit has gone to another tab, or the person has chosen to stay. */
const START_MS = 1000;

/** The time from a native submit until its navigation ends. The form is marked meanwhile. */
export class PendingNavigation {
  /** That of the submit's button, while the navigation lasts. */
  buttonKey: string | undefined;
  #pending: AbortController | undefined;

  begin(host: Element, buttonKey: string, button: Element | null): void {
    this.end();
    const pending = (this.#pending = new AbortController());
    const { signal } = pending;
    const end = (): void => pending.abort();
    const marked = button?.hasAttribute('aria-busy') ? undefined : button;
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

    this.buttonKey = buttonKey;
    host.toggleAttribute('submitting', true);
    marked?.setAttribute('aria-busy', 'true');
    signal.addEventListener('abort', () => {
      clearTimeout(timer);
      this.buttonKey = undefined;
      host.removeAttribute('submitting');
      marked?.removeAttribute('aria-busy');
    });
  }

  end(): void {
    this.#pending?.abort();
  }
}
