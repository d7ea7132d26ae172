import { isCheckable, isControl, isCustom, nameOf, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { toggle } from '../../collections/sets.js';
import { isUnreachedConfirmation, setReached } from '../check/confirmations.js';
import { bindingOf, fieldOf, fieldsOf } from '../directory.js';
import { isLeftOut } from '../check/left-out.js';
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
    const context = this.#context;
    const { target, type } = event;
    if (!(target instanceof HTMLElement) || target instanceof HTMLFormElement) return;
    // Anything else in a field counts as its widget.
    const isOfControl = isControl(target);
    if (isOfControl ? bindingOf(target) !== context : !fieldOf(target)) return;
    // A custom element mustn't be asked for its value or validity before it has dealt with the event itself.
    if (isOfControl && isCustom(target) && event.currentTarget !== target)
      return target.addEventListener(type, this.onEvent, { once: true });
    if (isOfControl && type === 'focusin' && isUnreachedConfirmation(target)) {
      setReached([target], true);
      context.report({ type: 'controlsChanged' });
    }

    const groups = type === 'input' ? context.groups.noteChange(target) : [];
    const page = context.readPage();
    // A box or radio outside any field shares its value with those of its name.
    const field =
      fieldOf(target) ?? (isCheckable(target) ? fieldsOf(page.named(nameOf(target)))[0] : undefined);
    // A field has its groups validated along with it. Nothing else would.
    for (const group of field ? [] : groups) context.report({ type: 'change', field: group }, page);
    if (!field) return this.#reportLoneControl(event, target, page);
    if (field.group) return;
    const { control } = page.read(field);
    if (control && bindingOf(control) === context) this.#reportField(event, field, page);
  };

  #reportLoneControl(event: Event, control: Control, page: DomPage): void {
    if (!['input', 'change'].includes(event.type)) return;
    // The `change` that follows typing may come long after, on leaving the control, and is no new edit.
    const endsTyping = event.type === 'change' && this.#typedIn.has(control);
    toggle(this.#typedIn, control, event.type === 'input');
    if (endsTyping) return;
    const sent = !isLeftOut(nameOf(control), control, page);
    const typed = Boolean((event as InputEvent).inputType);
    const author = this.#context.gestures.authorOf(event);
    this.#context.report({ type: 'controlInput', sent, typed, author }, page);
  }

  #reportField(event: Event, field: Field, page: DomPage): void {
    const context = this.#context;
    const {
      type,
      target,
      relatedTarget,
      inputType,
      isComposing: composing = false,
    } = event as InputEvent & FocusEvent;
    const { triggers } = page.read(field);
    if (type === 'focusout') {
      const { pressed, pressedLabel } = context.gestures;
      const next = relatedTarget ?? pressed;
      // A press on a label takes the focus away, and its click gives it to the label's control.
      const destination = pressedLabel?.control ?? relatedTarget;
      const staysInField = destination instanceof Element && fieldOf(destination) === field;
      if (next instanceof Element && next.closest('[formnovalidate]'))
        context.report({ type: 'skip', field }, page);
      else if (destination) {
        if (!staysInField) context.report({ type: 'blur', field }, page);
      } else {
        // A script may be taking the control out of the page, and would fail if we changed the DOM under it.
        queueMicrotask(() => (target as Element).isConnected && context.report({ type: 'blur', field }));
      }
      return;
    }
    if (type === 'focusin') {
      context.listenTo(triggers);
      context.report({ type: 'focus', field }, page);
    } else if (FIELD_EVENTS.includes(type)) {
      // Typing is always an edit, but not in a widget's search box. Anything else is one if the value has changed.
      const typed = nameOf(target as Control) && (inputType || composing || type === 'compositionend');
      context.report(
        { type: typed ? 'input' : 'change', field, composing, author: context.gestures.authorOf(event) },
        page,
      );
      // A custom element may tell its form of the new value only when it next renders.
      if (isCustom(target as Control)) setTimeout(() => context.report({ type: 'refresh', field }));
    }
    if (type !== 'input' && triggers.includes(type)) context.report({ type: 'trigger', field, name: type });
  }
}
