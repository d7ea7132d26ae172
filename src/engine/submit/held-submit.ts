import { fingerprint } from '../../protocol/fingerprint.js';
import { isByPerson, isTyping, type Approval, type FormEvent, type Submit } from '../events.js';
import type { Page } from '../page.js';

/** A submit that has been stopped, to be made again once it has its verdict. Only the person can withdraw it. */
export class HeldSubmit {
  readonly submit: Submit;
  /** The server's word won't stop it, so it waits only for local rules. */
  readonly overrulesServer: boolean;
  /** How often it has been approved, and then found changed. */
  readonly rechecks: number;
  readonly #values: string;
  /** The form's values at the person's first key or press after it. */
  #valuesAtPress: string | undefined;

  constructor(submit: Submit, values: string, overrulesServer: boolean, earlier: Approval | undefined) {
    this.submit = submit;
    this.#values = values;
    this.overrulesServer = overrulesServer;
    this.rechecks = earlier ? earlier.rechecks + 1 : 0;
  }

  recordPress(page: Page): void {
    this.#valuesAtPress ??= fingerprint(page.values);
  }

  /** A change is the person's if the browser says so, or if it follows a new key or press of theirs. */
  isWithdrawnBy(event: FormEvent, page: Page): boolean {
    if (this.#valuesAtPress === undefined && !isByPerson(event)) return false;
    return isTyping(event) || fingerprint(page.values) !== (this.#valuesAtPress ?? this.#values);
  }
}
