import { isRecord } from '../../rules/value.js';
import { overLimit, type Limits } from '../model/limits.js';
import { Refusal } from '../model/refusal.js';
import type { Input } from '../model/submission.js';
import { decodeText, parseUrlencoded } from './urlencoded.js';

/** A body as bytes, or as a framework's parser left it. */
export type RawBody = Uint8Array | { parsed: unknown };

function isJsonType(contentType: string): boolean {
  return /^\s*application\/([\w.-]+\+)?json\s*(;|$)/i.test(contentType);
}

/** A byte-order mark outranks the header. */
function charsetOf(bytes: Uint8Array, declared: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : declared;
}

function asObject(value: unknown): Record<string, unknown> {
  if (!isRecord(value)) throw new Refusal(400, 'The JSON body must be an object.');
  return value;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message would quote the body.
    throw new Refusal(400, 'The body is not valid JSON.');
  }
}

async function parseMultipart(bytes: Uint8Array, contentType: string, limits: Limits): Promise<FormData> {
  const boundary = /boundary="?([^";]+)/i.exec(contentType)?.[1];
  if (!boundary) throw new Refusal(400, 'The multipart Content-Type has no boundary.');
  // Counted first, because the platform's parser cannot be stopped part-way.
  const text = new TextDecoder('latin1').decode(bytes);
  if (text.split(`--${boundary}`, limits.entries + 3).length - 2 > limits.entries)
    throw overLimit('entries', limits);

  const body = text.startsWith('ï»¿') ? bytes.subarray(3) : bytes;
  const entries = await new Response(body as Uint8Array<ArrayBuffer>, {
    headers: { 'content-type': contentType },
  })
    .formData()
    .catch(() => {
      throw new Refusal(
        400,
        'The multipart body is malformed. Check its boundary, and that its lines end in CRLF.',
      );
    });
  // The parser puts U+FFFD for bytes that aren't UTF-8. One that was really sent shows as these three bytes.
  if (
    !text.includes('ï¿½') &&
    [...entries.values()].some((value) => typeof value === 'string' && value.includes('\ufffd'))
  ) {
    throw new Refusal(400, 'A text part of the multipart body is not valid utf-8.');
  }
  return entries;
}

/** Reads a body by its type. Only multipart needs to wait. */
export function parseBody(body: RawBody, contentType: string, limits: Limits): Input | Promise<Input> {
  if ('parsed' in body) return asObject(body.parsed);
  if (contentType === 'application/json')
    return asObject(parseJson(decodeText(body, charsetOf(body, 'utf-8'))));
  if (/^\s*multipart\/form-data/i.test(contentType)) return parseMultipart(body, contentType, limits);

  const declared = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1]?.toLowerCase() ?? 'utf-8';
  const charset = charsetOf(body, declared);
  if (isJsonType(contentType)) return asObject(parseJson(decodeText(body, charset)));
  if (/^\s*application\/x-www-form-urlencoded/i.test(contentType) || (!contentType && !body.length)) {
    const text = decodeText(body, charset);
    if (text.includes('\0')) throw new Refusal(400, 'The body holds NUL bytes, as UTF-16 does. Send UTF-8.');
    return parseUrlencoded(text, charset.startsWith('utf-16') ? 'utf-8' : charset);
  }
  throw new Refusal(
    415,
    'Content-Type must be application/x-www-form-urlencoded, application/json or multipart/form-data.',
  );
}
