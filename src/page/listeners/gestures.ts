import { isDoubleClick } from '../../dom/double-click.js';
import { clickedButton } from '../submit/buttons.js';
import { listenShared } from '../../dom/shared-listeners.js';

/** Remembers what the person last pressed, to tell their own submits and changes from those that a script makes. */
export class Gestures {
  /** What the mouse button is down on. Safari doesn't focus a button, so a blur doesn't name it. */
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
    if (activates(event)) this.#activation = event;
    if (type !== 'mousedown' && event.isTrusted) this.lastClicked = clickedButton(event);
  };

  /** The page's listeners are dealing with a click or an Enter of the person's. */
  get isActivating(): boolean {
    return Boolean(this.#activation?.isTrusted && this.#activation.eventPhase !== Event.NONE);
  }

  /** Whether a submit is the person's own: by its button, by Enter in the form, or by the second half of a double click. */
  made(submit: SubmitEvent): boolean {
    const made = this.#activation !== undefined && leadsTo(this.#activation, submit);
    if (made) this.#activation = undefined;
    return made;
  }

  readonly #notePress = (event: Event): void => {
    if (!event.isTrusted) return;
    const isNew = this.#isNewPress(event);
    this.#clicked = event.type === 'click';
    if (event.type === 'pointerdown') this.#lastPointer = event as PointerEvent;
    if (event.type === 'keydown') this.#lastPointer = undefined;
    if (isNew) this.#onPress(event);
  };

  #isNewPress(event: Event): boolean {
    // A screen reader or voice control clicks with no key or pointer before it.
    if (event.type === 'click') return this.#clicked;
    if (event.type === 'keydown') return !(event as KeyboardEvent).repeat;
    return (
      !(event.target as Element).closest?.(':disabled') &&
      !isDoubleClick(this.#lastPointer, event as PointerEvent)
    );
  }
}

function activates(event: UIEvent): boolean {
  if (event.type === 'click') return event.isTrusted || event.detail > 1;
  return (event as KeyboardEvent).key === 'Enter';
}

function leadsTo(
  { type, target, detail, eventPhase }: UIEvent,
  { submitter, target: form }: SubmitEvent,
): boolean {
  if (type !== 'click') return target instanceof HTMLInputElement && target.form === form;
  if (submitter?.contains(target as Node | null)) return true;
  const isBeingDispatched = eventPhase !== Event.NONE;
  return detail > 1 && isBeingDispatched;
}
