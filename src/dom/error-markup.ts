// How servers write errors into a page. The loader, `auto` and the reader of HTML replies all go by this.
import { contains, findAll, getAttribute } from './controls.js';

/** How form builders and CSS frameworks write an error. */
export const KNOWN_ERRORS = [
  // Django, its admin and crispy-forms
  '.errorlist,.errornote,[id^=error_][id*=_id_],.alert-danger:has(>ul)',
  // Rails's scaffolds, Devise, simple_form and Formtastic
  '#error_explanation,[style*="color: red"]:has(>h2+ul),.error,.errors,.error_notification,.simple_form>.alert-danger:first-of-type,.inline-errors',
  // Bootstrap, Bulma, Foundation, GOV.UK and USWDS
  '.invalid-feedback,.invalid-tooltip,.help.is-danger,.form-error,.govuk-error-message,.govuk-error-summary,.usa-error-message',
  // ASP.NET, Blazor, Symfony, and the names that people choose
  '.field-validation-error,.validation-message,.validation-summary-errors,.form-error-message,.alert-danger.d-block,.error-message,.field-error',
].join();

/** How they mark a control that is in error. */
export const MARKED_INVALID =
  '[aria-invalid=true],.is-invalid,.is-invalid-input,.input-validation-error,.field_with_errors *';

/** The classes that colour a control, its label or its row. */
export const VERDICT_CLASS =
  /^(errors?|invalid|is-(in)?valid(-input|-label)?|has-(errors?|danger)|field_with_errors|form-group-(in)?valid|input-validation-error|.+--error)$/;

/** Symfony's default theme writes a bare list: first in the form, or after a label, or in a table before the control. */
const BARE_LIST =
  ':is(form>ul,form>div[id]>ul:first-child,label+ul,legend+ul,td>ul:first-child):not([class],[style],:has(li *))';

/** A bare list may be anything, so it counts only in a form that is named as Symfony names its own. */
function symfonyErrors(root: Element): Element[] {
  const form = root instanceof HTMLFormElement ? root : root.querySelector('form');
  const name = form && getAttribute(form, 'name');
  if (!name || !findAll(root, `[name^="${CSS.escape(name)}["]`).length) return [];
  return findAll(root, BARE_LIST);
}

/** What is written as an error is. A caption, its paragraph or a `*` may have an error's class only to be red. */
export function knownErrors(root: Element): Element[] {
  const found = [...findAll(root, KNOWN_ERRORS), ...symfonyErrors(root)];
  const captions = found.some(({ localName }) => localName === 'label') ? captionsIn(root) : undefined;
  return found.filter((each) => !captions?.has(each) && !each.querySelector('label') && !marksRequired(each));
}

/** The labels that name a control. A further one for the same control is a message, as jQuery Validation writes it. */
export function captionsIn(root: Element): Set<Element> {
  const named = new Set<string>();
  const isCaption = (label: Element): boolean => {
    const id = label.getAttribute('for') ?? label.querySelector('[id]')?.id;
    if (id) {
      const isFirst = !named.has(id);
      named.add(id);
      return isFirst;
    }
    const followsControl = label.previousElementSibling?.matches(
      'select,textarea,input:not([type=checkbox],[type=radio],[type=hidden])',
    );
    return !followsControl || label.matches(':has(input,select,textarea,+ :is(input,select,textarea))');
  };
  return new Set(findAll(root, 'label').filter(isCaption));
}

/** A `*` beside a field, or the line that explains it, which stands apart from any control. */
function marksRequired(element: Element): boolean {
  const text = element.textContent.trim();
  if (!/[\p{L}\p{N}]/u.test(text)) return true;
  const followsControl = element.matches(':is([name],:has([name])) ~ *,td ~ td *');
  return text.startsWith('*') && !followsControl;
}

/** What `rendered-errors` names. A summary may stand anywhere in the page but in another form. */
export function namedErrors(page: ParentNode, root: Element, selector: string): Element[] {
  return [...page.querySelectorAll(selector)].filter(
    (each) => contains(root, each) || !each.closest('form,validated-form'),
  );
}
