import type { Entry } from '../protocol/request-body.js';

/** The hidden fields of Rails, Laravel, Symfony, Django, Phoenix, ASP.NET Core and Spring. */
export function isCsrfField(name: string): boolean {
  return (
    /csrf|xsrf|(^|\[)(authenticity_token|_token|__RequestVerificationToken)\]?$/i.test(name) ||
    name === meta('csrf-param')
  );
}

function meta(name: string): string | undefined {
  return document.head.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;
}

function cookie(name: string): string | undefined {
  try {
    const value = new RegExp(`(?:^|; )${name}=([^;]+)`).exec(document.cookie)?.[1];
    return value && decodeURIComponent(value);
  } catch {
    // A sandboxed frame has no cookies.
    return undefined;
  }
}

/** The page's tokens, read afresh, under the header that each framework wants. */
export function csrfHeaders(entries: Iterable<Entry>): [string, string][] {
  const fields = new Map(entries) as Map<string, string>;
  const spring = meta('_csrf') ?? fields.get('_csrf');
  const headers: [string, string | undefined][] = [
    // Rails binds a form's own token to that form's action, so the page's token comes first.
    [
      'X-CSRF-Token',
      meta('csrf-token') ??
        fields.get('_token') ??
        fields.get('_csrf_token') ??
        fields.get('authenticity_token'),
    ],
    [meta('_csrf_header') ?? 'X-CSRF-Token', spring],
    ['X-XSRF-TOKEN', cookie('XSRF-TOKEN')],
    ['X-CSRFToken', cookie('csrftoken') ?? fields.get('csrfmiddlewaretoken')],
    ['RequestVerificationToken', fields.get('__RequestVerificationToken')],
  ];
  return headers.filter((header): header is [string, string] => Boolean(header[1]));
}
