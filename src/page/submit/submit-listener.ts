import { formMember, formOf } from '../../dom/controls.js';
import { afterListeners } from '../../dom/listeners.js';
import { hideNoValidate, silenceBrowser } from '../../dom/no-validate.js';
import { expectErrorsFrom } from '../../dom/rendered-errors.js';
import type { Approval } from '../../engine/events.js';
import { readButton } from './buttons.js';
import { DisabledControls } from './disabled-controls.js';
import { opensWindow, replacesPage, sendInBackground } from './submit-target.js';
import { HoldWatcher, isFormHidden } from './hold-watcher.js';
import type { ListenerContext } from '../listeners/context.js';
import { PendingNavigation } from './pending-navigation.js';

/** Why a held submit is being made again. */
interface Resubmission {
  /** It has passed its check. Without this, the person has stopped watching. */
  approval?: Approval;
  /** The page is being left. */
  isLeaving?: boolean;
}

/** Tells the engine of each submit and reset, and stops or repeats a submit when the engine says so. */
export class SubmitListener {
  readonly disabled = new DisabledControls();
  readonly hold: HoldWatcher;
  readonly navigation = new PendingNavigation();
  readonly #context: ListenerContext;
  /** The button of the last submit that was held. */
  #heldButton: HTMLElement | null = null;
  /** The submit that the engine is deciding on. */
  #event: SubmitEvent | undefined;
  /** Set while a held submit is being made again. */
  #resubmission: Resubmission | undefined;
  /** Set while a submit that has passed is on its way through the page's listeners. */
  #endPass: (() => void) | undefined;

  constructor(context: ListenerContext) {
    this.#context = context;
    this.hold = new HoldWatcher(context, (isLeaving) => this.resubmit(this.#heldButton, { isLeaving }));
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

  stop(isRepeat: boolean): void {
    this.#event?.preventDefault();
    this.#event?.stopImmediatePropagation();
    if (!this.#context.form || isRepeat) return;
    this.disabled.hold(this.#context.form);
    if (!this.#resubmission) this.#heldButton = this.#event?.submitter ?? null;
  }

  /** Submits with the clicked button, even if the page has since disabled or replaced it. */
  resubmit(submitter: HTMLElement | null, resubmission: Resubmission): void {
    const { form } = this.#context;
    if (!form?.isConnected) return;
    const isGone = submitter && (formOf(submitter) !== form || submitter.matches(':disabled'));
    const standIn = isGone ? (submitter.cloneNode() as HTMLElement) : undefined;
    if (standIn) {
      for (const name of ['disabled', 'form', 'id']) standIn.removeAttribute(name);
      standIn.style.display = 'none';
      formMember(form, 'append').call(form, standIn);
      // Libraries such as Turbo read the submitter after the event.
      setTimeout(() => standIn.remove());
    }
    this.#resubmission = resubmission;
    formMember(form, 'requestSubmit').call(form, standIn ?? submitter);
    this.#endPass?.();
    this.#resubmission = undefined;
  }

  readonly #onClick = (event: Event): void => {
    if (this.#context.form) this.disabled.noteClick(event, this.#context.form);
  };

  readonly #onSubmit = (event: Event): void => {
    const context = this.#context;
    if (event.target !== context.readPage().form || event.defaultPrevented) return;
    expectErrorsFrom('script', context.host);
    const resubmission = this.#resubmission;
    const page = resubmission ? context.readPage() : context.syncAndReadPage();
    this.#event = event as SubmitEvent;
    const submitter = this.#event.submitter as HTMLButtonElement | null;
    const button = readButton(submitter, page);
    const byPerson = !resubmission && context.gestures.claim(this.#event);
    const submit = {
      ...button,
      byPerson,
      isRepeat: (byPerson || context.gestures.isActivating) && button.buttonKey === this.navigation.buttonKey,
      unwatched: resubmission ? !resubmission.approval : isFormHidden(page),
      needsActivation: opensWindow(event.target as HTMLFormElement, submitter) && page.hasActivation,
      time: performance.now(),
    };
    context.report({ type: 'submit', submit, approval: resubmission?.approval }, page);
    if (!event.defaultPrevented) this.#pass(event as SubmitEvent, submit.buttonKey);
  };

  /** Lets a submit go through the page's own listeners, and then follows what comes of it. */
  #pass(event: SubmitEvent, buttonKey: string): void {
    const { host } = this.#context;
    const form = event.target as HTMLFormElement;
    const submitter = event.submitter as HTMLButtonElement | null;
    this.#endPass?.();
    const showNoValidate = hideNoValidate(form);
    this.#endPass = afterListeners(event.currentTarget as EventTarget, 'submit', () => {
      this.#endPass = undefined;
      showNoValidate();
      if (this.#context.form !== form) return;
      silenceBrowser(form);
      // The page's submit listeners have had their say. What comes from now on is the server's answer.
      expectErrorsFrom('server', host);
      if (event.defaultPrevented) return;
      if (this.#resubmission?.isLeaving) {
        event.preventDefault();
        sendInBackground(form, submitter);
      } else if (replacesPage(form, submitter)) {
        this.navigation.begin(host, buttonKey, this.#resubmission ? this.#heldButton : submitter);
      }
    });
    this.disabled.release();
  }

  /** A listener may yet cancel the reset. */
  readonly #onReset = (event: Event): void => {
    const context = this.#context;
    if (event.target !== context.form) return;
    afterListeners(context.host.getRootNode(), 'reset', () => {
      if (event.defaultPrevented) return;
      this.hold.sendIfHidden();
      this.hold.noteReset();
      context.report({ type: 'reset' });
    });
  };
}
