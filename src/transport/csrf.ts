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

type Header = [name: string, token: string | undefined];

/** The page's tokens, as they are now, under the header that each framework wants. `asForm` is the body's kind. */
export function csrfHeaders(entries: Iterable<Entry>, asForm: boolean): [string, string][] {
  const fields = new Map(entries) as Map<string, string>;
  // Rails binds a form's own token to that form's action, so the page's token comes first.
  const tokens = [
    meta('csrf-token'),
    ...['_token', '_csrf_token', 'authenticity_token'].map((name) => fields.get(name)),
  ];
  // Spring Security prefers a header to the body, and refuses the raw cookie where the page has a masked token.
  const masked = meta('_csrf') ?? fields.get('_csrf');
  const springHeader = meta('_csrf_header');
  const sendsMasked = masked && (springHeader ?? (asForm && fields.has('_csrf')));
  const raw = sendsMasked ? undefined : cookie('XSRF-TOKEN');
  const headers: Header[] = [
    ['X-CSRF-Token', tokens.find((token) => token !== undefined)],
    [springHeader ?? 'X-CSRF-Token', masked],
    ['X-XSRF-TOKEN', raw && (masked ?? raw)],
    ['X-CSRFToken', cookie('csrftoken') ?? fields.get('csrfmiddlewaretoken')],
    ['RequestVerificationToken', fields.get('__RequestVerificationToken')],
  ];
  return headers.filter((header): header is [string, string] => Boolean(header[1]));
}
