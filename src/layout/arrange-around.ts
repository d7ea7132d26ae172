// When a few messages come or go, only the part of the form that they affect is arranged again.
import { contains, parentOf } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { arrange, type Arrangement, type PlacedMessage } from './arrange.js';
import { withAncestors } from './geometry.js';

/**
 * Starts with the box around the changed fields, and widens it for as long as their messages reach outside it. The
 * messages that it leaves alone stay the same objects. `fields` are all that have a message now.
 */
export function arrangeAround(
  changed: ReadonlySet<Field>,
  fields: readonly Field[],
  root: Element,
  earlier: Arrangement,
): Arrangement {
  const present = new Set(fields);
  const isUnchanged = ({ field }: PlacedMessage): boolean => present.has(field) && !changed.has(field);
  const owners = earlier.messages
    .filter((each) => !isUnchanged(each))
    .map(({ placement }) => placement.owner);
  const others = earlier.messages.filter(isUnchanged);
  const taken = withAncestors(others.map(({ placement }) => placement.part));
  let affected = [...owners, ...Array.from(changed, (field) => ownBoxOf(field, taken, root))];
  let arrangement = earlier;

  for (;;) {
    const scope = scopeAround(affected, arrangement.rows, root);
    const isOutside = (element: Element): boolean => !contains(scope, element);
    const kept = arrangement.messages
      .filter(isUnchanged)
      .filter(({ placement }) => isOutside(placement.part));
    if (scope === root || !kept.length) return arrange(fields, root, arrangement.styled);

    const keptFields = new Set(kept.map(({ field }) => field));
    const inside = arrange(
      fields.filter((field) => !keptFields.has(field)),
      root,
      arrangement.styled.filter((element) => !isOutside(element)),
    );
    arrangement = {
      messages: [...kept, ...inside.messages],
      styled: [...arrangement.styled.filter(isOutside), ...inside.styled],
      rows: [...arrangement.rows.filter(isOutside), ...inside.rows],
    };
    const reached = [...inside.styled, ...inside.rows].filter(isOutside);
    if (!reached.length) return arrangement;
    affected = [scope, ...reached];
  }
}

/** The outermost element around a field that holds no other message. `taken` are those that do. */
function ownBoxOf({ controls }: Field, taken: ReadonlySet<Element>, root: Element): Element {
  let box: Element = controls[0] ?? root;
  for (let parent = parentOf(box); parent && box !== root; parent = parentOf(box)) {
    if (taken.has(parent)) break;
    box = parent;
  }
  return box;
}

/** The smallest element that holds all these, and that lies in no row. At most, it is the root. */
function scopeAround(elements: readonly Element[], rows: readonly Element[], root: Element): Element {
  let scope = elements[0] ?? root;
  const include = (element: Element): void => {
    while (scope !== root && !contains(scope, element)) scope = parentOf(scope) ?? root;
  };
  elements.forEach(include);
  for (const row of rows) if (contains(row, scope)) include(row);
  return contains(root, scope) ? scope : root;
}
