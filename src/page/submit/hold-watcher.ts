import { formOf, isHidden, matches, type Control } from '../../dom/controls.js';
import { isRendered } from '../../dom/visibility.js';
import { widgetOf } from '../../dom/widgets.js';
import { fingerprint } from '../../protocol/fingerprint.js';
import { saveValues } from './control-values.js';
import type { DomPage } from '../dom-page.js';
import type { ListenerContext } from '../listeners/context.js';

/** A navigation cancels the one before it, so a link waits this long for the submit's request to leave. */
const HEAD_START_MS = 250;

const LINKS = 'a[href]:not([href^="#"])';

/** The `<form>` itself may be around a modal, and so stay when all that the person used has gone. */
export function isFormHidden({ form, controls, buttons }: DomPage): boolean {
  const parts = [
    ...buttons,
    ...controls.flatMap((control) => widgetOf(control)?.root ?? (isHidden(control) ? [] : control)),
  ];
  return !(parts.length ? parts : [form as Element]).some((part) => isRendered(part, true));
}

/** A submit is held only while the person is watching. When they stop, this sends it, unchecked. */
export class HoldWatcher {
  readonly #context: ListenerContext;
  readonly #send: (isLeaving: boolean) => void;
  /** Puts back the values that the form had when it was last seen. It is set while a submit is held. */
  #restoreValues: (() => void) | undefined;
  /** What the person pressed to submit. A toolbar's button may stand outside the form. */
  #pressed: EventTarget | undefined;
  #frame = 0;

  constructor(context: ListenerContext, send: (isLeaving: boolean) => void) {
    this.#context = context;
    this.#send = send;
  }

  get isHeld(): boolean {
    return this.#restoreValues !== undefined;
  }

  setHeld(isHeld: boolean): void {
    const { form, gestures } = this.#context;
    if (isHeld === this.isHeld) return;
    this.#restoreValues = isHeld && form ? saveValues(form, this.#context.readControls()) : undefined;
    this.#pressed = gestures.lastClicked;
    cancelAnimationFrame(this.#frame);
    removeEventListener('beforeunload', this.#onBeforeUnload);
    if (!isHeld) return;
    this.#frame = requestAnimationFrame(this.#onFrame);
    addEventListener('beforeunload', this.#onBeforeUnload);
  }

  sendIfHidden(): void {
    if (!this.#restoreValues) return;
    const page = this.#context.readPage();
    if (!page.form) return;
    if (isFormHidden(page)) this.#release(this.#restoreValues);
    else this.#restoreValues = saveValues(page.form, page.controls);
  }

  /** A reset withdraws the submit, unless the script that has made it goes on to hide the form. */
  noteReset(): void {
    const restoreValues = this.#restoreValues;
    if (!restoreValues) return;
    queueMicrotask(() => {
      const page = this.#context.readPage();
      if (page.form && isFormHidden(page)) this.#release(restoreValues);
    });
  }

  notePress(event: Event): void {
    // An editor's frame has a window of its own, and is part of the form.
    if (!this.#restoreValues || event.currentTarget !== window || this.#blocks) return;
    const { host, form } = this.#context;
    const { key } = event as Partial<KeyboardEvent>;
    const path = event.composedPath().filter((each) => each instanceof Element);
    // A view library may take the dialog out of the page, and then nothing could be sent.
    const closesDialog = key === 'Escape' && host.closest('dialog,[role=dialog],[aria-modal=true]');
    const followsLink = (key ?? 'Enter') === 'Enter' && path.some((element) => matches(element, LINKS));
    // A button that is disabled, or that Safari doesn't focus, leaves the keys to the body.
    // https://bugs.webkit.org/show_bug.cgi?id=22261
    const isInside =
      (key && path[0] === document.body) ||
      path.some(
        (element) => [host, form, this.#pressed].includes(element) || formOf(element as Control) === form,
      );
    if (isInside && !closesDialog && !followsLink) return;
    this.#release();
    delayNextNavigation();
  }

  noteLeaving(): void {
    if (this.#restoreValues && !this.#blocks) this.#release(undefined, true);
  }

  get #blocks(): boolean {
    const { blocks, whenInvalid } = this.#context.readPage().settings;
    return blocks || whenInvalid === 'block';
  }

  #release(restoreValues?: () => void, isLeaving = false): void {
    const context = this.#context;
    this.setHeld(false);
    if (!restoreValues) return this.#send(isLeaving);
    const restorePresent = saveValues(context.form as HTMLFormElement, context.readControls());
    context.watcher.unobserved(restoreValues);
    const sent = fingerprint(context.readPage().values);
    this.#send(isLeaving);
    // The form may hold the next record. But a submit listener may have reset it, and then that stands.
    if (fingerprint(context.readPage().values) === sent) context.watcher.unobserved(restorePresent);
  }

  /** There is no end to the ways of hiding a form, and no event for most of them. */
  readonly #onFrame = (): void => {
    this.#frame = requestAnimationFrame(this.#onFrame);
    this.sendIfHidden();
  };

  readonly #onBeforeUnload = (event: Event): void => {
    if (this.#blocks) event.preventDefault();
  };
}

function delayNextNavigation(): void {
  const signal = AbortSignal.timeout(HEAD_START_MS);
  const onClick = (event: MouseEvent): void => {
    const target = (event.composedPath()[0] as Element).closest<HTMLElement>(
      `${LINKS},form [type=submit],form button:not([type])`,
    );
    const opensElsewhere = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!target || opensElsewhere || !event.isTrusted) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    signal.addEventListener('abort', () => target.click());
  };
  addEventListener('click', onClick, { capture: true, once: true, signal });
}
