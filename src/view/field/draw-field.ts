import { type FormElement } from '../../dom/attributes.js';
import { isNotHidden, nameOf, type Control } from '../../dom/controls.js';
import { placementOf } from '../../dom/features.js';
import { AUTO, fieldsByElement, type Field } from '../../dom/field.js';
import { withoutEvents } from '../../dom/listeners.js';
import { isConcealed } from '../../dom/widgets.js';
import { build, setAttributes } from '../write.js';
import type { Side } from '../field-markup.js';
import { sideOf } from '../in-flow.js';
import { markClasses } from './class-marks.js';
import { markControl } from './control-marks.js';
import { addErrorCopy, removeErrorCopy } from './error-copy.js';
import { hasError, partsInError, shownTextsOf, showValidity } from './field-display.js';
import { copyTemplate, slotsOfTemplate } from './template.js';
import { takesKeys } from '../speech.js';

/** Gives the `auto` fields that have something to say their elements. Tells which fields those are. */
export function createElements(fields: readonly Field[], form: FormElement): Field[] {
  const speaking = fields.filter((field) => field.auto && contentOf(field, form));
  const placement = placementOf(form);
  const sideFor = ({ group, lacksRoom }: Field): Side | undefined =>
    group ? 'before' : (placement ?? (lacksRoom ? 'after' : undefined));
  for (const field of speaking) if (sideOf(field.element) !== sideFor(field)) field.element?.remove();
  // One that the page has removed may be in the page's hands, as a morph's spare part.
  for (const field of speaking.filter(({ element }) => !element?.isConnected)) {
    field.lacksRoom = false;
    // One that is placed by measuring is laid out only once its width is known.
    field.element = build('validated-input', { [AUTO]: sideFor(field) ?? 'away' });
    field.presenter = undefined;
    fieldsByElement.set(field.element, field);
  }
  return speaking;
}

/** A field's messages. With none, the name of a template's slot that `auto` shows all the same, such as a tick. */
function contentOf(field: Field, form: FormElement | undefined): string {
  const { message, debouncing } = field.display;
  const { kind, messages } = message;
  if (messages.length || !kind || debouncing || !field.auto || field.group) return messages.join('\n');
  return slotsOfTemplate(form).some(({ slot }) => slot === kind) ? kind : '';
}

/** Whether drawing a field now would change its text. */
export function hasNewText(field: Field, form: FormElement | undefined): boolean {
  return contentOf(field, form) !== field.drawn.text;
}

/** Makes the DOM agree with a field, whatever it held. `form` is missing for a field that belongs to none. */
export function drawField(field: Field, form: FormElement | undefined): void {
  const { message, trigger, outdated } = field.display;
  const { element, presenter, controls: all } = field;
  const invalid = message.kind === 'error';
  const text = contentOf(field, form);
  const earlier = field.drawn;
  const changed = text !== earlier.text;
  const own = all.filter(isNotHidden);
  const controls = markedControlsOf(field, all, own);
  field.drawn = { controls, text };
  for (const control of earlier.controls) if (!controls.includes(control)) markControl(control);
  showValidity(field, own);

  if (element && message.kind) copyTemplate(element, form);
  // Errors that came with the page aren't announced.
  const focused = changed && trigger ? controls.find(takesKeys) : undefined;
  // The link that has the focus is about to go.
  if ((changed || outdated) && presenter?.hasFocus) focusQuietly(field.inputs[0]);
  const describedBy = presenter?.draw(field, controls, focused !== undefined);
  if (changed) controls.forEach(removeErrorCopy);
  if (focused && invalid) addErrorCopy(focused, shownTextsOf(field).join('\n'), element, form);

  markControls(field, controls, describedBy, form);
  if (field.auto && element) drawAutoElement(field, element, text);
}

/** A concealed control is marked beside its widget, since some widgets copy their marks from it. */
function markedControlsOf(field: Field, all: readonly Control[], own: Control[]): Control[] {
  return all.length && !all.some(isConcealed) ? own : [...new Set([...own, ...field.inputs])];
}

/** The engine is in the middle of drawing, and a picker mustn't open. */
function focusQuietly(input: HTMLElement | undefined): void {
  withoutEvents(window, ['focus', 'focusin', 'focusout'], () => input?.focus({ preventScroll: true }));
}

function markControls(
  field: Field,
  controls: readonly Control[],
  describedBy: string[] | undefined,
  form: FormElement | undefined,
): void {
  const { state, passed } = field.display;
  const inError = hasError(field) ? partsInError(field, controls) : [];
  const keepsServerMark = state !== 'valid' && Boolean(form?.auto || form?.renderedErrors);
  for (const control of controls)
    markControl(control, { state, describedBy, invalid: inError.includes(control), keepsServerMark });
  const setting = inError.length ? 'invalidClass' : 'validClass';
  const classes =
    inError.length || (passed && !field.group) ? (field.element?.[setting] ?? form?.[setting]) : undefined;
  markClasses(field, inError.length ? inError : controls, classes, form);
}

/** The element that `auto` has inserted is hidden while it has no text, and leaves when its field is idle. */
function drawAutoElement(field: Field, element: Element, text: string): void {
  setAttributes(element, {
    for: [...new Set((field.group ? [field.group] : field.controls).map(nameOf))].join(' '),
    hidden: !text && '',
  });
  if (field.display.state !== 'idle') return;
  element.remove();
  field.element = field.presenter = undefined;
}
