import { placementOf, type FormElement } from '../../dom/attributes.js';
import { isHidden, nameOf, type Control } from '../../dom/controls.js';
import { AUTO, fieldsByElement, type Field } from '../../dom/field.js';
import { expectsRenderedErrors } from '../../dom/rendered-errors.js';
import { isConcealed } from '../../dom/widgets.js';
import type { FieldState } from '../../engine/results.js';
import { words } from '../../protocol/names.js';
import { build, setAttributes } from '../build.js';
import { sideOf } from '../in-flow.js';
import { markControl } from './control-marks.js';
import { addErrorCopy, removeErrorCopy } from './error-copy.js';
import { displayOf, hasError, showValidity } from './field-display.js';
import { boxes, shownTextsOf } from './message-box.js';
import { copyTemplate, slotsOfTemplate } from './template.js';
import { takesKeys } from '../speech.js';

/** What each field was last drawn with. */
const drawn = new WeakMap<Field, { controls: Control[]; text: string }>();

/** Gives the `auto` fields that have something to say their elements. Tells which fields those are. */
export function createElements(fields: readonly Field[], form: FormElement): Field[] {
  const speaking = fields.filter((field) => field.auto && contentOf(field, form));
  const placement = placementOf(form);
  for (const { element } of speaking) if (element && sideOf(element) !== placement) element.remove();
  // One that the page has removed may be in the page's hands, as a morph's spare part.
  for (const field of speaking.filter(({ element }) => !element?.isConnected)) {
    // One that is placed by measuring is laid out only once its width is known.
    field.element = build('validated-input', { [AUTO]: placement ?? 'away' });
    fieldsByElement.set(field.element, field);
  }
  return speaking;
}

/** A field's messages. With none, the name of a template's slot that `auto` shows all the same, such as a tick. */
function contentOf(field: Field, form: FormElement | undefined): string {
  const { message, debouncing } = displayOf(field);
  const { kind, messages } = message;
  if (messages.length || !kind || debouncing || !field.auto) return messages.join('\n');
  return slotsOfTemplate(form).some(({ slot }) => slot === kind) ? kind : '';
}

/** Whether drawing a field now would change its text. */
export function hasNewText(field: Field, form: FormElement | undefined): boolean {
  return contentOf(field, form) !== (drawn.get(field)?.text ?? '');
}

/** Makes the DOM agree with a field, whatever it held. `form` is missing for a field that belongs to none. */
export function drawField(field: Field, form: FormElement | undefined): void {
  const { state, message, trigger } = displayOf(field);
  const { element, controls: all } = field;
  const text = contentOf(field, form);
  const changed = hasNewText(field, form);
  const own = all.filter((control) => !isHidden(control));
  const controls = controlsToMark(field, all, own);
  recordDrawn(field, controls, text);
  showValidity(field, own);

  if (element && message.kind) copyTemplate(element, form);
  // Errors that came with the page aren't announced.
  const focused = changed && trigger ? controls.find(takesKeys) : undefined;
  const describedBy = element && boxes.get(element)?.draw(field, controls, focused !== undefined);
  const invalid = message.kind === 'error';
  if (changed) controls.forEach(removeErrorCopy);
  if (focused && invalid) addErrorCopy(focused, shownTextsOf(field).join('\n'), element, form);
  const marks = {
    state,
    describedBy,
    invalid,
    classes: classesFor(field, form),
    keepsServerMark: keepsServerMark(state, form),
  };
  for (const control of controls) markControl(control, marks);

  if (field.auto) drawAutoElement(field, text);
}

/** A concealed control is marked beside its widget, since some widgets copy their marks from it. */
function controlsToMark(field: Field, all: readonly Control[], own: Control[]): Control[] {
  const isPlain = all.length > 0 && !all.some(isConcealed);
  return isPlain ? own : [...new Set([...own, ...field.inputs])];
}

/** The controls that have left the field lose their marks. */
function recordDrawn(field: Field, controls: Control[], text: string): void {
  const earlier = drawn.get(field)?.controls ?? [];
  drawn.set(field, { controls, text });
  for (const control of earlier) if (!controls.includes(control)) markControl(control);
}

function classesFor(field: Field, form: FormElement | undefined): string[] {
  const ofAttribute = (name: 'invalidClass' | 'validClass'): string[] =>
    words(field.element?.[name] ?? form?.[name]);
  if (hasError(field)) return ofAttribute('invalidClass');
  return displayOf(field).passed ? ofAttribute('validClass') : [];
}

function keepsServerMark(state: FieldState, form: FormElement | undefined): boolean {
  return form !== undefined && state !== 'valid' && expectsRenderedErrors(form);
}

/** The element that `auto` has inserted is hidden while it has no text, and leaves when its field is idle. */
function drawAutoElement(field: Field, text: string): void {
  const { element, controls } = field;
  if (!element) return;
  setAttributes(element, { for: [...new Set(controls.map(nameOf))].join(' ') });
  element.hidden = !text;
  if (displayOf(field).state !== 'idle') return;
  element.remove();
  field.element = undefined;
}
