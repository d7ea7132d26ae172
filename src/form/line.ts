import type { Endpoint, Outcome } from './endpoint.js';
import type { Snapshot } from './snapshot.js';

/** A check: what it sent, and the checker's clock when it left. */
export interface Check {
  snapshot: Snapshot;
  sentAt: number;
}

export type Answer = Check & Outcome;

/** The line to the server. It carries one check at a time, and only the newest one's reply gets through. */
export class Line {
  flight: (Check & { aborter: AbortController }) | undefined;
  /** The last check that finished. */
  answer: Answer | undefined;
  readonly #endpoint: Endpoint;
  readonly #onAnswer: (answer: Answer) => void;

  constructor(endpoint: Endpoint, onAnswer: (answer: Answer) => void) {
    this.#endpoint = endpoint;
    this.#onAnswer = onAnswer;
  }

  /** Gives the last answer if it will do. Otherwise sees to it that a request for these entries is out. */
  ask(check: Check, demand: 'submit' | 'validate' | undefined): Answer | undefined {
    const { answer, flight } = this;
    const { key, scan } = check.snapshot;
    const isCurrent = (other: Check | undefined): boolean =>
      other?.snapshot.key === key &&
      other.sentAt === check.sentAt &&
      scan.fields.every((field) => !scan.earlier(field) || other.snapshot.scan.earlier(field));

    // A submit trusts a valid verdict on these very entries, whatever was typed and undone in between.
    const willDo = demand
      ? demand === 'submit' && answer?.placed?.valid && answer.snapshot.key === key
      : !flight && answer?.placed && isCurrent(answer);
    if (willDo) {
      this.hangUp();
      return (this.answer = { ...answer, ...check });
    }
    if (demand === 'validate' || !isCurrent(flight)) this.#send(check);
    return undefined;
  }

  #send(check: Check): void {
    this.hangUp();
    const flight = { ...check, aborter: new AbortController() };
    this.flight = flight;
    // A microtask later, so that no listener of `validated-request` runs in the middle of a transition.
    queueMicrotask(() => {
      if (this.flight !== flight) return;
      void this.#endpoint.ask(check.snapshot, flight.aborter.signal).then((outcome) => {
        if (this.flight !== flight) return;
        this.flight = undefined;
        this.#onAnswer((this.answer = { ...check, ...outcome }));
      });
    });
  }

  hangUp(): void {
    this.flight?.aborter.abort();
    this.flight = undefined;
  }
}
