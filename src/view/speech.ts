// What a screen reader hears.
import { focusedNear } from '../dom/controls.js';

/** How long an announcement stays in the page, where someone reading on would come across it. */
const ANNOUNCEMENT_MS = 5000;

const timers = new WeakMap<Element, ReturnType<typeof setTimeout>>();

/** Has a live region say a text, or with none empties it. */
export function announce(region: Element | null | undefined, text: string): void {
  if (!region) return;
  if (!text && !region.firstChild) return;
  clearTimeout(timers.get(region));
  // A new node, so that the same words twice are said twice.
  region.replaceChildren(...(text ? [text] : []));
  if (text) timers.set(region, setTimeout(announce, ANNOUNCEMENT_MS, region, ''));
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
