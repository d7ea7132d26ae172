/** Whatever shows that a press is over, even where its `mouseup` is swallowed. */
const RELEASES = ['click', 'mouseup', 'dragend', 'contextmenu', 'keydown', 'input'];

/**
 * Knows when a mouse button is down. A message that came or went just then would move the button from under
 * the pointer, and the click would be lost. A touch needs no such care: its click is aimed all at once.
 */
export class MouseHold {
  down = false;
  readonly #onRelease: () => void;

  constructor(onRelease: () => void) {
    this.#onRelease = onRelease;
  }

  listen(signal: AbortSignal): void {
    const options = { capture: true, signal };
    this.down = false;
    // A select's popup takes the mouse for itself.
    addEventListener(
      'mousedown',
      (event) => (this.down = !(event.composedPath()[0] instanceof HTMLSelectElement)),
      options,
    );
    addEventListener('blur', this.#release, { signal });
    for (const type of RELEASES) addEventListener(type, this.#release, options);
  }

  readonly #release = ({ type }: Event): void => {
    if (!this.down) return;
    // The click that follows a mouseup gets there first.
    if (type === 'mouseup') return void setTimeout(this.#release, 0, new Event('click'));
    this.down = false;
    this.#onRelease();
  };
}
