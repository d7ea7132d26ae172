import { isDoubleClick } from '../../dom/double-click.js';
import type { Author } from '../../engine/events.js';
import { listenShared } from '../../dom/listeners.js';

/** The events in whose listeners a page may change a value, or ask whether its form is valid. */
const USES = [
  ...['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'touchend', 'click', 'keydown', 'keyup'],
  ...['input', 'change', 'blur', 'focusout', 'submit'],
];

/** A press that lasts longer than this is no longer taken to be about to become a click. */
const PRESS_MS = 1000;

/** Remembers what the person last pressed, to tell their own submits and changes from those that a script makes. */
export class Gestures {
  /**
   * What the mouse button is down on. Safari doesn't focus a button, so a blur doesn't name it.
   * https://bugs.webkit.org/show_bug.cgi?id=22261
   */
  pressed: EventTarget | null = null;
  /** How often the person has used the page. */
  touches = 0;
  #pressedAt = 0;
  /** The browser's own events that may still be with the page's listeners, the innermost last. */
  #dispatching: Event[] = [];
  readonly #onPress: () => void;
  /** The last click or Enter, until a submit has used it up. */
  #activation: UIEvent | undefined;
  #lastPointer: PointerEvent | undefined;
  /** Whether the last key or press has had its click. */
  #clicked = true;
  /** What the person has typed in since a verdict or a save was last asked for. It is missing if none ever was. */
  #typedIn: Element | null | undefined;

  constructor(onPress: () => void) {
    this.#onPress = onPress;
  }

  /** A link in a label takes the press for itself. */
  get pressedLabel(): HTMLLabelElement | undefined {
    const pressed = this.pressed instanceof Element && this.pressed.closest('label,a[href],button');
    return pressed instanceof HTMLLabelElement ? pressed : undefined;
  }

  /** The browser's event that the page is dealing with. `window.event` is empty for a listener in a shadow root. */
  get current(): Event | undefined {
    return this.#dispatching.findLast(isDispatching);
  }

  /** The person has gone back to typing since then, and the focus is still where they typed. */
  get hasTypedOn(): boolean {
    return Boolean(this.#typedIn?.matches(':focus'));
  }

  noteRequest(): void {
    this.#typedIn = null;
  }

  /** The mouse is down on one of a form's submit buttons. */
  isPressingSubmit(form: HTMLFormElement | null): boolean {
    const button = this.pressed instanceof Element && this.pressed.closest<HTMLButtonElement>('button,input');
    if (!button || performance.now() - this.#pressedAt > PRESS_MS) return false;
    return button.form === form && /^(submit|image)$/.test(button.type);
  }

  /** Who has changed the value that an `input` or a `change` tells of. A widget's event may be either's. */
  authorOf({ isTrusted, type, target }: Event): Author {
    // The browser's `change` can come long after the person's edit.
    if (isTrusted) return type === 'input' ? 'person' : undefined;
    const isScripts = this.current
      ? /^(submit|blur|focusout|change)$/.test(this.current.type)
      : target instanceof HTMLInputElement && target.matches('[type=hidden],[readonly]');
    return isScripts ? 'script' : undefined;
  }

  listen(root: EventTarget, signal: AbortSignal): void {
    // These may not leave a shadow root.
    if (root instanceof ShadowRoot) listenShared(root, ['input', 'change', 'submit'], this.#noteUse, signal);
    listenShared(root, ['click', 'keydown', 'mousedown'], this.#noteActivation, signal);
    this.listenForPresses(window, signal);
  }

  /** An editor's frame has a window of its own. */
  listenForPresses(view: Window, signal: AbortSignal | undefined): void {
    listenShared(view, ['pointerdown', 'keydown', 'click'], this.#notePress, signal);
    listenShared(view, USES, this.#noteUse, signal);
  }

  readonly #noteUse = (event: Event): void => {
    if (this.authorOf(event) !== 'script') this.touches++;
    if (this.#typedIn !== undefined && event.isTrusted && (event as InputEvent).inputType)
      this.#typedIn = event.composedPath()[0] as Element;
    if (event.isTrusted) this.#dispatching = [...this.#dispatching.filter(isDispatching), event];
  };

  readonly #noteActivation = (event: UIEvent): void => {
    const { type, target } = event;
    this.pressed = type === 'mousedown' ? target : null;
    this.#pressedAt = performance.now();
    const activates =
      type === 'click' ? event.isTrusted || event.detail > 1 : (event as KeyboardEvent).key === 'Enter';
    if (!activates) return;
    this.#activation = event;
    // The page may start a request of its own.
    this.noteRequest();
  };

  /** The page's listeners are dealing with a click or an Enter of the person's. */
  get isActivating(): boolean {
    return Boolean(this.#activation?.isTrusted && this.#activation.eventPhase !== Event.NONE);
  }

  /**
   * Whether a submit is the person's own: by its button, by Enter in the form, or by the second half of a double
   * click. That uses the press up.
   */
  claim({ submitter, target: form }: SubmitEvent): boolean {
    if (!this.#activation) return false;
    const { type, target, detail, eventPhase } = this.#activation;
    const isOwn =
      type === 'click'
        ? submitter?.contains(target as Node) || (detail > 1 && eventPhase !== Event.NONE)
        : target instanceof HTMLInputElement && target.form === form;
    if (isOwn) this.#activation = undefined;
    return isOwn;
  }

  readonly #notePress = (event: PointerEvent & KeyboardEvent): void => {
    if (!event.isTrusted) return;
    // A screen reader or voice control clicks with no key or pointer before it.
    let isNew = this.#clicked;
    if (event.type === 'keydown') {
      isNew = !event.repeat;
      this.#lastPointer = undefined;
    } else if (event.type === 'pointerdown') {
      isNew = !(event.target as Element).closest?.(':disabled') && !isDoubleClick(this.#lastPointer, event);
      this.#lastPointer = event;
    }
    this.#clicked = event.type === 'click';
    if (isNew) this.#onPress();
  };
}

function isDispatching({ eventPhase }: Event): boolean {
  return eventPhase !== Event.NONE;
}
