import { isDoubleClick } from '../../dom/double-click.js';
import { clickedButton } from '../submit/buttons.js';
import { listenShared } from '../../dom/listeners.js';

/** Remembers what the person last pressed, to tell their own submits and changes from those that a script makes. */
export class Gestures {
  /**
   * What the mouse button is down on. Safari doesn't focus a button, so a blur doesn't name it.
   * https://bugs.webkit.org/show_bug.cgi?id=22261
   */
  pressed: EventTarget | null = null;
  /** The button that the person last clicked, unless they have pressed a key since. */
  lastClicked: Element | undefined;
  readonly #onPress: (event: Event) => void;
  /** The last click or Enter, until a submit has used it up. */
  #activation: UIEvent | undefined;
  #lastPointer: PointerEvent | undefined;
  /** Whether the last key or press has had its click. */
  #clicked = true;

  constructor(onPress: (event: Event) => void) {
    this.#onPress = onPress;
  }

  /** A link in a label takes the press for itself. */
  get pressedLabel(): HTMLLabelElement | undefined {
    const pressed = this.pressed instanceof Element && this.pressed.closest('label,a[href],button');
    return pressed instanceof HTMLLabelElement ? pressed : undefined;
  }

  listen(root: EventTarget, signal: AbortSignal): void {
    listenShared(root, ['click', 'keydown', 'mousedown'], this.#noteActivation, signal);
    this.listenForPresses(window, signal);
  }

  /** An editor's frame has a window of its own. */
  listenForPresses(view: Window, signal: AbortSignal | undefined): void {
    listenShared(view, ['pointerdown', 'keydown', 'click'], this.#notePress, signal);
  }

  readonly #noteActivation = (event: UIEvent): void => {
    const { type, target } = event;
    this.pressed = type === 'mousedown' ? target : null;
    const activates =
      type === 'click' ? event.isTrusted || event.detail > 1 : (event as KeyboardEvent).key === 'Enter';
    if (activates) this.#activation = event;
    if (type !== 'mousedown' && event.isTrusted) this.lastClicked = clickedButton(event);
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
    if (isNew) this.#onPress(event);
  };
}
