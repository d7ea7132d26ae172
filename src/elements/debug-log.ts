import type * as Debug from '../debug/index.js';
import { onDemand } from '../dom/on-demand.js';
import { warn } from '../dom/warn.js';

const FILE = 'validated-form.debug.js';

const importNarrator = onDemand(FILE, () => import('../debug/index.js'));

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
