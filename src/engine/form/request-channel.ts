import type { Outbox } from '../events.js';
import type { Check, NamedButton, Verdict } from '../results.js';

/** A check that has ended, with no verdict if it failed. */
export interface Reply extends Check {
  verdict: Verdict | undefined;
}

/** What has asked for a verdict, other than the debounce. */
export type Trigger = 'submit' | 'validate';

/** Carries one check at a time, and lets only the newest one's reply through. */
export class RequestChannel {
  inFlight: Check | undefined;
  lastReply: Reply | undefined;
  /** The button of the submit that is held. */
  button: NamedButton | undefined;
  readonly #outbox: Outbox;

  constructor(outbox: Outbox) {
    this.#outbox = outbox;
  }

  get isAdvisory(): boolean {
    return Boolean(this.lastReply?.verdict?.advisory);
  }

  get hasAsked(): boolean {
    return Boolean(this.inFlight ?? this.lastReply);
  }

  /** Gives the last reply if it will do. Otherwise sees to it that a request for these entries is out. */
  request(check: Check, trigger: Trigger | undefined): Reply | undefined {
    if (this.#canReuseLastReply(check, trigger)) {
      this.abort();
      this.lastReply = { ...check, verdict: this.lastReply?.verdict };
      return this.lastReply;
    }
    if (trigger === 'validate' || !covers(this.inFlight, check)) this.#send(check);
    return undefined;
  }

  /** Gives nothing for a check that has been replaced or aborted, or that has to be made again. */
  receive(check: Check, given: Verdict | undefined): Reply | undefined {
    if (check !== this.inFlight) return undefined;
    this.inFlight = undefined;
    // If the check with the button fails, the one without it stands.
    const fallback = check.button ? this.lastReply?.verdict : undefined;
    this.lastReply = { ...check, verdict: given ?? fallback };

    const { button } = this;
    if (!button || !mayDependOn(button, this.lastReply)) return this.lastReply;
    this.#send({ ...check, button: button.entry });
    return undefined;
  }

  abort(): void {
    if (this.inFlight) this.#outbox.commands.push({ type: 'request' });
    this.inFlight = undefined;
  }

  #canReuseLastReply(check: Check, trigger: Trigger | undefined): boolean {
    const { lastReply, inFlight } = this;
    if (!lastReply?.verdict || trigger === 'validate') return false;
    // A submit trusts a valid verdict on these very entries, whatever was typed and undone in between.
    if (trigger === 'submit') return lastReply.verdict.valid && sendsTheSame(lastReply, check);
    return !inFlight && covers(lastReply, check);
  }

  #send(check: Check): void {
    this.inFlight = check;
    this.#outbox.commands.push({ type: 'request', check });
  }
}

function sendsTheSame(earlier: Check, check: Check): boolean {
  return !earlier.button && earlier.snapshot.key === check.snapshot.key;
}

/** Whether the reply to an earlier check reaches every field that the reply to this one would. */
function covers(earlier: Check | undefined, check: Check): boolean {
  if (!earlier || !sendsTheSame(earlier, check)) return false;
  if (earlier.sentAt !== check.sentAt) return false;
  return [...check.snapshot.signatures.keys()].every((field) => earlier.snapshot.signatures.has(field));
}

/** Checks leave the button out. Before a refusal, the server gets to see one that could change its mind. */
function mayDependOn({ isChoice }: NamedButton, { button, verdict }: Reply): boolean {
  if (button || verdict?.valid !== false || verdict.advisory) return false;
  return isChoice || verdict.form.length > 0;
}
