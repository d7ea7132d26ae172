// The light-DOM side of a message. An id reference cannot cross into a shadow root, so the text that describes
// a control has to live beside it, in a slotted node.
import { setAttribute, type Control } from '../../dom/controls.js';
import type { FieldIssue, MessageKind } from '../../engine/results.js';
import { addTo } from '../../collections/maps.js';
import { words } from '../../protocol/names.js';
import { build, editTokens, forgetWritten } from '../write.js';
import { MESSAGE_ID } from './control-marks.js';

/** Marks the node that holds a message. Its value says what is to be undone. */
const MARK = 'data-validated';
/** The elements' styles show a slotted node that has this, whatever the page's own say. */
const FORCED = 'data-validated-forced';
/** Marks a slot that was copied from a `<template>`, with that template's id. */
export const FROM_TEMPLATE = 'data-validated-template';
/** Unique to this load of the script, as a restored page may hold ids from another. */
const ID_PREFIX = `${MESSAGE_ID}${Math.random().toString(36).slice(2, 7)}-`;
let ids = 0;

export function slottedChildren(host: Element): Element[] {
  const children: Element[] = [];
  for (let child = host.firstElementChild; child; child = child.nextElementSibling) {
    if (child.slot) children.push(child);
  }
  return children;
}

/** Where a node takes its text. A slot for one kind of message, or for one code, may do without. */
export function textTargetOf(node: Element): Element | undefined {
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
  withdrawOffers(node, false);
  if (mark === 'named') node.removeAttribute('id');
  textTargetOf(node)?.replaceChildren();
}

/** The errors that the server rendered into the page's own message element, one a line. That element is then ours. */
export function adoptRendered(host: Element): string | undefined {
  const node = slottedChildren(host).find(({ slot }) => slot === 'message');
  const target = node && !node.matches(`[${MARK}],[${FROM_TEMPLATE}]`) && textTargetOf(node);
  if (!target) return undefined;
  const parts = target.matches('ul,ol') ? [...target.children] : [target];
  const texts = parts.map(({ textContent }) => words(textContent).join(' ')).filter(Boolean);
  if (texts.length) node.setAttribute(MARK, 'adopted');
  return texts.join('\n');
}

/**
 * Picks the node for each message, gives it an id, and retires any other. It goes by the DOM alone, so it also
 * cleans up a cloned row or a restored page.
 */
export function claimNodes(
  host: Element,
  controls: readonly Control[],
  kind: MessageKind | undefined,
  issues: readonly FieldIssue[],
): Map<Element, FieldIssue[]> {
  const children = slottedChildren(host);
  const slotted = (name: string): Element | undefined => children.find(({ slot }) => slot === name);
  const nodes = new Map<Element, FieldIssue[]>();
  let general = kind && slotted(kind);
  if (general && !issues.length) nodes.set(general, []);
  for (const issue of issues) {
    const ofCode = issue.code === undefined ? undefined : slotted(`${kind}:${issue.code}`);
    addTo(
      nodes,
      ofCode ??
        (general ??=
          slotted('message') ?? host.appendChild(build('span', { slot: 'message', [MARK]: 'own' }))),
      issue,
    );
  }

  for (const child of children) if (!nodes.has(child) && child.hasAttribute(MARK)) retire(child, controls);
  for (const node of kind === 'pending' ? [] : nodes.keys()) {
    if (!node.hasAttribute(MARK)) takeOver(node, controls);
    node.id ||= ID_PREFIX + ++ids;
  }
  return nodes;
}

/** Marks a node of the page's with what it came with: an id that describes a control already, another id, or none. */
function takeOver(node: Element, controls: readonly Control[]): void {
  // A morph may have put the server's text back.
  forgetWritten(textTargetOf(node) ?? node);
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
  // One that is fading in will be seen in a moment.
  const isTransparent = opacity === '0' && !node.getAnimations().length;
  if (display === 'none' || visibility === 'hidden' || isTransparent) node.toggleAttribute(FORCED, true);
}

/** A message about an earlier value may go at any moment, so its links and buttons take neither a click nor the focus. */
export function withdrawOffers(node: Element, isOutdated: boolean): void {
  if (isOwnNode(node) && !node.firstElementChild) return;
  const ours = '[inert=outdated]';
  const selector = isOutdated ? ':is(a[href],button,input,select,summary,[tabindex]):not([inert])' : ours;
  for (const offer of [node, ...node.querySelectorAll(selector)].filter((each) => each.matches(selector)))
    setAttribute(offer, 'inert', isOutdated ? 'outdated' : null);
}
