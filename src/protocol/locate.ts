import type { Address } from './issue-path.js';
import { addTo } from '../collections/maps.js';
import { buildNameTrees, normalise, type Named, type NameNode } from './name-tree.js';
import { isIndex, type Path } from './names.js';
import { haveOneName, searchTree } from './path-search.js';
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

  /** The controls that an issue could be about. With `strict`, the path must be the name's own, however it is spelled. */
  candidates({ path, key = '' }: Address, counting: Counting, strict: boolean): Named<Owner>[] {
    // A key that is a control's very name says nothing if the server has numbered the rows anew.
    const isRenumbered = (counting ?? 'key') !== 'key' && path.some(isIndex);
    return (isRenumbered ? undefined : this.#byName.get(key)) ?? this.#search(path, counting, strict);
  }

  locate(address: Address, counting: Counting, strict = false): Owner | undefined {
    const found = this.candidates(address, counting, strict);
    const owner = found[0]?.owner;
    // Radios or boxes of one name, wrapped one by one, are still one value.
    const isOneValue =
      found.every((each) => each.owner === owner) ||
      (haveOneName(found) && found.filter(({ submits }) => submits).length < 2);
    return isOneValue ? owner : undefined;
  }

  /** Tries the most literal reading first. */
  #search(path: Path, counting: Counting, strict: boolean): Named<Owner>[] {
    const [first, ...rest] = path;
    if (first === undefined || !this.#names.length) return [];
    this.#trees ??= buildNameTrees(this.#names, this.#models);
    const startsWithModel =
      rest.length > 0 && [...this.#models, ...REQUEST_ROOTS].map(normalise).includes(normalise(first));
    for (const loosely of strict ? [false] : [false, true]) {
      for (const each of startsWithModel ? [path, rest] : [path]) {
        for (const tree of this.#trees) {
          const found = searchTree(tree, each, counting, loosely);
          if (found.length) return found;
        }
      }
    }
    return [];
  }
}
