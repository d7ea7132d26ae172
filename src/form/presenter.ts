import { phrase } from '../rules/wording.js';
import { languageOf } from './controls.js';
import { ValidatedResultEvent, ValidatedUnavailableEvent } from './events.js';
import type { Field } from './field.js';
import { focusOn } from './focus.js';
import { MouseHold } from './mouse-hold.js';
import { labelled, Notices, type Notice } from './notices.js';
import type { Scan } from './scan.js';
import type { FormState, ValidationResult } from './types.js';

/** What a form has on show apart from its fields. */
export interface FormContent {
  errors: readonly Notice[];
  /** Every error, while the summary is up. */
  summary: readonly Notice[];
  blocked: boolean;
}

/** How a form's element is drawn. */
export interface FormView {
  /** Without `content`, that stays as it is. */
  draw(state: FormState, content?: FormContent): void;
  announce(text: string): void;
  /** Focuses the summary, or else the first box at form level. */
  focusNotices(): void;
}

/** What the presenter needs of its form. */
export interface Presented {
  readonly host: HTMLElement;
  readonly state: FormState;
  look(): Scan;
  /** Runs our own DOM changes, which mustn't be taken for the page's. */
  unobserved(write: () => void): void;
}

/** Brings the page up to date after each transition: messages first, then events and announcements. */
export class Presenter {
  readonly notices = new Notices();
  readonly mouse = new MouseHold(() => this.flush());
  readonly #form: Presented;
  readonly #view: FormView;
  readonly #dirty = new Set<Field>();
  #outages: Event[] = [];

  constructor(form: Presented, view: FormView) {
    this.#form = form;
    this.#view = view;
  }

  touch(field: Field): void {
    this.#dirty.add(field);
  }

  reportOutage(reason: string, response?: Response): void {
    this.#outages.push(new ValidatedUnavailableEvent(reason, response));
  }

  /** For changes that come one field at a time, and perhaps by the thousand. */
  flushSoon(): void {
    if (this.#dirty.size === 1) queueMicrotask(() => this.flush());
  }

  clear(): void {
    this.notices.clear();
    this.#view.announce('');
    this.flush();
  }

  flush(): void {
    if (this.mouse.down) return;
    const { notices } = this;
    const fields = [...this.#dirty];
    this.#dirty.clear();
    this.#form.unobserved(() => {
      for (const field of fields) if (field.view.draw(field) && notices.inUse) notices.changed = true;
      const content = notices.changed ? this.#content() : undefined;
      notices.changed = false;
      this.#view.draw(this.#form.state, content);
    });

    const news: string[] = [];
    const results = fields.flatMap((field) => this.#resultOf(field, news));
    if (news.length) this.#view.announce(news.join('\n'));
    const outages = this.#outages.splice(0);
    for (const [{ host }, event] of results) host.dispatchEvent(event);
    for (const event of outages) this.#form.host.dispatchEvent(event);
  }

  /** Takes the person to the errors. If the focus was there already, says the first one instead. */
  focusErrors(summarise: boolean): void {
    const { notices } = this;
    notices.summarised = summarise && !notices.blocked;
    notices.changed = true;
    this.mouse.down = false;
    this.flush();

    const target = notices.summarised ? undefined : notices.first(this.#form.look());
    if (!target) return this.#view.focusNotices();
    const moved = focusOn(target);
    if (target instanceof Element) target.reportValidity?.();
    else if (!moved)
      this.#view.announce(labelled(target.host, target.label, target.message.messages.join('\n')));
  }

  /** Says how many errors there are, where reading out each would be too much. */
  announceCount({ fields, form }: ValidationResult): void {
    const count = Object.values(fields).flat().length + form.length;
    if (count) this.#view.announce(phrase(languageOf(this.#form.host), 'summary', { count }));
  }

  #content(): FormContent {
    const { notices } = this;
    const errors = notices.list(this.#form.host);
    const summary = notices.summarised ? [...errors, ...notices.besideFields(this.#form.look())] : [];
    notices.summarised = summary.length > 0;
    return { errors, summary, blocked: notices.blocked };
  }

  /** The event for a field's verdict, if it has a new one. A changed message is added to `news`. */
  #resultOf(field: Field, news: string[]): [Field, Event][] {
    const { state, reading, trigger } = field;
    if (!trigger) field.reported = field.message.messages.join('\n');
    if (!reading || !trigger || state === 'pending' || state === 'idle') return [];
    const { messages } = field.message;
    const text = messages.join('\n');
    const isNews = field.reported !== text;
    if (!isNews && !field.owesResult && field.reportedState === state) return [];

    // A submit's errors are many, and the focus speaks for them.
    const spoken = !field.owesResult || !/^(submit|validate|setErrors)$/.test(trigger);
    if (isNews && text && spoken && news.length < 3) news.push(labelled(field.host, field.label, text));
    field.reported = text;
    field.reportedState = state;
    field.owesResult = false;
    return [
      [
        field,
        new ValidatedResultEvent({
          state,
          messages: [...messages],
          control: reading.control,
          value: reading.value,
          trigger,
        }),
      ],
    ];
  }
}
