// Where a page keeps its CSRF tokens.
import { findAll } from './controls.js';

/** The hidden fields of Rails, Laravel, Symfony, Django, Phoenix, ASP.NET Core and Spring. */
export function isCsrfField(name: string): boolean {
  return (
    /csrf|xsrf|(^|\[)(authenticity_token|_token|__RequestVerificationToken)\]?$/i.test(name) ||
    name === metaContent('csrf-param')
  );
}

export function metaContent(name: string): string | undefined {
  return document.head.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;
}

/** The hidden inputs that hold a token. */
export function tokenFieldsIn(root: Element | Document | ShadowRoot): HTMLInputElement[] {
  const selector = 'input[type=hidden]';
  const hidden =
    root instanceof Element
      ? findAll<HTMLInputElement>(root, selector)
      : root.querySelectorAll<HTMLInputElement>(selector);
  return [...hidden].filter(({ name }) => isCsrfField(name));
}
