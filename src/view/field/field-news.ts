import { languageOf } from '../../dom/controls.js';
import { ValidatedResultEvent } from '../../dom/events.js';
import type { Field } from '../../dom/field.js';
import type { FieldDisplay } from '../../engine/results.js';
import { phrase } from '../../rules/wording.js';
import { displayOf } from './field-display.js';
import { labelled } from '../notices.js';

/** More would be noise to someone who listens. */
const MAX_ANNOUNCED = 3;

/** The last verdict of each field that the page was told of. */
const reported = new WeakMap<Field, FieldDisplay>();

/** The fields whose error was announced. Someone who edits a field has heard its error too, as its description. */
const announced = new WeakSet<Field>();

const textOf = (display: FieldDisplay | undefined): string => display?.message.messages.join('\n') ?? '';

/** The events for the fields that have a new verdict, and the changed messages to announce. */
export function takeNews(fields: readonly Field[]): { events: [Field, Event][]; announcement: string } {
  const events: [Field, Event][] = [];
  const lines: string[] = [];
  for (const field of fields) {
    const display = displayOf(field);
    const { state, message, reading, trigger } = display;
    if (state === 'pending') continue;
    const last = reported.get(field);
    reported.set(field, display);
    const text = textOf(display);
    const changed = textOf(last) !== text;
    const revalidated = last?.reading !== reading;
    if (!reading || !trigger || (!changed && !revalidated && last?.state === state)) continue;

    // A submit's errors are many, and the focus speaks for them.
    const spoken = !revalidated || !/^(submit|validate|setErrors)$/.test(trigger);
    const wasHeard = announced.has(field) || last?.reading?.signature !== reading.signature;
    const corrected = state === 'valid' && last?.message.kind === 'error' && wasHeard;
    const news = text || (corrected ? phrase(languageOf(field.anchor), 'corrected') : '');
    if (changed) announced.delete(field);
    if (changed && news && spoken && lines.length < MAX_ANNOUNCED) {
      lines.push(labelled(field.anchor, field.label, news));
      announced.add(field);
    }
    const control = reading.control as HTMLElement | undefined;
    const result = { state, messages: [...message.messages], control, value: reading.value, trigger };
    events.push([field, new ValidatedResultEvent(result)]);
  }
  return { events, announcement: lines.join('\n') };
}
