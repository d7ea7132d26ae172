import { addTo, getOrInsert } from '../collections/maps.js';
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

/** A control, and the steps under which a tree holds it. */
type Leaf<Owner> = readonly [steps: Path, named: Named<Owner>];

function emptyNode<Owner>(): NameNode<Owner> {
  return { children: new Map(), named: [] };
}

function treeOf<Owner>(leaves: readonly Leaf<Owner>[]): NameNode<Owner> {
  const root = emptyNode<Owner>();
  for (const [steps, named] of leaves) {
    let node = root;
    for (const step of steps) {
      node = getOrInsert(node.children, normalise(step), emptyNode<Owner>);
      node.rails ||= step.endsWith('_attributes');
      node.submits ||= named.submits;
      node.destroyed ||= named.destroyed;
    }
    node.named.push(named);
  }
  return root;
}

/**
 * Arranges names as trees, the most literal reading first: whole names; names less their model; names less a
 * prefix that looks like a model or a Django form prefix; names split at their hyphens, as WTForms nests them.
 */
export function buildNameTrees<Owner>(
  names: readonly Named<Owner>[],
  models: readonly string[],
): NameNode<Owner>[] {
  const keyOf = (model: string): string => normalise(model.replace('/', ''));
  const whole: Leaf<Owner>[] = [];
  const lessModel: Leaf<Owner>[] = [];
  const byHyphen: Leaf<Owner>[] = [];
  const byPrefix = new Map<string, Leaf<Owner>[]>();
  let bareCount = 0;
  for (const named of names) {
    const { name } = named;
    // Django's formsets: `items-0-qty`.
    const steps = parseName(baseName(name).replace(/-(\d+)-/g, '.$1.')).filter(Boolean);
    whole.push([steps, named]);
    if (name.includes('-')) byHyphen.push([steps.flatMap((step) => step.split('-')), named]);
    // A prefix is a name's first step, or else what stands before its last hyphen.
    const [prefix = '', ...rest] = steps.length > 1 ? steps : name.split(/-(?=[^-]+$)/);
    if (rest.length) {
      addTo(byPrefix, prefix, [rest, named]);
      if (models.map(keyOf).includes(keyOf(prefix))) lessModel.push([rest, named]);
    } else if (!FRAMEWORKS_OWN.test(prefix)) {
      bareCount++;
    }
  }

  // A prefix looks like a model if more names have it than have none. Alone among other names, `first-name` has none.
  const looksLikeModel = (group: readonly Leaf<Owner>[]): boolean =>
    /[[.]/.test(group[0]?.[1].name ?? '') ? group.length > bareCount : group.length > 1 || names.length === 1;
  // Beside `user[name]`, a group such as `company[name]` is no model.
  const lessPrefix = lessModel.length ? [] : [...byPrefix.values()].filter(looksLikeModel).flat();
  return [whole, lessModel, lessPrefix, byHyphen].map(treeOf);
}
