// How servers write errors into a page. The loader, `auto` and the reader of HTML replies all go by this.

/** How form builders and CSS frameworks write an error. */
export const KNOWN_ERRORS = [
  // Django, its admin and crispy-forms
  '.errorlist,.errornote,[id^=error_][id*=_id_],.alert-danger:has(>ul)',
  // Rails's scaffolds, Devise, simple_form and Formtastic
  '#error_explanation,[style*="color: red"]:has(>h2+ul),.error,.errors,.error_notification,.simple_form>.alert-danger:first-of-type,.inline-errors',
  // Bootstrap, Bulma, Foundation, GOV.UK and USWDS
  '.invalid-feedback,.invalid-tooltip,.help.is-danger,.form-error,.govuk-error-message,.govuk-error-summary,.usa-error-message',
  // ASP.NET, Symfony, and the names that people choose
  '.field-validation-error,.validation-summary-errors,.form-error-message,.alert-danger.d-block,.error-message,.field-error',
].join();

/** How they mark a control that is in error. */
export const MARKED_INVALID =
  '[aria-invalid=true],.is-invalid,.is-invalid-input,.input-validation-error,.field_with_errors *';

/** Symfony's default theme writes a bare list: first in the form, or after a label, or in a table before the control. */
const BARE_LIST =
  ':is(form>ul,form>div[id]>ul:first-child,label+ul,legend+ul,td>ul:first-child):not([class],[style],:has(li *))';

/** A form's controls may hide its own methods. */
export function findAll(root: Element, selector: string): Element[] {
  return [...Element.prototype.querySelectorAll.call(root, selector)];
}

/** A bare list may be anything, so it counts only in a form that is named as Symfony names its own. */
function symfonyErrors(root: Element): Element[] {
  const form = root instanceof HTMLFormElement ? root : root.querySelector('form');
  const name = form && Element.prototype.getAttribute.call(form, 'name');
  if (!name || !Element.prototype.querySelector.call(root, `[name^="${CSS.escape(name)}["]`)) return [];
  return findAll(root, BARE_LIST);
}

/** What is written as an error is. A label, or its paragraph, may have an error's class only to be red. */
export function knownErrors(root: Element): Element[] {
  return [...findAll(root, KNOWN_ERRORS), ...symfonyErrors(root)].filter(
    (each) => !each.matches('label,:has(label)'),
  );
}

/** What `rendered-errors` names. A summary may stand anywhere in the page but in another form. */
export function namedErrors(page: ParentNode, root: Element, selector: string): Element[] {
  return [...page.querySelectorAll(selector)].filter(
    (each) => Node.prototype.contains.call(root, each) || !each.closest('form,validated-form'),
  );
}
