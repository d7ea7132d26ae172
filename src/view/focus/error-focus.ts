import type { FormElement } from '../../dom/attributes.js';
import { focusedNear, type Control } from '../../dom/controls.js';
import type { Field } from '../../dom/field.js';
import { hasError } from '../field/field-display.js';
import { focusBox, focusOn, revealErrors, showBubble } from './focus.js';
import type { FormView } from '../form-view.js';
import { firstError, spokenError } from '../form-level/notices.js';
import { pinIfBelowScreen, scrollTo } from './readability.js';

/** After this long the person may be about to type, so the focus isn't moved again. */
const REACTION_MS = 1000;

type Target = Field | Control | undefined;

/** Takes the person to a form's errors. */
export class ErrorFocus {
  readonly #host: FormElement;
  readonly #view: FormView;
  /** The controls that have had their `invalid` event in the last refusal. */
  #revealed = new WeakSet<Control>();
  /** Where that refusal has put the focus, and when. */
  #last: { target: Target; focused: Element | null | undefined; time: number } | undefined;

  constructor(host: FormElement, view: FormView) {
    this.#host = host;
    this.#view = view;
  }

  /** If the focus was there already or has to stay, says the first error instead. */
  focusErrors(keepsFocus: boolean): void {
    const view = this.#view;
    view.pointer.forget();
    view.showNow();
    this.#revealed = new WeakSet();
    const target = this.#showErrors(
      Boolean(this.#host.summary || this.#host.summaryElement) && !view.form.blocked,
    );
    if (keepsFocus) {
      const field = view.fields.find(hasError);
      return view.announcer.say(field ? spokenError(field) : (view.form.errors[0]?.message ?? ''));
    }
    this.#goTo(target);
    this.#last = { target, focused: focusedNear(this.#host), time: performance.now() };
  }

  /** The server's errors have come after the refusal. They too must be seen, and one may now be the first. */
  followRefusal(): void {
    const view = this.#view;
    if (view.pointer.down) return;
    view.showNow();
    const target = this.#showErrors(view.isSummarised);
    const last = this.#last;
    if (!last || target === last.target || focusedNear(this.#host) !== last.focused) return;
    if (performance.now() - last.time < REACTION_MS) this.#goTo(target);
  }

  /** Shows each error beside its field, or else at form level. Gives the first, if it is to have the focus. */
  #showErrors(summarise: boolean): Target {
    const view = this.#view;
    const { errors } = view.form;
    const shown = view.fields.filter(hasError);
    const known = shown.filter(({ display }) => display.hasKnownError);
    // An error whose value has changed since may be fixed already, so it comes last.
    const fields = known.length || errors.length ? known : shown;
    revealErrors(fields, errors, this.#revealed);
    const readable = view.ensureReadable(fields, summarise);
    return view.isSummarised ? undefined : firstError(readable, errors);
  }

  /** With no target, goes to the boxes at form level. */
  #goTo(target: Target): void {
    const { formLevel, announcer } = this.#view;
    const { pressNotice: notice, firstBox } = formLevel;
    const lines: string[] = [];
    // First, so that it stays on the screen if both fit.
    if (notice) scrollTo(notice.element);
    let targets: Element[] = [];
    if (target instanceof Element) {
      focusOn(target);
      showBubble(target);
      targets = [target];
    } else if (target) {
      const moved = focusOn(target);
      // Only a move of the focus would have the error read.
      if (!moved) lines.push(spokenError(target));
      targets = [...target.inputs, target.anchor];
    } else if (firstBox) {
      focusBox(firstBox);
    }
    if (notice) {
      pinIfBelowScreen(notice.element, targets);
      lines.push(notice.text);
    }
    if (lines.length) announcer.say(lines.join('\n'));
  }
}
