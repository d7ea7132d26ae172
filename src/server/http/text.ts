import { Refusal } from '../model/refusal.js';

const UTF_8 = new TextDecoder('utf-8', { fatal: true });

/** Bytes as text, in the charset that the request declares. */
export function decodeText(bytes: Uint8Array, charset: string): string {
  try {
    if (charset === 'utf-8') return UTF_8.decode(bytes);
    const decoder = new TextDecoder(charset, { fatal: true });
    // Only as a stream does Node 20 read windows-1252 as more than Latin-1. https://github.com/nodejs/node/issues/56542
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    throw error instanceof RangeError
      ? new Refusal(415, 'The charset in Content-Type is not one that the server knows. Send UTF-8.')
      : new Refusal(
          400,
          `The body is not valid ${charset}. Send UTF-8, or name its charset in Content-Type.`,
        );
  }
}

/** Reads a form body or a query, whose percent escapes are bytes in this charset. */
export function parseUrlencoded(text: string, charset = 'utf-8'): URLSearchParams {
  // `URLSearchParams` knows only UTF-8, and would put U+FFFD for any other bytes without a word.
  const toUtf8 = (escapes: string): string => {
    const bytes = Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16));
    const decoded = decodeText(bytes, charset);
    return charset === 'utf-8' ? escapes : encodeURIComponent(decoded);
  };
  const escaped = text
    .replace(/%[89a-f][\da-f](?:%[\da-f]{2})*/gi, toUtf8)
    // Node garbles unescaped characters that stand beside a lone percent sign.
    .replace(/[\u0080-\uffff]+/g, encodeURIComponent);
  return new URLSearchParams(escaped);
}
