import { baseName, isIndex, parseName, type Path } from './names.js';

/** A control's name, and whose errors it stands for. */
export interface Named<Owner> {
  name: string;
  owner: Owner;
  /** Whether it submits a value now. An unticked box doesn't count among its name's values. */
  submits: boolean;
  /** Its row is marked `_destroy`. */
  destroyed?: boolean;
}

export interface NameNode<Owner> {
  children: Map<string, NameNode<Owner>>;
  /** The controls whose names end here. */
  named: Named<Owner>[];
  /** Spelled with Rails's `_attributes`. */
  rails?: boolean;
  /** Some control at or below this node is submitted, or lies in a destroyed row. */
  submits?: boolean;
  destroyed?: boolean;
  /** The row keys, in document order, filled in on first use. */
  rows?: RowKeys;
}

export interface RowKeys {
  sent: string[];
  sorted: string[];
  /** Less the new rows marked `_destroy`, which Rails never builds. */
  built: string[];
  /** Less the rows marked `DELETE`, which Django leaves out of a formset's errors. */
  undeleted: string[];
}

/** Makes `first_name`, `FirstName` and `first-name` equal, and drops `_attributes`. */
export function normalise(step: string): string {
  return step
    .replace(/_attributes$/, '')
    .replace(/[-_]/g, '')
    .toLowerCase();
}

function stepsOf(name: string): string[] {
  // Django's formsets: `items-0-qty`.
  return parseName(baseName(name).replace(/-(\d+)-/g, '.$1.')).filter(Boolean);
}

function add<Owner>(root: NameNode<Owner>, steps: Path, named: Named<Owner>): void {
  let node = root;
  for (const step of steps) {
    const key = normalise(step);
    const child: NameNode<Owner> = node.children.get(key) ?? { children: new Map(), named: [] };
    node.children.set(key, child);
    node = child;
    node.rails ||= step.endsWith('_attributes');
    node.submits ||= named.submits;
    node.destroyed ||= named.destroyed;
  }
  node.named.push(named);
}

/**
 * Arranges names as trees, the most literal reading first: whole names; names less their model; names less a
 * prefix that looks like a model or a Django form prefix; names split at their hyphens, as WTForms nests them.
 */
export function buildNameTrees<Owner>(
  names: readonly Named<Owner>[],
  models: readonly string[],
): NameNode<Owner>[] {
  const tree = (): NameNode<Owner> => ({ children: new Map(), named: [] });
  const [whole, lessModel, lessPrefix, byHyphen] = [tree(), tree(), tree(), tree()];
  const known = models.map((model) => normalise(model.replace('/', '')));
  const prefixed = new Map<string, [Path, Named<Owner>][]>();
  let bare = 0;

  for (const named of names) {
    const steps = stepsOf(named.name);
    add(whole, steps, named);
    if (named.name.includes('-'))
      add(
        byHyphen,
        steps.flatMap((step) => step.split('-')),
        named,
      );
    const [head = '', ...rest] = steps.length > 1 ? steps : named.name.split(/-(?=[^-]+$)/);
    if (!rest.length) {
      bare += Number(!/^_|token$|^utf8$/i.test(head));
    } else if (known.includes(normalise(head.replace('/', '')))) {
      add(lessModel, rest, named);
    } else {
      if (!prefixed.has(head)) prefixed.set(head, []);
      prefixed.get(head)?.push([rest, named]);
    }
  }

  // Beside `user[name]`, a group such as `company[name]` is no model, and `first-name` has no prefix.
  if (!lessModel.children.size) {
    for (const group of prefixed.values()) {
      const hyphenated = !/[[.]/.test(group[0]?.[1].name ?? '');
      const plausible = hyphenated ? group.length > 1 || names.length === 1 : group.length > bare;
      if (plausible) for (const [rest, named] of group) add(lessPrefix, rest, named);
    }
  }
  return [whole, lessModel, lessPrefix, byHyphen];
}

/** Whether a row has its own mark for removal set. */
export function isMarked<Owner>(row: NameNode<Owner> | undefined, mark: 'destroy' | 'delete'): boolean {
  return Boolean(row?.children.get(mark)?.destroyed);
}

export function rowsOf<Owner>(node: NameNode<Owner>): RowKeys {
  if (!node.rows) {
    const rows = [...node.children].filter(
      ([key, row]) =>
        row.submits && (isIndex(key) || (node.rails && /\d/.test(key) && !row.rails && row.children.size)),
    );
    const sent = rows.map(([key]) => key);
    node.rows = {
      sent,
      sorted: [...sent].sort((a, b) => Number(a) - Number(b)),
      built: rows
        .filter(([, row]) => !isMarked(row, 'destroy') || row.children.has('id'))
        .map(([key]) => key),
      undeleted: rows.filter(([, row]) => !isMarked(row, 'delete')).map(([key]) => key),
    };
  }
  return node.rows;
}
