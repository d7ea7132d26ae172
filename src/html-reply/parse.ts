// Parses a reply into a document that has no window, where nothing runs and nothing loads.

interface TrustedTypes {
  createPolicy(name: string, rules: { createHTML(html: string): string }): Policy;
}

interface Policy {
  createHTML(html: string): string;
}

/** The Sanitizer API's parser, which Trusted Types allow with no policy. */
type SafeParser = (html: string, options: { sanitizer: { removeElements: string[] } }) => Document;

let policy: Policy | undefined;

function parse(html: string): Document {
  const { parseHTML } = Document as { parseHTML?: SafeParser };
  if (parseHTML) return parseHTML.call(Document, html, { sanitizer: { removeElements: [] } });

  const { trustedTypes } = window as { trustedTypes?: TrustedTypes };
  policy ??= trustedTypes?.createPolicy('validated-form', { createHTML: (text) => text });
  return new DOMParser().parseFromString(policy?.createHTML(html) ?? html, 'text/html');
}

export function parsePage(html: string): Document {
  const page = parse(html);
  for (const unseen of Document.prototype.querySelectorAll.call(page, 'script,style,noscript,template'))
    unseen.remove();
  return page;
}
