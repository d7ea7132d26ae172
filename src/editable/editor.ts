import { withCrlf } from '../protocol/names.js';
import { checkValue } from '../rules/library/check-value.js';
import { attributeName } from '../rules/messages.js';
import type { Rules } from '../rules/rule.js';
import { isRecord } from '../rules/value.js';
import { phrase } from '../rules/wording.js';
import { DOUBLE_CLICK_MS } from '../engine/submit/refusal-run.js';
import { unwrapJson } from '../protocol/issues.js';
import { reasonOf } from '../protocol/reason.js';
import { warn } from '../dom/warn.js';
import { languageOf } from '../dom/controls.js';
import { ValidatedSavedEvent, ValidatedSaveFailedEvent, type EditorState } from './events.js';
import { ValidatedUnavailableEvent } from '../dom/events.js';
import { inTime } from '../transport/in-time.js';
import { saveAttribute, type Saved } from './save-attribute.js';
import { credentialsOf, DEFAULTS, milliseconds } from '../dom/attributes.js';

export interface EditorHost extends HTMLElement {
  endpoint?: string | null | undefined;
  name?: string | null | undefined;
  label?: string | null | undefined;
  rules?: Rules | string | null | undefined;
  credentials?: string | null | undefined;
  requestTimeout?: number | null | undefined;
  value: string;
}

/** The states of one `<validated-editable>`. Only a cancel or a successful save gives up the draft. */
export class Editor {
  state: EditorState = 'idle';
  draft = '';
  /** What the last attempt came to, in words. */
  messages: string[] = [];
  readonly #host: EditorHost;
  readonly #onChange: (announcement?: string) => void;
  /** The stored value that the draft started from. */
  #base = '';
  /** Someone else's change that the person has been told of, and has yet to decide on. */
  #conflict: { messages: string[]; shownAt: number } | undefined;
  /** The drafts whose replies were lost. Any of them may be what is stored. */
  readonly #unanswered = new Set<string>();
  #saving: Promise<boolean> | undefined;

  constructor(host: EditorHost, onChange: (announcement?: string) => void) {
    this.#host = host;
    this.#onChange = onChange;
  }

  get label(): string {
    const host = this.#host;
    return host.label ?? attributeName(languageOf(host), undefined, host.name ?? '');
  }

