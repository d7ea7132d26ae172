import type { Page } from '../page.js';

/** A chain of dependent fields takes one check for each link. A server that never agrees with itself gets no more. */
const MAX_ROUNDS = 8;

/** Knows whether a form's outputs and regions are those of its entries. */
export class Follower {
  /** `due` awaits the end of the debounce, and `asked` the reply. */
  status: 'current' | 'due' | 'asked' | 'unavailable' = 'current';
  /** The entries that they were last brought up to date with, or asked about. */
  #submitted: string | undefined;
  /** The entries that the page came with. */
  #original: string | undefined;
  /** How many replies in a row have changed a value. */
  #rounds = 0;

  get isPending(): boolean {
    return this.status === 'due' || this.status === 'asked';
  }

  /** The check that is due was asked for by a reply, and not by the person or a script. */
  get isSettling(): boolean {
    return this.#rounds > 0;
  }

  /** Whether the entries have changed with no edit, as when a row is removed. */
  hasFallenBehind(page: Page): boolean {
    return page.followsServer && page.touches > 0 && page.submitted !== this.#submitted;
  }

  fallBehind(): void {
    this.status = 'due';
    this.#rounds = 0;
  }

  ask(page: Page): void {
    this.status = 'asked';
    this.#submitted = page.submitted;
  }

  /** They now stand for these entries, unless an update has changed a value and there is a round left. */
  catchUp(page: Page, hasChangedValues = false): void {
    this.#rounds = hasChangedValues && this.#rounds < MAX_ROUNDS ? this.#rounds + 1 : 0;
    this.status = this.#rounds ? 'due' : 'current';
    this.#submitted = page.submitted;
    this.#original ??= page.submitted;
  }

  /** They are as the page came with them. A reset brings back those entries too, unless rows have come or gone. */
  restore(): void {
    this.#submitted = this.#original;
  }
}
