import { isNotHidden, nameOf } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { setOurValidity } from '../../dom/native-validity.js';
import type { FieldDisplay, FieldIssue } from '../../engine/results.js';
import { words } from '../../protocol/names.js';

/** For the page, which may do with them as it likes. */
export function copyOfIssues({ issues }: FieldDisplay): FieldIssue[] {
  return issues.map((issue) => ({ ...issue, params: { ...issue.params } }));
}

export function hasError(field: Field): boolean {
  return field.display.message.kind === 'error';
}

/** Of a field's controls, those that its errors are about. */
export function partsInError<Part extends Element>(
  { display }: Field,
  controls: readonly Part[],
): readonly Part[] {
  const { parts } = display;
  if (controls.length < 2 || !parts?.every(Boolean)) return controls;
  const named = controls.filter((control) => parts.includes(nameOf(control)));
  // A widget's input has no name.
  return named.length && controls.every(nameOf) ? named : controls;
}

/** Makes the control's `validity` agree with the field's state. */
export function showValidity(field: Field, controls = field.controls.filter(isNotHidden)): void {
  const { setsValidity, fromServer, message } = field.display;
  const text = setsValidity ? message.messages.join('\n') : '';
  const [first] = partsInError(field, controls);
  for (const control of controls) setOurValidity(control, control === first ? text : '', fromServer);
}

/** A field's messages as the person reads them, where the slot for a code has words of its own. */
export function shownTextsOf({ display, presenter }: Field): readonly string[] {
  const texts = display.issues.map(({ kind, code, message }) => {
    const slotted = presenter?.nodes.find(({ slot }) => slot === `${kind}:${code}`);
    return words(slotted?.textContent).join(' ') || message;
  });
  return [...new Set(texts)];
}
