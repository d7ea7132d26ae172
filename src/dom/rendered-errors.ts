// The errors of a page that the server has sent back after a failed submit.
import type { FormElement } from './attributes.js';
import { controlsIn, isControl, type Control } from './controls.js';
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

function findShownErrors(host: FormElement, root: Element): Element[] {
  const isMessage = (element: Element): boolean =>
    !element.matches(`${NOT_RENDERED},input,select,textarea`) &&
    element.textContent.trim() !== '' &&
    !controlsIn(element).length &&
    getComputedStyle(element).display !== 'none';
  return [...(host.auto ? knownErrors(root) : []), ...errorsNamedBy(host, root)].filter(isMessage);
}

/**
 * A script, such as jQuery Validation, writes its errors as a server does. Only the time tells them apart: the
 * server's come with the form or after a submit, and a script's while the person is at work.
 */
type Author = 'server' | 'script';

/** By `<validated-form>`: whose errors are to be expected now. */
const expected = new WeakMap<Element, Author>();

/** By message: who wrote it, and the node that then held its text. */
const authors = new WeakMap<Element, { author: Author; content: Node | null }>();

function authorOf(message: Element, ifNew: Author): Author {
  const known = authors.get(message);
  const entry =
    known?.content === message.firstChild ? known : { author: ifNew, content: message.firstChild };
  authors.set(message, entry);
  return entry.author;
}

/** The server's messages that are still shown. `root` holds the form. */
export function findRenderedErrors(host: FormElement, root: Element): Element[] {
  const ifNew = expected.get(host) ?? 'server';
  return findShownErrors(host, root).filter((message) => authorOf(message, ifNew) === 'server');
}

export function expectErrorsFrom(author: Author, host: FormElement, root: Element): void {
  if (author === (expected.get(host) ?? 'server')) return;
  // Those that are there already are of the time before.
  findRenderedErrors(host, root);
  expected.set(host, author);
}

/** Errors that are put into the page together with controls are the server's, as in a swap by htmx or Turbo. */
export function noteNewMarkup(host: FormElement, root: Element, added: readonly Element[]): void {
  const holdsControls = (element: Element): boolean =>
    isControl(element as Control) || controlsIn(element).length > 0;
  if (expected.get(host) !== 'script' || !added.some(holdsControls)) return;
  for (const message of findShownErrors(host, root)) authorOf(message, 'server');
}

/** Rails marks the fields in error even where the page prints no message. */
export function hasRenderedErrors(host: FormElement, root: Element): boolean {
  if (!expectsRenderedErrors(host)) return false;
  const marked = host.auto && Element.prototype.querySelector.call(root, '.field_with_errors') !== null;
  return marked || findRenderedErrors(host, root).length > 0;
}
