// Registers the two tags, and upgrades the markup of Comply and Judge as the document changes.
import './index.js';
import { upgrade } from './rails.js';

function upgradeDocument(): void {
  const meta = (name: string): string | undefined =>
    document.querySelector<HTMLMetaElement>(`meta[name="validated-form-${name}"]`)?.content;
  upgrade(document, {
    complyPath: meta('comply-path'),
    complyMethod: meta('comply-method'),
    judgePath: meta('judge-path'),
  });
}

function isNews({ addedNodes, attributeName }: MutationRecord): boolean {
  const marked = (node: Node): boolean =>
    node instanceof Element &&
    (node.matches('[data-validate]') || node.querySelector('[data-validate]') !== null);
  return attributeName !== null || [...addedNodes].some(marked);
}

function start(): void {
  upgradeDocument();
  const observer = new MutationObserver((records) => records.some(isNews) && upgradeDocument());
  observer.observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: ['data-validate', 'data-validate-model'],
  });
}

if (typeof document !== 'undefined') {
  // Half a form can't be wrapped: the parser would go on adding to the old parent.
  if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', start);
  else start();
}
