import type { Scalar, Value } from './rule.js';

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A promise, or the like from a database library. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return isRecord(value) && typeof value.then === 'function';
}

export function isList(value: Value): value is readonly Scalar[] {
  return Array.isArray(value);
}

export function isFile(value: unknown): value is File {
  return value instanceof Blob;
}

/** A list as it is, nothing as an empty list, anything else as a list of one. */
export function toList<T>(value: T | readonly T[] | null | undefined): readonly T[] {
  return Array.isArray(value) ? (value as readonly T[]) : value == null ? [] : [value as T];
}

export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (isList(value)) return value.map(toText).join(', ');
  return isFile(value) ? value.name : String(value ?? '');
}

/** Ruby's `blank?`. Its white space is Unicode's, which `trim()` misses at U+0085 and exceeds at U+FEFF. */
export function isBlank(value: Value): boolean {
  if (typeof value === 'string') {
    const first = value.charCodeAt(0);
    return !(first > 0x20 && first < 0x7f) && !/\P{White_Space}/u.test(value);
  }
  return isList(value) ? value.length === 0 : !value;
}
