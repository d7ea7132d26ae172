// What a screen reader hears.
import { focusedNear } from '../dom/controls.js';

/** How long an announcement stays in the page, where someone reading on would come across it. */
const ANNOUNCEMENT_MS = 5000;

/** The live region in an element's shadow tree. */
export class LiveRegion {
  readonly #host: Element;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(host: Element) {
    this.#host = host;
  }

  get text(): string {
    return this.#element?.textContent ?? '';
  }

  get #element(): Element | null | undefined {
    return this.#host.shadowRoot?.querySelector('[aria-live]');
  }

  /** With no text, empties it. */
  say(text: string): void {
    const region = this.#element;
    if (!region || (!text && !region.firstChild)) return;
    clearTimeout(this.#timer);
    // A new node, so that the same words twice are said twice.
    region.replaceChildren(...(text ? [text] : []));
    if (text) this.#timer = setTimeout(() => this.say(''), ANNOUNCEMENT_MS);
  }
}

/**
 * Keeps a new text out of the focused control's description until the focus moves. The live region says it, and
 * Chromium would have it said again as a changed description.
 * https://github.com/FreedomScientific/standards-support/issues/469
 */
export function muteUntilBlur(text: Element, near: Element): Element {
  text.setAttribute('aria-hidden', 'true');
  focusedNear(near)?.addEventListener('blur', () => text.removeAttribute('aria-hidden'), { once: true });
  return text;
}

/** Whether a control has the focus. A frame is left out, since it has no blur to wait for. */
export function takesKeys(control: Element): boolean {
  return control.matches(':focus:not(iframe)');
}
