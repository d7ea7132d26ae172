import { datePartOf, findDateFault, joinDateParts } from '../../protocol/date-parts.js';
import { isIndex, marksDestroyed } from '../../protocol/names.js';
import type { DateFault, Scalar } from '../../rules/rule.js';
import { toText } from '../../rules/value.js';
import { countMergedRows, isTickedBox } from './merged-rows.js';
import { Sent } from './submission.js';

const RAILS_PARTS = ['(1i)', '(2i)', '(3i)', '(4i)', '(5i)', '(6i)'];

/** A spot in a submission, sent or not, that knows its submitted name. */
export class Place {
  readonly sent: Sent | undefined;
  readonly #parent: Place | undefined;
  readonly #key: string;
  #rows: Place[] | undefined;
  #items: Place[] | undefined;
  /** Places are kept, so that a thousand errors in a thousand rows list the rows once. */
  #nested: Map<string, Place> | undefined;

  constructor(sent: Sent | undefined, key = '', parent?: Place) {
    this.sent = sent;
    this.#key = key;
    this.#parent = parent;
  }

  get name(): string {
    if (this.sent?.name) return this.sent.name;
    const above = this.#parent?.name;
    return above ? `${above}[${this.#key}]` : this.#key;
  }

  /** The model's attribute that this place is, or lies within. */
  get attribute(): string {
    const parent = this.#parent;
    return parent && parent.#parent ? parent.attribute : this.#key.replace(/_attributes$/, '');
  }

  /** The last value wins, as for a checkbox after its hidden `0`. */
  get last(): Scalar | null {
    return this.sent?.values.at(-1) ?? null;
  }

  /** Every value but the blank that Rails sends ahead of a list. */
  get list(): Scalar[] {
    const children = this.sent?.children;
    const indexed = children ? this.sortedKeys.flatMap((key) => children.get(key)?.values ?? []) : [];
    return [...(this.sent?.values ?? []), ...indexed].filter((value) => value !== '');
  }

  /** Whether it was sent, if only as the parts of a date. */
  get wasSent(): boolean {
    return this.sent !== undefined || this.#parent?.dateAt(this.#key) !== undefined;
  }

  /** The keys that were sent below it. A body parser may have made a plain list of `0`, `1` and so on. */
  get keys(): string[] {
    const { children, array, values = [] } = this.sent ?? {};
    if (children) return [...children.keys()];
    return array ? values.map((_, index) => String(index)) : [];
  }

  /** As `keys`, but numbers are in their own order, whatever order they were sent in. */
  get sortedKeys(): string[] {
    const { keys } = this;
    return keys.every(isIndex) ? keys.sort((a, b) => Number(a) - Number(b)) : keys;
  }

  at(key: string): Place {
    const { children, array, values } = this.sent ?? {};
    const item = array && !children && isIndex(key) ? values?.[Number(key)] : undefined;
    return new Place(item === undefined ? children?.get(key) : Sent.of(item), key, this);
  }

  /** As `at`, but an item of a plain list has no name of its own. */
  within(key: string): Place {
    return this.sent && !this.sent.children ? this : this.at(key);
  }

  /** As `at`, allowing Rails's `_attributes` ending. */
  nested(key: string): Place {
    // A form's `page.size` has been read as two steps.
    if (key.includes('.') && !this.sent?.children?.has(key)) {
      const spelled = key.split('.').reduce<Place>((place, step) => place.at(step), this);
      if (spelled.sent) return spelled;
    }
    const place =
      this.#nested?.get(key) ??
      this.at(this.sent?.children?.has(`${key}_attributes`) ? `${key}_attributes` : key);
    if (place.sent) (this.#nested ??= new Map()).set(key, place);
    return place;
  }

  /** The rows in submitted order, less those marked `_destroy`. */
  get rows(): Place[] {
    return (this.#rows ??= Array.from(this.sent?.children?.keys() ?? [], (key) => this.at(key)).filter(
      (row) => row.sent?.children && !marksDestroyed(row.at('_destroy').last),
    ));
  }

  /** As `rows`, parting those that a body parser has merged. `isSingle` tells the keys that have one value a row. */
  rowsOf(isSingle: (key: string) => boolean): Place[] {
    const { array, children } = this.sent ?? {};
    const columns = array && children?.size === 1 ? [...(children.get('0')?.children ?? [])] : [];
    const isMerged = columns.some(
      ([key, sent]) => isSingle(key) && sent.array && sent.values.length > 1 && !isTickedBox(sent.values),
    );
    if (!isMerged) return this.rows;

    const count = countMergedRows(
      this.name,
      columns.map(([, { values }]) => values.length),
    );
    const rows = Array.from({ length: count }, (_, index) => {
      const row = new Sent();
      row.children = new Map(columns.map(([key, { values }]) => [key, Sent.of(values[index] as Scalar)]));
      return new Place(row, String(index), this);
    });
    return (this.#rows = rows.filter((row) => !marksDestroyed(row.at('_destroy').last)));
  }

  /** The filled values of a list that is spelled `tags[0]`, `tags[1]`. */
  get items(): Place[] {
    return (this.#items ??= (this.sent?.children ? this.sortedKeys : [])
      .map((key) => this.at(key))
      .filter((item) => item.last));
  }

  /** Whether nothing was filled in at or below this place. */
  get blank(): boolean {
    const isEmpty = ({ values, children, typed }: Sent): boolean =>
      !typed && values.every((value) => value === '') && [...(children?.values() ?? [])].every(isEmpty);
    return !this.sent || isEmpty(this.sent);
  }

  /** The date under `key`, if it was sent in parts. An incomplete one is blank. */
  dateAt(key: string): { value: string; incomplete: boolean; fault: DateFault | undefined } | undefined {
    const siblings = this.sent?.children;
    const own = siblings?.get(key);
    if (!siblings || (own && !own.children)) return undefined;

    const parts: (string | undefined)[] = [];
    const named =
      own?.children ??
      RAILS_PARTS.map((part): [string, Sent | undefined] => [part, siblings.get(key + part)]);
    for (const [name, part] of named) {
      const index = datePartOf(name);
      if (part && index >= 0) parts[index] = toText(part.values.at(-1) ?? null);
    }
    if (!parts.length) return undefined;
    const value = joinDateParts(parts);
    return { value, incomplete: !value && parts.some(Boolean), fault: findDateFault(parts) };
  }
}

/** Follows a path into `values` back to where it was submitted. A number counts the rows that were validated. */
export function placeAt(from: Place, path: readonly string[], isField = false): Place {
  let place = from;
  for (const step of path) {
    // An item of `tags[]`, or a part of one value, has no name of its own.
    if ((isField || place !== from) && place.sent && !place.sent.children) break;
    place =
      (isIndex(step) ? (place.rows[Number(step)] ?? place.items[Number(step)]) : undefined) ??
      place.nested(step);
  }
  return place;
}
