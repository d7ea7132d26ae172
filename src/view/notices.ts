// The lines that a form shows apart from its fields.
import { isVisible, languageOf, precedes, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { labelOf } from '../dom/labels.js';
import { widgetOf } from '../dom/widgets.js';
import type { FormError } from '../engine/page.js';
import { phrase } from '../rules/wording.js';
import { displayOf } from './field/field-display.js';
import { boxes } from './field/message-box.js';
import { comesIntoSight, mayBeOffPage } from './sight.js';

/** Each measurement scrolls the page, so a form with a thousand errors doesn't get a thousand. */
const MAX_MEASURED = 20;

export interface Notice {
  text: string;
  /** Where following it leads, if anywhere that can be seen. */
  target?: Field | Control | undefined;
}

/** A message with its field's name, unless it already begins with that. */
export function labelled(element: Element, label: string, message: string): string {
  const named = !label || message.toLowerCase().startsWith(`${label.toLowerCase()} `);
  return named ? message : phrase(languageOf(element), 'labelled', { label, message });
}

export function spokenError(field: Field): string {
  return labelled(field.anchor, field.label, displayOf(field).message.messages.join('\n'));
}

function isReachable(control: Control): boolean {
  return isVisible(widgetOf(control)?.input ?? control);
}

/** A custom box or radio is often hidden behind its label. */
function isInSight(control: Control): boolean {
  return [widgetOf(control)?.root ?? control, ...(control.labels ?? [])].some(comesIntoSight);
}

function messageOf({ element }: Field): Element | undefined {
  const view = element && boxes.get(element);
  return view?.node ?? view?.box;
}

export function isSeen(field: Field): boolean {
  const shown = messageOf(field);
  return shown !== undefined && isVisible(shown) && shown.getBoundingClientRect().height > 0;
}

/** Of the fields in error, those whose message no scrolling shows. The first that isn't among them can be read. */
export function findUnreadable(fields: readonly Field[]): Set<Field> {
  const unreadable = new Set<Field>();
  let measured = 0;
  let foundReadable = false;
  for (const field of fields.filter(isSeen)) {
    const message = messageOf(field) as Element;
    if (foundReadable && !mayBeOffPage(message)) continue;
    if (comesIntoSight(message)) foundReadable = true;
    else unreadable.add(field);
    measured++;
    if (measured === MAX_MEASURED) break;
  }
  return unreadable;
}

export function noticesOfField(field: Field, target?: Field): Notice[] {
  const { anchor, label } = field;
  return displayOf(field).message.messages.map((text) => ({ text: labelled(anchor, label, text), target }));
}

export function noticeOfError(host: Element, { label = '', message, control, whole }: FormError): Notice {
  const element = control as Control | undefined;
  const name = (): string => (element ? labelOf([element]) : label);
  return {
    text: whole ? message : labelled(host, name(), message),
    target: element && isReachable(element) ? element : undefined,
  };
}

/** The first error in the document that can be seen beside a control. */
export function firstError(
  fields: readonly Field[],
  errors: readonly FormError[],
): Field | Control | undefined {
  const field = fields.find(isSeen);
  const controls = errors.flatMap((error) => (error.control as Control | undefined) ?? []);
  const control = controls.filter(isReachable).find(isInSight);
  if (!control) return field;
  const own = field?.controls[0];
  return own && !precedes(control, own) ? field : control;
}
