import type { Coded, CodeMap } from '../../protocol/codes.js';
import type { MessageMap } from '../../protocol/wire.js';
import type { Params } from '../../rules/rule.js';
import type { Messages } from './declarations.js';
import type { Place } from './place.js';

export type Kind = keyof Messages;

/** A message. Its `type` is its code. */
export interface Worded {
  message: string;
  type?: string | undefined;
  params?: Params | undefined;
}

interface Finding {
  kind: Kind;
  /** None for the whole form. */
  place: Place | undefined;
  messages: readonly Worded[];
}

/** The messages of one run, in the order of the rules, however late some of them answer. */
export class Findings {
  readonly #findings: Finding[] = [];

  get empty(): boolean {
    return this.#findings.length === 0;
  }

  /** Gives the entry back, for an asynchronous check to fill in later. */
  add(kind: Kind, place: Place | undefined, messages: readonly Worded[] = []): Finding {
    const finding = { kind, place, messages };
    this.#findings.push(finding);
    return finding;
  }

  toMessages(): Messages {
    const all: Messages = { errors: {}, warnings: {}, success: {} };
    for (const { kind, place, messages } of this.#findings) {
      for (const { message } of messages) append(all[kind], nameOf(place), message);
    }
    for (const name in all.success) {
      if (Object.hasOwn(all.errors, name)) Reflect.deleteProperty(all.success, name);
    }
    return all;
  }

  /** Gives nothing if no message has a code. */
  toCodes(): CodeMap | undefined {
    let codes: CodeMap | undefined;
    for (const { place, messages } of this.#findings) {
      const name = nameOf(place);
      for (const worded of messages) {
        if (!worded.type) continue;
        codes ??= {};
        const byMessage = (Object.hasOwn(codes, name) && codes[name]) || (codes[name] = {});
        if (!(worded.message in byMessage)) byMessage[worded.message] = toCoded(worded, place);
      }
    }
    return codes;
  }
}

function nameOf(place: Place | undefined): string {
  const name = place?.name ?? '';
  // A schema may report on any key that was sent, and assigning to this one would set a map's prototype.
  return name === '__proto__' ? '' : name;
}

function append(map: MessageMap, name: string, message: string): void {
  if (Object.hasOwn(map, name)) map[name]?.push(message);
  else map[name] = [message];
}

/** A param goes out only if the message shows it anyway, and it isn't what was submitted. */
function toCoded({ type, message, params }: Worded, place: Place | undefined): Coded {
  let shown: Record<string, unknown> | undefined;
  for (const name in params) {
    const value = params[name];
    if (typeof value !== 'string' && typeof value !== 'number') continue;
    const isSubmitted = typeof value === 'string' && name !== 'count' && place?.sent?.values.includes(value);
    // A suggestion is meant to be shown, on its button.
    if (name === 'suggestion' || (!isSubmitted && mentions(message, String(value))))
      (shown ??= {})[name] = value;
  }
  return shown ? { code: type, params: shown } : { code: type };
}

/** Whether a message has a text as a whole: "13" doesn't mention 3. */
function mentions(message: string, text: string): boolean {
  const continues = (outside: string | undefined, edge: string | undefined): boolean =>
    /^(\d\d|[a-z]{2})$/i.test(`${outside ?? ''}${edge ?? ''}`);
  for (let at = text ? message.indexOf(text) : -1; at >= 0; at = message.indexOf(text, at + 1))
    if (!continues(message[at - 1], text[0]) && !continues(message[at + text.length], text.at(-1)))
      return true;
  return false;
}
