// An edge runtime such as workerd gets Lit's build for browsers, which needs two globals as it loads. They are lent
// for that moment, so that a page which imports the elements can be rendered there. On Node, Lit has a build of its own.

interface Globals {
  HTMLElement?: unknown;
  document?: unknown;
  process?: unknown;
  navigator?: { userAgent?: string };
}

const globals: Globals = globalThis;
const isEdge = !globals.process || globals.navigator?.userAgent === 'Cloudflare-Workers';
const areLent = isEdge && !globals.HTMLElement && !globals.document;

if (areLent) Object.assign(globals, { HTMLElement: Object, document: { createTreeWalker: () => ({}) } });

export function takeStandInsBack(): void {
  if (!areLent) return;
  delete globals.HTMLElement;
  delete globals.document;
}
