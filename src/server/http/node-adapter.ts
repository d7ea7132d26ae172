import type { IncomingMessage, ServerResponse } from 'node:http';
import type { RawBody } from './body.js';
import { queryOf, type Exchange, type Reply, type Responder } from './exchange.js';
import { withUploads, type ParsedRequest } from './uploads.js';
import { overLimit, type Limits } from '../model/limits.js';
import { Refusal } from '../model/refusal.js';

/** Node's request, or Fastify's around it. */
export type NodeRequest = IncomingMessage | { raw: IncomingMessage };

interface FastifyReply {
  raw: ServerResponse;
  code(status: number): unknown;
  headers(headers: Record<string, string>): unknown;
  send(body?: never): unknown;
}

export type NodeResponse = ServerResponse | FastifyReply;

/** How long a refused client may go on sending. Closing at once would cost it the refusal. */
const DRAIN_MS = 2000;

/** The characters in a parsed body. Serializing it would write out every gap in an array with a huge row number. */
function sizeOf(body: unknown): number {
  let size = 0;
  const values = [body];
  for (const value of values) {
    if (typeof value !== 'object' || value === null) size += String(value).length;
    else
      for (const [key, member] of Object.entries(value)) {
        size += key.length;
        values.push(member);
      }
  }
  return size;
}

/** The body that middleware such as Express's has already read. */
function parsedBody(
  request: ParsedRequest,
  length: string | undefined,
  limits: Limits,
): RawBody | Promise<RawBody> {
  const { body } = request;
  if (body === undefined)
    throw new Error('The request body was read before the listener got it, and req.body is not set.');
  const raw = typeof body === 'string' || body instanceof Uint8Array ? body : undefined;
  // The parser held the sender to its Content-Length; a chunked body can only be measured as it now stands.
  const size = Number(length ?? (raw === undefined ? sizeOf(body) : Buffer.byteLength(raw)));
  if (size > limits.bodyBytes) throw overLimit('bodyBytes', limits);
  if (raw !== undefined) return typeof raw === 'string' ? { text: raw } : raw;
  return (request.files ?? request.file)
    ? withUploads(request).then((parsed) => ({ parsed }))
    : { parsed: body };
}

export class NodeExchange<Native extends NodeRequest> implements Exchange<Native> {
  readonly native: Native;
  readonly method: string;
  readonly query: string;
  readonly #request: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #fastifyReply: FastifyReply | undefined;

  constructor(native: Native, response: NodeResponse) {
    const isFastify = !('writeHead' in response);
    this.native = native;
    this.#request = isFastify ? (native as { raw: IncomingMessage }).raw : (native as IncomingMessage);
    this.#response = isFastify ? response.raw : response;
    this.#fastifyReply = isFastify ? response : undefined;
    this.method = this.#request.method ?? 'GET';
    this.query = queryOf(this.#request.url ?? '');
  }

  header(name: string): string | undefined {
    const { headers } = this.#request;
    const value = headers[name] ?? (name === 'host' ? headers[':authority'] : undefined);
    return Array.isArray(value) ? value.join(', ') : value;
  }

  readBody(limits: Limits): Promise<RawBody> {
    const request = this.#request;
    return new Promise((resolve, reject) => {
      if (request.readableEnded)
        return resolve(parsedBody(this.native as ParsedRequest, this.header('content-length'), limits));
      const chunks: Uint8Array[] = [];
      let size = 0;
      request.on('data', (chunk: Buffer) => {
        const refused = size > limits.bodyBytes;
        size += chunk.length;
        if (size <= limits.bodyBytes) chunks.push(chunk);
        else if (!refused) reject(overLimit('bodyBytes', limits));
      });
      request.on('end', () => size <= limits.bodyBytes && resolve(Buffer.concat(chunks)));
      request.on('error', () => reject(new Refusal(400, 'The body was cut short.')));
    });
  }

  onGone(listener: () => void): void {
    const response = this.#response;
    if (response.destroyed) listener();
    else response.once('close', () => response.writableFinished || listener());
  }

  async send({ status, headers, body }: Reply): Promise<void> {
    const [request, response, fastifyReply] = [this.#request, this.#response, this.#fastifyReply];
    if (response.headersSent || response.destroyed) return;
    if (!request.complete) setTimeout(() => request.complete || request.destroy(), DRAIN_MS).unref();
    if (fastifyReply) {
      // By way of Fastify, so that its hooks run and their headers are kept.
      fastifyReply.code(status);
      fastifyReply.headers(headers);
      await fastifyReply.send((body || undefined) as never);
    } else {
      if (body) headers['content-length'] = String(Buffer.byteLength(body));
      response.writeHead(status, headers).end(body);
    }
  }
}

/** Serves a responder through `node:http`, or anything built on it. */
export function toNodeListener<Native extends NodeRequest>(
  respond: Responder<Native>,
): (request: Native, response: NodeResponse) => Promise<void> {
  return async (request, response) => {
    const exchange = new NodeExchange(request, response);
    await exchange.send(await respond(exchange));
  };
}
