import { isRecord } from '../../rules/value.js';
import { overLimit, type Limits } from '../model/limits.js';
import { Refusal } from '../model/refusal.js';
import type { Input } from '../model/submission.js';
import { decodeText, parseUrlencoded } from './text.js';

/** A body as bytes, or as a framework's parser left it. */
export type RawBody = Uint8Array | { text: string } | { parsed: unknown };

function isJsonType(contentType: string): boolean {
  return /^\s*application\/([\w.-]+\+)?json\s*(;|$)/i.test(contentType);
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

/** The platform's parsers can't be stopped part-way, so the entries are counted first. */
function assertFewEntries(text: string, separator: string, limits: Limits): void {
  // A multipart body has a separator at each end too.
  if (text.split(separator, limits.entries + 3).length - 2 > limits.entries)
    throw overLimit('entries', limits);
}

async function parseMultipart(
  body: Uint8Array | string,
  contentType: string,
  limits: Limits,
): Promise<FormData> {
  const boundary = /boundary="?([^";]+)/i.exec(contentType)?.[1];
  if (!boundary) throw new Refusal(400, 'The multipart Content-Type has no boundary.');
  assertFewEntries(
    typeof body === 'string' ? body : new TextDecoder('latin1').decode(body),
    `--${boundary}`,
    limits,
  );

  const entries = await new Response(body as BodyInit, { headers: { 'content-type': contentType } })
    .formData()
    .catch(() => {
      throw new Refusal(
        400,
        'The multipart body is malformed. Check its boundary, and that its lines end in CRLF.',
      );
    });
  // The parser puts U+FFFD for bytes that aren't UTF-8.
  if ([...entries].flat().some((text) => typeof text === 'string' && text.includes('\ufffd')))
    throw new Refusal(400, 'A text part of the multipart body is not valid utf-8.');
  return entries;
}

function parseForm(text: string, charset: string, limits: Limits): URLSearchParams {
  if (text.includes('\0')) throw new Refusal(400, 'The body holds NUL bytes, as UTF-16 does. Send UTF-8.');
  assertFewEntries(text, '&', limits);
  // A body read from a file ends in a line break, which a form would have escaped.
  return parseUrlencoded(
    text.replace(/(?:\r?\n){1,9}$/, ''),
    charset.startsWith('utf-16') ? 'utf-8' : charset,
  );
}

/** Reads a body by its type. Only multipart needs to wait. */
export function parseBody(body: RawBody, contentType: string, limits: Limits): Input | Promise<Input> {
  if ('parsed' in body) return asObject(body.parsed);
  const given = 'text' in body ? body.text : body;
  if (/^\s*multipart\/form-data/i.test(contentType)) return parseMultipart(given, contentType, limits);

  const charset = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1]?.toLowerCase() ?? 'utf-8';
  const text = (): string => (typeof given === 'string' ? given : decodeText(given, charset));
  if (isJsonType(contentType)) return asObject(parseJson(text()));
  if (/^\s*application\/x-www-form-urlencoded/i.test(contentType) || (!contentType && !given.length))
    return parseForm(text(), charset, limits);
  throw new Refusal(
    415,
    'Content-Type must be application/x-www-form-urlencoded, application/json or multipart/form-data.',
  );
}
