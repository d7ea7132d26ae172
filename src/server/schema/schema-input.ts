import { isIndex } from '../../protocol/names.js';
import { isDate } from '../../rules/date.js';
import type { Scalar } from '../../rules/rule.js';
import type { Place } from '../model/place.js';
import { UNKNOWN, type Shape } from './schema-shape.js';

/** A text that doesn't spell the wanted type stays a text, for the schema to refuse in its own words. */
function convert(value: Scalar, { type }: Shape): unknown {
  if (typeof value !== 'string')
    return type === 'string' && typeof value === 'boolean' ? String(value) : value;
  const text = value.trim();
  if (type === 'number' && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (type === 'bigint' && /^-?\d+$/.test(text)) return BigInt(text);
  if (type === 'date' && isDate(text)) return new Date(text);
  return type === 'boolean' ? !/^(|0|f|false|off|no)$/i.test(text) : value;
}

function readScalar(value: Scalar | null, shape: Shape): unknown {
  if (value !== null && value !== '') return convert(value, shape);
  // An unticked box is a "no", even where the schema has a default.
  if (shape.type === 'boolean' && value === null) return false;
  if (shape.optional) return undefined;
  if (shape.nullable) return null;
  if (shape.type === 'boolean') return false;
  // `undefined` for a number, because a coercing schema would take an empty text for 0.
  return shape.type === 'string' ? '' : shape.type === 'unknown' ? (value ?? undefined) : undefined;
}

/** Reads a submission as a schema's author would expect it, and counts the rows that it holds. */
export class SchemaInput {
  readonly value: Record<string, unknown>;
  rows = 0;
  readonly #maxRows: number;

  constructor(place: Place, shape: Shape, maxRows = Infinity) {
    this.#maxRows = maxRows;
    this.value = this.#object(place, shape);
  }

  #read(place: Place, shape: Shape): unknown {
    const { sent } = place;
    const keys = [...(sent?.children?.keys() ?? [])];
    const guessed = shape.type === 'unknown';
    if (
      shape.type === 'array' ||
      (guessed && (sent?.bracketed || sent?.array || (keys.length && keys.every(isIndex))))
    ) {
      return !sent && shape.optional ? undefined : this.#array(place, shape.items ?? UNKNOWN);
    }
    if (shape.type !== 'object' && !(guessed && keys.length)) return readScalar(place.last, shape);
    if (!place.blank || !(shape.optional || shape.nullable)) return this.#object(place, shape);
    return shape.optional ? undefined : null;
  }

  #array(place: Place, item: Shape): unknown[] {
    const { rows } = place;
    const scalars = rows.length || item.type === 'object' ? [] : place.list;
    const room = Math.max(0, this.#maxRows - this.rows);
    this.rows += rows.length + scalars.length;
    return rows.length
      ? rows.slice(0, room).map((row) => this.#read(row, item))
      : scalars.slice(0, room).map((value) => convert(value, item));
  }

  #object(place: Place, { properties }: Shape): Record<string, unknown> {
    const sentKeys = (): string[] =>
      [...(place.sent?.children?.keys() ?? [])].map((key) => key.replace(/\(\di\)$/, ''));
    const object: Record<string, unknown> = {};
    for (const key of properties?.keys() ?? new Set(sentKeys())) {
      if (!properties && ['__proto__', 'constructor', 'prototype'].includes(key)) continue;
      const shape = properties?.get(key) ?? UNKNOWN;
      const date = shape.type === 'object' ? undefined : place.dateAt(key);
      // A date with a part missing must not pass as one left empty.
      const value = date
        ? readScalar(date.incomplete ? '?' : date.value, shape)
        : this.#read(place.nested(key), shape);
      if (value !== undefined) object[key] = value;
    }
    return object;
  }
}
