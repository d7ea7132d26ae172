import type * as Debug from '../debug/index.js';
import { givenAddress } from '../dom/script-tag.js';
import { warn } from '../dom/warn.js';

const FILE = 'validated-form.debug.js';

function importNarrator(): Promise<typeof Debug> {
  const address = givenAddress(FILE);
  if (!address) return import('../debug/index.js');
  return import(/* webpackIgnore: true */ /* @vite-ignore */ address) as Promise<typeof Debug>;
}

/** Fetches the narrator of `debug`, and keeps what happens meanwhile for it. */
export class DebugLog {
  #narrator: Debug.Narrator | undefined;
  #waiting: Debug.Step[] | undefined = [];

  constructor(host: Element) {
    importNarrator()
      .then(({ Narrator }) => {
        this.#narrator = new Narrator();
        for (const step of this.#waiting ?? []) this.add(step);
      })
      .catch(() => warn(host, `debug needs ${FILE}, which could not be loaded. Put it beside the bundle.`))
      .finally(() => (this.#waiting = undefined));
  }

  /** Debugging must change no decision, so it never throws. */
  add(step: Debug.Step): void {
    try {
      if (this.#narrator) this.#narrator.tell(step);
      else this.#waiting?.push(step);
    } catch (error) {
      reportError(error);
    }
  }
}
