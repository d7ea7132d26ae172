import { CHECK_HEADER } from '../../protocol/wire.js';
import type { RawBody } from './body.js';
import type { Limits } from '../model/limits.js';

/** A request as the handlers see it, whichever adapter it came through. */
export interface Exchange<Native> {
  /** The platform's own request, for the app's hooks. */
  readonly native: Native;
  readonly method: string;
  /** The URL's query, without its question mark. */
  readonly query: string;
  header(name: string): string | undefined;
  /** Refuses as soon as more than `limits.bodyBytes` have come. */
  readBody(limits: Limits): Promise<RawBody>;
  /** Calls back if the client goes away, or has gone. */
  onGone(listener: () => void): void;
}

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: string;
}

/** A handler, less its adapter. It never rejects. */
export type Responder<Native> = (exchange: Exchange<Native>) => Promise<Reply>;

export function isCheck(exchange: Exchange<unknown>): boolean {
  return isTrue(exchange.header(CHECK_HEADER));
}

/**
 * Whether a request is a check at a form's own action. It takes the request of the Fetch API, Node, Express or Fastify.
 * Anyone can send the header, so go by this only on a route where a check is always answered and goes no further.
 */
export function isCheckRequest(request: { headers: Headers | Readonly<Record<string, unknown>> }): boolean {
  const { headers } = request;
  return isTrue(
    typeof headers.get === 'function'
      ? (headers as Headers).get(CHECK_HEADER)
      : (headers as Record<string, unknown>)[CHECK_HEADER],
  );
}

function isTrue(header: unknown): boolean {
  return typeof header === 'string' && header.trim().toLowerCase() === 'true';
}

export function queryOf(url: string): string {
  const mark = url.indexOf('?');
  return mark < 0 ? '' : url.slice(mark + 1);
}

/** A reply whose JSON has been serialized already. */
export function textReply(body: string, status = 200, type = 'application/json; charset=utf-8'): Reply {
  return { status, headers: { 'content-type': type, 'cache-control': 'no-store' }, body };
}

export function jsonReply(body: unknown, status?: number, type?: string): Reply {
  return textReply(JSON.stringify(body), status, type);
}
