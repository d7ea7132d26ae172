import { CHECK_HEADER, REFUSAL_TYPE, SUCCESS_HEADER } from '../../protocol/wire.js';
import { parseBody, type RawBody } from './body.js';
import { isCheck, jsonReply, type Exchange, type Reply, type Responder } from './exchange.js';
import { readLimits, type Limits } from '../model/limits.js';
import { negotiateLocale } from '../model/locale.js';
import { admitOrigin, readOrigins } from './origin.js';
import { assertRateLimiter, charge, type RateLimiter } from './rate-limit.js';
import { Refusal } from '../model/refusal.js';
import { Run } from '../model/run.js';
import type { Input } from '../model/submission.js';

/** What both handlers take. */
export interface GuardOptions<Native> {
  /** Selects the rules marked `on` and `except_on`. */
  context?: string;
  /** Other origins whose pages may call. */
  origins?: readonly string[];
  /** The language of messages; by default from `Content-Language`, or else `Accept-Language`. */
  locale?: string | ((request: Native) => string | undefined);
  rateLimiter?: RateLimiter<Native>;
  limits?: Partial<Limits>;
  /** Hears of every rule or hook that threw or hung. */
  onError?: (error: unknown, request: Native) => unknown;
}

/** A request that has passed the guards. */
export interface Admitted<Native> {
  exchange: Exchange<Native>;
  /** Empty for a GET. */
  input: Input;
  /** Whether a framework's parser read the body. */
  preParsed: boolean;
  run: Run;
}

const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
};

function refusalReply({ status, message: detail, headers }: Refusal): Reply {
  const reply = jsonReply(
    { type: REFUSAL_TYPE, title: TITLES[status], status, detail },
    status,
    'application/problem+json',
  );
  Object.assign(reply.headers, headers);
  return reply;
}

function preflightReply(exchange: Exchange<unknown>, allow: string): Reply {
  const headers = {
    allow,
    'cache-control': 'no-store',
    'access-control-allow-methods': allow,
    'access-control-allow-headers':
      exchange.header('access-control-request-headers') ?? 'content-type, x-requested-with',
    'access-control-max-age': '600',
  };
  return { status: 204, headers, body: '' };
}

/** The browser stops checking at a reply with no mark, since the real action may have run. */
function markAsCheck({ headers }: Reply, isCrossOrigin: boolean): void {
  headers[CHECK_HEADER] = 'true';
  if (isCrossOrigin) headers['access-control-expose-headers'] += `, ${CHECK_HEADER}, ${SUCCESS_HEADER}`;
}

/** An error's message may quote what was typed, so the default log has only its kind and where it arose. */
function logWithoutValues(error: unknown): void {
  const { name = 'value', message = '', stack = '' } = error instanceof Error ? error : {};
  const frames = stack.slice(stack.indexOf(message) + message.length).match(/^\s+at .*/gm) ?? [];
  console.error([`validated-form: a check failed (${name}). Pass onError to see why.`, ...frames].join('\n'));
}

/** Settles like `work`, unless time runs out first. The client's leaving aborts the rules too. */
function supervise(
  work: Promise<Reply>,
  exchange: Exchange<unknown>,
  run: Run,
  report: (error: unknown) => void,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const { timeout } = run.limits;
    // Not `AbortSignal.timeout()`, which can't be cancelled, and would keep each request in memory until it fires.
    const timer = setTimeout(
      () => {
        const error = new DOMException(`A rule or hook gave no answer in ${timeout} ms`, 'TimeoutError');
        report(error);
        run.abort(error);
        reject(new Refusal(504, `The check took longer than ${timeout} ms (limits.timeout).`));
      },
      Math.min(timeout, 2 ** 31 - 1),
    );
    exchange.onGone(() => {
      clearTimeout(timer);
      run.abort();
      reject(new Refusal(400, 'The client went away.'));
    });
    void work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/** Puts the guards that every request must pass in front of `serve`. */
export function guard<Native>(
  options: GuardOptions<Native>,
  { methods, context, atAction }: { methods: readonly string[]; context: string; atAction?: boolean },
  serve: (admitted: Admitted<Native>) => Reply | Promise<Reply>,
): Responder<Native> {
  const { locale, rateLimiter, onError = logWithoutValues } = options;
  const limits = readLimits(options.limits);
  const origins = readOrigins(options.origins);
  const allow = methods.join(', ');
  assertRateLimiter(rateLimiter);

  return async (exchange) => {
    const { method, native } = exchange;
    // The app's error handler must not take the reply down with it.
    const report = (error: unknown): void =>
      void new Promise((resolve) => resolve(onError(error, native))).catch(logWithoutValues);
    let cors: Record<string, string> | undefined;
    let run: Run | undefined;
    let reply: Reply;

    try {
      cors = admitOrigin(exchange, origins);
      if (method === 'OPTIONS') {
        reply = preflightReply(exchange, allow);
      } else {
        if (!methods.includes(method)) throw new Refusal(405, `Use ${allow}.`, { allow });
        // Another site's form can send neither header, and its script needs a preflight for either.
        if (!exchange.header('x-requested-with') && !(atAction && isCheck(exchange)))
          throw new Refusal(403, 'The X-Requested-With header is missing.');

        const body: RawBody = method === 'GET' ? { parsed: {} } : await exchange.readBody(limits);
        const preParsed = 'parsed' in body;
        if (!preParsed && (exchange.header('content-encoding') ?? 'identity') !== 'identity') {
          throw new Refusal(415, 'Compressed bodies are not read. Leave out Content-Encoding.');
        }
        const parsed = parseBody(body, exchange.header('content-type') ?? '', limits);
        const input = parsed instanceof Promise ? await parsed : parsed;

        run = new Run({
          context: options.context ?? context,
          locale:
            (typeof locale === 'function' ? locale(native) : locale) ??
            negotiateLocale(exchange.header('content-language') || exchange.header('accept-language')),
          request: native,
          limits,
          charge: rateLimiter && ((points) => charge(rateLimiter, native, points, report)),
        });
        const served = serve({ exchange, input, preParsed, run });
        reply = served instanceof Promise ? await supervise(served, exchange, run, report) : served;
      }
    } catch (error) {
      run?.abort();
      if (!(error instanceof Refusal)) report(error);
      reply = refusalReply(
        error instanceof Refusal ? error : new Refusal(500, 'The check failed on the server.'),
      );
    }
    if (cors) Object.assign(reply.headers, cors);
    if (isCheck(exchange)) markAsCheck(reply, Boolean(cors));
    return reply;
  };
}
