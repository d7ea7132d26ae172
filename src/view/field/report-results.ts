import { languageOf } from '../../dom/controls.js';
import { ValidatedResultEvent } from '../../dom/events.js';
import type { Field } from '../../dom/field.js';
import type { FieldDisplay } from '../../engine/results.js';
import { toggle } from '../../protocol/maps.js';
import { phrase } from '../../rules/wording.js';
import { copyOfIssues, displayOf } from './field-display.js';
import { shownTextsOf } from './message-box.js';
import { labelled } from '../notices.js';

/** More would be noise to someone who listens. */
const MAX_ANNOUNCED = 3;

/** The last verdict of each field that the page was told of. */
const reported = new WeakMap<Field, FieldDisplay>();

/** The fields whose error was announced. Someone who edits a field has heard its error too, as its description. */
const announced = new WeakSet<Field>();

const textOf = (display: FieldDisplay | undefined): string => display?.message.messages.join('\n') ?? '';

/** The events for the fields that have a new verdict, and the changed messages to announce. */
export function takeResults(fields: readonly Field[]): { events: [Field, Event][]; announcement: string } {
  const events: [Field, Event][] = [];
  const lines: string[] = [];
  for (const field of fields) {
    const display = displayOf(field);
    const { state, message, reading, trigger } = display;
    if (state === 'pending') continue;
    const last = reported.get(field);
    reported.set(field, display);
    const isNewReading = last?.reading !== reading;
    const isNewText = textOf(last) !== textOf(display);
    // Errors that came with the page aren't reported, and neither is a verdict that is only drawn again.
    if (!reading || !trigger || !(isNewReading || isNewText || last?.state !== state)) continue;

    const { control, value } = reading;
    const result = { state, messages: [...message.messages], issues: copyOfIssues(display), value, trigger };
    events.push([
      field,
      new ValidatedResultEvent({ ...result, control: control as HTMLElement | undefined }),
    ]);
    if (!isNewText) continue;

    // A submit's errors are many, and the focus speaks for them.
    const isOfWholeForm = isNewReading && /^(submit|validate|setErrors)$/.test(trigger);
    const line = !isOfWholeForm && lines.length < MAX_ANNOUNCED && spokenText(field, last);
    if (line) lines.push(labelled(field.anchor, field.label, line));
    toggle(announced, field, line);
  }
  return { events, announcement: lines.join('\n') };
}

/** A field's messages, or else that an error which the person has heard has gone. */
function spokenText(field: Field, last: FieldDisplay | undefined): string {
  const { state, reading } = displayOf(field);
  const wasHeard = announced.has(field) || last?.reading?.signature !== reading?.signature;
  const isCorrected = state === 'valid' && last?.message.kind === 'error' && wasHeard;
  return shownTextsOf(field).join('\n') || (isCorrected ? phrase(languageOf(field.anchor), 'corrected') : '');
}
