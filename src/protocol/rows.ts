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
  // Rails itself leaves `_attributes` out of its keys.
  if (node.rails && !parentStep.endsWith('_attributes')) return rowsMeantByRails(node, step);
  if (!counting) return guessRows(node, step);
  if (counting === 'key') return [step];
  const { sent, sorted } = rowsOf(node);
  const order = counting === 'sorted-order' ? sorted : sent;
  return [order[Number(step)] ?? step];
}

/** With `nested_attributes_order` it counts the rows that it never builds. It validates no destroyed row. */
function rowsMeantByRails(node: Node, step: string): string[] {
  const index = Number(step);
  const { sent, built } = rowsOf(node);
  const rows = existing([built[index], sent[index]]).filter(
    (key) => !isMarked(node.children.get(key), 'destroy'),
  );
  return rows.length ? rows : [built[index] ?? step];
}

/** Nobody has said how the rows are counted, so each way that fits gives a candidate. */
function guessRows(node: Node, step: string): string[] {
  const index = Number(step);
  const { sent, sorted, undeleted } = rowsOf(node);
  const afterDeletions = undeleted.length < sent.length ? undeleted[index] : undefined;
  const named = node.children.get(step);
  if (!named) return existing([sent[index], sorted[index], afterDeletions]);
  const order = named.submits ? sorted : sent;
  return existing([step, order[index], afterDeletions]);
}

function existing(keys: readonly (string | undefined)[]): string[] {
  return [...new Set(keys)].filter((key) => key !== undefined);
}

export function rowsOf(node: Node): RowKeys {
  node.rows ??= findRows(node);
  return node.rows;
}

function findRows(node: Node): RowKeys {
  const rows = [...node.children].filter(([key, child]) => isRow(key, child, node));
  const keysOf = (isCounted: (row: Node) => boolean): string[] =>
    rows.filter(([, row]) => isCounted(row)).map(([key]) => key);
  const sent = rows.map(([key]) => key);
  return {
    sent,
    sorted: [...sent].sort((a, b) => Number(a) - Number(b)),
    built: keysOf((row) => !isMarked(row, 'destroy') || row.children.has('id')),
    undeleted: keysOf((row) => !isMarked(row, 'delete')),
  };
}

function isRow(key: string, child: Node, parent: Node): boolean {
  if (!child.submits) return false;
  if (isIndex(key)) return true;
  // Rails takes any key for a row, such as `new_17`.
  const isPlainGroup = !child.rails && child.children.size > 0;
  return Boolean(parent.rails) && isPlainGroup && /\d/.test(key);
}

/** Whether a row has its own mark for removal set. */
function isMarked(row: Node | undefined, mark: 'destroy' | 'delete'): boolean {
  return Boolean(row?.children.get(mark)?.destroyed);
}
