import { isCheckable, isControl, isCustom, nameOf, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { bindingOf, fieldOf } from '../directory.js';
import { isLeftOut } from '../check/left-out.js';
import { reach } from '../check/confirmations.js';
import type { DomPage } from '../dom-page.js';
import type { ListenerContext } from './context.js';

/** The events that every form listens to. `trigger` may name others. */
export const FIELD_EVENTS = ['input', 'change', 'focusin', 'focusout', 'compositionend'];

/** Tells the engine what happens to a form's controls. */
export class FieldListener {
  readonly #context: ListenerContext;
  readonly #typedIn = new WeakSet<Element>();

  constructor(context: ListenerContext) {
    this.#context = context;
  }

  readonly onEvent = (event: Event): void => {
    const { target } = event;
    if (!(target instanceof HTMLElement) || target instanceof HTMLFormElement) return;
    if (isControl(target)) this.#onControlEvent(event, target);
    else this.#onWidgetEvent(event, target);
  };

  #onControlEvent(event: Event, control: Control): void {
    if (bindingOf(control) !== this.#context) return;
    // A custom element mustn't be asked for its value or validity before it has dealt with the event itself.
    if (isCustom(control) && event.currentTarget !== control)
      return control.addEventListener(event.type, this.onEvent, { once: true });

    if (event.type === 'focusin') this.#noteReached(control);
    const page = this.#context.readPage();
    const field = fieldOf(control) ?? fieldOfNamesake(control, page);
    if (!field) this.#reportLoneControl(event, control, page);
    else if (page.read(field).control) this.#reportField(event, field, page);
  }

  /** Anything else in a field counts as its widget. */
  #onWidgetEvent(event: Event, target: Element): void {
    const field = fieldOf(target);
    if (!field) return;
    const page = this.#context.readPage();
    const { control } = page.read(field);
    if (control && bindingOf(control) === this.#context) this.#reportField(event, field, page);
  }

  #noteReached(control: Control): void {
    const isNews = reach(control);
    if (isNews) this.#context.report({ type: 'controlsChanged' });
  }

  #reportLoneControl(event: Event, control: Control, page: DomPage): void {
    if (!['input', 'change'].includes(event.type)) return;
    // The `change` that follows typing may come long after, on leaving the control, and is no new edit.
    const endsTyping = event.type === 'change' && this.#typedIn.has(control);
    if (event.type === 'input') this.#typedIn.add(control);
    else this.#typedIn.delete(control);
    if (endsTyping) return;
    const sent = !isLeftOut(nameOf(control), control, page);
    const typed = Boolean((event as InputEvent).inputType);
    this.#context.report({ type: 'controlInput', sent, typed, byPerson: isByPerson(event) }, page);
  }

  #reportField(event: Event, field: Field, page: DomPage): void {
    const context = this.#context;
    const { type } = event;
    const { triggers } = page.read(field);
    if (type === 'focusout') return this.#reportLeaving(event as FocusEvent, field, page);
    if (type === 'focusin') {
      context.listenTo(triggers);
      context.report({ type: 'focus', field }, page);
    } else if (FIELD_EVENTS.includes(type)) {
      this.#reportEdit(event, field, page);
    }
    if (type !== 'input' && triggers.includes(type)) context.report({ type: 'trigger', field, name: type });
  }

  #reportLeaving({ relatedTarget }: FocusEvent, field: Field, page: DomPage): void {
    const next = relatedTarget ?? this.#context.gestures.pressed;
    if (next instanceof Element && next.closest('[formnovalidate]'))
      return this.#context.report({ type: 'skip', field }, page);
    // A press on a label takes the focus away, and its click gives it to the label's control.
    const destination = this.#context.gestures.pressedLabel?.control ?? relatedTarget;
    const staysInField = destination instanceof Element && fieldOf(destination) === field;
    if (!staysInField) this.#context.report({ type: 'blur', field }, page);
  }

  #reportEdit(event: Event, field: Field, page: DomPage): void {
    const context = this.#context;
    const target = event.target as Control;
    const { isComposing: composing = false } = event as Partial<InputEvent>;
    const byPerson = isByPerson(event);
    // Typing is always an edit, but not in a widget's search box. Anything else is one if the value has changed.
    const typed = nameOf(target) !== '' && isTyped(event);
    context.report(
      typed ? { type: 'input', field, composing, byPerson } : { type: 'change', field, byPerson },
      page,
    );
    // A custom element may tell its form of the new value only when it next renders.
    if (isCustom(target)) setTimeout(() => context.report({ type: 'refresh', field }));
  }
}

function isTyped({ type, inputType, isComposing }: Partial<InputEvent>): boolean {
  return type === 'compositionend' || Boolean(inputType || isComposing);
}

/** A `change` may be the browser's too, but it can come long after the person's edit. */
function isByPerson({ type, isTrusted }: Event): boolean {
  return type === 'input' && isTrusted;
}

/** A box or radio outside any field shares its value with those of its name. */
function fieldOfNamesake(control: Control, page: DomPage): Field | undefined {
  return isCheckable(control) ? page.named(nameOf(control)).map(fieldOf).find(Boolean) : undefined;
}
