// Which of a form's rows a number in a reply stands for.
import type { NameNode, RowKeys } from './name-tree.js';
import { isIndex } from './names.js';

/**
 * What a row number in a reply means: the submitted key, the row's place in the document, its place by ascending
 * key, or nobody has said.
 */
export type Counting = 'key' | 'sent-order' | 'sorted-order' | undefined;

type Node = NameNode<unknown>;

/** The keys of the rows that a number could mean. `parentStep` is the step before it in the reply's path. */
export function rowsMeant(node: Node, step: string, parentStep: string, counting: Counting): string[] {
  const index = Number(step);
  const { sent, sorted, built, undeleted } = rowsOf(node);
  const existing = (...keys: (string | undefined)[]): string[] =>
    [...new Set(keys)].filter((key) => key !== undefined);
  // Rails itself leaves `_attributes` out of its keys. It validates no destroyed row, and with
  // `nested_attributes_order` it counts the rows that it never builds.
  if (node.rails && !parentStep.endsWith('_attributes')) {
    const rows = existing(built[index], sent[index]).filter(
      (key) => !isMarked(node.children.get(key), 'destroy'),
    );
    return rows.length ? rows : [built[index] ?? step];
  }
  if (counting === 'key') return [step];
  if (counting) return [(counting === 'sorted-order' ? sorted : sent)[index] ?? step];

  // Nobody has said how the rows are counted, so each way that fits gives a candidate.
  const afterDeletions = undeleted.length < sent.length ? undeleted[index] : undefined;
  const named = node.children.get(step);
  if (!named) return existing(sent[index], sorted[index], afterDeletions);
  return existing(step, (named.submits ? sorted : sent)[index], afterDeletions);
}

export function rowsOf(node: Node): RowKeys {
  if (node.rows) return node.rows;
  // Rails takes any key for a row, such as `new_17`.
  const rows = [...node.children].filter(
    ([key, { submits, rails, children }]) =>
      submits && (isIndex(key) || (node.rails && !rails && children.size && /\d/.test(key))),
  );
  const keysOf = (isCounted: (row: Node) => boolean): string[] =>
    rows.filter(([, row]) => isCounted(row)).map(([key]) => key);
  const sent = keysOf(() => true);
  return (node.rows = {
    sent,
    sorted: sent.toSorted((a, b) => Number(a) - Number(b)),
    built: keysOf((row) => !isMarked(row, 'destroy') || row.children.has('id')),
    undeleted: keysOf((row) => !isMarked(row, 'delete')),
  });
}

/** Whether a row has its own mark for removal set. */
function isMarked(row: Node | undefined, mark: 'destroy' | 'delete'): boolean {
  return Boolean(row?.children.get(mark)?.destroyed);
}
