// Where a page keeps its CSRF tokens.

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
  // A form's control may be named `querySelectorAll`.
  const { querySelectorAll } = root instanceof Element ? Element.prototype : root;
  const hidden = querySelectorAll.call(root, 'input[type=hidden]') as NodeListOf<HTMLInputElement>;
  return [...hidden].filter(({ name }) => isCsrfField(name));
}
