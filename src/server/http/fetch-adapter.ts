import { queryOf, type Exchange, type Responder } from './exchange.js';
import { overLimit, type Limits } from '../model/limits.js';
import { Refusal } from '../model/refusal.js';

async function readBody(request: Request, limits: Limits): Promise<Uint8Array> {
  if (request.bodyUsed)
    throw new Error(
      'The request body was read before the handler got it. Pass request.clone(), or in Hono await cloneRawRequest(c.req).',
    );
  const reader = request.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  // A client that goes away in the middle of its body is no fault of the app's.
  const read = (): Promise<ReadableStreamReadResult<Uint8Array>> | undefined =>
    reader?.read().catch(() => Promise.reject(new Refusal(400, 'The body was cut short.')));
  for (let next = await read(); next && !next.done; next = await read()) {
    size += next.value.length;
    if (size > limits.bodyBytes) {
      // Cancelling would let some platforms cut the connection before the refusal is out.
      reader?.releaseLock();
      throw overLimit('bodyBytes', limits);
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}

export function fetchExchange(request: Request): Exchange<Request> {
  return {
    native: request,
    method: request.method,
    query: queryOf(request.url),
    header: (name) => request.headers.get(name) ?? (name === 'host' ? new URL(request.url).host : undefined),
    readBody: (limits) => readBody(request, limits),
    onGone(listener) {
      if (request.signal.aborted) listener();
      else request.signal.addEventListener('abort', listener, { once: true });
    },
  };
}

/** Serves a responder through the Fetch API. */
export function toFetchHandler(respond: Responder<Request>): (request: Request) => Promise<Response> {
  return async (request) => {
    const { status, headers, body } = await respond(fetchExchange(request));
    return new Response(body || null, { status, headers });
  };
}
