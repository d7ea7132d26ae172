import type { FormElement } from '../dom/attributes.js';
import { warn } from '../dom/warn.js';
import type { Failure, FormEvent } from '../engine/events.js';
import type { Snapshot } from '../engine/page.js';
import type { Check, Verdict } from '../engine/results.js';
import { unwrapJson } from '../protocol/issues.js';
import { carriesVerdict, describeFailure, parseReply, startsWithTag } from '../protocol/read-reply.js';
import type { Entry } from '../protocol/request-body.js';
import { reasonOf } from '../protocol/reason.js';
import { submitsInOtherCharset } from './charset.js';
import { outgoingFor, pathOf, sharesActionPath, type Target } from './check-request.js';
import { loadHtmlReader, type HtmlReader } from './html-reply.js';
import { convertReply, placeReply } from './place-reply.js';
import { describeUnmarked, remedyFor } from './remedy.js';
import { send } from './send.js';
import { RequestQueue } from './request-queue.js';

/** A verdict, or why there is none. */
interface Outcome {
  verdict?: Verdict;
  failure?: Failure;
}

/** Statuses that a gateway or earlier middleware gives before any route has run. A 502 or 504 may come after one. */
const BEFORE_THE_ROUTE = [401, 403, 408, 413, 419, 429, 503];

/** Asks the server, and knows when not to. */
export class Endpoint {
  readonly #host: FormElement;
  /** The URLs that have shown that a check there runs the real action. */
  readonly #stopped = new Map<string, string>();
  #quietUntil = 0;
  /** The URLs that have marked a reply as one to a check, and so don't run the real action. */
  readonly #marked = new Set<string>();
  readonly #queue = new RequestQueue();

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
      void this.#askWhenSafe(check, signal).then((outcome) =>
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
  #urlFor({ settings, action: given, method }: Target): URL {
    const action = given ? new URL(given, document.baseURI) : undefined;
    if (!URL.canParse(settings.endpoint, document.baseURI))
      this.#refuse(`endpoint="${settings.endpoint}" is no URL.`);
    const url = settings.endpoint ? new URL(settings.endpoint, document.baseURI) : action;
    if (!url) this.#refuse('protocol="precognition" needs a <form> or an endpoint.');
    if (method === '')
      this.#refuse("can't tell how its form is sent. Give the <form> the action and method of its submit.");

    if (action && !settings.precognition && pathOf(url) === pathOf(action) && url.search === action.search) {
      this.#refuse(
        "endpoint is the form's own action, which every check would run. Give checks a route that doesn't save.",
      );
    }
    const stopped = this.#stopped.get(url.href);
    if (stopped) this.#refuse(stopped);
    return url;
  }

  /** Never rejects. */
  async #askWhenSafe({ snapshot: given, button }: Check, signal: AbortSignal): Promise<Outcome> {
    // The button that was pressed takes the place of any that `include` has put in.
    const isOfControl = ([name]: Entry): boolean =>
      !given.buttonNames.some((each) => each.name === name) ||
      given.allEntries.some(([each]) => each === name);
    const snapshot = button ? { ...given, entries: [...given.entries.filter(isOfControl), button] } : given;
    const { precognition, requestTimeout } = snapshot.settings;
    try {
      // A route on the action's own path may well save, and so may one that has yet to mark a reply.
      const maySave = precognition
        ? !this.#marked.has(this.#urlFor(snapshot).href)
        : sharesActionPath(snapshot);
      if (!maySave) return await this.#ask(snapshot, signal);
      return (await this.#queue.add(() => this.#ask(snapshot), signal, requestTimeout)) ?? {};
    } catch (error) {
      return { failure: { reason: reasonOf(error) } };
    }
  }

  /** Never rejects. Without a signal the request is left to finish, so that its reply can show what the route did. */
  async #ask(snapshot: Snapshot, signal?: AbortSignal): Promise<Outcome> {
    let response: Response | undefined;
    try {
      const url = this.#urlFor(snapshot);
      if (Date.now() < this.#quietUntil) throw new Error('the endpoint asked for a pause with Retry-After');
      const readHtml = snapshot.settings.readsHtml ? await loadHtmlReader(this.#host, snapshot) : undefined;
      signal?.throwIfAborted();
      const outgoing = outgoingFor(snapshot, new URL(url));
      const inPageCharset = readHtml !== undefined && submitsInOtherCharset(this.#host);
      const sent = await send(this.#host, {
        ...outgoing,
        inPageCharset,
        signal,
        timeout: signal && outgoing.timeout,
      });
      response = sent.response;
      this.#stopIfUnsafe(response, url, snapshot);
      return { verdict: this.#read(response, sent.text, snapshot, readHtml) };
    } catch (error) {
      return { failure: { reason: reasonOf(error), response } };
    }
  }

  /** Throws, with the reason, for a reply that holds no verdict. */
  #read(response: Response, text: string, snapshot: Snapshot, readHtml: HtmlReader | undefined): Verdict {
    const { status, headers, type } = response;
    // The header holds either seconds or a date.
    const retryAfter = [429, 503].includes(status) && headers.get('retry-after');
    if (retryAfter) this.#quietUntil = Date.now() + Number(retryAfter) * 1000 || Date.parse(retryAfter);
    if (type === 'opaqueredirect') throw new Error('the endpoint redirected, perhaps to a sign-in page');
    const contentType = headers.get('content-type') ?? '';
    // Some servers label their JSON, or an empty body, as HTML. But a template that fails at once leaves an empty 200.
    const isPage = /html/.test(contentType)
      ? !/^\s*[[{]/.test(text) && (status === 200 || text.trim())
      : startsWithTag(text);
    const inPage = isPage && readHtml?.(text, response);
    if (inPage) return placeReply(inPage, undefined, snapshot);
    try {
      if (!carriesVerdict(status)) throw new Error(describeFailure(status, unwrapJson(text)));
      const converted = convertReply(this.#host, text, response);
      if (converted) return placeReply(converted, undefined, snapshot, response);
      return placeReply(parseReply(text, contentType), status, snapshot, response);
    } catch (error) {
      const remedy = remedyFor(status, text, snapshot.method);
      if (remedy !== undefined)
        warn(this.#host, `cannot validate: ${reasonOf(error)}${remedy && `. ${remedy}`}`);
      throw error;
    }
  }

  #stopIfUnsafe(response: Response, url: URL, target: Target): void {
    const { status, headers, type } = response;
    const stop = (cause: string): string => {
      const reason = `has stopped checking: ${cause}`;
      this.#stopped.set(url.href, reason);
      warn(this.#host, reason, 'error');
      return reason;
    };
    const marked = headers.get('precognition') === 'true';
    if (marked) this.#marked.add(url.href);
    // Once a route has shown that it answers checks, a redirect is a sign-in guard's, and a 5xx a gateway's.
    const isFromElsewhere =
      BEFORE_THE_ROUTE.includes(status) ||
      (this.#marked.has(url.href) && (type === 'opaqueredirect' || status >= 500));
    if (target.settings.precognition && !marked && !isFromElsewhere)
      throw new Error(stop(describeUnmarked(status)));
    if (type === 'opaqueredirect' && sharesActionPath(target))
      stop("the form's own path redirected, so it may have saved. Give checks a route that doesn't.");
    if (status === 201) stop("the endpoint answered 201, so it saves. Give checks a route that doesn't.");
  }

  #refuse(reason: string): never {
    warn(this.#host, reason, 'error');
    throw new Error(reason);
  }
}
