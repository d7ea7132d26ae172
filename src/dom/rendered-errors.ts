// The errors of a page that the server has sent back after a failed submit.
import type { FormElement } from './attributes.js';
import { controlsIn } from './controls.js';
import { warn } from './warn.js';

/** How form builders and CSS frameworks write an error. */
const KNOWN = [
  // Django, its admin and crispy-forms
  '.errorlist,.errornote,[id^=error_][id*=_id_],.alert-danger:has(>ul)',
  // Rails's scaffolds, Devise, simple_form and Formtastic
  '#error_explanation,[style*="color: red"]:has(>h2+ul),.error,.errors,.error_notification,.simple_form>.alert-danger:first-of-type,.inline-errors',
  // Bootstrap, Bulma, Foundation, GOV.UK and USWDS
  '.invalid-feedback,.invalid-tooltip,.help.is-danger,.form-error,.govuk-error-message,.govuk-error-summary,.usa-error-message',
  // ASP.NET, Symfony, and the names that people choose
  '.field-validation-error,.validation-summary-errors,.form-error-message,.error-message,.field-error',
].join();

/** Symfony's default theme writes a bare list: first in the form, or after a label, or in a table before the control. */
const BARE_LIST =
  ':is(form>ul,form>div[id]>ul:first-child,label+ul,legend+ul,td>ul:first-child):not([class],[style],:has(li *))';

/** A bare list may be anything, so it counts only in a form that is named as Symfony names its own. */
function symfonyErrors(root: Element): Element[] {
  const form = root instanceof HTMLFormElement ? root : root.querySelector('form');
  const name = form && Element.prototype.getAttribute.call(form, 'name');
  if (!name || !Element.prototype.querySelector.call(root, `[name^="${CSS.escape(name)}["]`)) return [];
  return [...Element.prototype.querySelectorAll.call(root, BARE_LIST)];
}

/** Ours, and Bootstrap's fixed texts, which our `invalid-class` reveals. */
const NOT_RENDERED = '[slot],[slot] *,[data-validated-class]~.invalid-feedback';

export function expectsRenderedErrors({ auto, renderedErrors }: FormElement): boolean {
  return auto || Boolean(renderedErrors);
}

/** What `rendered-errors` names. A summary may stand anywhere in the page but in another form. */
function namedErrors(host: FormElement, root: Element): Element[] {
  const selector = host.renderedErrors;
  try {
    const all = selector ? (host.getRootNode() as Document).querySelectorAll(selector) : [];
    return [...all].filter(
      (each) => Node.prototype.contains.call(root, each) || !each.closest('form,validated-form'),
    );
  } catch {
    warn(host, `rendered-errors="${selector}" is not a CSS selector.`);
    return [];
  }
}

/** The messages that are still shown. `root` holds the form. */
export function findRenderedErrors(host: FormElement, root: Element): Element[] {
  const known = host.auto
    ? [...Element.prototype.querySelectorAll.call(root, KNOWN), ...symfonyErrors(root)]
    : [];
  const isMessage = (element: Element): boolean =>
    !element.matches(`${NOT_RENDERED},input,select,textarea`) &&
    element.textContent.trim() !== '' &&
    !controlsIn(element).length &&
    getComputedStyle(element).display !== 'none';
  // A label, or its paragraph, may have an error's class only to be red.
  return [...known.filter((each) => !each.matches('label,:has(label)')), ...namedErrors(host, root)].filter(
    isMessage,
  );
}

/** Rails marks the fields in error even where the page prints no message. */
export function hasRenderedErrors(host: FormElement, root: Element): boolean {
  if (!expectsRenderedErrors(host)) return false;
  const marked = host.auto && Element.prototype.querySelector.call(root, '.field_with_errors') !== null;
  return marked || findRenderedErrors(host, root).length > 0;
}
