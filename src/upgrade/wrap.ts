import { baseName } from '../protocol/names.js';

export type Marked = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** Sets the attributes that have a value. */
export function create(tag: string, attributes: Readonly<Record<string, string | undefined>>): HTMLElement {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, value);
  return element;
}

/** Puts a wrapper around the siblings from `first` to `last`. */
export function wrapSiblings(wrapper: Element, first: ChildNode, last: ChildNode = first): void {
  const nodes = [first];
  for (let node = first; node !== last && node.nextSibling;) nodes.push((node = node.nextSibling));
  Element.prototype.before.call(first, wrapper);
  wrapper.append(...nodes);
}

/** Moving a control takes away its focus and its selection. This gives them back. */
export function keepingFocus(root: Node, move: () => void): void {
  const { activeElement: active } = root.getRootNode() as Partial<Document>;
  const text =
    active instanceof HTMLInputElement || active instanceof HTMLTextAreaElement ? active : undefined;
  const { selectionStart = null, selectionEnd = null, selectionDirection } = text ?? {};
  move();
  if (!(active instanceof HTMLElement) || active.matches(':focus') || active === document.body) return;
  active.focus({ preventScroll: true });
  if (selectionStart !== null)
    text?.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined);
}

/** The controls that are one field with this one: those of its name, its date's other parts, its multiparam group. */
export function groupOf(control: Marked, all: readonly Marked[]): Marked[] {
  const { multiparam } = control.dataset;
  const shared = (other: Marked): boolean =>
    // Text inputs named `phones[]` are each a field of their own.
    baseName(other.name) === baseName(control.name) &&
    (other.name !== control.name || other.type === 'hidden' || /^(radio|checkbox)$/.test(other.type));
  return all.filter(
    (other) => other === control || shared(other) || (multiparam && other.dataset.multiparam === multiparam),
  );
}

/** Wraps the smallest run of siblings that holds a group, or just its first control if that would take in others. */
export function wrapGroup(wrapper: Element, group: readonly Marked[], all: readonly Marked[]): void {
  const shown = group.filter(({ type }) => type !== 'hidden');
  const holdsOthers = (element: Element): boolean =>
    all.some((other) => element.contains(other) && !group.includes(other));
  for (const members of [group, shown, (shown.length ? shown : group).slice(0, 1)]) {
    const [head] = members;
    const tail = members.at(-1);
    if (!head || !tail) continue;
    let first: Element = head;
    while (first.parentElement && !Node.prototype.contains.call(first.parentElement, tail))
      first = first.parentElement;
    let last: Element = tail;
    while (last.parentElement && last.parentElement !== first.parentElement) last = last.parentElement;

    const between = all.slice(all.indexOf(head), all.indexOf(tail));
    const takesOthers = [
      ...between,
      ...all.filter((other) => first.contains(other) || last.contains(other)),
    ].some((other) => !group.includes(other));
    if (takesOthers || first instanceof HTMLFormElement) continue;
    // A wrapper isn't allowed between the rows or cells of a table, or the items of a list.
    if (first.matches('tr,td,th,li')) first = last = first.closest('table,ul,ol') ?? first;
    if (holdsOthers(first)) continue;

    // Rails colours the inside of this element red, where a message couldn't be read.
    while (first.parentElement?.className === 'field_with_errors' && !holdsOthers(first.parentElement))
      first = last = first.parentElement;

    // A box's or radio's label stays on its line, above the message.
    const next = last.nextElementSibling;
    if (/^(radio|checkbox)$/.test(tail.type) && next instanceof HTMLLabelElement && next.control === tail)
      last = next;
    return wrapSiblings(wrapper, first, last);
  }
}
