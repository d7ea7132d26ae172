import type { FormElement } from '../dom/attributes.js';
import { controlsIn, type Control } from '../dom/controls.js';
import { findRenderedErrors } from '../dom/rendered-errors.js';
import { words } from '../protocol/names.js';
import { removeRenderedMarks } from './field/control-marks.js';
import { WAS_RAILS_ERROR } from './field-markup.js';

/** The classes that colour a control, its label or its row. */
const VERDICT_CLASS =
  /^(errors?|invalid|is-(in)?valid(-input|-label)?|has-(errors?|danger)|field_with_errors|form-group-(in)?valid|input-validation-error|.+--error)$/;

const CONTROLS = 'input,select,textarea';

/** Hides the errors that came with the page, and takes their colours off the form. Our own verdicts replace them. */
export function hideRenderedErrors(host: FormElement, root: Element): void {
  const messages = findRenderedErrors(host, root) as HTMLElement[];
  messages.forEach(hideUntilRewritten);
  const ids = new Set(
    messages.flatMap((message) => [message, ...message.querySelectorAll('[id]')].map(({ id }) => id)),
  );
  const own = [...words(host.invalidClass), ...words(host.validClass)];
  const marked = Element.prototype.querySelectorAll.call(root, '[class],[aria-invalid],[aria-describedby]');
  for (const element of marked as NodeListOf<Control>) {
    if (!isOfField(element)) continue;
    if (element.className === 'field_with_errors') element.toggleAttribute(WAS_RAILS_ERROR, true);
    const classes = [...element.classList].filter((name) => isVerdictClass(name, element, own));
    removeRenderedMarks(element, classes, ids);
  }
}

/** A script may use the server's element for errors of its own, as ASP.NET's does. Those must be seen. */
function hideUntilRewritten(message: HTMLElement): void {
  const { display } = message.style;
  message.hidden = true;
  // A framework's class may outrank the attribute.
  message.style.setProperty('display', 'none', 'important');
  const observer = new MutationObserver(() => {
    observer.disconnect();
    message.hidden = false;
    if (message.style.getPropertyPriority('display')) message.style.display = display;
  });
  observer.observe(message, { childList: true, subtree: true, characterData: true });
}

/** Whether an element is a control, a label, or a wrapper of either. */
function isOfField(element: Element): boolean {
  if (element instanceof HTMLFormElement) return false;
  return (
    element.matches(`${CONTROLS},label,:has(label),.field_with_errors`) || controlsIn(element).length > 0
  );
}

/** `own` are the classes that the page has asked us to put on its controls. */
function isVerdictClass(name: string, element: Element, own: readonly string[]): boolean {
  if (VERDICT_CLASS.test(name)) return true;
  // Bulma's `is-danger` is also the colour of a whole panel.
  if (name === 'is-danger') return element.matches(`${CONTROLS},.select,.file`);
  return own.includes(name) && element.matches(CONTROLS);
}
