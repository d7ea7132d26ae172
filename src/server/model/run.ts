import { Budget, overLimit, type Limits } from './limits.js';

export interface RunSettings {
  context: string;
  locale: string;
  request: unknown;
  limits: Limits;
  /** Draws on the rate limit; rejects if it is spent. */
  charge?: ((points: number) => Promise<void>) | undefined;
  signal?: AbortSignal | undefined;
}

/** One validation of one submission: its circumstances, and the asynchronous checks that it has to wait for. */
export class Run {
  readonly context: string;
  readonly locale: string;
  readonly request: unknown;
  readonly limits: Limits;
  readonly budget: Budget;
  /** The record being edited, if there is one. */
  record: unknown;
  /** Validate only the fields that were sent. */
  sentOnly = false;

  readonly #settings: RunSettings;
  #controller: AbortController | undefined;
  #waiting: (() => Promise<unknown>)[] = [];
  #counted = 0;
  #charged = 0;

  constructor(settings: RunSettings) {
    this.context = settings.context;
    this.locale = settings.locale;
    this.request = settings.request;
    this.limits = settings.limits;
    this.budget = new Budget(settings.limits);
    this.#settings = settings;
  }

  /** Made on first use: most requests never wait for anything. */
  get signal(): AbortSignal {
    return this.#settings.signal ?? (this.#controller ??= new AbortController()).signal;
  }

  abort(reason?: unknown): void {
    (this.#controller ??= new AbortController()).abort(reason);
  }

  /** Queues a check. None starts until all are counted and paid for. */
  defer(check: () => Promise<unknown>, weight = 1): void {
    this.#counted += weight;
    if (this.#counted > this.limits.asyncChecks) throw overLimit('asyncChecks', this.limits);
    this.#waiting.push(check);
  }

  /** Takes over a check that turned out to be asynchronous only when it was called. */
  adopt(started: Promise<unknown>, weight = 1): void {
    // If the request is refused first, nobody will await it.
    started.catch(() => undefined);
    this.defer(() => started, weight);
  }

  /** Calls `finish` once every check has settled; at once if there are none. */
  settle<T>(finish: () => T): T | Promise<T> {
    return this.#waiting.length ? this.#wait().then(finish) : finish();
  }

  async #wait(): Promise<void> {
    const checks = this.#waiting;
    const points = this.#counted - this.#charged;
    this.#waiting = [];
    this.#charged = this.#counted;
    if (points) await this.#settings.charge?.(points);
    this.signal.throwIfAborted();
    await Promise.all(checks.map((check) => check()));
  }
}
