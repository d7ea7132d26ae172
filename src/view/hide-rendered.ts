import type { FormElement } from '../dom/attributes.js';
import { controlsIn, findAll, rootOfHost } from '../dom/controls.js';
import { findRenderedErrors } from '../dom/rendered-errors.js';
import { words } from '../protocol/names.js';
import { WAS_RAILS_ERROR } from './field-markup.js';
import { editTokens, unmarkInvalid } from './field/control-marks.js';

/** The classes that colour a control, its label or its row. */
const VERDICT_CLASS =
  /^(errors?|invalid|is-(in)?valid(-input|-label)?|has-(errors?|danger)|field_with_errors|form-group-(in)?valid|input-validation-error|.+--error)$/;

const CONTROLS = 'input,select,textarea';

/** Hides the errors that came with the page, and takes their colours off the form. Our own verdicts replace them. */
export function hideRenderedErrors(host: FormElement): void {
  const messages = findRenderedErrors(host) as HTMLElement[];
  messages.forEach(hideUntilRewritten);
  const ids = new Set(
    messages.flatMap((message) => [message, ...findAll(message, '[id]')].map(({ id }) => id)),
  );
  // The page has asked us to put these on its controls.
  const own = [...words(host.invalidClass), ...words(host.validClass)];
  for (const element of findAll(
    rootOfHost(host),
    ':is([class],[aria-invalid],[aria-describedby]):not(form)',
  )) {
    const isOfField =
      element.matches(`${CONTROLS},label,:has(label),.field_with_errors`) || controlsIn(element).length > 0;
    if (!isOfField) continue;
    const isVerdictClass = (name: string): boolean =>
      VERDICT_CLASS.test(name) ||
      // Bulma's `is-danger` is also the colour of a whole panel.
      (name === 'is-danger' && element.matches(`${CONTROLS},.select,.file`)) ||
      (own.includes(name) && element.matches(CONTROLS));
    if (element.className === 'field_with_errors') element.toggleAttribute(WAS_RAILS_ERROR, true);
    editTokens(element, 'class', (names) => names.filter((name) => !isVerdictClass(name)));
    editTokens(element, 'aria-describedby', (tokens) => tokens.filter((id) => !ids.has(id)));
    unmarkInvalid(element);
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
