import { formMember, formOf } from '../../dom/controls.js';
import { hideNoValidate, silenceBrowser } from '../../dom/no-validate.js';
import type { Approval } from '../../engine/events.js';
import { readButton } from '../buttons.js';
import { DisabledControls } from '../disabled-controls.js';
import type { PageSource } from './page-source.js';

/** Tells the engine of each submit and reset, and stops or repeats a submit when the engine says so. */
export class SubmitListener {
  readonly disabled = new DisabledControls();
  readonly #source: PageSource;
  /** The submit that the engine is deciding on. */
  #event: SubmitEvent | undefined;
  /** Set while a held submit is being made again. */
  #approval: Approval | undefined;
  /** Set while a submit that has passed is on its way through the page's listeners. */
  #endPass: (() => void) | undefined;

  constructor(source: PageSource) {
    this.#source = source;
  }

  listen(signal: AbortSignal): void {
    const root = this.#source.host.getRootNode();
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
    if (this.#source.form && !isRepeat) this.disabled.hold(this.#source.form);
  }

  /** Submits with the clicked button, even if the page has since disabled or replaced it. */
  resubmit(submitter: HTMLElement | null, approval: Approval): void {
    const { form } = this.#source;
    if (!form?.isConnected) return;
    const gone = submitter && (formOf(submitter) !== form || submitter.matches(':disabled'));
    const standIn = gone ? addStandIn(form, submitter) : undefined;
    this.#approval = approval;
    formMember(form, 'requestSubmit').call(form, standIn ?? submitter);
    this.#approval = undefined;
    this.#endPass?.();
  }

  readonly #onClick = (event: Event): void => {
    if (this.#source.form) this.disabled.noteClick(event, this.#source.form);
  };

  readonly #onSubmit = (event: Event): void => {
    const source = this.#source;
    if (event.target !== source.scan().form || event.defaultPrevented) return;
    const scan = this.#approval ? source.scan() : source.read();
    this.#event = event as SubmitEvent;
    const { submitter } = this.#event;
    const submit = {
      ...readButton(submitter as HTMLButtonElement | null, scan),
      byPerson: source.gestures.made(this.#event),
      time: performance.now(),
    };
    source.report({ type: 'submit', submit, approval: this.#approval }, scan);
    if (!event.defaultPrevented)
      this.#pass(event.target as HTMLFormElement, event.currentTarget as EventTarget);
  };

  /** It ends when the event is back at the root, or just after if a listener stops it. */
  #pass(form: HTMLFormElement, root: EventTarget): void {
    this.#endPass?.();
    const showNoValidate = hideNoValidate(form);
    const end = (): void => {
      this.#endPass = undefined;
      clearTimeout(timer);
      root.removeEventListener('submit', end);
      showNoValidate();
      if (this.#source.form === form) silenceBrowser(form);
    };
    const timer = setTimeout(end);
    root.addEventListener('submit', end);
    this.#endPass = end;
    this.disabled.release();
  }

  /** A listener may yet cancel the reset, so it counts at the end of its way, or just after if it is stopped. */
  readonly #onReset = (event: Event): void => {
    const source = this.#source;
    if (event.target !== source.form) return;
    const root = source.host.getRootNode();
    const finish = (): void => {
      clearTimeout(timer);
      root.removeEventListener('reset', finish);
      if (!event.defaultPrevented) source.report({ type: 'reset' });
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
