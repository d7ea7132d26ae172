import { Refusal } from '../model/refusal.js';

const FORGIVING = new TextDecoder();
const decoders = new Map<string, TextDecoder>();

/** The characters of the bytes from 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Node 20 reads this charset as Latin-1, which has control characters there. */
function mendWindows1252(text: string): string {
  return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252.charAt(control.charCodeAt(0) - 0x80));
}

/** Bytes as text. A decoder drops a leading byte-order mark. */
export function decodeText(bytes: Uint8Array, charset: string): string {
  // A decoder that forgives bad bytes is much the faster, and leaves a mark where it has forgiven any.
  const quick = charset === 'utf-8' ? FORGIVING.decode(bytes) : undefined;
  if (quick?.includes('\ufffd') === false) return quick;

  let decoder = decoders.get(charset);
  try {
    if (!decoder) decoders.set(charset, (decoder = new TextDecoder(charset, { fatal: true })));
  } catch {
    throw new Refusal(415, 'The charset in Content-Type is not one that the server knows. Send UTF-8.');
  }
  try {
    const text = decoder.decode(bytes);
    return decoder.encoding === 'windows-1252' ? mendWindows1252(text) : text;
  } catch {
    throw new Refusal(
      400,
      `The body is not valid ${decoder.encoding}. Send UTF-8, or name its charset in Content-Type.`,
    );
  }
}

function decodeComponent(component: string, charset: string): string {
  const text = component.includes('+') ? component.replaceAll('+', ' ') : component;
  if (!text.includes('%')) return text;
  try {
    if (charset === 'utf-8') return decodeURIComponent(text);
  } catch {
    // Either a lone percent sign, which stands for itself, or bad bytes, which are refused below.
  }
  // In a legacy charset the second byte of a character may be left unescaped, so a run includes plain ASCII.
  return text.replace(/%[\da-f]{2}[ -~]*/gi, (run) => {
    const binary = run.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    return decodeText(
      Uint8Array.from(binary, (character) => character.charCodeAt(0)),
      charset,
    );
  });
}

/**
 * Reads a form body or a query. `URLSearchParams` would do, but it knows only UTF-8, turns bad bytes into
 * U+FFFD without a word, and cannot be stopped at a limit.
 */
export function* parseUrlencoded(text: string, charset = 'utf-8'): Generator<[string, string]> {
  // A body read from a file ends in a line break, which a form would have escaped.
  let length = text.length;
  while (text[length - 1] === '\n' || text[length - 1] === '\r') length--;

  for (let start = 0; start < length;) {
    const found = text.indexOf('&', start);
    const end = found < 0 ? length : found;
    const pair = text.slice(start, end);
    const equals = pair.indexOf('=');
    start = end + 1;
    if (equals >= 0)
      yield [
        decodeComponent(pair.slice(0, equals), charset),
        decodeComponent(pair.slice(equals + 1), charset),
      ];
    else if (pair) yield [decodeComponent(pair, charset), ''];
  }
}
