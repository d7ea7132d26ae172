import { contains, focusedNear, isControl, isCustom, nameOf, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { listenShared } from '../../dom/listeners.js';
import { EDITORS, frameBody, isConcealed, widgetOf } from '../../dom/widgets.js';
import { fieldOf } from '../directory.js';
import type { ListenerContext } from './context.js';
import { cancelRefresh, refreshAfter } from './settle-timer.js';
import { assumeUnsynced, isUnsynced, mayBeUnsynced, sourceOf, takeEdit } from '../widget-sync.js';

/** After one of these, a widget or a script may have changed a value with no event of the control's own. */
const ACTIONS = [
  'click',
  'mouseup',
  'touchend',
  'keydown',
  'keyup',
  'input',
  'change',
  'paste',
  'cut',
  'drop',
];

/** Notices what the person does by way of widgets, frames and the page's own buttons. An idle page costs nothing. */
export class ActionListener {
  readonly #context: ListenerContext;
  #signal: AbortSignal | undefined;
  /** The controls that may fall behind a widget, as of the last time that the focus moved in the form. */
  #unsynced: Control[] = [];
  /** The field whose widget last had the focus. */
  #inUse: Field | undefined;

  constructor(context: ListenerContext) {
    this.#context = context;
  }

  listen(signal: AbortSignal): void {
    const root = this.#context.host.getRootNode();
    this.#signal = signal;
    listenShared(document, ACTIONS, this.#onAction, signal);
    listenShared(root, ['focusin'], ({ target }: Event) => this.#onFocus(target as Element), signal);
    // The focus enters a frame with no event but this one.
    addEventListener('blur', this.#onWindowBlur, { signal });
    // A popup may have filled a field while the person was in it.
    addEventListener('focus', this.#onAction, { signal });
    document.addEventListener('visibilitychange', this.#onAction, { signal });
    signal.addEventListener('abort', () => cancelRefresh(this.refresh));
  }

  /** The script may arrive while the focus is in the form already. */
  noteFocus(): void {
    const focused = focusedNear(this.#context.host);
    if (focused instanceof HTMLIFrameElement) this.#enterFrame(focused);
    else if (focused) this.#onFocus(focused);
  }

  /** Tells the engine of every change that came with no event. */
  readonly refresh = (): void => {
    const context = this.#context;
    for (const control of this.#unsynced) {
      const wasEdited = takeEdit(control);
      const widget = wasEdited && sourceOf(control);
      // A named control reports its own edits.
      if (!widget || isNamedControl(widget.input)) continue;
      const field = fieldOf(control);
      context.report(
        field
          ? { type: 'input', field, composing: false }
          : { type: 'controlInput', sent: true, typed: true },
      );
    }
    context.report({ type: 'refresh', field: this.#inUse });
  };

  #onFocus(target: Element): void {
    const { host, form } = this.#context;
    if (!contains(form ?? host, target)) return;
    const controls = this.#context.readControls();
    this.#unsynced = controls.filter(mayBeUnsynced);
    // What they hold now is what later edits are measured against.
    this.#unsynced.forEach(isUnsynced);

    const concealed = isNamedControl(target)
      ? undefined
      : controls.find((control) => widgetOf(control)?.root.contains(target));
    const field = fieldOf(concealed ?? target);
    this.#inUse = field?.controls.some((control) => isConcealed(control) || isCustom(control))
      ? field
      : undefined;
    if (this.#inUse) this.#context.report({ type: 'focus', field: this.#inUse });
    if (!target.matches(EDITORS) || nameOf(target)) return;
    // What is typed into an editor that belongs to no known control, or that can't be read, may be missing anywhere.
    if (!concealed) this.#unsynced.forEach(assumeUnsynced);
    else if (target.localName === 'iframe' && !frameBody(target)) assumeUnsynced(concealed);
  }

  readonly #onWindowBlur = (): void => {
    setTimeout(() => {
      const frame = focusedNear(this.#context.host);
      if (frame instanceof HTMLIFrameElement && !this.#signal?.aborted) this.#enterFrame(frame);
    });
  };

  /** A frame's events don't reach the page, so they are listened for inside it while it has the focus. */
  #enterFrame(frame: HTMLIFrameElement): void {
    this.#onFocus(frame);
    const inner = frame.contentDocument?.defaultView;
    if (!inner) return;
    const field = this.#inUse;
    this.#context.gestures.listenForPresses(inner, this.#signal);
    listenShared(inner, ACTIONS, this.#onAction, this.#signal);
    const onLeave = (): void => {
      this.refresh();
      if (field) this.#context.report({ type: 'blur', field });
      // It may have gone straight into another frame.
      this.#onWindowBlur();
    };
    inner.addEventListener('blur', onLeave, { once: true, signal: this.#signal });
  }

  readonly #onAction = (event: Event): void => {
    const control = event.target as Control;
    // Typing in an ordinary control has events of its own, and must cost the same in any size of form.
    const takesText = /^(text|email|password|search|tel|url|number)/.test(control.type ?? '');
    const typing = /^(key|input)/.test(event.type) && takesText && nameOf(control) !== '';
    // Before the key changes anything, note whether a widget has brought its control up to date.
    if (event.type === 'keydown' && !typing) this.#unsynced.forEach(isUnsynced);
    refreshAfter(event, typing, this.refresh);
  };
}

function isNamedControl(element: Element): boolean {
  return isControl(element as Control) && nameOf(element) !== '';
}
