import type { Control } from '../../dom/controls.js';

/** Remembers what the person last pressed, to tell their own submit from one that a script makes. */
export class Gestures {
  /** The last click or Enter, until a submit has used it up. */
  #activation: UIEvent | undefined;
  /** What the mouse button is down on. Safari doesn't focus a button, so a blur doesn't name it. */
  pressed: EventTarget | null = null;

  listen(root: EventTarget, signal: AbortSignal): void {
    for (const type of ['click', 'keydown', 'mousedown'])
      root.addEventListener(type, this, { capture: true, signal });
  }

  handleEvent(event: UIEvent): void {
    const { type, target } = event;
    this.pressed = type === 'mousedown' ? target : null;
    const activates =
      type === 'click' ? event.isTrusted || event.detail > 1 : (event as KeyboardEvent).key === 'Enter';
    if (activates) this.#activation = event;
  }

  /** Whether a submit is the person's own: by its button, by Enter in the form, or by the second half of a double click. */
  made({ submitter, target: form }: SubmitEvent): boolean {
    const event = this.#activation;
    const target = event?.target as Control | null;
    const made =
      event?.type === 'click'
        ? Boolean(submitter?.contains(target)) || (event.detail > 1 && event.eventPhase !== Event.NONE)
        : target instanceof HTMLInputElement && target.form === form;
    if (made) this.#activation = undefined;
    return made;
  }
}
