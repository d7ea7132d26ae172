import { languageOf } from '../../dom/controls.js';
import { ValidatedResultEvent } from '../../dom/events.js';
import type { Field } from '../../dom/field.js';
import type { FieldReading } from '../../engine/page.js';
import type { FieldDisplay } from '../../engine/results.js';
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
    if (display.state === 'pending') continue;
    const last = reported.get(field);
    reported.set(field, display);
    if (!isNews(display, last)) continue;
    events.push([field, eventFor(display)]);
    if (textOf(last) === textOf(display)) continue;

    const line = lines.length < MAX_ANNOUNCED ? lineFor(field, display, last) : '';
    if (line) {
      lines.push(labelled(field.anchor, field.label, line));
      announced.add(field);
    } else {
      announced.delete(field);
    }
  }
  return { events, announcement: lines.join('\n') };
}

/** Errors that came with the page are no news, and neither is a verdict that is only drawn again. */
function isNews(display: FieldDisplay, last: FieldDisplay | undefined): boolean {
  if (!display.reading || !display.trigger) return false;
  if (last?.reading !== display.reading) return true;
  return last.state !== display.state || textOf(last) !== textOf(display);
}

function eventFor(display: FieldDisplay): Event {
  const { state, message, reading, trigger } = display;
  const { control, value } = reading as FieldReading;
  const messages = [...message.messages];
  return new ValidatedResultEvent({
    state,
    messages,
    issues: copyOfIssues(display),
    control: control as HTMLElement | undefined,
    value,
    trigger,
  });
}

/** What to say of a field whose text has changed, if anything. */
function lineFor(field: Field, display: FieldDisplay, last: FieldDisplay | undefined): string {
  // A submit's errors are many, and the focus speaks for them.
  const isOfWholeForm =
    last?.reading !== display.reading && /^(submit|validate|setErrors)$/.test(display.trigger);
  if (isOfWholeForm) return '';
  const text = shownTextsOf(field).join('\n');
  return !text && last && isCorrected(field, display, last)
    ? phrase(languageOf(field.anchor), 'corrected')
    : text;
}

/** Whether an error that the person has heard has gone. */
function isCorrected(field: Field, display: FieldDisplay, last: FieldDisplay): boolean {
  if (display.state !== 'valid' || last.message.kind !== 'error') return false;
  return announced.has(field) || last.reading?.signature !== display.reading?.signature;
}
