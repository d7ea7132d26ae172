// The lines that a form shows apart from its fields.
import { languageOf, precedes, type Control } from '../../dom/controls.js';
import { isRendered } from '../../dom/visibility.js';
import { isDeferred, type Field } from '../../dom/field.js';
import { labelOf } from '../../dom/labels.js';
import { widgetOf } from '../../dom/widgets.js';
import type { FormError } from '../../engine/page.js';
import { phrase } from '../../rules/wording.js';
import { shownTextsOf } from '../field/field-display.js';
import { isReadable, mayBeOffPage } from '../focus/readability.js';

/** Each measurement scrolls the page, so a form with a thousand errors doesn't get a thousand. */
const MAX_MEASURED = 20;

export interface Notice {
  /** The message, with its field's name. */
  text: string;
  label?: string;
  message?: string;
  /** Where following it leads, if anywhere that can be seen. */
  target?: Field | Control | undefined;
}

/** A message with its field's name, unless it already begins with that. */
export function labelled(element: Element, label: string, message: string): string {
  const named = !label || message.toLowerCase().startsWith(`${label.toLowerCase()} `);
  return named ? message : phrase(languageOf(element), 'labelled', { label, message });
}

export function spokenError(field: Field): string {
  return labelled(field.anchor, field.label, shownTextsOf(field).join('\n'));
}

/** The control itself, or the widget that stands in for it. */
function inputOf(control: Control): Element {
  return widgetOf(control)?.input ?? control;
}

function messageOf({ presenter }: Field): Element | undefined {
  return presenter?.nodes[0] ?? presenter?.box;
}

export function hasRenderedMessage(field: Field): boolean {
  const message = messageOf(field);
  return isDeferred(field) || (message !== undefined && isRendered(message));
}

/** Of the fields in error, those whose message the person can't read. With a `modal` open, they see only that. */
export function findUnreadable(fields: readonly Field[], modal: Element | undefined): Set<Field> {
  let measured = 0;
  const isUnreadable = (field: Field): boolean => {
    const message = messageOf(field);
    if (!message || (modal && !modal.contains(message))) return true;
    if (isDeferred(field) || measured >= MAX_MEASURED * (mayBeOffPage(message) ? 2 : 1)) return false;
    measured++;
    return !isReadable(message, field.inputs.at(-1));
  };
  return new Set(fields.filter(isUnreadable));
}

export function noticesOfField(field: Field, target?: Field): Notice[] {
  const { anchor, label } = field;
  return shownTextsOf(field).map((message) => ({
    text: labelled(anchor, label, message),
    label,
    message,
    target,
  }));
}

export function noticeOfError(host: Element, { label = '', message, control, whole }: FormError): Notice {
  const element = control as Control | undefined;
  const own = element ? labelOf([element]) : label;
  const name = whole ? '' : own;
  return {
    text: labelled(host, name, message),
    label: name,
    message,
    target: element && isRendered(inputOf(element)) ? element : undefined,
  };
}

/** The first error in the document that can be seen beside a control. */
export function firstError(
  fields: readonly Field[],
  errors: readonly FormError[],
): Field | Control | undefined {
  const [field] = fields;
  const controls = errors.flatMap((error) => (error.control as Control | undefined) ?? []);
  // A custom box or radio is often hidden behind its label.
  const control = controls
    .filter((each) => isRendered(inputOf(each)))
    .find((each) => [widgetOf(each)?.root ?? each, ...(each.labels ?? [])].some((part) => isReadable(part)));
  if (!control) return field;
  const own = field?.group ?? field?.controls[0];
  return own && !precedes(control, own) ? field : control;
}
