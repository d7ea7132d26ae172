import { toggle } from '../collections/sets.js';
import { languageOf } from '../dom/controls.js';
import { ValidatedResultEvent } from '../dom/events.js';
import type { Field } from '../dom/field.js';
import type { FieldDisplay, ValidationResult } from '../engine/results.js';
import { phrase } from '../rules/wording.js';
import { copyOfIssues, hasError, shownTextsOf } from './field/field-display.js';
import { labelled, spokenError } from './form-level/notices.js';
import { LiveRegion, takesKeys } from './speech.js';

/** More would be noise to someone who listens. */
const MAX_ANNOUNCED = 3;

const textOf = (display: FieldDisplay | undefined): string => display?.message.messages.join('\n') ?? '';

/** Tells a screen reader, and the page's listeners, of a form's verdicts. */
export class Announcer {
  readonly #host: Element;
  readonly #region: LiveRegion;
  /** The last verdict of each field that the page was told of. */
  readonly #reported = new WeakMap<Field, FieldDisplay>();
  /** The fields whose error was announced. Someone who edits a field has heard its error too, as its description. */
  readonly #announced = new WeakSet<Field>();

  constructor(host: Element) {
    this.#host = host;
    this.#region = new LiveRegion(host);
  }

  say(text: string): void {
    this.#region.say(text);
  }

  /** Says a text after whatever has just been said. */
  add(text: string): void {
    this.#region.say([this.#region.text, text].filter(Boolean).join('\n'));
  }

  /** Says how many errors there are, and only the focused field's, since its description waits for a blur. */
  sayCount({ fields, form }: ValidationResult, focused: Field | undefined): void {
    const count = Object.values(fields).flat().length + form.length;
    if (!count) return;
    const own = focused && hasError(focused) && focused.inputs.some(takesKeys) ? [spokenError(focused)] : [];
    this.say([phrase(languageOf(this.#host), 'summary', { count }), ...own].join('\n'));
  }

  /** Says the changed messages of these fields and any new notice, and fires the events of their new verdicts. */
  report(fields: readonly Field[], notice: string | undefined): void {
    const events: [Field, Event][] = [];
    const lines: string[] = [];
    for (const field of fields) {
      const { display } = field;
      const { state, reading, trigger } = display;
      if (state === 'pending') continue;
      const last = this.#reported.get(field);
      this.#reported.set(field, display);
      const isNewReading = last?.reading !== reading;
      const isNewText = textOf(last) !== textOf(display);
      if (state === 'idle' && last && hasResult(last))
        events.push([field, resultEvent({ ...display, reading: last.reading, trigger: 'reset' }, true)]);
      // Errors that came with the page aren't reported, and neither is a verdict that is only drawn again.
      if (!reading || !trigger || !(isNewReading || isNewText || last?.state !== state)) continue;
      events.push([field, resultEvent(display)]);
      if (!isNewText) continue;

      // A submit's errors are many, and the focus speaks for them.
      const isOfWholeForm = isNewReading && /^(submit|validate|setErrors)$/.test(trigger);
      lines.push(...this.#announce(field, last, !isOfWholeForm && lines.length < MAX_ANNOUNCED));
    }
    if (notice) lines.push(notice);
    if (lines.length) this.say(lines.join('\n'));
    for (const [{ anchor }, event] of events) anchor.dispatchEvent(event);
  }

  /** Gives the line to say about a field, if any, and remembers whether there was one. */
  #announce(field: Field, last: FieldDisplay | undefined, maySpeak: boolean): string[] {
    const line = maySpeak && this.#spokenText(field, last);
    toggle(this.#announced, field, line);
    return line ? [labelled(field.anchor, field.label, line)] : [];
  }

  /** A field's messages, or else that an error which the person has heard has gone. */
  #spokenText(field: Field, last: FieldDisplay | undefined): string {
    const { state, reading } = field.display;
    const wasHeard = this.#announced.has(field) || last?.reading?.signature !== reading?.signature;
    const isCorrected = state === 'valid' && last?.message.kind === 'error' && wasHeard;
    return (
      shownTextsOf(field).join('\n') || (isCorrected ? phrase(languageOf(field.anchor), 'corrected') : '')
    );
  }
}

function hasResult(display: FieldDisplay): boolean {
  return Boolean(textOf(display) || display.passed);
}

function resultEvent(display: FieldDisplay, isCleared = false): Event {
  const { state, message, reading, trigger } = display;
  return new ValidatedResultEvent({
    state,
    messages: [...message.messages],
    issues: copyOfIssues(display),
    control: reading?.control as HTMLElement | undefined,
    value: isCleared ? undefined : reading?.value,
    trigger,
  });
}
