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

  /** Gives the last reply if it will do. Otherwise sees to it that a request for these entries is out. */
  request(check: Check, trigger: Trigger | undefined): Reply | undefined {
    const { lastReply, inFlight } = this;
    const sendsTheSame = (earlier: Check): boolean =>
      !earlier.button && earlier.snapshot.key === check.snapshot.key;
    // The reply to that check reaches every field that the reply to this one would.
    const covers = (earlier: Check): boolean =>
      sendsTheSame(earlier) &&
      earlier.sentAt === check.sentAt &&
      [...check.snapshot.signatures.keys()].every((field) => earlier.snapshot.signatures.has(field));

    const verdict = trigger === 'validate' ? undefined : lastReply?.verdict;
    // A submit trusts a valid verdict on these very entries, whatever was typed and undone in between.
    if (
      lastReply &&
      verdict &&
      (trigger ? verdict.valid && sendsTheSame(lastReply) : !inFlight && covers(lastReply))
    ) {
      this.abort();
      return (this.lastReply = { ...check, verdict });
    }
    if (trigger === 'validate' || !inFlight || !covers(inFlight)) this.#send(check);
    return undefined;
  }

  /** Gives nothing for a check that has been replaced or aborted, or that has to be made again. */
  receive(check: Check, given: Verdict | undefined): Reply | undefined {
    if (check !== this.inFlight) return undefined;
    this.inFlight = undefined;
    // If the check with the button fails, the one without it stands.
    const verdict = given ?? (check.button && this.lastReply?.verdict);
    this.lastReply = { ...check, verdict };

    // Checks leave the button out. Before a refusal, the server gets to see one that could change its mind.
    const { button } = this;
    const refuses = verdict && !verdict.valid && !verdict.advisory;
    if (!button || check.button || !refuses || !(button.isChoice || verdict.form.length))
      return this.lastReply;
    this.#send({ ...check, button: button.entry });
    return undefined;
  }

  abort(): void {
    if (this.inFlight) this.#outbox.commands.push({ type: 'request' });
    this.inFlight = undefined;
  }

  #send(check: Check): void {
    this.inFlight = check;
    this.#outbox.commands.push({ type: 'request', check });
  }
}
