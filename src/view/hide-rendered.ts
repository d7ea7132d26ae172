import type { FormElement } from '../dom/attributes.js';
import { controlsIn, type Control } from '../dom/controls.js';
import { findRenderedErrors } from '../dom/rendered-errors.js';
import { words } from '../protocol/names.js';
import { removeRenderedMarks } from './field/control-marks.js';
import { WAS_RAILS_ERROR } from './layout/tree-place.js';

/** The classes that colour a control, its label or its row. */
const VERDICT_CLASS =
  /^(errors?|invalid|is-(in)?valid(-input|-label)?|has-(errors?|danger)|field_with_errors|form-group-(in)?valid|input-validation-error|.+--error)$/;

/** Hides the errors that came with the page, and takes their colours off the form. Our own verdicts replace them. */
export function hideRenderedErrors(host: FormElement, root: Element): void {
  const messages = findRenderedErrors(host, root) as HTMLElement[];
  for (const message of messages) {
    message.hidden = true;
    // A framework's class may outrank the attribute.
    message.style.setProperty('display', 'none', 'important');
  }
  const ids = new Set(
    messages.flatMap((message) => [message, ...message.querySelectorAll('[id]')].map(({ id }) => id)),
  );
  const own = [...words(host.invalidClass), ...words(host.validClass)];
  const marked = Element.prototype.querySelectorAll.call(root, '[class],[aria-invalid],[aria-describedby]');
  for (const element of marked as NodeListOf<Control>) {
    const isControl = element.matches('input,select,textarea');
    const isOfField =
      isControl || element.matches('label,:has(label),.field_with_errors') || controlsIn(element).length > 0;
    if (!isOfField || element instanceof HTMLFormElement) continue;
    if (element.className === 'field_with_errors') element.toggleAttribute(WAS_RAILS_ERROR, true);
    // Bulma's `is-danger` is also the colour of a whole panel.
    const isVerdict = (name: string): boolean =>
      VERDICT_CLASS.test(name) ||
      (isControl && own.includes(name)) ||
      (name === 'is-danger' && (isControl || element.matches('.select,.file')));
    removeRenderedMarks(element, [...element.classList].filter(isVerdict), ids);
  }
}
