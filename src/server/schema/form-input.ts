import { datePartOf } from '../../protocol/date-parts.js';
import { isIndex } from '../../protocol/names.js';
import { dateErrorOf, isDate } from '../../rules/library/date.js';
import type { Scalar } from '../../rules/rule.js';
import type { Place } from '../model/place.js';
import { isSparse } from '../model/submission.js';
import { memberForPlace, memberForValue } from './choose-member.js';
import { DataInput } from './data-input.js';
import type { Faults } from './faults.js';
import { convert, isEmpty, readEmpty } from './read-scalar.js';
import { UNKNOWN, type Shape } from './shape.js';

/** How far a schema that holds itself is followed where nothing was sent. */
const MAX_UNSENT_DEPTH = 8;

/** Left out where a schema passes on keys that it doesn't check. */
const UNSAFE_KEYS = ['__proto__', 'constructor', 'prototype'];

export interface ReadOptions {
  /** The input is for the schema itself, and not for showing or storing. */
  forSchema?: boolean;
  /** Nothing is supplied for a field that wasn't sent. */
  sentOnly?: boolean;
  /** A text that spells no number or date, where one is wanted, is left out. */
  readableOnly?: boolean;
}

/** Reads a form's texts as a schema's author would expect them. */
export class FormInput {
  /** Where each item of a list that it has made was submitted. */
  readonly itemPlaces = new Map<unknown, readonly Place[]>();
  readonly #faults: Faults;
  readonly #options: ReadOptions;
  #unsentDepth = 0;
  /** Whether nothing around the present spot can change its value, or excuse an error in it. */
  #isCertain = true;

  constructor(faults: Faults, options: ReadOptions) {
    this.#faults = faults;
    this.#options = options;
  }

  readRoot(place: Place, given: Shape): Record<string, unknown> {
    const chosen = this.#chosen(place, given);
    this.#isCertain = isCertainIn(chosen);
    return this.#object(place, (chosen.members && memberForPlace(place, chosen.members)) ?? chosen);
  }

  /** A schema may choose its own shape by what was sent. */
  #chosen(place: Place, shape: Shape): Shape {
    return shape.choose && place.sent ? shape.choose(this.#read(place, UNKNOWN)) : shape;
  }

  #read(place: Place, given: Shape): unknown {
    const { sent } = place;
    if (sent?.typed && !sent.spelled && !isGroup(sent.raw))
      return new DataInput(this.#faults, true).read(sent.raw, given, place, this.#isCertain);

    const shape = this.#chosen(place, given);
    const wasCertain = this.#isCertain;
    this.#isCertain &&= isCertainIn(shape);
    const value = this.#readText(place, shape);
    this.#isCertain = wasCertain;
    return value;
  }

