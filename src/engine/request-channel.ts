import type { Outbox } from './events.js';
import type { Check, Verdict } from './results.js';

/** A check that has ended, with no verdict if it failed. */
export interface Reply extends Check {
  verdict: Verdict | undefined;
}

/** Carries one check at a time, and lets only the newest one's reply through. */
export class RequestChannel {
  inFlight: Check | undefined;
  lastReply: Reply | undefined;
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
      other.sentAt === check.sentAt &&
      [...signatures.keys()].every((field) => other.snapshot.signatures.has(field));

    // A submit trusts a valid verdict on these very entries, whatever was typed and undone in between.
    const willDo = trigger
      ? trigger === 'submit' && lastReply?.verdict?.valid && lastReply.snapshot.key === key
      : !inFlight && lastReply?.verdict && isCurrent(lastReply);
    if (willDo) {
      this.abort();
      return (this.lastReply = { ...check, verdict: lastReply?.verdict });
    }
    if (trigger === 'validate' || !isCurrent(inFlight)) {
      this.inFlight = check;
      this.#outbox.commands.push({ type: 'request', check });
    }
    return undefined;
  }

  /** Gives nothing for a check that has been replaced or aborted. */
  receive(check: Check, verdict: Verdict | undefined): Reply | undefined {
    if (check !== this.inFlight) return undefined;
    this.inFlight = undefined;
    return (this.lastReply = { ...check, verdict });
  }

  abort(): void {
    if (this.inFlight) this.#outbox.commands.push({ type: 'request' });
    this.inFlight = undefined;
  }
}
