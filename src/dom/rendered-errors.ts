// The errors of a page that the server has sent back after a failed submit.
import type { FormElement } from './attributes.js';
import { controlsIn } from './controls.js';
import { knownErrors, namedErrors } from './error-markup.js';
import { warn } from './warn.js';

/** Ours, and Bootstrap's fixed texts, which our `invalid-class` reveals. */
const NOT_RENDERED = '[slot],[slot] *,[data-validated-class]~.invalid-feedback';

export function expectsRenderedErrors({ auto, renderedErrors }: FormElement): boolean {
  return auto || Boolean(renderedErrors);
}

function errorsNamedBy(host: FormElement, root: Element): Element[] {
  const selector = host.renderedErrors;
  try {
    return selector ? namedErrors(host.getRootNode() as Document, root, selector) : [];
  } catch {
    warn(host, `rendered-errors="${selector}" is not a CSS selector.`);
    return [];
  }
}

/** The messages that are still shown. `root` holds the form. */
export function findRenderedErrors(host: FormElement, root: Element): Element[] {
  const isMessage = (element: Element): boolean =>
    !element.matches(`${NOT_RENDERED},input,select,textarea`) &&
    element.textContent.trim() !== '' &&
    !controlsIn(element).length &&
    getComputedStyle(element).display !== 'none';
  return [...(host.auto ? knownErrors(root) : []), ...errorsNamedBy(host, root)].filter(isMessage);
}

/** Rails marks the fields in error even where the page prints no message. */
export function hasRenderedErrors(host: FormElement, root: Element): boolean {
  if (!expectsRenderedErrors(host)) return false;
  const marked = host.auto && Element.prototype.querySelector.call(root, '.field_with_errors') !== null;
  return marked || findRenderedErrors(host, root).length > 0;
}
