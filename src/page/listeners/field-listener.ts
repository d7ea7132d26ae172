import { isCheckable, isControl, isCustom, nameOf, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { bindingOf, fieldOf } from '../directory.js';
import { isLeftOut } from '../left-out.js';
import { reach } from '../repeats.js';
import type { Scan } from '../scan.js';
import type { PageSource } from './page-source.js';

/** The events that every form listens to. `trigger` may name others. */
export const FIELD_EVENTS = ['input', 'change', 'focusin', 'focusout', 'compositionend'];

/** Tells the engine what happens to a form's controls. */
export class FieldListener {
  readonly #source: PageSource;
  readonly #typedIn = new WeakSet<Element>();

  constructor(source: PageSource) {
    this.#source = source;
  }

  readonly onEvent = (event: Event): void => {
    const { target } = event;
    if (!(target instanceof HTMLElement) || target instanceof HTMLFormElement) return;
    if (isControl(target)) this.#onControlEvent(event, target);
    else this.#onWidgetEvent(event, target);
  };

  #onControlEvent(event: Event, control: Control): void {
    if (bindingOf(control) !== this.#source) return;
    // A custom element mustn't be asked for its value or validity before it has dealt with the event itself.
    if (isCustom(control) && event.currentTarget !== control)
      return control.addEventListener(event.type, this.onEvent, { once: true });

    if (event.type === 'focusin') this.#noteReached(control);
    const scan = this.#source.scan();
    const field = fieldOf(control) ?? fieldOfNamesake(control, scan);
    if (!field) this.#reportLoneControl(event, control, scan);
    else if (scan.read(field).control) this.#reportField(event, field, scan);
  }

  /** Anything else in a field counts as its widget. */
  #onWidgetEvent(event: Event, target: Element): void {
    const field = fieldOf(target);
    if (!field) return;
    const scan = this.#source.scan();
    const { control } = scan.read(field);
    if (control && bindingOf(control) === this.#source) this.#reportField(event, field, scan);
  }

  #noteReached(control: Control): void {
    const isNews = reach(control);
    if (isNews) this.#source.report({ type: 'controlsChanged' });
  }

  #reportLoneControl(event: Event, control: Control, scan: Scan): void {
    if (!['input', 'change'].includes(event.type)) return;
    // The `change` that follows typing may come long after, on leaving the control, and is no new edit.
    const endsTyping = event.type === 'change' && this.#typedIn.has(control);
    if (event.type === 'input') this.#typedIn.add(control);
    else this.#typedIn.delete(control);
    if (endsTyping) return;
    const sent = !isLeftOut(nameOf(control), control, scan);
    const typed = Boolean((event as InputEvent).inputType);
    this.#source.report({ type: 'controlInput', sent, typed, byPerson: isByPerson(event) }, scan);
  }

  #reportField(event: Event, field: Field, scan: Scan): void {
    const source = this.#source;
    const { type } = event;
    const { triggers } = scan.read(field);
    if (type === 'focusout') return this.#reportLeaving(event as FocusEvent, field, scan);
    if (type === 'focusin') {
      source.listenTo(triggers);
      source.report({ type: 'focus', field }, scan);
    } else if (FIELD_EVENTS.includes(type)) {
      this.#reportEdit(event, field, scan);
    }
    if (type !== 'input' && triggers.includes(type)) source.report({ type: 'trigger', field, name: type });
  }

  #reportLeaving({ relatedTarget }: FocusEvent, field: Field, scan: Scan): void {
    const next = relatedTarget ?? this.#source.gestures.pressed;
    if (next instanceof Element && next.closest('[formnovalidate]'))
      return this.#source.report({ type: 'skip', field }, scan);
    // A press on a label takes the focus away, and its click gives it to the label's control.
    const destination = this.#source.gestures.pressedLabel?.control ?? relatedTarget;
    const staysInField = destination instanceof Element && fieldOf(destination) === field;
    if (!staysInField) this.#source.report({ type: 'blur', field }, scan);
  }

  #reportEdit(event: Event, field: Field, scan: Scan): void {
    const source = this.#source;
    const target = event.target as Control;
    const { isComposing: composing = false } = event as Partial<InputEvent>;
    const byPerson = isByPerson(event);
    // Typing is always an edit, but not in a widget's search box. Anything else is one if the value has changed.
    const typed = nameOf(target) !== '' && isTyped(event);
    source.report(
      typed ? { type: 'input', field, composing, byPerson } : { type: 'change', field, byPerson },
      scan,
    );
    // A custom element may tell its form of the new value only when it next renders.
    if (isCustom(target)) setTimeout(() => source.report({ type: 'refresh', field }));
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
function fieldOfNamesake(control: Control, scan: Scan): Field | undefined {
  return isCheckable(control) ? scan.named(nameOf(control)).map(fieldOf).find(Boolean) : undefined;
}
