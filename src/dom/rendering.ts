/** A node as the server last rendered it, and the node in the page that stands for it. */
export interface Rendering {
  /** A copy without children, in a document where nothing runs or loads. */
  rendered: Node;
  live: Node;
  children: Rendering[];
}

/** Takes a node of the page for the server's rendering of it. */
export function remember(live: Node, inert = document.implementation.createHTMLDocument()): Rendering {
  const children = Array.from(live.childNodes, (child) => remember(child, inert));
  return { rendered: inert.importNode(live), live, children };
}
