import { languageOf } from '../dom/controls.js';
import { csrfHeaders, renewFromHeaders } from './csrf.js';
import { isCsrfField } from '../dom/csrf-tokens.js';
import { ValidatedRequestEvent } from '../dom/events.js';
import { reasonOf } from '../protocol/reason.js';
import type { Entry, RequestBody } from '../protocol/request-body.js';

/** The most that a reply may hold. */
const MAX_REPLY_MIB = 8;

export interface Outgoing {
  url: URL;
  method: string;
  body: RequestBody | null;
  headers?: Record<string, string>;
  /** The form's entries, which may hold a CSRF token. */
  entries: Iterable<Entry>;
  /** It goes to the form's own action. */
  toAction?: boolean;
  /** For a route that reads the body as it reads the page's own forms, which may not be sent in UTF-8. */
  encode?: ((entries: URLSearchParams) => string) | undefined;
  credentials: RequestCredentials;
  /** In ms, until the end of the reply. */
  timeout: number;
  signal?: AbortSignal;
}

type Prepared = Pick<ValidatedRequestEvent, 'url' | 'headers' | 'body'>;

/** A request has left, but no whole reply has come. The server may well have acted on it. */
export class NoReplyError extends Error {
  /** Its status and headers, if they came. */
  readonly response: Response | undefined;

  constructor(reason: string, response: Response | undefined) {
    super(`the endpoint ${reason}`);
    this.response = response;
  }
}

export function isSameOrigin(url: URL | string): boolean {
  return new URL(url, document.baseURI).origin === origin;
}

/** Sends a request on behalf of an element. Rejects, with a reason that a developer can act on, if no reply comes. */
export async function send(host: Element, outgoing: Outgoing): Promise<{ response: Response; text: string }> {
  const { method, credentials, timeout, signal, encode } = outgoing;
  const { url, headers, body } = prepare(host, outgoing);
  // A listener may have submitted the form.
  signal?.throwIfAborted();

  const aborter = new AbortController();
  AbortSignal.timeout(timeout).onabort = () =>
    aborter.abort(`gave no answer in ${timeout} ms (request-timeout)`);
  signal?.addEventListener('abort', () => aborter.abort('was no longer wanted'));
  let response: Response | undefined;
  try {
    response = await fetch(url, {
      method: method.toUpperCase(),
      headers,
      body: encode && body instanceof URLSearchParams ? encode(body) : body,
      credentials,
      cache: 'no-store',
      redirect: 'manual',
      signal: aborter.signal,
    });
    if (isSameOrigin(url)) renewFromHeaders(host, headers, response.headers);
    return { response, text: await readText(response, aborter) };
  } catch (error) {
    const reason = aborter.signal.reason as string | undefined;
    throw new NoReplyError(
      reason ?? `could not be reached, or refused this origin (${reasonOf(error)})`,
      response,
    );
  }
}

/** Reads from a copy, so that listeners get a response whose body is still there. */
async function readText(response: Response, aborter: AbortController): Promise<string> {
  const type = response.headers.get('content-type') ?? '';
  // A page that names no charset here is taken to have that of the page which it renders again.
  const charset =
    /charset="?([\w.:-]+)/i.exec(type)?.[1] ?? (/html/.test(type) ? document.characterSet : 'utf-8');
  const decoder = new TextDecoder(charset);
  const reader = response.clone().body?.getReader();
  let text = '';
  let size = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    size += chunk.length;
    if (size > MAX_REPLY_MIB * 2 ** 20) aborter.abort(`sent a reply of more than ${MAX_REPLY_MIB} MiB`);
    aborter.signal.throwIfAborted();
    text += decoder.decode(chunk, { stream: true });
  }
  return text + decoder.decode();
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
