// The errors of a page that the server has sent back after a failed submit.
import type { FormElement } from './attributes.js';
import { controlsIn, findAll, holdsControl, rootOfHost } from './controls.js';
import { knownErrors, namedErrors } from './error-markup.js';
import { warn } from './warn.js';

/** Ours, Bootstrap's fixed texts, which our `invalid-class` reveals, and controls. */
const NOT_RENDERED = '[slot],[slot] *,[data-validated-class]~.invalid-feedback,input,select,textarea';

/**
 * A script, such as jQuery Validation, writes its errors as a server does. Only the time tells them apart: the
 * server's come with the form or after a submit, and a script's while the person is at work.
 */
type Author = 'server' | 'script';

/** By `<validated-form>`: whose errors are to be expected now. */
const expected = new WeakMap<Element, Author>();

/** By message: who wrote it, and the node that then held its text. */
const authors = new WeakMap<Element, { author: Author; content: Node | null }>();

/** The server's messages that are still shown. One that hasn't been seen before counts as written by `ifNew`. */
export function findRenderedErrors(host: FormElement, ifNew = expected.get(host) ?? 'server'): Element[] {
  const root = rootOfHost(host);
  const selector = host.renderedErrors;
  const found = host.auto ? knownErrors(root) : [];
  try {
    if (selector) found.push(...namedErrors(host.getRootNode() as Document, root, selector));
  } catch {
    warn(host, `rendered-errors="${selector}" is not a CSS selector.`);
  }
  // The page's summary is one message, whatever the markup inside it.
  const summary = summaryOf(host);
  const messages = found.filter((message) => !summary?.contains(message));
  if (summary?.querySelector('[data-message] > :not(template)')) messages.push(summary);
  return messages.filter((message) => {
    const isMessage =
      !message.matches(NOT_RENDERED) &&
      message.textContent.trim() &&
      !controlsIn(message).length &&
      getComputedStyle(message).display !== 'none';
    if (!isMessage) return false;
    const content = message.firstChild;
    if (authors.get(message)?.content !== content) authors.set(message, { author: ifNew, content });
    return authors.get(message)?.author === 'server';
  });
}

/** What `summary-element` names. */
export function summaryOf(host: FormElement): HTMLElement | undefined {
  const selector = host.summaryElement;
  if (!selector) return undefined;
  try {
    const root = host.getRootNode() as ParentNode;
    return (
      root.querySelector<HTMLElement>(selector) ?? document.querySelector<HTMLElement>(selector) ?? undefined
    );
  } catch {
    warn(host, `summary-element="${selector}" is not a CSS selector.`);
    return undefined;
  }
}

export function expectErrorsFrom(author: Author, host: FormElement): void {
  if (author === (expected.get(host) ?? 'server')) return;
  // Those that are there already are of the time before.
  findRenderedErrors(host);
  expected.set(host, author);
}

/** Errors that are put into the page together with controls are the server's, as in a swap by htmx or Turbo. */
export function noteNewMarkup(host: FormElement, added: readonly Element[]): void {
  if (expected.get(host) === 'script' && added.some(holdsControl)) findRenderedErrors(host, 'server');
}

/** Marks a message, or a field's wrapper, that a verdict has left standing. */
export const KEPT = 'data-validated-kept';

/** Whether any await a verdict. Rails marks the fields in error even where the page prints no message. */
export function hasRenderedErrors(host: FormElement): boolean {
  const isMarked = host.auto && findAll(rootOfHost(host), `.field_with_errors:not([${KEPT}])`).length > 0;
  return isMarked || findRenderedErrors(host).some((message) => !message.hasAttribute(KEPT));
}
