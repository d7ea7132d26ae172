// The light-DOM side of a message. An id reference cannot cross into a shadow root, so the text that describes
// a control has to live beside it, in a slotted node.
import { words } from '../../protocol/names.js';
import type { Control } from '../../dom/controls.js';
import { build, forgetWritten } from '../build.js';
import { editTokens, MESSAGE_ID } from './control-marks.js';
import type { MessageKind } from '../../engine/results.js';

/** Marks the node that holds a message. Its value says what is to be undone. */
const MARK = 'data-validated';
/** The elements' styles show a slotted node that has this, whatever the page's own say. */
const FORCED = 'data-validated-forced';
/** Unique to this load of the script, as a restored page may hold ids from another. */
const ID_PREFIX = `${MESSAGE_ID}${Math.random().toString(36).slice(2, 7)}-`;
let ids = 0;

function slottedChildren(host: Element): Element[] {
  const children: Element[] = [];
  for (let child = host.firstElementChild; child; child = child.nextElementSibling) {
    if (child.slot) children.push(child);
  }
  return children;
}

/** Where a node takes its text. A slot for one kind of message may do without. */
export function textHolder(node: Element): Element | undefined {
  const inner = node.firstElementChild && node.querySelector('[data-message]');
  if (inner) return inner;
  return node.slot === 'message' || node.hasAttribute('data-message') ? node : undefined;
}

/** As against one that the page has slotted. */
export function isOwnNode(node: Element): boolean {
  return node.getAttribute(MARK) === 'own';
}

/** Takes a message out of a node, and the node out of its controls' descriptions. */
function retire(node: Element, controls: readonly Control[]): void {
  const mark = node.getAttribute(MARK);
  if (mark !== 'linked')
    for (const control of controls)
      editTokens(control, 'aria-describedby', (tokens) => tokens.filter((id) => id !== node.id));
  if (mark === 'own') return node.remove();
  node.removeAttribute(MARK);
  node.removeAttribute(FORCED);
  if (mark === 'named') node.removeAttribute('id');
  textHolder(node)?.replaceChildren();
}

/** The text of an error that the server rendered into the page's own message element, which is then ours. */
export function adoptRendered(host: Element): string | undefined {
  const node = slottedChildren(host).find(({ slot }) => slot === 'message');
  if (!node || node.hasAttribute(MARK)) return undefined;
  const text = textHolder(node)?.textContent.trim();
  if (text) node.setAttribute(MARK, 'adopted');
  return text;
}

/**
 * Picks the node for a kind of message, gives it an id, and retires any other. It goes by the DOM
 * alone, so it also cleans up a cloned row or a restored page.
 */
export function claimNode(
  host: Element,
  controls: readonly Control[],
  kind: MessageKind | undefined,
  hasText: boolean,
): Element | undefined {
  const children = slottedChildren(host);
  const found = kind && nodeFor(kind, hasText, children);
  for (const child of children) if (child !== found && child.hasAttribute(MARK)) retire(child, controls);
  if (kind === 'pending') return found;
  if (!found) return hasText ? addOwnNode(host) : undefined;
  if (!found.hasAttribute(MARK)) takeOver(found, controls);
  found.id ||= newId();
  return found;
}

function nodeFor(kind: MessageKind, hasText: boolean, children: readonly Element[]): Element | undefined {
  const slotted = (name: string): Element | undefined => children.find(({ slot }) => slot === name);
  return slotted(kind) ?? (hasText ? slotted('message') : undefined);
}

function newId(): string {
  ids++;
  return ID_PREFIX + ids;
}

function addOwnNode(host: Element): Element {
  return host.appendChild(build('span', { slot: 'message', [MARK]: 'own', id: newId() }));
}

/** Marks a node of the page's with what it came with: an id that describes a control already, another id, or none. */
function takeOver(node: Element, controls: readonly Control[]): void {
  // A morph may have put the server's text back.
  forgetWritten(textHolder(node) ?? node);
  if (!node.id) return node.setAttribute(MARK, 'named');
  const isLinked = controls.some((control) =>
    words(control.getAttribute('aria-describedby')).includes(node.id),
  );
  node.setAttribute(MARK, isLinked ? 'linked' : 'shown');
}

/** An error must be seen, even in an element that the page's CSS hides, as Bootstrap does `.invalid-feedback`. */
export function forceVisible(node: Element, isError: boolean): void {
  if (!isError || isOwnNode(node)) return node.removeAttribute(FORCED);
  const { display, visibility, opacity } = getComputedStyle(node);
  if (display === 'none' || visibility === 'hidden' || opacity === '0') node.toggleAttribute(FORCED, true);
}
