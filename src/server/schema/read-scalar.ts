// Makes one submitted value into what a schema wants.
import { isDate } from '../../rules/library/date.js';
import type { Scalar } from '../../rules/rule.js';
import type { Shape } from './shape.js';

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NO = /^(|0|f|false|off|no)$/i;
const YES = /^(1|t|true|on|yes)$/i;

/** A text that doesn't spell the wanted type stays a text, for the schema to refuse in its own words. */
export function convert(value: Scalar, { type }: Shape): unknown {
  // A coercing schema would take `true` for 1.
  if (typeof value === 'boolean') return type === 'boolean' || type === 'unknown' ? value : String(value);
  if (typeof value !== 'string') return value;
  const text = value.trim();
  if (type === 'number' && NUMBER.test(text)) return Number(text);
  if (type === 'bigint' && /^-?\d+$/.test(text)) return BigInt(text);
  if (type === 'date' && isDate(text)) return new Date(text);
  return type === 'boolean' ? !NO.test(text) : value;
}

/** Whether a filled value plainly spells one of a shape's. */
export function spells(value: Scalar, shape: Shape): boolean {
  const { type, literals, limit } = shape;
  const converted = convert(value, shape);
  if (type === 'boolean' && typeof value === 'string' && !NO.test(value) && !YES.test(value)) return false;
  if (literals) return literals.includes(converted as string);
  if (type === 'date') return converted instanceof Date;
  if (type === 'file') return value instanceof Blob;
  if (typeof converted === 'string' && converted.length > (limit?.count ?? Infinity)) return false;
  return type === 'unknown' || typeof converted === type;
}

/** White space is a text, but no number or date. */
export function isEmpty(value: Scalar | null, { type }: Shape): value is null | '' {
  return (
    value === null ||
    value === '' ||
    (typeof value === 'string' && /^(number|bigint|date)$/.test(type) && !value.trim())
  );
}

/** For a control that was sent empty, or with `null` not at all. */
export function readEmpty(value: string | null, shape: Shape): unknown {
  const all = shape.members ?? [shape];
  const takesBoolean = all.some(({ type }) => type === 'boolean');
  const isBox = takesBoolean && (!shape.optional || all.every(({ type }) => type === 'boolean'));
  const takesEmpty = all.some(
    ({ type, literals }) => type === 'string' && (all.length === 1 || (literals?.includes('') ?? true)),
  );
  // An unticked box is a "no", even where the schema has a default.
  if (value === null && isBox) return false;
  // An emptied control clears its value, and one that wasn't sent leaves it alone.
  if (value !== null && shape.nullable) return null;
  if (value !== null && all.some(({ keepsEmpty }) => keepsEmpty)) return '';
  if (value !== null && shape.needsKey && takesEmpty && !all.some(({ refusesEmpty }) => refusesEmpty))
    return '';
  if (shape.optional) return undefined;
  if (shape.nullable) return null;
  if (takesEmpty) return '';
  // `undefined` for a number, because a coercing schema would take an empty text for 0.
  return takesBoolean ? false : all.some(({ type }) => type === 'unknown') ? (value ?? undefined) : undefined;
}
