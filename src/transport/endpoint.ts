import type { FormElement } from '../dom/attributes.js';
import { warn } from '../dom/warn.js';
import type { Failure, FormEvent } from '../engine/events.js';
import type { Snapshot } from '../engine/page.js';
import type { Check, Verdict } from '../engine/results.js';
import { unwrapJson } from '../protocol/issues.js';
import { carriesVerdict, describeFailure, parseReply } from '../protocol/read-reply.js';
import { reasonOf } from '../protocol/reason.js';
import { encodeBody } from '../protocol/request-body.js';
import { isCsrfField } from './csrf.js';
import { convertReply, placeReply } from './place-reply.js';
import { isSameOrigin, send, type Outgoing } from './send.js';

/** A verdict, or why there is none. */
interface Outcome {
  verdict: Verdict | undefined;
  failure?: Failure;
}

type Target = Pick<Snapshot, 'settings' | 'action'>;

/** Statuses that a gateway or earlier middleware gives before any route has run. */
const BEFORE_THE_ROUTE = [401, 403, 408, 413, 419, 429, 502, 503, 504];

/** Asks the server, and knows when not to. */
export class Endpoint {
  readonly #host: FormElement;
  /** The URLs that have shown that a check there runs the real action. */
  readonly #stopped = new Map<string, string>();
  #quietUntil = 0;

  readonly #report: (event: FormEvent) => void;
  #inFlight: AbortController | undefined;

  constructor(host: FormElement, report: (event: FormEvent) => void) {
    this.#host = host;
    this.#report = report;
  }

  /** Aborts the check in flight, and sends this one, if any. */
  request(check: Check | undefined): void {
    this.#inFlight?.abort();
    if (!check) return;
    const { signal } = (this.#inFlight = new AbortController());
    // A microtask later, so that no listener of `validated-request` runs amid the engine's other effects.
    queueMicrotask(() => {
      if (signal.aborted) return;
      void this.#ask(check.snapshot, signal).then((outcome) =>
        this.#report({ type: 'reply', check, ...outcome }),
      );
    });
  }

  /** Reports on the console an endpoint that checks must not go to. */
  inspect(target: Target): void {
    try {
      this.#urlFor(target);
    } catch {
      // It has been reported, and will make each check unavailable.
    }
  }

  /** Where checks go. Throws if they mustn't. */
  #urlFor({ settings, action: given }: Target): URL {
    const action = given ? new URL(given, document.baseURI) : undefined;
    if (!URL.canParse(settings.endpoint, document.baseURI))
      this.#refuse(`endpoint="${settings.endpoint}" is no URL.`);
    const url = settings.endpoint ? new URL(settings.endpoint, document.baseURI) : action;
    if (!url) this.#refuse('protocol="precognition" needs a <form> or an endpoint.');

    const route = ({ origin, pathname, search }: URL): string =>
      origin + pathname.replace(/\/$/, '') + search;
    if (action && !settings.precognition && route(url) === route(action)) {
      this.#refuse(
        "endpoint is the form's own action, which every check would run. Give checks a route that doesn't save.",
      );
    }
    const stopped = this.#stopped.get(url.href);
    if (stopped) this.#refuse(stopped);
    return url;
  }

  /** Never rejects. */
  async #ask(snapshot: Snapshot, signal: AbortSignal): Promise<Outcome> {
    let response: Response | undefined;
    try {
      const url = this.#urlFor(snapshot);
      if (Date.now() < this.#quietUntil) throw new Error('the endpoint asked for a pause with Retry-After');
      const { precognition } = snapshot.settings;
      // An aborted reply couldn't show that the route runs the real action, so such a request is left to finish.
      const sent = await send(this.#host, {
        ...outgoingFor(snapshot, new URL(url)),
        ...(!precognition && { signal }),
      });
      response = sent.response;
      this.#stopIfUnsafe(response, url, precognition);

      const { status, headers } = response;
      if (response.type === 'opaqueredirect')
        throw new Error('the endpoint redirected, perhaps to a sign-in page');
      if (!carriesVerdict(status)) throw new Error(describeFailure(status, unwrapJson(sent.text)));
      const converted = convertReply(this.#host, sent.text, response);
      const body = converted ?? parseReply(sent.text, headers.get('content-type') ?? '');
      return { verdict: placeReply(body, converted ? undefined : status, snapshot, response) };
    } catch (error) {
      return { verdict: undefined, failure: { reason: reasonOf(error), response } };
    }
  }

  #stopIfUnsafe({ status, headers }: Response, url: URL, precognition: boolean): void {
    const retryAfter = status === 429 || status === 503 ? headers.get('retry-after') : null;
    if (retryAfter) this.#quietUntil = Date.now() + Number(retryAfter) * 1000 || Date.parse(retryAfter);

    if (precognition && headers.get('precognition') !== 'true' && !BEFORE_THE_ROUTE.includes(status)) {
      const reason =
        'has stopped checking: the reply has no Precognition header, so the real action may have run. Add the precognitive middleware.';
      this.#stopped.set(url.href, reason);
      this.#refuse(reason);
    }
    if (status === 201) {
      const reason =
        "has stopped checking: the endpoint answered 201, so it saves. Give checks a route that doesn't.";
      this.#stopped.set(url.href, reason);
      warn(this.#host, reason, 'error');
    }
  }

  #refuse(reason: string): never {
    warn(this.#host, reason, 'error');
    throw new Error(reason);
  }
}

function outgoingFor({ settings, method, entries, allEntries, listNames }: Snapshot, url: URL): Outgoing {
  const { models, precognition, encoding, credentials, requestTimeout: timeout } = settings;
  const inUrl = method === 'get';
  const safe = inUrl || !isSameOrigin(url) ? entries.filter(([name]) => !isCsrfField(name)) : entries;
  if (models.length && !precognition) url.searchParams.set('model', models.join(' '));
  if (inUrl)
    url.search = new URLSearchParams([...url.searchParams, ...(safe as [string, string][])]).toString();

  const body = inUrl ? null : encodeBody(safe, encoding, listNames);
  return {
    url,
    method,
    body,
    headers: precognition ? { Precognition: 'true' } : {},
    entries: allEntries,
    credentials,
    timeout,
  };
}
