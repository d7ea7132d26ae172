import { formMember, formOf, isHidden } from '../../dom/controls.js';
import { isRendered } from '../../dom/visibility.js';
import { widgetOf } from '../../dom/widgets.js';
import type { DomPage } from '../dom-page.js';
import type { ListenerContext } from '../listeners/context.js';
import { keyOf } from './buttons.js';
import { saveState } from './pressed-state.js';

/** The `<form>` itself may be around a modal, and so stay when all that the person used has gone. */
export function isFormHidden({ form, controls, buttons }: DomPage): boolean {
  if (buttons.some((button) => isRendered(button, true))) return false;
  const parts = controls.flatMap((control) => widgetOf(control)?.root ?? (isHidden(control) ? [] : control));
  return !(parts.length || buttons.length ? parts : [form as Element]).some((part) => isRendered(part, true));
}

/** A submit that has been stopped under `when-pending="wait"`, and can be made again as it was pressed. */
export class WaitingSubmit {
  readonly submitter: HTMLElement | null;
  /** Set while it is being made again. */
  sending: { isUnseen: boolean } | undefined;
  readonly #context: ListenerContext;
  readonly #form: HTMLFormElement;
  /** The button as it was. */
  readonly #copy: HTMLElement | undefined;
  readonly #restoreState: () => () => void;
  readonly #waiting = new AbortController();

  constructor(context: ListenerContext, form: HTMLFormElement, submitter: HTMLElement | null) {
    this.submitter = submitter;
    this.#context = context;
    this.#form = form;
    this.#copy = submitter?.cloneNode() as HTMLElement | undefined;
    this.#restoreState = saveState(form, context.readControls());

    const options = { capture: true, signal: this.#waiting.signal };
    addEventListener('beforeunload', (event) => event.preventDefault(), options);
    addEventListener('keydown', this.#onKey, options);
    requestAnimationFrame(this.#onFrame);
  }

  get isOver(): boolean {
    return this.#waiting.signal.aborted;
  }

  end(): void {
    this.#waiting.abort();
  }

  /** Nobody would see a refusal in a form that is hidden, so it goes without its verdict. */
  sendIfHidden(): void {
    const page = this.#context.readPage();
    if (page.form === this.#form && isFormHidden(page)) this.send(true);
  }

  send(isUnseen = false): void {
    const { watcher } = this.#context;
    const form = this.#form;
    this.end();
    let undo = (): void => {};
    watcher.unobserved(() => (undo = this.#restoreState()));
    const button = this.#button();
    // htmx 2 takes the button from the last focus or click, and not from the submit event: see its `lastButtonClicked`.
    const focus = new FocusEvent(button ? 'focusin' : 'focusout', { bubbles: true });
    EventTarget.prototype.dispatchEvent.call(button ?? form, focus);
    this.sending = { isUnseen };
    formMember(form, 'requestSubmit').call(form, button);
    this.sending = undefined;
    watcher.unobserved(undo);
  }

  /** The pressed button, or a stand-in if the page has since changed or replaced that. */
  #button(): HTMLElement | null {
    const { submitter } = this;
    const standIn = this.#copy;
    if (!submitter || !standIn) return null;
    if (formOf(submitter) === this.#form && keyOf(submitter) === keyOf(standIn)) return submitter;
    for (const name of ['disabled', 'form', 'id']) standIn.removeAttribute(name);
    standIn.style.display = 'none';
    formMember(this.#form, 'append').call(this.#form, standIn);
    // Libraries such as Turbo read the submitter after the event.
    setTimeout(() => standIn.remove());
    return standIn;
  }

  /** There is no end to the ways of hiding a form, and no event for most of them. */
  readonly #onFrame = (): void => {
    if (this.isOver) return;
    requestAnimationFrame(this.#onFrame);
    this.sendIfHidden();
  };

  /** A view library may take a closed dialog out of the page, and then nothing could be sent. */
  readonly #onKey = ({ key }: KeyboardEvent): void => {
    if (key === 'Escape' && this.#context.host.closest('dialog,[role=dialog],[aria-modal=true]'))
      this.send(true);
  };
}
