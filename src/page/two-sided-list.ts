// In a two-sided list, a script moves the chosen options into a `<select multiple>`. It selects them only at the submit.
import { getOrInsert } from '../collections/maps.js';
import { findAll, nameOf, parentOf, type Control } from '../dom/controls.js';

const LISTS = 'select[multiple],select[size]';

/** How far out, in elements, the two sides may have their common parent. */
const MAX_DISTANCE = 3;

const exchanging = new WeakSet<Element>();

const keyOf = ({ value, text }: HTMLOptionElement): string => `${value}\n${text}`;

/** The options that these mutations have added or removed, each with its select. */
function optionsIn(
  records: readonly MutationRecord[],
  side: 'addedNodes' | 'removedNodes',
): [HTMLOptionElement, HTMLSelectElement][] {
  return records.flatMap(({ target, [side]: nodes }) => {
    const select = nodes.length > 0 && (target as Element).closest('select');
    if (!select) return [];
    return [...nodes].filter((node) => node instanceof HTMLOptionElement).map((option) => [option, select]);
  });
}

/** The lists into which these mutations have moved or copied another select's option, and those that have lost it. */
export function findExchanges(records: readonly MutationRecord[]): Control[] {
  const added = optionsIn(records, 'addedNodes').filter(([, select]) => select.matches(LISTS));
  const form = added[0]?.[1].closest('form,validated-form');
  if (!form) return [];
  const removed = optionsIn(records, 'removedNodes');
  const holders = new Map<string, Set<HTMLSelectElement>>();
  const note = (option: HTMLOptionElement, select: HTMLSelectElement): unknown =>
    getOrInsert(holders, keyOf(option), () => new Set()).add(select);
  for (const [option, select] of removed) note(option, select);
  // Two lists that are filled together haven't exchanged anything.
  const isNew = new Set(added.map(([option]) => option));
  for (const select of findAll<HTMLSelectElement>(form, 'select'))
    for (const option of select.options) if (!isNew.has(option)) note(option, select);

  const haveLost = new Set(removed.map(([, select]) => select));
  const lists = new Set<HTMLSelectElement>();
  for (const [option, list] of added) {
    const sources = [...(holders.get(keyOf(option)) ?? [])].filter((select) => select !== list);
    if (sources.length) lists.add(list);
    for (const source of sources) if (haveLost.has(source) && source.matches(LISTS)) lists.add(source);
  }
  for (const list of lists) exchanging.add(list);
  return [...lists];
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
