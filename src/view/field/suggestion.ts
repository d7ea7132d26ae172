// A message may suggest a value, as for a mistyped email address. A button then puts it into the control.
import { isCheckable, isEnabled, type Control } from '../../dom/controls.js';
import { EVERYWHERE } from '../../dom/events.js';
import type { Field } from '../../dom/field.js';
import { isConcealed } from '../../dom/widgets.js';

/** The one control that the person could type a value into, if the field has such a one. */
function typedControlOf({ controls }: Field): Control | undefined {
  const [control, second] = controls.filter((each) => !isConcealed(each));
  if (!control || second || !isEnabled(control) || isCheckable(control)) return undefined;
  return control.matches('[readonly],[type=file]') ? undefined : control;
}

export function suggestionsOf(field: Field): string[] {
  const { issues, outdated } = field.display;
  const given = issues
    .map(({ params }) => params.suggestion)
    .filter((value) => typeof value === 'number' || (typeof value === 'string' && value));
  return given.length && !outdated && typedControlOf(field) ? [...new Set(given.map(String))] : [];
}

export function acceptSuggestion(field: Field, value: string): void {
  const control = typedControlOf(field);
  if (!control) return;
  control.focus();
  // React ignores an input event if the value was set through the element's own property, which it watches.
  Reflect.set(Object.getPrototypeOf(control) as object, 'value', value, control);
  control.dispatchEvent(
    new InputEvent('input', { ...EVERYWHERE, inputType: 'insertReplacementText', data: value }),
  );
  control.dispatchEvent(new Event('change', { bubbles: true }));
}
