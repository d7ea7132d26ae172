import { parseName, splitListName, withCrlf } from '../../protocol/names.js';
import { implicitRow } from '../../protocol/request-body.js';
import type { Scalar } from '../../rules/rule.js';
import { momentText } from '../../rules/date.js';
import { isFile } from '../../rules/value.js';
import { overLimit, type Limits } from './limits.js';

const NO_VALUES: readonly Scalar[] = [];

/**
 * What was sent under one name. Children sit in a Map, so `__proto__` is a name like any other and a huge row
 * number takes no more room than a small one. A name may have both values and children.
 */
export class Sent {
  /** The name as it was submitted, once a value has come under it. */
  name: string | undefined;
  values: readonly Scalar[] = NO_VALUES;
  children: Map<string, Sent> | undefined;
  /** Sent as `name[]`. */
  bracketed = false;
  /** Sent as a JSON array. */
  array = false;

  add(value: Scalar): void {
    // Pushing onto an empty array would reserve room for many values, where there is nearly always one.
    if (this.values === NO_VALUES) this.values = [value];
    else (this.values as Scalar[]).push(value);
  }

  child(key: string): Sent {
    let child = this.children?.get(key);
    if (!child) (this.children ??= new Map()).set(key, (child = new Sent()));
    return child;
  }
}

/** Builds the tree of one request, within the limits. */
class SubmissionBuilder {
  readonly root = new Sent();
  readonly #limits: Limits;
  #entries = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  addEntry(name: string, value: unknown): void {
    const node = this.#reach(this.root, name, 0);
    node.name ??= name;
    this.#addValue(node, value);
  }

  /** Takes parsed JSON, or what a body parser made of a form. Keys may be nested or spelled as names. */
  addObject(object: object, parent = this.root, depth = 0): void {
    if (depth >= this.#limits.depth) throw overLimit('depth', this.#limits);
    const keys = Object.keys(object);
    if (!keys.length && depth) this.#count();

    for (const key of keys) {
      const value = (object as Record<string, unknown>)[key];
      const spelled = key.includes('[') || key.includes('.');
      if (!spelled && key.length > this.#limits.keyLength) throw overLimit('keyLength', this.#limits);
      const node = spelled ? this.#reach(parent, key, depth) : parent.child(key);
      if (spelled && !depth) node.name ??= key;
      this.#addMember(node, value, depth + (spelled ? parseName(key).length : 1));
    }
  }

  #addMember(node: Sent, value: unknown, depth: number): void {
    if (!isNested(value)) return this.#addValue(node, value);
    if (!Array.isArray(value)) return this.addObject(value, node, depth);
    node.array = true;
    if (value.some(isNested)) return this.addObject(value, node, depth);
    if (!value.length) this.#count();
    value.forEach((item) => this.#addValue(node, item));
  }

  #reach(from: Sent, name: string, depth: number): Sent {
    const { steps, bracketed } = splitListName(name);
    if (depth + steps.length > this.#limits.depth) throw overLimit('depth', this.#limits);

    if (steps.some(({ length }) => length > this.#limits.keyLength))
      throw overLimit('keyLength', this.#limits);

    let node = from;
    for (const [index, step] of steps.entries()) {
      const rows = node.children;
      const count = rows?.size ?? 0;
      node = node.child(
        step ||
          implicitRow(count, rows?.get(String(count - 1))?.children?.has(steps[index + 1] ?? '') ?? false),
      );
    }
    node.bracketed ||= bracketed;
    return node;
  }

  #addValue(node: Sent, value: unknown): void {
    this.#count();
    if (typeof value === 'string') node.add(withCrlf(value));
    else if (typeof value === 'boolean') node.add(value);
    else if (typeof value === 'number' || typeof value === 'bigint') node.add(String(value));
    else if (value instanceof Date) node.add(momentText(value));
    // A file input with nothing chosen sends a nameless, empty file.
    else if (isFile(value) && (value.size || value.name)) node.add(value);
  }

  #count(): void {
    if (++this.#entries > this.#limits.entries) throw overLimit('entries', this.#limits);
  }
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !isFile(value) && !(value instanceof Date);
}

/** What `model.validate()` reads: a form's entries, or an object of them. */
export type Input =
  FormData | URLSearchParams | Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>;

export function toSubmission(input: Input, limits: Limits): Sent {
  if (typeof input !== 'object' || (input as unknown) === null || input instanceof Promise) {
    throw new TypeError(
      'validate() takes FormData, URLSearchParams or a plain object. Is the body parsed, and awaited?',
    );
  }
  const builder = new SubmissionBuilder(limits);
  if (Symbol.iterator in input) {
    for (const [name, value] of input as Iterable<readonly [string, unknown]>) builder.addEntry(name, value);
  } else {
    builder.addObject(input);
  }
  return builder.root;
}
