import { datePartOf, joinDateParts } from '../../protocol/date-parts.js';
import { isIndex, marksDestroyed } from '../../protocol/names.js';
import type { Scalar } from '../../rules/rule.js';
import { toText } from '../../rules/value.js';
import type { Sent } from './submission.js';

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
    const indexed = [...(this.sent?.children?.values() ?? [])].flatMap(({ values }) => values);
    return [...(this.sent?.values ?? []), ...indexed].filter((value) => value !== '');
  }

  at(key: string): Place {
    return new Place(this.sent?.children?.get(key), key, this);
  }

  /** As `at`, allowing Rails's `_attributes` ending. */
  nested(key: string): Place {
    const place =
      this.#nested?.get(key) ??
      this.at(this.sent?.children?.has(`${key}_attributes`) ? `${key}_attributes` : key);
    (this.#nested ??= new Map()).set(key, place);
    return place;
  }

  /** The rows in submitted order, less those marked `_destroy`. */
  get rows(): Place[] {
    return (this.#rows ??= Array.from(this.sent?.children?.keys() ?? [], (key) => this.at(key)).filter(
      (row) => row.sent?.children && !marksDestroyed(row.at('_destroy').last),
    ));
  }

  /** The filled values of a list that is spelled `tags[0]`, `tags[1]`. */
  get items(): Place[] {
    return (this.#items ??= Array.from(this.sent?.children?.keys() ?? [], (key) => this.at(key)).filter(
      (item) => item.last,
    ));
  }

  /** Whether nothing was filled in at or below this place. */
  get blank(): boolean {
    const isEmpty = ({ values, children }: Sent): boolean =>
      values.every((value) => value === '') && [...(children?.values() ?? [])].every(isEmpty);
    return !this.sent || isEmpty(this.sent);
  }

  /** The date under `key`, if it was sent in parts. An incomplete one is blank. */
  dateAt(key: string): { value: string; incomplete: boolean } | undefined {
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
    return { value, incomplete: !value && parts.some(Boolean) };
  }
}

/** Follows a path into `values` back to where it was submitted. A number counts the rows that were validated. */
export function placeAt(from: Place, path: readonly string[]): Place {
  let place = from;
  for (const step of path) {
    // An item of `tags[]`, or a part of one value, has no name of its own.
    if (place !== from && place.sent && !place.sent.children) break;
    place =
      (isIndex(step) ? (place.rows[Number(step)] ?? place.items[Number(step)]) : undefined) ??
      place.nested(step);
  }
  return place;
}
