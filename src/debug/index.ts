// Tells the console what a form does, and why. It is fetched only by forms with the attribute `debug`.
import { getAttribute } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { afterListeners } from '../dom/listeners.js';
import type { Effect, EventOf, FormEvent } from '../engine/events.js';
import type { Check, FieldState, FormDisplay } from '../engine/results.js';
import type { DomPage } from '../page/dom-page.js';
import { describeRequest, describeVerdict } from './checks.js';
import { describeFields } from './fields.js';
import { Secrets } from './secrets.js';
import { describeDifferences, describeRefusal, whySent } from './submits.js';

/** One event of a form's, and what the engine made of it. Without an event, the form has only been read. */
export interface Step {
  page: DomPage;
  event?: FormEvent;
  effects: readonly Effect[];
}

function titleOf({ host, form }: DomPage): string {
  const id = host.id || (form && getAttribute(form, 'id'));
  return id ? `<validated-form #${id}>` : '<validated-form>';
}

export class Narrator {
  readonly #secrets = new Secrets();
  readonly #states = new WeakMap<object, FieldState>();
  #fieldsText = '';
  #lastCheck: Check | undefined;
  #display: FormDisplay | undefined;
  #title = '';

  tell({ page, event, effects }: Step): void {
    this.#title = titleOf(page);
    this.#secrets.noteControls(page);
    if (!event || /^(controlsChanged|submit|validate)$/.test(event.type)) this.#tellFields(page);
    for (const effect of effects) if (effect.type === 'render') this.#noteDrawing(effect);
    if (event) this.#tellEvent(event, effects, page);
    for (const effect of effects) this.#tellEffect(effect, page);
  }

  #tellEvent(event: FormEvent, effects: readonly Effect[], page: DomPage): void {
    if (event.type === 'reply') this.#tellReply(event);
    if (event.type === 'submit') this.#tellSubmit(event, effects, page);
  }

  #noteDrawing({ form, fields }: Extract<Effect, { type: 'render' }>): void {
    this.#display = form;
    for (const [field, { state }] of fields) this.#states.set(field, state);
  }

  #tellFields(page: DomPage): void {
    const lines = describeFields(page);
    if (lines.join() !== this.#fieldsText) this.#say(lines);
    this.#fieldsText = lines.join();
  }

  #tellReply({ verdict, failure }: EventOf<'reply'>): void {
    const stateOf = (field: Field): FieldState => this.#states.get(field) ?? 'idle';
    if (verdict) this.#say(describeVerdict(verdict, stateOf, this.#secrets));
    else
      this.#say([`The check gave no verdict: ${this.#secrets.quote(failure?.reason ?? 'it was given up')}.`]);
  }

  #tellSubmit({ submit }: EventOf<'submit'>, effects: readonly Effect[], page: DomPage): void {
    const { decision, known } = effects.find((effect) => effect.type === 'decision') ?? {};
    if (!known) return this.#say(['Dropped a submit, as a repeat of one with the same button and values.']);
    if (decision === 'wait') return this.#say(['Holding the submit until its check has answered.']);
    if (decision === 'refuse') return;
    this.#say([`Let the submit through: ${whySent(submit, known, page.settings)}.`]);
    if (page.form && known.verdict === 'given') this.#compareAfterListeners(page.form);
  }

  #tellEffect(effect: Effect, page: DomPage): void {
    if (effect.type === 'refuse') this.#say(describeRefusal(effect.result, this.#display, this.#secrets));
    if (effect.type === 'withdrawn')
      this.#say([
        'Withdrew the held submit, because the form was edited or reset, or its window could no longer open.',
      ]);
    if (effect.type !== 'request') return;
    this.#lastCheck = effect.check;
    this.#secrets.noteCheck(effect.check.snapshot);
    this.#say(describeRequest(effect.check, page, this.#secrets));
  }

  #compareAfterListeners(form: HTMLFormElement): void {
    const root = Node.prototype.getRootNode.call(form);
    const snapshot = this.#lastCheck?.snapshot;
    afterListeners(root, 'submit', () => {
      for (const line of snapshot ? describeDifferences(snapshot, new FormData(form)) : []) this.#say([line]);
    });
  }

  /** The first line is the heading of the others. */
  #say(lines: readonly string[]): void {
    console.info(`${this.#title} ${lines.join('\n  ')}`);
  }
}
