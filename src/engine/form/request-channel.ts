import type { Entry } from '../../protocol/request-body.js';
import type { Outbox } from '../events.js';
import type { FieldId, Page } from '../page.js';
import type { Check, Verdict } from '../results.js';

/** A check that has ended. */
export interface Reply extends Check {
  verdict: Verdict | undefined;
  /** Set if it failed. Its verdict is then an earlier one, if any. */
  failure?: 'temporary' | 'permanent' | undefined;
}

/** What a check is asked for with. */
export interface Question {
  button?: Entry | undefined;
  isQuiet?: boolean;
  /** An earlier verdict on the same entries, which stands if this check fails. */
  fallback?: Verdict | undefined;
}

interface Asked {
  check: Check;
  fallback: Verdict | undefined;
  /** The fields that were waiting for it. */
  askedBy: ReadonlySet<FieldId>;
  /** Unset when the form has been reset since. */
  isWanted: boolean;
}

/**
 * Carries one check at a time. A newer one waits for its turn, since aborting a request would lose the cookie or
 * the token that its reply renews.
 */
export class RequestChannel {
  lastReply: Reply | undefined;
  readonly #outbox: Outbox;
  #inFlight: Asked | undefined;
  /** It leaves when the one in flight has ended. */
  #queued: Asked | undefined;

  constructor(outbox: Outbox) {
    this.#outbox = outbox;
  }

  /** Whether a reply is awaited. */
  get isBusy(): boolean {
    return this.#inFlight?.isWanted === true || this.#queued !== undefined;
  }

  /** Whether the reply to the check in flight is wanted, and no other check has been asked for since. */
  get awaitsOnlyInFlight(): boolean {
    return this.#inFlight?.isWanted === true && !this.#queued;
  }

  /** The last reply, if it is about the entries as they stand, and about no button or this one. */
  replyOn(page: Page, button?: Entry): Reply | undefined {
    const reply = this.lastReply;
    const isAboutButton = !reply?.button || isSameButton(reply.button, button);
    return reply && isAboutButton && reply.snapshot.key === page.snapshot.key ? reply : undefined;
  }

  /** The last reply, if it has a verdict and has reached every field that the reply to this check would. */
  replyCovering(check: Check): Reply | undefined {
    const reply = this.lastReply;
    return !this.isBusy && reply?.verdict && !reply.failure && covers(reply, check) ? reply : undefined;
  }

  /** Sees to it that this check, or one that is as good, is out or next in turn. */
  request(check: Check, fallback: Verdict | undefined, askedBy: ReadonlySet<FieldId>): void {
    const inFlight = this.#inFlight;
    const isAsGood = inFlight?.isWanted && covers(inFlight.check, check);
    this.#queued = isAsGood ? undefined : { check, fallback, askedBy, isWanted: true };
    if (!inFlight) this.#sendNext();
  }

  /** Ends the check in flight, and lets the next one leave. Gives nothing if its reply is no longer wanted. */
  receive(given: Reply): { reply: Reply; askedBy: ReadonlySet<FieldId> } | undefined {
    const ended = this.#inFlight;
    this.#sendNext();
    if (!ended?.isWanted) return undefined;
    this.lastReply = { ...given, verdict: given.verdict ?? ended.fallback };
    return { reply: this.lastReply, askedBy: ended.askedBy };
  }

  /** Wants no reply that has been asked for so far. The request in flight still runs to its end. */
  forget(): void {
    if (this.#inFlight) this.#inFlight.isWanted = false;
    this.lastReply = this.#queued = undefined;
  }

  /** For when the form has been sent, or its page is left. */
  abort(): void {
    if (this.#inFlight) this.#outbox.commands.push({ type: 'abortRequest' });
    this.#inFlight = this.#queued = undefined;
  }

  #sendNext(): void {
    this.#inFlight = this.#queued;
    this.#queued = undefined;
    if (this.#inFlight) this.#outbox.commands.push({ type: 'request', check: this.#inFlight.check });
  }
}

function isSameButton(first: Entry | undefined, second: Entry | undefined): boolean {
  return first?.[0] === second?.[0] && first?.[1] === second?.[1];
}

/** Whether the reply to an earlier check reaches every field that the reply to this one would. */
function covers(earlier: Check, check: Check): boolean {
  return (
    isSameButton(earlier.button, check.button) &&
    earlier.snapshot.key === check.snapshot.key &&
    earlier.sentAt === check.sentAt &&
    [...check.snapshot.signatures.keys()].every((field) => earlier.snapshot.signatures.has(field))
  );
}
