import type { FormElement } from '../../dom/attributes.js';
import { isHidden, nameOf, type Control } from '../../dom/controls.js';
import { AUTO, fieldsByElement, type Field } from '../../dom/field.js';
import { expectsRenderedErrors } from '../../dom/rendered-errors.js';
import { isConcealed } from '../../dom/widgets.js';
import { words } from '../../protocol/names.js';
import { build } from '../build.js';
import { markControl } from './control-marks.js';
import { addErrorCopy, removeErrorCopy } from './error-copy.js';
import { displayOf, showValidity } from './field-display.js';
import { boxes } from './message-box.js';
import { takesKeys } from '../speech.js';

/** What each field was last drawn with. */
const drawn = new WeakMap<Field, { controls: Control[]; text: string }>();

/** Gives the `auto` fields that have something to say their elements. Tells which fields those are. */
export function createElements(fields: readonly Field[]): Field[] {
  const speaking = fields.filter((field) => field.auto && displayOf(field).message.messages.length);
  // One that the page has removed may be in the page's hands, as a morph's spare part.
  for (const field of speaking.filter(({ element }) => !element?.isConnected)) {
    // It is laid out only once its width is known.
    field.element = build('validated-input', { [AUTO]: 'away' });
    fieldsByElement.set(field.element, field);
  }
  return speaking;
}

/** Whether drawing a field now would change its text. */
export function hasNewText(field: Field): boolean {
  return displayOf(field).message.messages.join('\n') !== (drawn.get(field)?.text ?? '');
}

/**
 * Makes the DOM agree with a field, whatever it held. Tells whether the message differs from the last. `form` is
 * missing for a field that belongs to none.
 */
export function drawField(field: Field, form: FormElement | undefined): boolean {
  const { state, message, passed, trigger } = displayOf(field);
  const { element } = field;
  const text = message.messages.join('\n');
  const last = drawn.get(field);
  const all = field.controls;
  const own = all.filter((control) => !isHidden(control));
  // A concealed control is marked beside its widget, since some widgets copy their marks from it.
  const controls = all.length && !all.some(isConcealed) ? own : [...new Set([...own, ...field.inputs])];
  drawn.set(field, { controls, text });
  for (const control of last?.controls ?? []) if (!controls.includes(control)) markControl(control);

  showValidity(field, own);
  const changed = text !== (last?.text ?? '');
  // Errors that came with the page aren't announced.
  const muted = changed && trigger !== '' && controls.some(takesKeys);
  const describedBy = element && boxes.get(element)?.draw(field, controls, muted);
  const invalid = message.kind === 'error';
  if (changed) controls.forEach(removeErrorCopy);
  if (muted && invalid) addErrorCopy(controls.find(takesKeys) as Control, text, element, form);
  const classes = words(
    invalid
      ? (element?.invalidClass ?? form?.invalidClass)
      : passed
        ? (element?.validClass ?? form?.validClass)
        : '',
  );
  const keepsServerMark = form && expectsRenderedErrors(form) && state !== 'valid';
  for (const control of controls) markControl(control, { describedBy, invalid, classes, keepsServerMark });

  if (field.auto && element) {
    const names = [...new Set(all.map(nameOf))].join(' ');
    if (element.getAttribute('for') !== names) element.setAttribute('for', names);
    element.hidden = !text;
    if (state === 'idle') {
      element.remove();
      field.element = undefined;
    }
  }
  return changed;
}
