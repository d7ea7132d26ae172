import type { MessageMap } from '../../protocol/wire.js';
import type { Messages } from './declarations.js';
import type { Place } from './place.js';

export type Kind = keyof Messages;

interface Finding {
  kind: Kind;
  /** None for the whole form. */
  place: Place | undefined;
  messages: readonly string[];
}

/** The messages of one run, in the order of the rules, however late some of them answer. */
export class Findings {
  readonly #findings: Finding[] = [];

  get empty(): boolean {
    return this.#findings.length === 0;
  }

  /** Gives the entry back, for an asynchronous check to fill in later. */
  add(kind: Kind, place: Place | undefined, messages: readonly string[] = []): Finding {
    const finding = { kind, place, messages };
    this.#findings.push(finding);
    return finding;
  }

  toMessages(): Messages {
    const all: Messages = { errors: {}, warnings: {}, success: {} };
    for (const { kind, place, messages } of this.#findings) {
      if (messages.length) append(all[kind], place?.name ?? '', messages);
    }
    for (const name in all.success) {
      if (Object.hasOwn(all.errors, name)) Reflect.deleteProperty(all.success, name);
    }
    return all;
  }
}

function append(map: MessageMap, name: string, messages: readonly string[]): void {
  if (Object.hasOwn(map, name)) map[name]?.push(...messages);
  // A schema may report on any key that was sent, and assigning to this one would set the map's prototype.
  else if (name === '__proto__') append(map, '', messages);
  else map[name] = [...messages];
}
