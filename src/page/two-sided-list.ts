// In a two-sided list, a script moves the chosen options into a `<select multiple>`. It selects them only at the submit.
import { findAll, nameOf, parentOf, type Control } from '../dom/controls.js';

const LISTS = 'select[multiple],select[size]';

/** How far out, in elements, the two sides may have their common parent. */
const MAX_DISTANCE = 3;

const exchanging = new WeakSet<Element>();

/** The lists between which these mutations have moved an option. */
export function findExchanges(records: readonly MutationRecord[]): Control[] {
  const optionsIn = (side: 'addedNodes' | 'removedNodes'): [string, HTMLSelectElement][] =>
    records.flatMap(({ target, [side]: nodes }) => {
      const list = nodes.length > 0 && (target as Element).closest<HTMLSelectElement>(LISTS);
      if (!list) return [];
      return [...nodes].filter((node) => node instanceof HTMLOptionElement).map(({ value }) => [value, list]);
    });
  const sources = new Map(optionsIn('removedNodes'));
  const lists = optionsIn('addedNodes').flatMap(([value, list]) => {
    const source = sources.get(value);
    return source && source !== list ? [source, list] : [];
  });
  for (const list of lists) exchanging.add(list);
  return [...new Set(lists)];
}

/** The other side sends nothing. Django's admin names it with `_old`. */
function hasOtherSide(list: Element): boolean {
  let parent = parentOf(list);
  for (let distance = 0; parent && distance < MAX_DISTANCE; distance++, parent = parentOf(parent)) {
    const other = findAll(parent, LISTS).find((each) => each !== list);
    if (other) return ['', `${nameOf(list)}_old`].includes(nameOf(other));
  }
  return false;
}

/** Whether a control is such a list, with options that have yet to be selected. */
export function awaitsSelection(control: Control): boolean {
  if (control.type !== 'select-multiple' || !control.querySelector('option:not(:checked)')) return false;
  return exchanging.has(control) || hasOtherSide(control);
}
