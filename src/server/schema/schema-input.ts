import { memoize } from '../../collections/maps.js';
import { isRecord } from '../../rules/value.js';
import { placeAt, type Place } from '../model/place.js';
import { DataInput } from './data-input.js';
import { Faults, WITHHELD, type Fault } from './faults.js';
import { FormInput, type ReadOptions } from './form-input.js';
import type { Shape } from './shape.js';

/**
 * What a schema is given for a submission.
 *
 * An object that holds a number, a boolean, `null` or the like is data, and is left as it is. One that holds only
 * text and files is taken for what a body parser has made of a form, and so is one with a text that only a form's
 * conversion could make sense of. Even there, a value that has its type keeps it.
 */
export class SchemaInput {
  readonly value: unknown;
  readonly faults: readonly Fault[];
  readonly #place: Place;
  readonly #itemPlaces: ReadonlyMap<unknown, readonly Place[]> = new Map();
  #misread: ReadonlySet<string> | undefined;

  constructor(place: Place, shape: Shape, options: ReadOptions = {}) {
    const { sent } = place;
    const newFaults = (): Faults => new Faults(Boolean(options.forSchema));
    this.#place = place;
    if (sent?.typed && !sent.spelled) {
      const faults = newFaults();
      const data = new DataInput(faults, sent.hasText && !options.sentOnly);
      this.value = data.read(sent.raw, shape, place, true);
      this.faults = faults.all;
      if (!data.sawForm) return;
    }
    const faults = newFaults();
    const form = new FormInput(faults, options);
    this.value = form.readRoot(place, shape);
    this.faults = faults.all;
    this.#itemPlaces = form.itemPlaces;
  }

  /** How many items its lists hold, at any depth. */
  get itemCount(): number {
    return countItems(this.value);
  }

  /** An item's position in one of the value's sets. */
  indexIn(set: ReadonlySet<unknown>, item: unknown): number | undefined {
    return this.#indexesIn(set).get(item);
  }

  readonly #indexesIn = memoize(
    (set: ReadonlySet<unknown>) => new Map(Array.from(set, (item, index) => [item, index])),
  );

  /** Whether one of `faults` takes the place of what the schema says about this path. */
  isFaultAt(path: readonly string[]): boolean {
    const value = path.reduce<unknown>(
      (parent, step) => (parent as Record<string, unknown> | null)?.[step],
      this.value,
    );
    if (value === WITHHELD) return true;
    // The items of a list share its name, so one that is too long says nothing of the others.
    this.#misread ??= new Set(
      this.faults.filter(({ failure }) => failure.type !== 'too_long').map(({ place }) => place.name),
    );
    return this.#misread.size > 0 && this.#misread.has(this.placeOf(path).name);
  }

  /** Follows a path in the value back to where that was submitted. */
  placeOf(path: readonly string[]): Place {
    let place = this.#place;
    let value = this.value;
    for (const [index, step] of path.entries()) {
      if (typeof value !== 'object' || value === null) return placeAt(place, path.slice(index), index > 0);
      const item = this.#itemPlaces.get(value)?.[Number(step)];
      place =
        item ?? (Array.isArray(value) || value instanceof Set ? place.within(step) : place.nested(step));
      value = Object.hasOwn(value, step) ? (value as Record<string, unknown>)[step] : undefined;
    }
    return place;
  }
}

function countItems(value: unknown): number {
  const isList = Array.isArray(value) || value instanceof Set;
  if (!isList && (!isRecord(value) || value instanceof Blob)) return 0;
  const children: unknown[] = isList ? [...(value as Iterable<unknown>)] : Object.values(value);
  return children.reduce<number>((count, child) => count + countItems(child), isList ? children.length : 0);
}
