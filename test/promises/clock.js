/** Timers that run only when the test moves time on. */
export class Clock {
  now = 0;
  #timers = new Map();
  #lastId = 0;

  setTimeout = (callback, delay = 0, ...details) => {
    this.#timers.set(++this.#lastId, { at: this.now + delay, run: () => callback(...details) });
    return this.#lastId;
  };

  clearTimeout = (id) => this.#timers.delete(id);

  /** Runs the first timer that is due by `end`, and tells whether there was one. */
  runNext(end) {
    let first;
    for (const entry of this.#timers)
      if (entry[1].at <= end && !(first?.[1].at <= entry[1].at)) first = entry;
    this.now = first?.[1].at ?? end;
    this.#timers.delete(first?.[0]);
    first?.[1].run();
    return first !== undefined;
  }
}
