// Parses a reply into a document that has no window, where nothing runs and nothing loads.
import { findAll } from '../dom/controls.js';

interface TrustedTypes {
  createPolicy(name: string, rules: { createHTML(html: string): string }): Policy;
}

interface Policy {
  createHTML(html: string): string;
}

/** The Sanitizer API's parser, which Trusted Types allow with no policy. */
type SafeParser = (html: string, options: { sanitizer: { removeElements: string[] } }) => Document;

let policy: Policy | undefined;

/** Enough to read texts from. It may lack event handlers, frames and `<use>`. */
export function parseForReading(html: string): Document {
  const { parseHTML } = Document as { parseHTML?: SafeParser };
  return parseHTML?.call(Document, html, { sanitizer: { removeElements: [] } }) ?? parseWhole(html);
}

export function parseWhole(html: string): Document {
  const { trustedTypes } = window as { trustedTypes?: TrustedTypes };
  policy ??= trustedTypes?.createPolicy('validated-form', { createHTML: (text) => text });
  return new DOMParser().parseFromString(policy?.createHTML(html) ?? html, 'text/html');
}

/** Throws for a page that breaks off, as when a template fails halfway. Its errors may be in what is missing. */
export function parsePage(html: string): Document {
  // The parser closes whatever is open, so only a mark at the very end can show where the text stopped.
  const page = parseForReading(`${html}<template id="validated-end"></template>`);
  const [end] = findAll(page.documentElement, 'template#validated-end');
  const isInside = !end || end.matches(':not(html,head,body,p) template');
  if (isInside && !/<\/html\s*>/i.test(html))
    throw new Error("the reply breaks off inside an element. See the server's log");
  for (const unseen of Document.prototype.querySelectorAll.call(page, 'script,style,noscript,template'))
    unseen.remove();
  return page;
}
