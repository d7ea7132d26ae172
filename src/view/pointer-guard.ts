import { matches } from '../dom/controls.js';
import { listenShared } from '../dom/listeners.js';
import { guardPress } from './second-press.js';

/** Whatever shows that a press is over, even where its `pointerup` is swallowed. */
const RELEASES = ['click', 'dragend', 'contextmenu', 'pointercancel', 'keydown', 'input'];

/** A touch's click may come this long after the finger has left. */
const TAP_MS = 400;

/** How long a pointer that has come to a control is taken to be about to press it. */
const AIM_MS = 1000;

const PRESSABLE =
  'input,select,textarea,button,label,a[href],summary,[role=button],[tabindex]:not([tabindex="-1"])';

function pressableAt(event: Event): Element | undefined {
  return event
    .composedPath()
    .find((each): each is Element => each instanceof Element && matches(each, PRESSABLE));
}

/** Knows when a message that came or went would move a control from under a finger or a pointer. */
export class PointerGuard {
  /** A mouse button or a finger is down. */
  down = false;
  /** The control that the pointer came to in the last second. */
  aim: Element | undefined;
  readonly #onRelease: () => void;
  #byTouch = false;
  #hovered: Element | undefined;
  #position = '';
  #upTimer: ReturnType<typeof setTimeout> | undefined;
  #aimTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(onRelease: () => void) {
    this.#onRelease = onRelease;
  }

  listen(signal: AbortSignal): void {
    listenShared(window, ['pointerdown'], this.#onDown, signal);
    listenShared(window, ['pointerup'], this.#onUp, signal);
    listenShared(window, ['pointermove'], this.#onMove, signal);
    listenShared(window, RELEASES, this.#release, signal);
    addEventListener('blur', this.#release, { signal });
    signal.addEventListener('abort', () => this.forget());
  }

  /** What is about to be shown can't wait. */
  forget(): void {
    clearTimeout(this.#upTimer);
    this.down = false;
    this.forgetAim();
  }

  forgetAim(): void {
    clearTimeout(this.#aimTimer);
    this.aim = undefined;
  }

  readonly #onDown = (event: PointerEvent): void => {
    guardPress(event, pressableAt(event));
    clearTimeout(this.#upTimer);
    this.#byTouch = event.pointerType === 'touch';
    // A select's popup takes the mouse for itself.
    this.down = this.#byTouch || !(event.composedPath()[0] instanceof HTMLSelectElement);
  };

  /** The click that follows gets there first. */
  readonly #onUp = (event: PointerEvent): void => {
    clearTimeout(this.#upTimer);
    this.#upTimer = setTimeout(this.#release, this.#byTouch ? TAP_MS : 0, event);
  };

  readonly #release = ({ type }: Event): void => {
    // One hand may type while the other is on the screen.
    const isOtherHand = this.#byTouch && /keydown|input/.test(type);
    if (!this.down || isOtherHand) return;
    this.down = false;
    this.#onRelease();
  };

  readonly #onMove = (event: PointerEvent): void => {
    // The browser also reports a move when the page has shifted under a pointer at rest.
    const position = `${event.screenX} ${event.screenY}`;
    if (event.pointerType === 'touch' || position === this.#position) return;
    this.#position = position;
    const control = pressableAt(event);
    if (control === this.#hovered) return;
    this.forgetAim();
    this.aim = this.#hovered = control;
    if (!control) return this.#onRelease();
    this.#aimTimer = setTimeout(() => {
      this.aim = undefined;
      this.#onRelease();
    }, AIM_MS);
  };
}