  say(key: string, value?: string): string {
    return phrase(languageOf(this.#host), key, { label: this.label, value });
  }

  /** Reports wrong markup, and gives the rules that can be used. */
  inspect(): Rules {
    const host = this.#host;
    const rules = unwrapJson(host.rules ?? {});
    if (!host.endpoint || !host.name) warn(host, 'needs both an endpoint and a name attribute to save.');
    if (isRecord(rules)) return rules;
    warn(
      host,
      `for "${host.name}": rules must be a JSON object, such as {"presence": true}. The server decides.`,
    );
    return {};
  }

  open(): void {
    if (this.state !== 'idle') return;
    this.draft = this.#base = this.#host.value;
    this.#conflict = undefined;
    this.#move('editing', []);
  }

  type(draft: string): void {
    this.draft = draft;
    this.#noteConflictRead();
    if (this.state !== 'invalid' && this.state !== 'unavailable') return;
    // A conflict stays in view until the person has decided on it.
    this.#move(this.#conflict ? 'conflict' : 'editing', this.#conflict?.messages ?? []);
  }

  /** The person's Enter or click. One that comes with the conflict was made before they could read of it. */
  press(): void {
    const isTooSoon = this.#conflict && performance.now() - this.#conflict.shownAt < DOUBLE_CLICK_MS;
    if (!isTooSoon) void this.save();
  }

  /** A save that is on its way can't be called back, so it can't be cancelled either. */
  cancel(): void {
    if (this.state !== 'saving') this.#move('idle', []);
  }

  /** Leaving saves, but never over someone else's change, and not again what was just refused. */
  leave(): void {
    this.#noteConflictRead();
    if (this.state === 'editing') void this.save();
  }

  /** The person has done something else, so their next press is no leftover from before. */
  #noteConflictRead(): void {
    if (this.#conflict) this.#conflict.shownAt = -Infinity;
  }

  /** Resolves to whether the draft is now what is stored. */
  save(): Promise<boolean> {
    if (this.state === 'idle') return Promise.resolve(true);
    return (this.#saving ??= this.#save().finally(() => (this.#saving = undefined)));
  }

  async #save(): Promise<boolean> {
    const host = this.#host;
    const { draft } = this;
    const previous = this.#base;
    if (draft === previous && !this.#unanswered.size) {
      this.cancel();
      return true;
    }
    this.#move('saving', []);
    const saved = await this.#sendOverOwnDrafts(draft, previous);

    if (saved.state !== 'unavailable' && saved.stored !== undefined) host.value = saved.stored;
    // A conflict with our own draft means that an earlier attempt got through after all.
    if (saved.state === 'idle' || (saved.state === 'conflict' && saved.stored === draft)) {
      this.#move('idle', [], this.say('saved'));
      host.dispatchEvent(new ValidatedSavedEvent(saved.stored, previous));
      return true;
    }

    this.#fail(saved, draft);
    return false;
  }

  async #sendOverOwnDrafts(draft: string, previous: string): Promise<Saved> {
    let saved = await this.#send(draft, previous);
    // What is stored is no one else's, but an earlier draft that got through after all.
    if (saved.state === 'conflict' && saved.stored !== draft && this.#unanswered.has(saved.stored)) {
      this.#base = saved.stored;
      saved = await this.#send(draft, saved.stored);
    }
    if (saved.state === 'unavailable') this.#unanswered.add(draft);
    else if (saved.state !== 'invalid') this.#unanswered.clear();
    return saved;
  }

  #fail(saved: Exclude<Saved, { state: 'idle' }>, draft: string): void {
    const host = this.#host;
    // Only a conflict that the person has been told of moves the base.
    if (saved.state === 'conflict') this.#base = saved.stored;
    const messages =
      saved.state === 'invalid'
        ? saved.errors
        : [this.say(saved.state === 'conflict' ? 'conflict' : 'not_saved', host.value)];
    if (saved.state === 'conflict') this.#conflict = { messages, shownAt: performance.now() };
    this.#move(saved.state, messages, messages.join('\n'));
    if (saved.state === 'unavailable')
      host.dispatchEvent(new ValidatedUnavailableEvent(saved.reason, saved.response));
    host.dispatchEvent(
      new ValidatedSaveFailedEvent({ state: saved.state, messages, draft, value: host.value }),
    );
  }

  async #send(value: string, previous: string): Promise<Saved> {
    const host = this.#host;
    const { endpoint, name: attribute } = host;
    const timeout = milliseconds(host, 'request-timeout', host.requestTimeout, DEFAULTS.requestTimeout);
    try {
      const rules = this.inspect();
      if (!endpoint || !attribute) throw new Error('the endpoint or the name attribute is missing');
      const signal = AbortSignal.timeout(timeout);
      const checked = checkValue(withCrlf(value), rules, {
        label: this.label,
        attribute,
        locale: languageOf(host) || 'en',
        signal,
      });
      // A local rule that throws or hangs is no verdict, and the server will validate anyway.
      const errors = (await inTime(checked, timeout).catch(() => undefined))?.errors ?? [];
      if (errors.length)
        return { state: 'invalid', stored: undefined, errors: errors.map(({ message }) => message) };

      const credentials = credentialsOf(host);
      return await saveAttribute(host, endpoint, { attribute, value, previous }, { credentials, timeout });
    } catch (error) {
      return { state: 'unavailable', reason: reasonOf(error), response: undefined };
    }
  }

  #move(state: EditorState, messages: string[], announcement?: string): void {
    this.state = state;
    this.messages = messages;
    this.#onChange(
      announcement &&
        phrase(languageOf(this.#host), 'labelled', { label: this.label, message: announcement }),
    );
  }
}
