import type { Page } from '../page.js';

/** One check for what the person did, and two for what the page's scripts make of it. */
const CHECKS_PER_TOUCH = 3;

/** Keeps a form from checking when nobody has asked. A submit and `validate()` always may. */
export class CheckAllowance {
  /** From a submit that has passed until the next edit. A check would now call the new record taken. */
  isSuspended = false;
  #touches: number | undefined;
  #used = 0;

  /** Uses up one check, and tells whether there was one left. A script's timer mustn't check for ever. */
  take(page: Page): boolean {
    if (this.isSuspended) return false;
    if (page.touches !== this.#touches) this.#used = 0;
    this.#touches = page.touches;
    return ++this.#used <= CHECKS_PER_TOUCH;
  }
}
