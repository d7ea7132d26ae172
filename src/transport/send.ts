import { languageOf } from '../dom/controls.js';
import { encodeInPageCharset, readText } from './charset.js';
import { csrfHeaders, renewFromHeaders } from './csrf.js';
import { isCsrfField } from '../dom/csrf-tokens.js';
import { ValidatedRequestEvent } from '../dom/events.js';
import { reasonOf } from '../protocol/reason.js';
import type { Entry, RequestBody } from '../protocol/request-body.js';
import { tooSlow } from './request-queue.js';

export interface Outgoing {
  url: URL;
  method: string;
  body: RequestBody | null;
  headers?: Record<string, string>;
  /** The form's entries, which may hold a CSRF token. */
  entries: Iterable<Entry>;
  /** It goes to the form's own action. */
  toAction?: boolean;
  /** The route reads the body as it reads the page's own forms, and these aren't sent in UTF-8. */
  inPageCharset?: boolean;
  credentials: RequestCredentials;
  /** Without one, the request is never given up. */
  timeout: number | undefined;
  signal?: AbortSignal;
}

type Prepared = Pick<ValidatedRequestEvent, 'url' | 'headers' | 'body'>;

export function isSameOrigin(url: URL | string): boolean {
  return new URL(url, document.baseURI).origin === origin;
}

/** Sends a request on behalf of an element. Rejects, with a reason that a developer can act on, if no reply comes. */
export async function send(host: Element, outgoing: Outgoing): Promise<{ response: Response; text: string }> {
  const { method, credentials, timeout, signal, inPageCharset } = outgoing;
  const request = prepare(host, outgoing);
  const { body } = request;

  const aborter = new AbortController();
  const abort = (): void => aborter.abort();
  const timer = timeout === undefined ? undefined : setTimeout(abort, timeout);
  signal?.addEventListener('abort', abort);
  try {
    const response = await fetch(request.url, {
      method: method.toUpperCase(),
      headers: request.headers,
      body: inPageCharset && body instanceof URLSearchParams ? encodeInPageCharset(body) : body,
      credentials,
      cache: 'no-store',
      redirect: 'manual',
      signal: aborter.signal,
    });
    if (isSameOrigin(request.url)) renewFromHeaders(host, request.headers, response.headers);
    return { response, text: await readText(response) };
  } catch (cause) {
    const reason =
      aborter.signal.aborted && timeout
        ? tooSlow(timeout)
        : `could not be reached, or refused this origin (${reasonOf(cause)})`;
    throw new Error(`the endpoint ${reason}`, { cause });
  } finally {
    clearTimeout(timer);
  }
}

/** Lets the page's listeners change the request. Throws if one cancels it. */
function prepare(host: Element, { url, body, entries, toAction, headers: own }: Outgoing): Prepared {
  const headers = new Headers({ Accept: 'application/json', 'X-Requested-With': 'XMLHttpRequest', ...own });
  const language = languageOf(host);
  // Accept-Language stays the browser's, since ASP.NET parses numbers by it, in a check as in the submit.
  if (/^[\w-]+$/.test(language)) headers.set('Content-Language', language);
  if (body instanceof URLSearchParams) headers.set('Content-Type', 'application/x-www-form-urlencoded');
  if (typeof body === 'string') headers.set('Content-Type', 'application/json');
  const tokens = isSameOrigin(url)
    ? csrfHeaders({ entries, toAction, asForm: typeof body === 'object' })
    : [];
  for (const [name, token] of tokens) headers.set(name, token);

  const event = new ValidatedRequestEvent({ url: url.href, headers, body });
  host.dispatchEvent(event);
  if (event.defaultPrevented) throw new Error('a validated-request listener cancelled the request');
  const request = { url: event.url, headers: new Headers(event.headers), body: event.body };
  // If a listener has sent the request to another origin, the page's tokens stay at home.
  if (tokens.length && !isSameOrigin(request.url)) {
    for (const [name, token] of tokens) if (request.headers.get(name) === token) request.headers.delete(name);
    if (request.body && typeof request.body !== 'string')
      for (const name of [...request.body.keys()].filter(isCsrfField)) request.body.delete(name);
  }
  // The browser must name a multipart body's boundary itself.
  if (request.body instanceof FormData) request.headers.delete('Content-Type');
  return request;
}
