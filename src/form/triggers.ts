import type { Checker } from './checker.js';
import { isCheckable, isControl, isCustom, nameOf } from './controls.js';
import { controllerOf, fieldOf } from './directory.js';
import type { Field } from './field.js';
import type { FormController } from './form-controller.js';
import { isLeftOut } from './left-out.js';
import type { Scan } from './scan.js';

/** The events that every form listens to. `trigger` may name others. */
export const FIELD_EVENTS = ['input', 'change', 'focusin', 'focusout', 'compositionend'];

/** Turns what happens to controls into transitions, as each field's `trigger` says. */
export class Triggers {
  readonly #form: FormController;
  readonly #checker: Checker;
  /** The person has changed something. */
  readonly #onEdit: () => void;
  readonly #typedIn = new WeakSet<Element>();

  constructor(form: FormController, checker: Checker, onEdit: () => void) {
    this.#form = form;
    this.#checker = checker;
    this.#onEdit = onEdit;
  }

  handleEvent(event: Event): void {
    const { type, target } = event;
    if (!(target instanceof HTMLElement) || target instanceof HTMLFormElement) return;
    const control = isControl(target);
    let field = fieldOf(target);
    if (control ? controllerOf(target) !== this.#form : !field) return;

    // A custom element mustn't be asked for its value or validity before it has dealt with the event itself.
    if (control && isCustom(target) && event.currentTarget !== target)
      return target.addEventListener(type, this, { once: true });

    const scan = this.#form.look();
    if (!field && isCheckable(target)) field = scan.named(nameOf(target)).map(fieldOf).find(Boolean);
    if (!field) {
      // The `change` that follows typing may come long after, on leaving the control, and is no new edit.
      const edits = type === 'input' || (type === 'change' && !this.#typedIn.delete(target));
      if (!edits) return;
      if (type === 'input') this.#typedIn.add(target);
      this.#onEdit();
      return this.#checker.disturb(scan, !isLeftOut(nameOf(target), target, scan));
    }

    const reading = scan.peek(field);
    if (!reading.control || (!control && controllerOf(reading.control) !== this.#form)) return;
    const triggers = field.triggers(scan.settings);
    if (type === 'focusin') {
      field.seen ??= reading.signature;
      this.#form.listenTo(triggers);
    } else if (type === 'focusout') {
      if (!field.host.contains((event as FocusEvent).relatedTarget as Node | null)) this.#leave(field, scan);
    } else if (
      type === 'input' ||
      type === 'compositionend' ||
      (reading.signature !== field.seen && type === 'change')
    ) {
      field.composing = Boolean((event as InputEvent).isComposing);
      this.#onEdit();
      this.edit(field, scan);
      // And it may tell its form of the new value only when it next renders.
      if (isCustom(target)) setTimeout(() => this.#checker.narrow(field, this.#form.look()));
    }

    if (type !== 'input' && type !== 'focusout' && triggers.includes(type) && this.#isReady(field, scan)) {
      this.#checker.schedule(field, type, type === 'change' ? 0 : field.pause(scan.settings));
      this.#checker.narrow(field, scan);
    }
  }

  /** A field's value has changed, by whatever means. */
  edit(field: Field, scan: Scan): void {
    const { kind } = field.message;
    // Once an error has set off rechecks, they go on until the pause is over, even if the error goes sooner.
    field.rechecking ||= kind === 'error' || kind === 'warning';
    const wanted = field.rechecking || (!field.composing && field.triggers(scan.settings).includes('input'));
    field.seen = scan.peek(field).signature;
    this.#checker.edit(field, scan, wanted && this.#isReady(field, scan));
  }

  /** A field in several parts waits for them all, unless it has an error to mend. */
  #isReady(field: Field, scan: Scan): boolean {
    return field.host.partial || field.showsError || !scan.peek(field).incomplete;
  }

  #leave(field: Field, scan: Scan): void {
    const triggers = field.triggers(scan.settings);
    field.composing = false;
    if (field.seen !== undefined && field.seen !== scan.peek(field).signature) this.edit(field, scan);

    const onBlur = triggers.includes('blur') || triggers.includes('focusout');
    const wanted = field.changed
      ? onBlur || triggers.includes('input') || field.showsError
      : onBlur && (field.phase === 'quiet' || field.outage);
    if (field.phase === 'due' || (wanted && this.#isReady(field, scan))) {
      this.#checker.schedule(
        field,
        field.trigger === 'change' && field.phase === 'due' ? 'change' : 'blur',
        0,
      );
      this.#checker.check();
    }
  }
}
