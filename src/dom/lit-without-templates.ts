// The core bundle has this in place of `lit.ts`. Our elements build their own nodes, so they can do without lit-html.
import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';

export { css } from '@lit/reactive-element';

export const nothing = undefined;

const rendered = new WeakMap<ParentNode, ChildNode[]>();

/** Renders a node, or a list of them. One that stays isn't moved, or it would lose the focus. */
export function render(content: unknown, container: ParentNode): void {
  const nodes = [content].flat().filter((each) => each != nothing) as ChildNode[];
  if (!nodes.every((node) => node instanceof Node))
    throw new Error('the core bundle renders no Lit templates. Use validated-form.min.js');
  for (const node of rendered.get(container) ?? []) if (!nodes.includes(node)) node.remove();
  rendered.set(container, nodes);
  let next: ChildNode | null = null;
  for (const node of nodes.toReversed())
    next = node.parentNode === container ? node : container.insertBefore(node, next);
}

export class LitElement extends ReactiveElement {
  protected render?(): unknown;

  protected override update(changed: PropertyValues): void {
    const content = this.render?.();
    super.update(changed);
    render(content, this.renderRoot);
  }
}
