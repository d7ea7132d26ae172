// Applies to a region what the server has changed since its last rendering. What the page or the person did stays.
import { addTo } from '../collections/maps.js';
import { findAll, focusedNear, isControl as holdsValue, type Control } from '../dom/controls.js';
import type { Rendering } from '../dom/rendering.js';
import { withFlatAncestors } from '../dom/visibility.js';
import { isConcealed, widgetOf } from '../dom/widgets.js';
import { words } from '../protocol/names.js';
import { identityOf, isControl, matchChildren } from './match-children.js';
import { isLeftAlone } from './prepare.js';
import { isValueAttribute, planValue, type Reserved } from './values.js';

const OURS = /^(data-validated|state$|codes$|error$|aria-invalid$|aria-errormessage$)/;
const TOKEN_LISTS = ['class', 'aria-describedby'];

/** These hold nothing that a rendering could be compared with. */
const OPAQUE = 'textarea,template,[data-output],validated-input>[slot]';

/** One update of one region. */
export class Merge {
  hasChanged = false;
  readonly #region: Element;
  readonly #reserved: Reserved;
  /** The last rendering was read from the page, where a widget may have been at work already. */
  readonly #isFirst: boolean;
  /** The region's controls, by identity. One that the server has only moved or wrapped is kept. */
  readonly #controls = new Map<string, Element[]>();
  /** The controls that the new rendering has. */
  readonly #kept = new Set<Node>();
  readonly #removed = new Set<Node>();
  readonly #widgetRoots = new Set<Node>();

