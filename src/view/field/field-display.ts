import { isNotHidden } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { setOurValidity } from '../../dom/native-validity.js';
import { IDLE, toDisplay } from '../../engine/field/field-status.js';
import type { FieldDisplay, FieldIssue } from '../../engine/results.js';

const IDLE_DISPLAY = toDisplay(IDLE, false);

/** The engine's last word on each field. The page may be behind it during a press. */
export const displays = new WeakMap<Field, FieldDisplay>();

export function displayOf(field: Field): FieldDisplay {
  return displays.get(field) ?? IDLE_DISPLAY;
}

/** For the page, which may do with them as it likes. */
export function copyOfIssues({ issues }: FieldDisplay): FieldIssue[] {
  return issues.map((issue) => ({ ...issue, params: { ...issue.params } }));
}

export function hasError(field: Field): boolean {
  return displayOf(field).message.kind === 'error';
}

/** Makes the control's `validity` agree with the field's state. */
export function showValidity(field: Field, controls = field.controls.filter(isNotHidden)): void {
  const { setsValidity, fromServer, message } = displayOf(field);
  const text = setsValidity ? message.messages.join('\n') : '';
  for (const control of controls) setOurValidity(control, control === controls[0] ? text : '', fromServer);
}
