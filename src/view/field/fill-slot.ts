// Writes messages and their params into the page's own markup, always as text.
import type { FieldIssue } from '../../engine/results.js';
import { getOrInsert } from '../../collections/maps.js';
import { build, writeOnce } from '../write.js';
import { muteUntilBlur } from '../speech.js';

/** What each `[data-param]` came with. It is shown while no message has that param. */
const fallbacks = new WeakMap<Element, string>();

/** A list gets an item for each message, and any other element a line. For `muted`, see `muteUntilBlur`. */
export function writeMessages(target: Element, messages: readonly string[], muted = false): void {
  const toNode = (text: string): Node | string => {
    const hasLines = text.includes('\n');
    if (!muted && !hasLines) return text;
    const element = build('bdi', {}, text);
    // Here and no further out, where the indentation of the page's markup would become blank lines.
    if (hasLines) element.style.whiteSpace = 'pre-line';
    return muted ? muteUntilBlur(element, target) : element;
  };
  const text = messages.join('\n');
  writeOnce(target, text, () => {
    if (target.matches('ul,ol'))
      target.replaceChildren(...messages.map((each) => build('li', {}, toNode(each))));
    else target.replaceChildren(toNode(text));
  });
}

export function writeParams(node: Element, issues: readonly FieldIssue[]): void {
  for (const target of node.querySelectorAll<HTMLElement>('[data-param]')) {
    const name = target.dataset.param ?? '';
    const issue = issues.find(({ params }) => Object.hasOwn(params, name));
    const fallback = getOrInsert(fallbacks, target, () => target.textContent);
    writeOnce(target, issue ? [issue.params[name]].flat().join(', ') : fallback);
  }
}
