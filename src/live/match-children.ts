// Which of a region's nodes each node of a new rendering stands for.
import { addTo } from '../collections/maps.js';
import { remember, type Rendering } from '../dom/rendering.js';
import { isLeftAlone } from './prepare.js';

const CONTROL = ':is(input,select,textarea,button)[name],option';

/** What tells a control from any other, or else what tells the first one inside an element. */
export function identityOf(node: Node): string | undefined {
  if (!(node instanceof Element)) return undefined;
  const control = node.matches(CONTROL)
    ? node
    : node.querySelector('[name]:not([type=hidden]),[data-output]');
  if (!control) return node.getAttribute('data-output') ?? (node.id || undefined);
  const { name = '', type = '', value } = control as Partial<HTMLInputElement>;
  const isChoice = control.matches('option,button,[type=radio],[type=checkbox]');
  const kind = control === node && /hidden|radio|checkbox|file/.test(type) ? type : '';
  return `${control.getAttribute('data-output') ?? name} ${kind} ${isChoice ? value : ''}`;
}

export function isControl(node: Node): node is HTMLElement {
  return node instanceof Element && node.matches(CONTROL);
}

/** From the surest sign that two nodes are the same to the weakest. A control is known only by its identity. */
const SIGNS: ((node: Node, rendered: Node) => string | undefined)[] = [
  (node) => identityOf(node),
  (node, rendered) =>
    isControl(node) ? undefined : `${(rendered as Element).className} ${node.textContent}`,
  (node, rendered) => (isControl(node) ? undefined : `${(rendered as Element).className}`),
  (node) => (isControl(node) ? undefined : ''),
];

/** Gives, for each of `next`, the earlier rendering of that node if there is one. */
export function matchChildren(parent: Rendering, next: readonly Node[]): (Rendering | undefined)[] {
  const earlier = parent.children.filter(({ live }) => !isLeftAlone(live));
  const known = new Set(parent.children.map(({ live }) => live));
  const isInPage = ({ live }: Rendering): boolean => parent.live.contains(live);
  // The page may have added a row that the server now renders too.
  const added = [...parent.live.childNodes].filter((node) => !known.has(node) && identityOf(node));
  const inert = parent.rendered.ownerDocument ?? undefined;
  const unmatched = new Set([
    ...earlier.filter(isInPage),
    ...added.map((node) => remember(node, inert)),
    ...earlier.filter((each) => !isInPage(each)),
  ]);

  const matches: (Rendering | undefined)[] = next.map(() => undefined);
  for (const sign of SIGNS) {
    const bySign = new Map<string, Rendering[]>();
    for (const each of unmatched) {
      const isSure =
        sign === SIGNS[0] || (known.has(each.live) && (isInPage(each) || !identityOf(each.live)));
      const key = isSure ? sign(each.live, each.rendered) : undefined;
      if (key !== undefined) addTo(bySign, `${each.live.nodeName} ${key}`, each);
    }
    // Taken from the end, which is quick.
    for (const list of bySign.values()) list.reverse();
    for (const [index, node] of next.entries()) {
      const key = matches[index] ? undefined : sign(node, node);
      const match = key === undefined ? undefined : bySign.get(`${node.nodeName} ${key}`)?.pop();
      if (match) unmatched.delete((matches[index] = match));
    }
  }
  return matches;
}
