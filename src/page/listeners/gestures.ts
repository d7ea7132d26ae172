import { listenShared } from '../../dom/shared-listeners.js';

/** A second press this soon, and this close to the first, is half of a double click. */
const DOUBLE_CLICK = { ms: 500, px: 8 };

/** Remembers what the person last pressed, to tell their own submits and changes from those that a script makes. */
export class Gestures {
  /** What the mouse button is down on. Safari doesn't focus a button, so a blur doesn't name it. */
  pressed: EventTarget | null = null;
  readonly #onPress: () => void;
  /** The last click or Enter, until a submit has used it up. */
  #activation: UIEvent | undefined;
  #lastPointer: PointerEvent | undefined;
  /** Whether the last key or press has had its click. */
  #clicked = true;

  constructor(onPress: () => void) {
    this.#onPress = onPress;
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
  };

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
    if (isNew) this.#onPress();
  };

  #isNewPress(event: Event): boolean {
    // A screen reader or voice control clicks with no key or pointer before it.
    if (event.type === 'click') return this.#clicked;
    if (event.type === 'keydown') return !(event as KeyboardEvent).repeat;
    return !(event.target as Element).closest?.(':disabled') && !this.#isDoubleClick(event as PointerEvent);
  }

  #isDoubleClick({ timeStamp, clientX, clientY }: PointerEvent): boolean {
    const last = this.#lastPointer;
    if (!last || timeStamp - last.timeStamp > DOUBLE_CLICK.ms) return false;
    return Math.hypot(clientX - last.clientX, clientY - last.clientY) <= DOUBLE_CLICK.px;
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
