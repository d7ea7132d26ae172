import { addTo } from './maps.js';
import { baseName, parseName, type Path } from './names.js';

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

/** The hidden inputs that a framework adds beside a model's fields. */
const FRAMEWORKS_OWN = /^_|token$|^utf8$/i;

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

/** A control, and the steps under which a tree holds it. */
type Leaf<Owner> = readonly [steps: Path, named: Named<Owner>];

function emptyNode<Owner>(): NameNode<Owner> {
  return { children: new Map(), named: [] };
}

function treeOf<Owner>(leaves: readonly Leaf<Owner>[]): NameNode<Owner> {
  const root = emptyNode<Owner>();
  for (const leaf of leaves) add(root, leaf);
  return root;
}

function add<Owner>(root: NameNode<Owner>, [steps, named]: Leaf<Owner>): void {
  let node = root;
  for (const step of steps) {
    const key = normalise(step);
    const child = node.children.get(key) ?? emptyNode<Owner>();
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
  const whole = names.map((named): Leaf<Owner> => [stepsOf(named.name), named]);
  const parted = whole.map(splitPrefix);
  const lessModel = withoutModel(parted, models);
  // Beside `user[name]`, a group such as `company[name]` is no model.
  const lessPrefix = lessModel.length ? [] : withoutPrefix(parted);
  const byHyphen = whole.filter(([, { name }]) => name.includes('-')).map(splitAtHyphens);
  return [whole, lessModel, lessPrefix, byHyphen].map(treeOf);
}

/** A name's first step, or else what stands before its last hyphen, and the leaf that is left. */
interface Parted<Owner> {
  prefix: string;
  leaf: Leaf<Owner>;
}

function splitPrefix<Owner>([steps, named]: Leaf<Owner>): Parted<Owner> {
  const [prefix = '', ...rest] = steps.length > 1 ? steps : named.name.split(/-(?=[^-]+$)/);
  return { prefix, leaf: [rest, named] };
}

function hasPrefix({ leaf: [steps] }: Parted<unknown>): boolean {
  return steps.length > 0;
}

function splitAtHyphens<Owner>([steps, named]: Leaf<Owner>): Leaf<Owner> {
  return [steps.flatMap((step) => step.split('-')), named];
}

function withoutModel<Owner>(parted: readonly Parted<Owner>[], models: readonly string[]): Leaf<Owner>[] {
  const keyOf = (model: string): string => normalise(model.replace('/', ''));
  const known = models.map(keyOf);
  return parted
    .filter(hasPrefix)
    .filter(({ prefix }) => known.includes(keyOf(prefix)))
    .map(({ leaf }) => leaf);
}

/** A prefix looks like a model if more names have it than have none. */
function withoutPrefix<Owner>(parted: readonly Parted<Owner>[]): Leaf<Owner>[] {
  const groups = new Map<string, Leaf<Owner>[]>();
  for (const { prefix, leaf } of parted.filter(hasPrefix)) addTo(groups, prefix, leaf);
  const bare = parted.filter((each) => !hasPrefix(each) && !FRAMEWORKS_OWN.test(each.prefix));

  const looksLikeModel = (group: readonly Leaf<Owner>[]): boolean => {
    const isNested = /[[.]/.test(group[0]?.[1].name ?? '');
    if (isNested) return group.length > bare.length;
    // Alone among other names, `first-name` has no prefix.
    return group.length > 1 || parted.length === 1;
  };
  return [...groups.values()].filter(looksLikeModel).flat();
}
