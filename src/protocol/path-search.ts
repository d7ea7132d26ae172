import { datePartOf } from './date-parts.js';
import { normalise, type Named, type NameNode } from './name-tree.js';
import { isIndex, type Path } from './names.js';
import { rowsMeant, rowsOf, type Counting } from './rows.js';

/** With more candidates than this, of several names, a key is known to be ambiguous. */
const ENOUGH_CANDIDATES = 8;

/** The controls that a reply's path leads to. `loosely` allows the spellings in which a key differs from its control. */
export function searchTree<Owner>(
  root: NameNode<Owner>,
  path: Path,
  counting: Counting,
  loosely: boolean,
): Named<Owner>[] {
  function from(node: NameNode<Owner> | undefined, at: number): Named<Owner>[] {
    if (!node) return [];
    const { named, children } = node;
    const step = path[at];
    if (step === undefined) {
      if (named.length || !loosely) return named;
      // A parent stands for the parts of one value, not for a list of rows or a group of fields.
      const parts = everyoneBelow(node).filter(isAlive);
      return parts.length > 1 || parts.every(({ name }) => datePartOf(name) >= 0 || /\d\]?$/.test(name))
        ? parts
        : [];
    }

    const keys = isIndex(step) ? rowsMeant(node, step, path[at - 1] ?? '', counting) : [normalise(step)];
    const found = keys.flatMap((each) => from(children.get(each), at + 1));
    return found.length || !loosely ? found : guess(node, step, at);
  }

  /** The tree has nothing under this step. */
  function guess(node: NameNode<Owner>, step: string, at: number): Named<Owner>[] {
    const { named, children } = node;
    const key = normalise(step);
    // `author` for `author_id`, `tags` for `tag_ids`, `starts` for Django's `starts_0`, `born` for `born_day`.
    const singular = key.replace(/ies$/, 'y').replace(/s$/, '');
    for (const alias of at === path.length - 1
      ? [`${key}id`, `${singular}ids`, `${key}0`, `${key}day`]
      : []) {
      const byAlias = from(children.get(alias), at + 1);
      if (byAlias.length) return byAlias;
    }

    // The names end here, and the path goes on into the value: to an item of a list, or a branch of a union.
    if (named.length && !children.size) {
      const item = isIndex(step) && named.filter(({ submits }) => submits)[Number(step)];
      return item ? [item] : named;
    }

    // Or else the path may have skipped a row's number.
    const found: Named<Owner>[] = [];
    for (const row of isIndex(step) || at === 0 ? [] : rowsOf(node).sent) {
      found.push(...from(children.get(row), at).filter(isAlive));
      if (found.length > ENOUGH_CANDIDATES && !haveOneName(found)) break;
    }
    return found;
  }
  return from(root, 0);
}

export function haveOneName(controls: readonly Named<unknown>[]): boolean {
  return controls.every(({ name }) => name === controls[0]?.name);
}

function everyoneBelow<Owner>(node: NameNode<Owner>): Named<Owner>[] {
  return [...node.named, ...[...node.children.values()].flatMap(everyoneBelow)];
}

function isAlive({ destroyed }: Named<unknown>): boolean {
  return !destroyed;
}
