import { datePartOf } from './date-parts.js';
import type { Issue } from './issues.js';
import { buildNameTrees, isMarked, normalise, rowsOf, type Named, type NameNode } from './name-tree.js';
import { isIndex, type Path } from './names.js';

/**
 * What a row number in a reply means: the submitted `key`, the row's place in the document (`position`), its
 * place by ascending key (`rank`), or nobody has said.
 */
export type Counting = 'key' | 'position' | 'rank' | undefined;

/** What some backends call the submission as a whole, at the start of a path. */
const REQUEST_ROOTS = ['body', 'model', 'request'];

/** Finds the control that an issue is about. Where two could be meant, it finds none. */
export class Locator<Owner> {
  readonly #names: readonly Named<Owner>[];
  readonly #models: readonly string[];
  readonly #byName = new Map<string, Named<Owner>[]>();
  #trees: NameNode<Owner>[] | undefined;

  constructor(names: readonly Named<Owner>[], models: readonly string[]) {
    this.#names = names;
    this.#models = models;
    for (const named of names) {
      const namesakes = this.#byName.get(named.name);
      if (namesakes) namesakes.push(named);
      else this.#byName.set(named.name, [named]);
    }
  }

  /** Whether a path names a control in any row, with nothing left over. */
  isField(path: Path): boolean {
    return this.#search(path, undefined, true).length > 0;
  }

  /** With `strict`, the path must be the name's own, however it is spelled. */
  locate({ path, key }: Issue, counting: Counting, strict = false): Owner | undefined {
    const renumbered = counting && counting !== 'key' && path.some(isIndex);
    const found = (!renumbered && this.#byName.get(key ?? '')) || this.#search(path, counting, strict);
    const owners = new Set(found.map(({ owner }) => owner));
    if (owners.size === 1) return found[0]?.owner;
    // Radios or boxes of one name, wrapped one by one, are still one value.
    const oneValue =
      found.every(({ name }) => name === found[0]?.name) && found.filter(({ submits }) => submits).length < 2;
    return oneValue ? found[0]?.owner : undefined;
  }

  #search(path: Path, counting: Counting, strict: boolean): Named<Owner>[] {
    if (!path.length || !this.#names.length) return [];
    this.#trees ??= buildNameTrees(this.#names, this.#models);
    const roots = [...this.#models, ...REQUEST_ROOTS];
    const hasModel = path.length > 1 && roots.some((root) => normalise(root) === normalise(path[0] ?? ''));

    for (const loosely of strict ? [false] : [false, true]) {
      for (const steps of hasModel ? [path, path.slice(1)] : [path]) {
        for (const tree of this.#trees) {
          const found = descend(tree, steps, 0, counting, loosely);
          if (found.length) return found;
        }
      }
    }
    return [];
  }
}

/** The rows that a number could mean. */
function rowsMeant<Owner>(
  node: NameNode<Owner>,
  path: Path,
  at: number,
  counting: Counting,
): (string | undefined)[] {
  const step = path[at] ?? '';
  const index = Number(step);
  const { sent, sorted, built, undeleted } = rowsOf(node);
  // Rails itself leaves `_attributes` out of its keys.
  if (node.rails && !path[at - 1]?.endsWith('_attributes')) {
    // With `nested_attributes_order` it counts the rows that it never builds. It validates no destroyed row.
    const rows = [built[index], sent[index]].filter(
      (key) => key && !isMarked(node.children.get(key), 'destroy'),
    );
    return rows.length ? rows : [built[index] ?? step];
  }
  if (counting) return [counting === 'key' ? step : ((counting === 'rank' ? sorted : sent)[index] ?? step)];
  const afterDeletions = undeleted.length < sent.length ? undeleted[index] : undefined;
  if (!node.children.has(step)) return [sent[index], sorted[index], afterDeletions];
  const inOrder = sorted[index] === undefined || !node.children.get(step)?.submits ? sent : sorted;
  return [step, inOrder[index], afterDeletions];
}

function everyoneBelow<Owner>(node: NameNode<Owner>): Named<Owner>[] {
  return [...node.named, ...[...node.children.values()].flatMap(everyoneBelow)];
}

/** Follows a path down a tree. `loosely` allows the spellings in which a key differs from its control. */
function descend<Owner>(
  node: NameNode<Owner>,
  path: Path,
  at: number,
  counting: Counting,
  loosely: boolean,
): Named<Owner>[] {
  const step = path[at];
  if (step === undefined) {
    if (node.named.length || !loosely) return node.named;
    // A parent stands for the parts of one value, not for a list of rows or a group of fields.
    const parts = everyoneBelow(node).filter(({ destroyed }) => !destroyed);
    const oneValue =
      parts.length > 1 || parts.every(({ name }) => datePartOf(name) >= 0 || /\d\]?$/.test(name));
    return oneValue ? parts : [];
  }
  const into = (key: string | undefined, next = at + 1): Named<Owner>[] => {
    const child = node.children.get(key ?? '');
    return child ? descend(child, path, next, counting, loosely) : [];
  };

  const key = normalise(step);
  const found = isIndex(step)
    ? [...new Set(rowsMeant(node, path, at, counting))].flatMap((row) => into(row))
    : into(key);
  if (found.length || !loosely) return found;

  if (at === path.length - 1) {
    // `author` for `author_id`, `tags` for `tag_ids`, `starts` for Django's `starts_0`, `born` for `born_day`.
    const singular = key.replace(/ies$/, 'y').replace(/s$/, '');
    for (const alias of [`${key}id`, `${singular}ids`, `${key}0`, `${key}day`]) {
      const aliased = into(alias);
      if (aliased.length) return aliased;
    }
  }
  if (node.named.length && !node.children.size) {
    // The path goes on into the value: an item of a list, or a branch of a union.
    const item = isIndex(step) ? node.named.filter(({ submits }) => submits)[Number(step)] : undefined;
    return item ? [item] : node.named;
  }
  if (isIndex(step) || !at) return [];
  // A key with no row number fits any row. Two candidates are enough to know that it is ambiguous.
  const candidates: Named<Owner>[] = [];
  for (const row of rowsOf(node).sent) {
    candidates.push(...into(row, at).filter(({ destroyed }) => !destroyed));
    if (candidates.some(({ name }) => name !== candidates[0]?.name) && candidates.length > 8) break;
  }
  return candidates;
}
