import { afterListeners } from '../../dom/listeners.js';
import { hideNoValidate, silenceBrowser } from '../../dom/no-validate.js';
import { expectErrorsFrom } from '../../dom/rendered-errors.js';
import type { Decision } from '../../engine/submit/decide.js';
import type { ListenerContext } from '../listeners/context.js';
import { readButton } from './buttons.js';
import { DisabledControls } from './disabled-controls.js';
import { PendingNavigation } from './pending-navigation.js';
import { opensWindow, replacesPage } from './submit-target.js';
import { isFormHidden, WaitingSubmit } from './waiting-submit.js';

/** Tells the engine of each submit and reset, and stops a submit when the engine says so. */
export class SubmitListener {
  readonly disabled = new DisabledControls();
  readonly navigation = new PendingNavigation();
  readonly #context: ListenerContext;
  /** The last submit that had to wait. */
  #waiting: WaitingSubmit | undefined;
  /** The submit that the engine is deciding on. */
  #event: SubmitEvent | undefined;
  /** Set while a submit that has passed is on its way through the page's listeners. */
  #endPass: (() => void) | undefined;

  constructor(context: ListenerContext) {
    this.#context = context;
  }

  listen(signal: AbortSignal): void {
    const root = this.#context.host.getRootNode();
    const options = { capture: true, signal };
    // Ahead of every listener of the page's. A submit doesn't leave its shadow root.
    (root instanceof ShadowRoot ? root : window).addEventListener('submit', this.#onSubmit, options);
    root.addEventListener('reset', this.#onReset, options);
    addEventListener('click', this.#onClick, options);
    signal.addEventListener('abort', () => this.disabled.forget());
  }

  get stopped(): boolean {
    return Boolean(this.#event?.defaultPrevented);
  }

  get waiting(): WaitingSubmit | undefined {
    return this.#waiting?.isOver ? undefined : this.#waiting;
  }

  /** Does to the submit event in hand what the engine has decided. */
  carryOut(decision: Decision | 'drop'): void {
    const event = this.#event as SubmitEvent;
    const form = event.target as HTMLFormElement;
    if (decision !== 'pass') {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
    if (decision === 'drop') return;
    this.waiting?.end();
    this.navigation.end();
    if (decision === 'pass') this.disabled.forget();
    else this.disabled.noteStopped(form);
    if (decision === 'wait') this.#waiting = new WaitingSubmit(this.#context, form, event.submitter);
  }

  readonly #onClick = (event: Event): void => {
    if (this.#context.form) this.disabled.noteClick(event, this.#context.form);
  };

  readonly #onSubmit = (given: Event): void => {
    const context = this.#context;
    const event = given as SubmitEvent;
    const { form } = context.readPage();
    if (!form || event.target !== form || event.defaultPrevented) return;
    expectErrorsFrom('script', context.host);
    const resent = this.#waiting?.sending;
    const page = resent ? context.readPage() : context.syncAndReadPage();
    const submitter = event.submitter as HTMLButtonElement | null;
    const button = readButton(submitter, page);
    const byPerson = !resent && context.gestures.claim(event);
    const key = button.buttonKey + page.submitted;
    const submit = {
      ...button,
      byPerson,
      isRepeat: (byPerson || context.gestures.isActivating) && this.navigation.carries(key),
      hasWaited: resent !== undefined,
      isUnseen: resent?.isUnseen === true || isFormHidden(page),
      isTooLate: resent && opensWindow(form, submitter) && navigator.userActivation?.isActive === false,
      time: performance.now(),
    };
    this.#event = event;
    context.report({ type: 'submit', submit }, page);
    if (!event.defaultPrevented) this.#follow(event, button.buttonKey, key);
  };

  /** Follows a submit that has passed through the page's own listeners, and to its end. */
  #follow(event: SubmitEvent, buttonKey: string, key: string): void {
    const context = this.#context;
    const form = event.target as HTMLFormElement;
    const submitter = event.submitter as HTMLButtonElement | null;
    const pressed = this.#waiting?.sending ? this.#waiting.submitter : submitter;
    this.#endPass?.();
    const showNoValidate = hideNoValidate(form);
    this.#endPass = afterListeners(event.currentTarget as EventTarget, 'submit', () => {
      this.#endPass = undefined;
      showNoValidate();
      if (context.form !== form) return;
      silenceBrowser(form);
      // The page's submit listeners have had their say. What comes from now on is the server's answer.
      expectErrorsFrom('server', context.host);
      if (event.defaultPrevented || !replacesPage(form, submitter)) return;
      // They may have written values of their own, which a repeat would then start from.
      this.navigation.begin(context.host, [key, buttonKey + context.readPage().submitted], pressed);
    });
  }

  /** A listener may yet cancel the reset. */
  readonly #onReset = (event: Event): void => {
    const context = this.#context;
    if (event.target !== context.form) return;
    afterListeners(context.host.getRootNode(), 'reset', () => {
      if (event.defaultPrevented) return;
      this.waiting?.sendIfHidden();
      // A reset withdraws the submit, unless the script that has made it goes on to hide the form.
      const { waiting } = this;
      if (waiting) queueMicrotask(() => waiting.sendIfHidden());
      context.report({ type: 'reset', restoresValues: true });
    });
  };
}
