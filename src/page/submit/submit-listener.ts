import { formMember, formOf } from '../../dom/controls.js';
import { hideNoValidate, silenceBrowser } from '../../dom/no-validate.js';
import { expectErrorsFrom } from '../../dom/rendered-errors.js';
import type { Approval, Submit } from '../../engine/events.js';
import { readButton } from './buttons.js';
import { DisabledControls } from './disabled-controls.js';
import type { DomPage } from '../dom-page.js';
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
    const gone = submitter && (formOf(submitter) !== form || submitter.matches(':disabled'));
    const standIn = gone ? addStandIn(form, submitter) : undefined;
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
    expectErrorsFrom('script', context.host, context.root);
    const resubmission = this.#resubmission;
    const page = resubmission ? context.readPage() : context.read();
    this.#event = event as SubmitEvent;
    const submit = this.#describe(this.#event, page);
    context.report({ type: 'submit', submit, approval: resubmission?.approval }, page);
    if (!event.defaultPrevented) this.#pass(event as SubmitEvent, submit.buttonKey);
  };

  #describe(event: SubmitEvent, page: DomPage): Submit {
    const { gestures } = this.#context;
    const resubmission = this.#resubmission;
    const submitter = event.submitter as HTMLButtonElement | null;
    const button = readButton(submitter, page);
    const byPerson = !resubmission && gestures.made(event);
    return {
      ...button,
      byPerson,
      isRepeat: (byPerson || gestures.isActivating) && button.buttonKey === this.navigation.buttonKey,
      unwatched: resubmission ? !resubmission.approval : isFormHidden(page),
      needsActivation: opensWindow(event.target as HTMLFormElement, submitter) && page.hasActivation,
      time: performance.now(),
    };
  }

  /** It ends when the event is back at the root, or just after if a listener stops it. */
  #pass(event: SubmitEvent, buttonKey: string): void {
    const form = event.target as HTMLFormElement;
    const root = event.currentTarget as EventTarget;
    this.#endPass?.();
    const showNoValidate = hideNoValidate(form);
    const end = (): void => {
      this.#endPass = undefined;
      clearTimeout(timer);
      root.removeEventListener('submit', end);
      showNoValidate();
      if (this.#context.form !== form) return;
      silenceBrowser(form);
      // The page's submit listeners have had their say. What comes from now on is the server's answer.
      expectErrorsFrom('server', this.#context.host, this.#context.root);
      if (!event.defaultPrevented) this.#followNativeSubmit(event, form, buttonKey);
    };
    const timer = setTimeout(end);
    root.addEventListener('submit', end);
    this.#endPass = end;
    this.disabled.release();
  }

  #followNativeSubmit(event: SubmitEvent, form: HTMLFormElement, buttonKey: string): void {
    const submitter = event.submitter as HTMLButtonElement | null;
    if (this.#resubmission?.isLeaving) {
      event.preventDefault();
      sendInBackground(form, submitter);
    } else if (replacesPage(form, submitter)) {
      this.navigation.begin(this.#context.host, buttonKey, this.#resubmission ? this.#heldButton : submitter);
    }
  }

  /** A listener may yet cancel the reset, so it counts at the end of its way, or just after if it is stopped. */
  readonly #onReset = (event: Event): void => {
    const context = this.#context;
    if (event.target !== context.form) return;
    const root = context.host.getRootNode();
    const finish = (): void => {
      clearTimeout(timer);
      root.removeEventListener('reset', finish);
      if (event.defaultPrevented) return;
      this.hold.sendIfHidden();
      this.hold.noteReset();
      context.report({ type: 'reset' });
    };
    const timer = setTimeout(finish);
    root.addEventListener('reset', finish);
  };
}

function addStandIn(form: HTMLFormElement, submitter: HTMLElement): HTMLElement {
  const standIn = submitter.cloneNode() as HTMLElement;
  for (const name of ['disabled', 'form', 'id']) standIn.removeAttribute(name);
  standIn.style.display = 'none';
  formMember(form, 'append').call(form, standIn);
  // Libraries such as Turbo read the submitter after the event.
  setTimeout(() => standIn.remove());
  return standIn;
}
