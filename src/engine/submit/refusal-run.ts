import type { Submit } from '../events.js';
import { REFUSALS_BEFORE_LAST_WORD } from './decide.js';

/** Two submits that are closer than this are one double click. */
export const DOUBLE_CLICK_MS = 1000;

/** A submit, and the form's values when it was made. */
export interface Attempt extends Pick<Submit, 'time' | 'byPerson'> {
  /** It has none if the page stopped it before any submit event. */
  buttonKey?: string;
  values: string;
}

/**
 * The refusals, on the server's word alone, of one submit that the person keeps repeating.
 *
 * A submit is the same if it has the same button and values. It is also the same if only hidden values differ, or
 * those that the page wrote on its way to submitting: a page that stamps each submit would otherwise never repeat one.
 */
export class RefusalRun {
  readonly #startedAt: number;
  #last: Attempt;
  #count = 1;
  /** The form's count of field edits at the last refusal. */
  #fieldEdits: number;
  #edited = false;
  #pressed = false;
  #overruled = false;

  constructor(first: Attempt, fieldEdits: number) {
    this.#startedAt = first.time;
    this.#last = first;
    this.#fieldEdits = fieldEdits;
  }

  /** How often the form has been refused as it now stands. */
  standing(fieldEdits: number): number {
    return this.#edited || fieldEdits !== this.#fieldEdits || this.#overruled ? 0 : this.#count;
  }

  /** A key or a press has begun, so any edit so far is no part of the submit that it may lead to. */
  recordPress(fieldEdits: number): void {
    this.#pressed = true;
    if (fieldEdits !== this.#fieldEdits) this.recordEdit();
  }

  recordEdit(): void {
    this.#edited = true;
  }

  recordRefusal(attempt: Attempt, fieldEdits: number): void {
    const counts = this.#isNewPress(attempt);
    if (counts) this.#count++;
    this.#pressed = false;
    this.#last = counts ? attempt : { ...this.#last, values: attempt.values };
    this.#fieldEdits = fieldEdits;
    this.#edited = false;
  }

  /** It holds for the rest of the run, since the page may cancel that submit and make it again. */
  recordOverride(): void {
    this.#overruled = true;
  }

  isRepeatedBy({ byPerson, buttonKey, values }: Attempt): boolean {
    const last = this.#last;
    if (this.#edited && values !== last.values) return false;
    if (this.#overruled && !byPerson) return true;
    return buttonKey === undefined || last.buttonKey === undefined || buttonKey === last.buttonKey;
  }

  /** How many refusals the person has had time to see before this attempt. */
  seenBefore(attempt: Attempt): number {
    if (this.#overruled) return REFUSALS_BEFORE_LAST_WORD;
    if (this.#isNewPress(attempt)) return this.#count;
    return attempt.time - this.#startedAt >= DOUBLE_CLICK_MS ? 1 : 0;
  }

  /** A double click is one press, and a script's timer is none. */
  #isNewPress({ time }: Attempt): boolean {
    return this.#pressed && time - this.#last.time >= DOUBLE_CLICK_MS;
  }
}