  constructor(region: Element, reserved: Reserved, isFirst: boolean) {
    this.#region = region;
    this.#reserved = reserved;
    this.#isFirst = isFirst;
    for (const control of findAll<Control>(region, ':is(input,select,textarea)[name]')) {
      addTo(this.#controls, keyOf(control), control);
      const root = widgetOf(control)?.root;
      if (root) this.#widgetRoots.add(root);
    }
  }

  /** Gives the new rendering. */
  run(last: Rendering, next: Node): Rendering {
    const focused = focusedNear(this.#region) as HTMLElement | null | undefined;
    const rendering = this.#node(last, next);
    for (const node of this.#removed) this.#remove(node);
    // Moving an element takes the focus from it.
    if (focused?.isConnected && focusedNear(this.#region) !== focused) focused.focus({ preventScroll: true });
    return rendering;
  }

  #node(last: Rendering, next: Node): Rendering {
    const { live, rendered } = last;
    const now = { live, rendered: next.cloneNode(), children: last.children };
    if (!(live instanceof Element && rendered instanceof Element && next instanceof Element)) {
      if (rendered.nodeValue !== next.nodeValue) this.#change(() => (live.nodeValue = next.nodeValue));
      return now;
    }
    this.#kept.add(live);
    const applyValue = holdsValue(live as Control) ? planValue(last, next, this.#reserved) : undefined;
    this.#attributes(live, rendered, next);
    now.children = live.matches(OPAQUE) ? Array.from(next.childNodes, detached) : this.#children(last, next);
    if (applyValue?.()) this.hasChanged = true;
    return now;
  }

  #attributes(live: Element, last: Element, next: Element): void {
    for (const name of new Set([...last.getAttributeNames(), ...next.getAttributeNames()])) {
      const [before, after] = [last.getAttribute(name), next.getAttribute(name)];
      if (before === after || OURS.test(name) || isValueAttribute(live, name)) continue;
      const mayBeWidgets = this.#isFirst && (isWidgetMark(live, name) || name === 'open');
      if (TOKEN_LISTS.includes(name)) {
        const gone = mayBeWidgets ? [] : words(before).filter((token) => !words(after).includes(token));
        const come = words(after).filter((token) => !words(before).includes(token));
        const tokens = new Set([
          ...words(live.getAttribute(name)).filter((token) => !gone.includes(token)),
          ...come,
        ]);
        if (gone.length || come.length) this.#change(() => live.setAttribute(name, [...tokens].join(' ')));
      } else if (after !== null) {
        this.#change(() => setAttribute(live, name, after));
      } else if (!mayBeWidgets) {
        this.#change(() => live.removeAttribute(name));
      }
    }
  }

  #children(parent: Rendering, next: Element): Rendering[] {
    const nodes = [...next.childNodes].filter((node) => !isLeftAlone(node));
    const matches = matchChildren(parent, nodes);
    const staying = new Set(matches);
    for (const child of parent.children)
      if (!staying.has(child) && !isLeftAlone(child.live) && !this.#isWidgets(child.live))
        this.#removed.add(child.live);

    // From the end, so that each node can be put before the one that follows it.
    const positions = new Map(parent.children.map((child, index) => [child, index]));
    const children: Rendering[] = [];
    let following: Node | null = null;
    let position = Infinity;
    for (const [index, node] of [...nodes.entries()].reverse()) {
      const match = matches[index];
      const child = match ? this.#node(match, node) : this.#create(node);
      const own = childOf(parent.live, child.live);
      const earlier = match && positions.get(match);
      const isOutOfOrder = own && earlier !== undefined && earlier > position;
      if (!match || isOutOfOrder) this.#change(() => parent.live.insertBefore(own ?? child.live, following));
      else if (own) position = earlier ?? position;
      following = childOf(parent.live, child.live) ?? following;
      children.push(child);
    }
    return children.reverse();
  }

  #create(next: Node): Rendering {
    const existing = isControl(next) ? this.#takeExisting(next) : undefined;
    if (existing) {
      const children = Array.from(existing.childNodes, (live) => ({
        live,
        rendered: live.cloneNode(),
        children: [],
      }));
      return this.#node({ live: existing, rendered: next.cloneNode(), children }, next);
    }
    const isWhole = !(next instanceof Element) || next.matches('textarea,template');
    const live = document.importNode(next, isWhole);
    const nodes = [...next.childNodes].filter((node) => !isLeftAlone(node));
    // From the end, as in `#children`.
    const children = nodes
      .reverse()
      .map((node) => (isWhole ? detached(node) : this.#create(node)))
      .reverse();
    if (!isWhole) for (const child of children) live.appendChild(child.live);
    return { live, rendered: next.cloneNode(), children };
  }

  /** Of several with one name, such as `tags[]`, it is the last, and only if that has lost its place. */
  #takeExisting(next: Element): Element | undefined {
    const controls = this.#controls.get(keyOf(next)) ?? [];
    while (controls.length && this.#kept.has(controls.at(-1) as Element)) controls.pop();
    const last = controls.at(-1);
    const isOneOfList = last?.matches('[name$="[]"]:not([type=checkbox],select)');
    return last && (!isOneOfList || this.#isLeaving(last)) ? controls.pop() : undefined;
  }

  #isLeaving(control: Element): boolean {
    return withFlatAncestors(control).some((each) => this.#removed.has(each));
  }

  #isWidgets(node: Node): boolean {
    return this.#isFirst && this.#widgetRoots.has(node);
  }

  #remove(node: Node): void {
    if (this.#kept.has(node) || !this.#region.contains(node)) return;
    // A widget goes with its control.
    const root = node instanceof HTMLElement && holdsValue(node) ? widgetOf(node)?.root : undefined;
    this.#change(() => [node as ChildNode, root].forEach((each) => each?.remove()));
  }

  #change(write: () => unknown): void {
    write();
    this.hasChanged = true;
  }
}

function keyOf(control: Node): string {
  return `${control.nodeName} ${identityOf(control)}`;
}

/** A rendering of a node that is never compared with the page. */
function detached(node: Node): Rendering {
  return { live: node, rendered: node.cloneNode(true), children: [] };
}

/** A widget may have wrapped the node. One that the page has removed gives nothing. */
function childOf(parent: Node, node: Node | null): Node | undefined {
  while (node && node.parentNode !== parent) node = node.parentNode;
  return node ?? undefined;
}

/** A widget hides and marks its control, and points the label at its own input. */
function isWidgetMark(element: Element, attribute: string): boolean {
  if (element.matches('label')) return attribute === 'id';
  return (
    holdsValue(element as Control) &&
    isConcealed(element as Control) &&
    !/^(disabled|required)$/.test(attribute)
  );
}

function setAttribute(element: Element, name: string, value: string): void {
  // A strict Content Security Policy forbids setting that attribute.
  if (name === 'style') (element as HTMLElement).style.cssText = value;
  else element.setAttribute(name, value);
}
