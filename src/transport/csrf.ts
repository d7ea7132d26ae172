import { rootOfHost } from '../dom/controls.js';
import { metaContent, tokenFieldsIn } from '../dom/csrf-tokens.js';
import type { Entry } from '../protocol/request-body.js';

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

/** What decides which of the page's tokens a request carries. */
export interface TokenContext {
  /** The form's entries. */
  entries: Iterable<Entry>;
  /** The body is a form's, so the server finds the hidden fields there too. */
  asForm: boolean;
  /** The request goes to the form's own action. */
  toAction?: boolean | undefined;
}

/** The page's tokens, as they are now, under the header that each framework wants. */
export function csrfHeaders({ entries, asForm, toAction }: TokenContext): [string, string][] {
  const fields = new Map(entries) as Map<string, string>;
  // A form may have come later than the page's head, so its own token wins.
  const tokens = [
    ...['_token', '_csrf_token', 'csrf_token'].map((name) => fields.get(name)),
    // Rails binds a form's token to that form's action. It accepts either the header's or the body's.
    toAction ? fields.get('authenticity_token') : undefined,
    metaContent('csrf-token'),
    fields.get('authenticity_token'),
  ];
  // Spring Security prefers a header to the body, and refuses the raw cookie where the page has a masked token.
  const masked = fields.get('_csrf') ?? metaContent('_csrf');
  const springHeader = metaContent('_csrf_header');
  const sendsMasked = masked && (springHeader ?? (asForm && fields.has('_csrf')));
  const raw = sendsMasked ? undefined : cookie('XSRF-TOKEN');
  const headers: Header[] = [
    ['X-CSRF-Token', tokens.find(Boolean)],
    [springHeader ?? 'X-CSRF-Token', masked],
    ['X-XSRF-TOKEN', raw && (masked ?? raw)],
    ['X-CSRFToken', cookie('csrftoken') ?? fields.get('csrfmiddlewaretoken')],
    ['RequestVerificationToken', fields.get('__RequestVerificationToken')],
  ];
  return headers.filter((header): header is [string, string] => Boolean(header[1]));
}

/** Puts a new token wherever the page still has the old one, which the server may accept no longer. */
function renew(host: Element, old: string, token: string | null | undefined): void {
  if (!old || !token || token === old) return;
  const roots = new Set([document, host.getRootNode() as Document | ShadowRoot]);
  for (const field of [...roots].flatMap(tokenFieldsIn)) if (field.value === old) field.value = token;
  for (const meta of document.head.querySelectorAll<HTMLMetaElement>('meta[name*=csrf i],meta[name*=xsrf i]'))
    if (meta.content === old) meta.content = token;
}

/** A reply may bring a new token in the header that carried the old one. */
export function renewFromHeaders(host: Element, sent: Headers, received: Headers): void {
  for (const [name, old] of sent) renew(host, old, received.get(name));
}

/** Or it may bring one in its rendering of the form. */
export function renewFromForm(host: Element, sent: Iterable<Entry>, rendered: Element): void {
  const old = new Map(sent) as Map<string, string>;
  for (const { name, value } of tokenFieldsIn(rendered)) renew(host, old.get(name) ?? '', value);
}

/** A check may have waited for its turn, while the reply before it has renewed a token. */
export function withPresentTokens(host: Element, entries: readonly Entry[]): Entry[] {
  const present = new Map(tokenFieldsIn(rootOfHost(host)).map(({ name, value }) => [name, value]));
  return entries.map(([name, value]) => [name, present.get(name) ?? value]);
}
