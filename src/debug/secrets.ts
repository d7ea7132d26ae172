// Keeps passwords, and whatever a check withholds, out of the console.
import { nameOf, type Control } from '../dom/controls.js';
import type { Snapshot } from '../engine/page.js';
import type { DomPage } from '../page/dom-page.js';
import { isListed } from '../protocol/names.js';

const SECRET = /passw|passphrase|secret|token|csrf|xsrf|cc-|one-time-code/i;
const NOT_PRINTED = '(not printed)';

export function isLocal(name: string, page: DomPage): boolean {
  return Boolean(page.readName(name)?.field?.element?.local);
}

function holdsSecret(control: Control, page: DomPage): boolean {
  if (page.isPassword(control) || SECRET.test(control.getAttribute('autocomplete') ?? '')) return true;
  return isListed(nameOf(control), page.settings.exclude) || isLocal(nameOf(control), page);
}

/** A short value counts only as a whole word. */
function repeats(text: string, value: string): boolean {
  return value.length > 3 ? text.includes(value) : text.split(/[\s"'.,:;]+/).includes(value);
}

export class Secrets {
  readonly #names = new Set<string>();
  /** A message may stem from any earlier check. */
  readonly #checkedValues = new Set<string>();
  #presentValues: string[] = [];

  noteControls(page: DomPage): void {
    for (const control of page.controls) if (holdsSecret(control, page)) this.#names.add(nameOf(control));
    this.#presentValues = page.controls
      .filter((control) => this.#isSecret(nameOf(control)) && control.value)
      .map(({ value }) => String(value));
  }

  noteCheck({ entries, allEntries }: Snapshot): void {
    const sent = new Set(entries.map(([name]) => name));
    for (const [name, value] of allEntries) {
      if (typeof value !== 'string' || name === '_method') continue;
      if (!sent.has(name)) this.#names.add(name);
      if (this.#isSecret(name) && value) this.#checkedValues.add(value);
    }
  }

  /** A value or a message in quotes, unless it is of a secret control or repeats a secret. */
  quote(text: string, names: readonly string[] = []): string {
    const values = [...this.#checkedValues, ...this.#presentValues];
    const reveals = names.some((name) => this.#isSecret(name)) || values.some((each) => repeats(text, each));
    return text && reveals ? NOT_PRINTED : JSON.stringify(text);
  }

  #isSecret(name: string): boolean {
    return this.#names.has(name) || SECRET.test(name);
  }
}
