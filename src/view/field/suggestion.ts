// A message may suggest a value, as for a mistyped email address. A button then puts it into the control.
import { isCheckable, isEnabled, languageOf, type Control } from '../../dom/controls.js';
import { EVERYWHERE } from '../../dom/events.js';
import type { Field } from '../../dom/field.js';
import { isConcealed } from '../../dom/widgets.js';
import type { FieldIssue } from '../../engine/results.js';
import { phrase } from '../../rules/wording.js';
import { build } from '../build.js';

/** The one control that the person could type a value into, if the field has such a one. */
function typedControlOf({ controls }: Field): Control | undefined {
  const [control, second] = controls.filter((each) => !isConcealed(each));
  if (!control || second || !isEnabled(control) || isCheckable(control)) return undefined;
  return control.matches('[readonly],[type=file]') ? undefined : control;
}

/** Gives a box a button for each suggestion. One that stays keeps the focus. */
export function drawSuggestions(box: Element, field: Field, issues: readonly FieldIssue[]): void {
  const given = issues.map(({ params }) => params.suggestion);
  const wanted = new Set(
    given.filter((value) => typeof value === 'number' || (typeof value === 'string' && value)).map(String),
  );
  if (wanted.size && !typedControlOf(field)) wanted.clear();
  for (const button of box.querySelectorAll('button')) if (!wanted.delete(button.value)) button.remove();
  for (const value of wanted) {
    const label = phrase(languageOf(field.anchor), 'suggestion', { value });
    const button = build(
      'button',
      { part: 'suggestion', type: 'button', value, 'aria-label': label },
      build('bdi', {}, value),
    );
    button.addEventListener('click', () => type(value, typedControlOf(field)));
    box.append(button);
  }
}

function type(value: string, control: Control | undefined): void {
  if (!control) return;
  control.focus();
  // React ignores an input event if the value was set through the element's own property, which it watches.
  Reflect.set(Object.getPrototypeOf(control) as object, 'value', value, control);
  control.dispatchEvent(
    new InputEvent('input', { ...EVERYWHERE, inputType: 'insertReplacementText', data: value }),
  );
  control.dispatchEvent(new Event('change', { bubbles: true }));
}