  #readText(place: Place, given: Shape): unknown {
    const { sent } = place;
    const member = given.members && memberForPlace(place, given.members);
    const shape = member ? { ...member, optional: given.optional, nullable: given.nullable } : given;
    const sentAsList = sent?.children
      ? [...sent.children.keys()].every(isIndex)
      : sent?.bracketed || sent?.array;
    if (shape.converts && !sent?.children) {
      const isList = sentAsList || (shape.type === 'array' && place.list.length > 1);
      return isList ? place.list : this.#scalar(place, place.last, shape);
    }
    const guessed = shape.type === 'unknown' || (shape.converts && !/array|object/.test(shape.type));
    if (shape.type === 'array' || (guessed && sentAsList)) {
      if (!sent && shape.optional) return undefined;
      const items = this.#array(place, shape);
      return shape.isSet ? this.#set(items) : items;
    }
    if (shape.type !== 'object' && !(guessed && sent?.children))
      return this.#scalar(place, place.last, shape);
    return this.#group(place, shape);
  }

  #group(place: Place, shape: Shape): unknown {
    if (place.sent && place.blank && shape.nullable) return null;
    if (place.blank && (shape.optional || shape.nullable)) return shape.optional ? undefined : null;
    if (place.sent) return this.#object(place, shape);

    this.#unsentDepth++;
    const object = this.#unsentDepth > MAX_UNSENT_DEPTH ? undefined : this.#object(place, shape);
    this.#unsentDepth--;
    return object;
  }

  #scalar(place: Place, value: Scalar | null, given: Shape): unknown {
    const shape =
      given.members && value !== null && value !== '' ? memberForValue(value, given.members) : given;
    if (shape.converts && !value) return value ?? undefined;
    if (!shape.converts && isEmpty(value, shape)) return readEmpty(value, given);
    if (typeof value !== 'string') return shape.converts || value === null ? value : convert(value, shape);

    const text = value.trim();
    // A schema that parses dates itself may know other forms, but JavaScript would take 30 February for 2 March.
    const isMalformed = shape.parsesDate
      ? /^\d{4}-\d\d-\d\d/.test(text) && !isDate(text.slice(0, 10))
      : shape.type === 'date' && !isDate(text);
    if (isMalformed) this.#faults.add(place, { type: dateErrorOf(text) });
    if (shape.converts) return value;
    if (shape.type !== 'string') {
      const converted = convert(value, shape);
      const isUnread = typeof converted === 'string' && /number|bigint|date/.test(shape.type);
      return isUnread && this.#options.readableOnly ? undefined : converted;
    }
    // A plain object's line breaks are left as they are.
    const raw = place.sent?.raw;
    const exact = typeof raw === 'string' && place.last === value ? raw : value;
    return this.#isCertain && !shape.forgives ? this.#faults.withholdIfTooLong(exact, shape, place) : exact;
  }

  #array(place: Place, { items, places }: Shape): unknown[] {
    const shapeAt = (index: number): Shape => (places?.[index] ?? items)?.() ?? UNKNOWN;
    const { type, properties } = shapeAt(0);
    const isSingle = (key: string): boolean =>
      /string|number|bigint|date|boolean/.test(properties?.get(key)?.().type ?? '');
    // An inner list has no names of its own.
    const isByNumber = places !== undefined || type === 'array';
    const rows = isByNumber
      ? numberedKeys(place, places?.length).map((key) => place.at(key))
      : place.rowsOf(isSingle);
    if (rows.length || type === 'object')
      return this.#list(rows, (row, index) => this.#read(row, shapeAt(index)));

    const scalars = places ? (place.sent?.values ?? []) : place.list;
    return this.#list(
      scalars.map((_, index) => place.items[index] ?? place),
      (item, index) => this.#scalar(item, scalars[index] ?? null, shapeAt(index)),
    );
  }

  #list(places: readonly Place[], read: (place: Place, index: number) => unknown): unknown[] {
    const list = places.map(read);
    this.itemPlaces.set(list, places);
    return list;
  }

  #set(items: readonly unknown[]): Set<unknown> {
    const places = new Map(this.itemPlaces.get(items)?.map((place, index) => [items[index], place]));
    const set = new Set(items);
    this.itemPlaces.set(set, [...places.values()]);
    return set;
  }

  #object(place: Place, shape: Shape): Record<string, unknown> {
    const { forSchema, sentOnly } = this.#options;
    const object: Record<string, unknown> = {};
    for (const key of keysOf(place, shape)) {
      const own = (shape.properties?.get(key) ?? shape.rest)?.() ?? UNKNOWN;
      const inner = shape.properties?.has(key) ? place.nested(key) : place.at(key);
      const date = mayBeDate(inner, own) ? place.dateAt(key) : undefined;
      if (sentOnly && !inner.sent && !date) continue;
      // A date with a part missing must not pass as one left empty.
      if (date?.incomplete) this.#faults.add(inner, { type: 'invalid' });
      const value = date ? this.#scalar(inner, date.value, own) : this.#read(inner, own);
      if (date) this.#faults.nameDatePart(inner, date.fault);
      if (value !== undefined || (forSchema && own.needsKey)) object[key] = value;
    }
    return object;
  }
}

/** A tuple's place that wasn't sent, such as an unticked box, leaves a gap and moves no other. */
function numberedKeys({ sortedKeys: keys, sent }: Place, length = 0): string[] {
  const hasGaps =
    sent?.children && keys.length < length && keys.every((key) => isIndex(key) && Number(key) < length);
  return hasGaps ? Array.from({ length }, (_, index) => String(index)) : keys;
}

function isCertainIn({ forgives, converts, members, tagged }: Shape): boolean {
  return !forgives && !converts && (!members || Boolean(tagged));
}

/** An object may mix a form's texts with typed values, and so may multer's rows. */
function isGroup(raw: unknown): boolean {
  if (Array.isArray(raw)) return isSparse(raw);
  return typeof raw === 'object' && raw !== null && Object.keys(raw).length > 0 && !(raw instanceof Blob);
}

/** The declared keys, and the others that were sent if the schema takes those. */
function keysOf(place: Place, { properties, rest, keepsOthers }: Shape): Set<string> {
  const keys = new Set(properties?.keys());
  for (const sent of rest || keepsOthers || !properties ? place.keys : []) {
    const key = sent.replace(/\(\di\)$/, '');
    const isUnsafe = rest ? key === '__proto__' : UNSAFE_KEYS.includes(key);
    if (!isUnsafe && !properties?.has(key.replace(/_attributes$/, ''))) keys.add(key);
  }
  return keys;
}

/** `film[year]` beside `film[title]` is a field of a group. Where the schema doesn't say, only parts make a date. */
function mayBeDate({ sent }: Place, shape: Shape): boolean {
  if (sent?.typed && shape.type !== 'date' && shape.type !== 'string') return false;
  if ((shape.members ?? [shape]).some(({ type }) => type === 'object' || type === 'array')) return false;
  const keys = [...(sent?.children?.keys() ?? [])];
  return (
    !keys.length || shape.type !== 'unknown' || (keys.length > 1 && keys.every((key) => datePartOf(key) >= 0))
  );
}
