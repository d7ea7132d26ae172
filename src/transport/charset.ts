// An older site may be in ISO-8859-1 or the like, where `fetch` knows only UTF-8.
import { formMember, formOfHost } from '../dom/controls.js';

/** A reply's text, in the charset that it names. Only a page may name it in a `<meta>`. */
export function decode(chunks: readonly Uint8Array[], response: Response): string {
  const decodeAs = (charset: string): string => {
    const decoder = new TextDecoder(charset);
    return chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join('') + decoder.decode();
  };
  const utf8 = decodeAs('utf-8');
  // A text that is valid UTF-8 is hardly ever meant as anything else, whatever a server's default header says.
  if (!utf8.includes('\ufffd')) return utf8;
  const declarations = `${response.headers.get('content-type')} ${/<meta[^>]+charset[^>]*/i.exec(utf8)?.[0]}`;
  try {
    return decodeAs(/charset\s*=\s*["']?([\w.:-]+)/i.exec(declarations)?.[1] ?? document.characterSet);
  } catch {
    return utf8;
  }
}

export function submitsInOtherCharset(host: Element): boolean {
  const form = formOfHost(host);
  const accepted = form && formMember(form, 'acceptCharset');
  return document.characterSet !== 'UTF-8' && !/utf-?8/i.test(accepted ?? '');
}

/** Encodes entries as a form in this page would. The browser does so for the query of a link. */
export function encodeInPageCharset(entries: URLSearchParams): string {
  const link = document.createElement('a');
  const encodeBeyondAscii = (text: string): string => {
    link.href = `http://host/?${decodeURIComponent(text)}`;
    // In Shift_JIS, the second byte of a character may be an ASCII sign.
    return link.search.slice(1).replace(/[&=+]/g, encodeURIComponent);
  };
  return entries.toString().replace(/(%[89A-F][\dA-F])+/g, encodeBeyondAscii);
}
