// Body parsers lose the order of a form's entries. Rows that were sent as `rows[][name]` come out as one list for
// each name, and have to be dealt out again.
import { addTo } from '../../collections/maps.js';
import { toList } from '../../rules/value.js';
import { Refusal } from './refusal.js';

/** How many rows these lists make. Throws if a value can't be told to belong to one row rather than another. */
export function countMergedRows(name: string, lengths: readonly number[]): number {
  const count = Math.max(...lengths);
  if (lengths.every((length) => length === count)) return count;
  throw new Refusal(
    400,
    `The body parser has merged the rows of "${name}[]", and some lack a value. Number the rows, as in "${name}[0][name]", or pass the body unparsed.`,
  );
}

/** A checkbox after a hidden input of its name sends two values in one row. */
export function isTickedBox(values: readonly unknown[]): boolean {
  return values.length === 2 && /^(0|false|off|no|),(1|true|on|yes)$/i.test(values.join());
}

/** For each key such as `rows[][name]`, how many rows its list of values is to be dealt out to. */
export function mergedRowCounts(
  object: Record<string, unknown>,
  keys: readonly string[],
): Map<string, number> | undefined {
  const columns = keys.filter((key) => key.includes('[]['));
  if (!columns.length) return undefined;
  const byList = new Map<string, string[]>();
  for (const key of columns) {
    const list = key.slice(0, key.indexOf('[]['));
    addTo(byList, list, key);
  }
  const counts = new Map<string, number>();
  for (const [list, own] of byList) {
    const lengthOf = (key: string): number => toList(object[key]).length;
    // A list inside a row may have any length.
    if (own.every((key) => key.endsWith('[]') || lengthOf(key) === 1)) continue;
    const count = countMergedRows(list, own.map(lengthOf));
    for (const key of own) counts.set(key, count);
  }
  return counts;
}
