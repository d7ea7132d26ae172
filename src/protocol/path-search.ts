import { datePartOf } from './date-parts.js';
import { normalise, type Named, type NameNode } from './name-tree.js';
import { isIndex, type Path } from './names.js';
import { rowsMeant, rowsOf, type Counting } from './rows.js';

/** With more candidates than this, of several names, a key is known to be ambiguous. */
const ENOUGH_CANDIDATES = 8;

/** Follows one path of a reply down a tree of names. */
export class PathSearch<Owner> {
  readonly #path: Path;
  readonly #counting: Counting;
  readonly #loosely: boolean;

  /** `loosely` allows the spellings in which a key differs from its control. */
  constructor(path: Path, counting: Counting, loosely: boolean) {
    this.#path = path;
    this.#counting = counting;
    this.#loosely = loosely;
  }

  /** The controls that the path leads to, from its step number `at` on. */
  from(node: NameNode<Owner> | undefined, at = 0): Named<Owner>[] {
    if (!node) return [];
    const step = this.#path[at];
    if (step === undefined) return this.#endAt(node);
    const found = this.#keysFor(node, step, at).flatMap((key) => this.from(node.children.get(key), at + 1));
    if (found.length || !this.#loosely) return found;
    return this.#byAlias(node, step, at) ?? this.#withoutStep(node, step, at);
  }

  #endAt(node: NameNode<Owner>): Named<Owner>[] {
    if (node.named.length || !this.#loosely) return node.named;
    // A parent stands for the parts of one value, not for a list of rows or a group of fields.
    const parts = everyoneBelow(node).filter(isAlive);
    return parts.length > 1 || parts.every(isPart) ? parts : [];
  }

  #keysFor(node: NameNode<Owner>, step: string, at: number): string[] {
    if (!isIndex(step)) return [normalise(step)];
    return rowsMeant(node, step, this.#path[at - 1] ?? '', this.#counting);
  }

  /** `author` for `author_id`, `tags` for `tag_ids`, `starts` for Django's `starts_0`, `born` for `born_day`. */
  #byAlias(node: NameNode<Owner>, step: string, at: number): Named<Owner>[] | undefined {
    if (at < this.#path.length - 1) return undefined;
    const key = normalise(step);
    const singular = key.replace(/ies$/, 'y').replace(/s$/, '');
    return [`${key}id`, `${singular}ids`, `${key}0`, `${key}day`]
      .map((alias) => this.from(node.children.get(alias), at + 1))
      .find((found) => found.length > 0);
  }

  /** The tree has nothing for this step. Either the names end before the path does, or the path skips a row. */
  #withoutStep(node: NameNode<Owner>, step: string, at: number): Named<Owner>[] {
    if (node.named.length && !node.children.size) return insideValue(node.named, step);
    if (isIndex(step) || at === 0) return [];
    return this.#inAnyRow(node, at);
  }

  #inAnyRow(node: NameNode<Owner>, at: number): Named<Owner>[] {
    const candidates: Named<Owner>[] = [];
    for (const row of rowsOf(node).sent) {
      candidates.push(...this.from(node.children.get(row), at).filter(isAlive));
      if (candidates.length > ENOUGH_CANDIDATES && !haveOneName(candidates)) break;
    }
    return candidates;
  }
}

export function haveOneName(controls: readonly Named<unknown>[]): boolean {
  return controls.every(({ name }) => name === controls[0]?.name);
}

/** The path goes on into the value: an item of a list, or a branch of a union. */
function insideValue<Owner>(controls: Named<Owner>[], step: string): Named<Owner>[] {
  if (!isIndex(step)) return controls;
  const item = controls.filter(({ submits }) => submits)[Number(step)];
  return item ? [item] : controls;
}

function everyoneBelow<Owner>(node: NameNode<Owner>): Named<Owner>[] {
  return [...node.named, ...[...node.children.values()].flatMap(everyoneBelow)];
}

function isAlive({ destroyed }: Named<unknown>): boolean {
  return !destroyed;
}

function isPart({ name }: Named<unknown>): boolean {
  return datePartOf(name) >= 0 || /\d\]?$/.test(name);
}
