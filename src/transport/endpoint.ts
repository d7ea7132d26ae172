import type { FormElement } from '../dom/attributes.js';
import { warn } from '../dom/warn.js';
import type { Failure } from '../engine/events.js';
import type { Snapshot } from '../engine/page.js';
import type { Check, Verdict } from '../engine/results.js';
import { unwrapJson } from '../protocol/issues.js';
import { carriesVerdict, describeFailure, parseReply, startsWithTag } from '../protocol/read-reply.js';
import type { Entry } from '../protocol/request-body.js';
import { reasonOf } from '../protocol/reason.js';
import { outgoingFor, pathOf, type Target } from './check-request.js';
import { withPresentTokens } from './csrf.js';
import { loadHtmlReader, type HtmlReader } from './html-reply.js';
import { convertReply, placeReply } from './place-reply.js';
import { remedyFor } from './remedy.js';
import { NoReplyError, send } from './send.js';
import { SentFiles } from './sent-files.js';
import { whyUnsafe } from './unsafe-route.js';

/** A verdict with the reply that it came in, or why there is none. */
export interface Outcome {
  verdict?: Verdict;
  reply?: { response: Response; text: string };
  failure?: Failure;
}

type Report = (check: Check, outcome: Outcome) => void;

/** Asks the server, and knows when not to. */
export class Endpoint {
  readonly #host: FormElement;
  readonly #report: Report;
  readonly #sentFiles = new SentFiles();
  /** The URLs at which a check may have run the real action, each with the reason. */
  readonly #stopped = new Map<string, string>();
  #quietUntil = 0;
  #inFlight: AbortController | undefined;

  constructor(host: FormElement, report: Report) {
    this.#host = host;
    this.#report = report;
  }

  /** Sends a check once `turn` has come, and reports how it ends. The engine asks for one at a time. */
  request(check: Check, turn: Promise<unknown>): void {
    const { signal } = (this.#inFlight = new AbortController());
    // Never at once, so that no listener of `validated-request` runs amid the engine's other effects.
    void turn.then(async () => {
      const outcome = signal.aborted ? undefined : await this.#ask(check, signal);
      if (outcome && !signal.aborted) this.#report(check, outcome);
    });
  }

  abort(): void {
    this.#inFlight?.abort();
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
  async #ask(check: Check, signal: AbortSignal): Promise<Outcome> {
    const { snapshot, complete } = this.#sentFiles.leaveOut({
      ...check.snapshot,
      entries: withPresentTokens(this.#host, entriesOf(check)),
      allEntries: withPresentTokens(this.#host, check.snapshot.allEntries),
    });
    let url: URL | undefined;
    let response: Response | undefined;
    try {
      url = this.#urlFor(snapshot);
      if (Date.now() < this.#quietUntil) throw new Error('the endpoint asked for a pause with Retry-After');
      const reader = snapshot.settings.readsHtml ? await loadHtmlReader(this.#host, snapshot) : undefined;
      signal.throwIfAborted();
      const sent = await send(this.#host, {
        ...outgoingFor(snapshot, new URL(url)),
        encode: reader?.encode,
        signal,
      });
      response = sent.response;
      const whyStopped = this.#stopIfUnsafe(response, url, snapshot);
      if (whyStopped && snapshot.settings.precognition) throw new Error(whyStopped);
      return { verdict: complete(this.#read(response, sent.text, snapshot, reader)), reply: sent };
    } catch (error) {
      if (url && error instanceof NoReplyError && !signal.aborted)
        this.#stopIfUnsafe(error.response, url, snapshot);
      return { failure: { reason: reasonOf(error), response, isPermanent: !url } };
    }
  }

  /** Throws, with the reason, for a reply that holds no verdict. */
  #read(response: Response, text: string, snapshot: Snapshot, reader: HtmlReader | undefined): Verdict {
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
    const inPage = isPage && reader?.read(text, response);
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

  /** Gives the reason, if checks have stopped. */
  #stopIfUnsafe(response: Response | undefined, url: URL, target: Target): string | undefined {
    const cause = whyUnsafe(response, target);
    if (!cause) return undefined;
    const reason = `has stopped checking: ${cause}`;
    this.#stopped.set(url.href, reason);
    warn(this.#host, reason, 'error');
    return reason;
  }

  #refuse(reason: string): never {
    warn(this.#host, reason, 'error');
    throw new Error(reason);
  }
}

/** The button that was pressed takes the place of any that `include` has put in. */
function entriesOf({ snapshot, button }: Check): readonly Entry[] {
  if (!button) return snapshot.entries;
  const isOfControl = ([name]: Entry): boolean =>
    !snapshot.buttonNames.some((each) => each.name === name) ||
    snapshot.allEntries.some(([each]) => each === name);
  return [...snapshot.entries.filter(isOfControl), button];
}
