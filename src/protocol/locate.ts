import type { Address } from './issue-path.js';
import { addTo } from './maps.js';
import { buildNameTrees, normalise, type Named, type NameNode } from './name-tree.js';
import { isIndex, type Path } from './names.js';
import { haveOneName, PathSearch } from './path-search.js';
import type { Counting } from './rows.js';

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
    for (const named of names) addTo(this.#byName, named.name, named);
  }

  /** Whether a path names a control in any row, with nothing left over. */
  isField(path: Path): boolean {
    return this.#search(path, undefined, true).length > 0;
  }

  /** With `strict`, the path must be the name's own, however it is spelled. */
  locate(issue: Address, counting: Counting, strict = false): Owner | undefined {
    const found = this.#spelledAs(issue, counting) ?? this.#search(issue.path, counting, strict);
    return isOneValue(found) ? found[0]?.owner : undefined;
  }

  /** The controls whose name is the very key. That says nothing if the server has numbered the rows anew. */
  #spelledAs({ path, key = '' }: Address, counting: Counting = 'key'): Named<Owner>[] | undefined {
    const isRenumbered = counting !== 'key' && path.some(isIndex);
    return isRenumbered ? undefined : this.#byName.get(key);
  }

  #search(path: Path, counting: Counting, strict: boolean): Named<Owner>[] {
    if (!path.length || !this.#names.length) return [];
    this.#trees ??= buildNameTrees(this.#names, this.#models);
    for (const search of this.#searchesFor(path, counting, strict)) {
      for (const tree of this.#trees) {
        const found = search.from(tree);
        if (found.length) return found;
      }
    }
    return [];
  }

  /** The most literal first. */
  #searchesFor(path: Path, counting: Counting, strict: boolean): PathSearch<Owner>[] {
    const paths = this.#startsWithModel(path) ? [path, path.slice(1)] : [path];
    const searches = (loosely: boolean): PathSearch<Owner>[] =>
      paths.map((each) => new PathSearch(each, counting, loosely));
    return strict ? searches(false) : [...searches(false), ...searches(true)];
  }

  #startsWithModel([first = '', ...rest]: Path): boolean {
    const roots = [...this.#models, ...REQUEST_ROOTS];
    return rest.length > 0 && roots.map(normalise).includes(normalise(first));
  }
}

function isOneValue(controls: readonly Named<unknown>[]): boolean {
  if (new Set(controls.map(({ owner }) => owner)).size === 1) return true;
  // Radios or boxes of one name, wrapped one by one, are still one value.
  return haveOneName(controls) && controls.filter(({ submits }) => submits).length < 2;
}
