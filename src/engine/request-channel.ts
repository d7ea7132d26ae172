import type { Outbox } from './events.js';
import type { Check, NamedButton, Verdict } from './results.js';

/** A check that has ended, with no verdict if it failed. */
export interface Reply extends Check {
  verdict: Verdict | undefined;
}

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

  /** Gives the last reply if it will do. Otherwise sees to it that a request for these entries is out. */
  request(check: Check, trigger: 'submit' | 'validate' | undefined): Reply | undefined {
    const { lastReply, inFlight } = this;
    const { key, signatures } = check.snapshot;
    const isCurrent = (other: Check | undefined): boolean =>
      other?.snapshot.key === key &&
      !other.button &&
      other.sentAt === check.sentAt &&
      [...signatures.keys()].every((field) => other.snapshot.signatures.has(field));

    // A submit trusts a valid verdict on these very entries, whatever was typed and undone in between.
    const willDo = trigger
      ? trigger === 'submit' &&
        lastReply?.verdict?.valid &&
        !lastReply.button &&
        lastReply.snapshot.key === key
      : !inFlight && lastReply?.verdict && isCurrent(lastReply);
    if (willDo) {
      this.abort();
      return (this.lastReply = { ...check, verdict: lastReply?.verdict });
    }
    if (trigger === 'validate' || !isCurrent(inFlight)) this.#send(check);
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
    if (!button || check.button || verdict?.valid !== false || !(button.isChoice || verdict.form.length))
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
