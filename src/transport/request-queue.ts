/**
 * Lets requests go one at a time. A route that may run the real action gets no second check until it has answered
 * the first, and that answer is awaited however late it is.
 */
export class RequestQueue {
  /** Settles when the request that is out has ended. */
  #current: Promise<unknown> | undefined;

  /** Gives nothing if `signal` has aborted by its turn. Rejects if the turn, or the answer, takes longer than `timeout`. */
  async add<Result>(
    request: () => Promise<Result>,
    signal: AbortSignal,
    timeout: number,
  ): Promise<Result | undefined> {
    while (this.#current && !signal.aborted) await within(this.#current, timeout);
    if (signal.aborted) return undefined;
    const result = request().finally(() => (this.#current = undefined));
    this.#current = result;
    return within(result, timeout);
  }
}

export function tooSlow(timeout: number): string {
  return `gave no answer in ${timeout} ms (request-timeout)`;
}

export function within<Result>(promise: Promise<Result>, timeout: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`the endpoint ${tooSlow(timeout)}`)), timeout);
    promise.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
