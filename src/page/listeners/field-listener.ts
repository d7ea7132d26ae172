import { isCheckable, isControl, isCustom, nameOf } from '../../dom/controls.js';
import { bindingOf, fieldOf } from '../directory.js';
import { isLeftOut } from '../left-out.js';
import { reach } from '../repeats.js';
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

  handleEvent(event: Event): void {
    const source = this.#source;
    const { type, target } = event;
    if (!(target instanceof HTMLElement) || target instanceof HTMLFormElement) return;
    const onControl = isControl(target);
    let field = fieldOf(target);
    if (onControl ? bindingOf(target) !== source : !field) return;

    // A custom element mustn't be asked for its value or validity before it has dealt with the event itself.
    if (onControl && isCustom(target) && event.currentTarget !== target)
      return target.addEventListener(type, this, { once: true });

    if (type === 'focusin' && onControl && reach(target)) source.report({ type: 'controlsChanged' });
    const scan = source.scan();
    // A `change` may be the browser's too, but it can come long after the person's edit.
    const byPerson = type === 'input' && event.isTrusted;
    if (!field && isCheckable(target)) field = scan.named(nameOf(target)).map(fieldOf).find(Boolean);
    if (!field) {
      // The `change` that follows typing may come long after, on leaving the control, and is no new edit.
      const edits = type === 'input' || (type === 'change' && !this.#typedIn.delete(target));
      if (type === 'input') this.#typedIn.add(target);
      if (edits)
        source.report(
          {
            type: 'controlInput',
            sent: !isLeftOut(nameOf(target), target, scan),
            typed: Boolean((event as InputEvent).inputType),
            byPerson,
          },
          scan,
        );
      return;
    }

    const { control, triggers } = scan.read(field);
    if (!control || (!onControl && bindingOf(control) !== source)) return;
    if (type === 'focusin') {
      source.listenTo(triggers);
      source.report({ type: 'focus', field }, scan);
    } else if (type === 'focusout') {
      const { relatedTarget } = event as FocusEvent;
      const next = relatedTarget ?? source.gestures.pressed;
      const skips = next instanceof Element && next.closest('[formnovalidate]') !== null;
      if (skips || !(relatedTarget instanceof Element && fieldOf(relatedTarget) === field))
        source.report({ type: skips ? 'skip' : 'blur', field }, scan);
      return;
    } else if (FIELD_EVENTS.includes(type)) {
      const { inputType, isComposing: composing = false } = event as Partial<InputEvent>;
      // Typing is always an edit, but not in a widget's search box. Anything else is one if the value has changed.
      const typed = nameOf(target) && (inputType || composing || type === 'compositionend');
      source.report(
        typed ? { type: 'input', field, composing, byPerson } : { type: 'change', field, byPerson },
        scan,
      );
      // And it may tell its form of the new value only when it next renders.
      if (isCustom(target)) setTimeout(() => source.report({ type: 'refresh', field }));
    }
    if (type !== 'input' && triggers.includes(type)) source.report({ type: 'trigger', field, name: type });
  }
}
