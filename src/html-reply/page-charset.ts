// An older site may be in ISO-8859-1 or the like, where `fetch` knows only UTF-8.
import { formMember } from '../dom/controls.js';

/** What encodes entries as this form's own submit would, unless that is in UTF-8. */
export function encoderFor(form: Element): ((entries: URLSearchParams) => string) | undefined {
  const accepted = form instanceof HTMLFormElement ? formMember(form, 'acceptCharset') : '';
  return document.characterSet === 'UTF-8' || /utf-?8/i.test(accepted) ? undefined : encodeInPageCharset;
}

/** The browser does so for the query of a link. */
function encodeInPageCharset(entries: URLSearchParams): string {
  const link = document.createElement('a');
  const encodeBeyondAscii = (text: string): string => {
    link.href = `http://host/?${decodeURIComponent(text)}`;
    // In Shift_JIS, the second byte of a character may be an ASCII sign.
    return link.search.slice(1).replace(/[&=+]/g, encodeURIComponent);
  };
  return entries.toString().replace(/(%[89A-F][\dA-F])+/g, encodeBeyondAscii);
}
