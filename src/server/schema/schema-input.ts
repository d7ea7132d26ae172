import { datePartOf } from '../../protocol/date-parts.js';
import { isIndex } from '../../protocol/names.js';
import { dateErrorOf, isDate } from '../../rules/date.js';
import { farPast } from '../../rules/length.js';
import type { Failure, Scalar } from '../../rules/rule.js';
import type { Place } from '../model/place.js';
import { memberForPlace, memberForValue } from './choose-member.js';
import { convert, isEmpty, readEmpty } from './read-scalar.js';
import { UNKNOWN, type Shape } from './shape.js';

/** How far a schema that holds itself is followed where nothing was sent. */
const MAX_UNSENT_DEPTH = 8;

const UNSAFE_KEYS = ['__proto__', 'constructor', 'prototype'];

/** A fault that the schema might miss or misname. */
export interface Fault {
  place: Place;
  failure: Failure;
  /** Whether its message takes the place of the schema's own. */
  outranks: boolean;
}

/** Reads a submission as a schema's author would expect it, and counts the rows that it holds. */
export class SchemaInput {
  readonly value: Record<string, unknown>;
  readonly faults: Fault[] = [];
  rows = 0;
  readonly #maxRows: number;
  readonly #shortens: boolean;
  #unsentDepth = 0;

  /** With `shortens`, a text far past its maximum is cut, so that no pattern of the schema's runs on all of it. */
  constructor(place: Place, shape: Shape, { maxRows = Infinity, shortens = false } = {}) {
    this.#maxRows = maxRows;
    this.#shortens = shortens;
    this.value = this.#object(place, (shape.members && memberForPlace(place, shape.members)) ?? shape);
  }

  #read(place: Place, given: Shape): unknown {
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
      return shape.isSet ? new Set(items) : items;
    }
    if (shape.type !== 'object' && !(guessed && sent?.children))
      return this.#scalar(place, place.last, shape);
    if (place.blank && (shape.optional || shape.nullable)) return shape.optional ? undefined : null;
    if (sent) return this.#object(place, shape);

    const object = ++this.#unsentDepth > MAX_UNSENT_DEPTH ? undefined : this.#object(place, shape);
    this.#unsentDepth--;
    return object;
  }

  #scalar(place: Place, value: Scalar | null, given: Shape): unknown {
    const shape =
      given.members && value !== null && value !== '' ? memberForValue(value, given.members) : given;
    if (shape.converts && !value) return value ?? undefined;
    if (!shape.converts && isEmpty(value, shape)) return readEmpty(value, given);
    if (typeof value === 'string') {
      const text = value.trim();
      // A schema that parses dates itself may know other forms, but JavaScript would take 30 February for 2 March.
      const isMalformed = shape.parsesDate
        ? /^\d{4}-\d\d-\d\d/.test(text) && !isDate(text.slice(0, 10))
        : shape.type === 'date' && !isDate(text);
      if (isMalformed) this.faults.push({ place, failure: { type: dateErrorOf(text) }, outranks: true });

      const { maxLength: count = Infinity } = shape;
      if (this.#shortens && !shape.converts && value.length > farPast(count)) {
        this.faults.push({ place, failure: { type: 'too_long', count }, outranks: false });
        return value.slice(0, farPast(count));
      }
    }
    return shape.converts || value === null ? value : convert(value, shape);
  }

  #array(place: Place, { items, places }: Shape): unknown[] {
    const shapeAt = (index: number): Shape => (places?.[index] ?? items)?.() ?? UNKNOWN;
    const { type } = shapeAt(0);
    const keys = [...(place.sent?.children?.keys() ?? [])];
    // A place in a tuple may be empty, and an inner list has no names of its own.
    const rows = places || type === 'array' ? keys.map((key) => place.at(key)) : place.rows;
    const scalars = rows.length || type === 'object' ? [] : places ? (place.sent?.values ?? []) : place.list;
    const room = Math.max(0, this.#maxRows - this.rows);
    this.rows += rows.length + scalars.length;
    return rows.length
      ? rows.slice(0, room).map((row, index) => this.#read(row, shapeAt(index)))
      : scalars
          .slice(0, room)
          .map((value, index) => this.#scalar(place.items[index] ?? place, value, shapeAt(index)));
  }

  #object(place: Place, { properties, rest }: Shape): Record<string, unknown> {
    const keys = new Set(properties?.keys());
    if (rest || !properties) {
      for (const sent of place.sent?.children?.keys() ?? []) {
        const key = sent.replace(/\(\di\)$/, '');
        if (!UNSAFE_KEYS.includes(key) && !properties?.has(key.replace(/_attributes$/, ''))) keys.add(key);
      }
    }
    const object: Record<string, unknown> = {};
    for (const key of keys) {
      const shape = (properties?.get(key) ?? rest)?.() ?? UNKNOWN;
      const inner = place.nested(key);
      const date = mayBeDate(inner, shape) ? place.dateAt(key) : undefined;
      // A date with a part missing must not pass as one left empty.
      if (date?.incomplete) this.faults.push({ place: inner, failure: { type: 'invalid' }, outranks: true });
      const value = date ? this.#scalar(inner, date.value, shape) : this.#read(inner, shape);
      if (value !== undefined) object[key] = value;
    }
    return object;
  }
}

/** `film[year]` beside `film[title]` is a field of a group. Where the schema doesn't say, only parts make a date. */
function mayBeDate({ sent }: Place, shape: Shape): boolean {
  if ((shape.members ?? [shape]).some(({ type }) => type === 'object' || type === 'array')) return false;
  const keys = [...(sent?.children?.keys() ?? [])];
  return (
    !keys.length || shape.type !== 'unknown' || (keys.length > 1 && keys.every((key) => datePartOf(key) >= 0))
  );
}
