// Makes a server's rendering fit to be compared with the page's.
import { addTo } from '../collections/maps.js';
import { findAll } from '../dom/controls.js';
import { KNOWN_ERRORS, VERDICT_CLASS } from '../dom/error-markup.js';
import type { Rendering } from '../dom/rendering.js';
import { ControlIndex, kindOf } from '../html-reply/controls.js';
import { findErrors } from '../html-reply/find-errors.js';

/** The server's errors are shown as ours, and scripts don't run. A comparison leaves out both, and our own nodes. */
export function isLeftAlone(node: Node): boolean {
  if (!(node instanceof Element)) return !(node instanceof Text);
  if (
    node.matches(
      'script,noscript,[data-validated=own],[data-validated-auto],[data-validated-copy],[data-validated-template],[data-validated-boxes]',
    )
  )
    return true;
  return (
    node.matches(KNOWN_ERRORS) &&
    !node.matches('label,[slot],[name],[data-output],:has([name],label,[data-output])')
  );
}

export function prepareRendering(markup: Element, live: Element, errorSelector: string): void {
  const errors = findErrors(markup, live, errorSelector, new ControlIndex(markup.ownerDocument));
  const errorIds = new Set(
    errors.flatMap((error) => [
      error.id,
      error.parentElement?.matches(KNOWN_ERRORS) && error.parentElement.id,
    ]),
  );
  for (const error of errors) if (!error.closest('[slot],[data-output]')) error.remove();
  for (const slotted of findAll(markup, 'validated-input > [slot=message]'))
    (slotted.querySelector('[data-message]') ?? slotted).replaceChildren();
  for (const wrapper of findAll(markup, '[class=field_with_errors]'))
    wrapper.replaceWith(...wrapper.childNodes);

  for (const element of findAll(markup, ':is([class],[aria-invalid],[error],[aria-describedby]):not(form)')) {
    if (isLeftAlone(element)) continue;
    for (const name of [...element.classList]) if (VERDICT_CLASS.test(name)) element.classList.remove(name);
    for (const name of ['aria-invalid', 'error']) element.removeAttribute(name);
    const described = element
      .getAttribute('aria-describedby')
      ?.split(' ')
      .filter((id) => !errorIds.has(id));
    if (described) element.setAttribute('aria-describedby', described.join(' '));
  }
  for (const attribute of ['name', 'data-output']) useLiveRowNumbers(markup, live, attribute);
}

/** A server may number the rows anew as it renders them. Where it has as many as the page, they are the same rows. */
function useLiveRowNumbers(markup: Element, live: Element, attribute: string): void {
  const namesIn = (root: Element): Map<string, string[]> => {
    const byKind = new Map<string, string[]>();
    const names = new Set(findAll(root, `[${attribute}]`).map((each) => each.getAttribute(attribute) ?? ''));
    // Django keeps a row to copy, which is never submitted.
    for (const name of names) if (!/__\w+__/.test(name)) addTo(byKind, kindOf(name), name);
    return byKind;
  };
  const ours = namesIn(live);
  const renamed = new Map<string | null, string | undefined>();
  for (const [kind, theirs] of namesIn(markup)) {
    const own = ours.get(kind) ?? [];
    const known = new Set(own);
    if (own.length !== theirs.length || theirs.every((name) => known.has(name))) continue;
    for (const [index, name] of theirs.entries()) renamed.set(name, own[index]);
  }
  for (const element of renamed.size ? findAll(markup, `[${attribute}]`) : []) {
    const name = renamed.get(element.getAttribute(attribute));
    if (name) element.setAttribute(attribute, name);
  }
}

/** A rendering as one tree. */
export function copyOf({ rendered, children }: Rendering): Node {
  const copy = rendered.cloneNode();
  for (const child of children) copy.appendChild(copyOf(child));
  return copy;
}
