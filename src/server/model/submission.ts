import { parseName, splitListName, withCrlf } from '../../protocol/names.js';
import { implicitRow } from '../../protocol/request-body.js';
import type { Scalar } from '../../rules/rule.js';
import { momentText } from '../../rules/library/date.js';
import { isFile } from '../../rules/value.js';
import { overLimit, type Budget, type Limits } from './limits.js';
import { mergedRowCounts } from './merged-rows.js';

const NO_VALUES: readonly Scalar[] = [];

/**
 * What was sent under one name. Children sit in a Map, so `__proto__` is a name like any other and a huge row
 * number takes no more memory than a small one. A name may have both values and children.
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
  /** The member of a plain object that it was made from. */
  raw: unknown;
  /** That member is, or holds, a value that no form can send, such as a number or `null`. */
  typed = false;
  hasText = false;
  /** It lies on the way of a name such as `a[b]`, so `raw` isn't all of it. */
  spelled = false;

  static of(value: Scalar): Sent {
    const sent = new Sent();
    sent.add(value);
    return sent;
  }

  add(value: Scalar): void {
    // Pushing onto an empty array would reserve memory for many values, where there is nearly always one.
    if (this.values === NO_VALUES) this.values = [value];
    else (this.values as Scalar[]).push(value);
  }

  child(key: string, budget: Budget): Sent {
    let child = this.children?.get(key);
    if (child) return child;
    budget.spend();
    (this.children ??= new Map()).set(key, (child = new Sent()));
    return child;
  }
}

/** How far down a member is: in steps, and in the characters of its name. */
interface Position {
  depth: number;
  length: number;
}

const TOP: Position = { depth: 0, length: 0 };

/** Builds the tree of one request, within the limits. */
class SubmissionBuilder {
  readonly root = new Sent();
  readonly #limits: Limits;
  readonly #budget: Budget;
  readonly #keepsTypes: boolean;
  #entries = 0;

  constructor(budget: Budget, keepsTypes: boolean) {
    this.#limits = budget.limits;
    this.#budget = budget;
    this.#keepsTypes = keepsTypes;
  }

  addEntry(name: string, value: unknown): void {
    const node = this.#reach(this.root, name, TOP);
    node.name ??= name;
    if (typeof value === 'string' || isNested(value)) this.#addValue(node, value);
    else this.addMember(node, value, TOP);
  }

  /** Takes parsed JSON, or what a body parser made of a form. Keys may be nested or spelled as names. */
  addMember(node: Sent, value: unknown, at: Position): void {
    if (this.#keepsTypes) {
      node.raw = value;
      // A form may well send nothing at all.
      node.typed ||= node !== this.root && isTyped(value);
      node.hasText ||= typeof value === 'string';
    }
    if (!isNested(value)) return this.#addValue(node, value);
    node.array ||= Array.isArray(value);
    const keys = Object.keys(value);
    if (!keys.length && at.depth) this.#count();
    // multer keeps a row's number by leaving gaps, so an array may be far longer than what it holds.
    if (!Array.isArray(value) || isSparse(value, keys) || value.some(isNested))
      return this.#addObject(node, value as Record<string, unknown>, keys, at);

    for (const item of value) this.#addValue(node, item);
    if (!this.#keepsTypes) return;
    node.typed ||= value.some(isTyped);
    node.hasText ||= value.some((item) => typeof item === 'string');
  }

  #addObject(parent: Sent, object: Record<string, unknown>, keys: readonly string[], at: Position): void {
    if (at.depth >= this.#limits.depth) throw overLimit('depth', this.#limits);
    const rowCounts = mergedRowCounts(object, keys);
    for (const key of keys) {
      const value = object[key];
      const isMerged = Array.isArray(value) && (rowCounts?.get(key) ?? 1) > 1;
      if (!isMerged) this.#addKey(parent, key, value, at);
      else value.forEach((item, row) => this.#addKey(parent, key, item, at, key.replace('[][', `[${row}][`)));
    }
  }

  #addKey(parent: Sent, key: string, value: unknown, at: Position, path = key): void {
    // Below the top, a dot is part of a key, as it is between brackets in `sites[example.com]`.
    const spelled = key.includes('[') || (!at.depth && key.includes('.'));
    if (!spelled) this.#assertFits([key], key, at);
    const node = spelled ? this.#reach(parent, path, at) : parent.child(key, this.#budget);
    if (spelled && !at.depth) node.name ??= key;
    const depth = at.depth + (spelled ? parseName(key).length : 1);
    this.addMember(node, value, { depth, length: at.length + key.length + 2 });
    parent.typed ||= node.typed;
    parent.hasText ||= node.hasText;
  }

  #assertFits(steps: readonly string[], name: string, { depth, length }: Position): void {
    const limits = this.#limits;
    if (depth + steps.length > limits.depth) throw overLimit('depth', limits);
    if (steps.some((step) => step.length > limits.keyLength)) throw overLimit('keyLength', limits);
    if (length + name.length > limits.nameLength) throw overLimit('nameLength', limits);
  }

  #reach(from: Sent, name: string, at: Position): Sent {
    const { steps, bracketed } = splitListName(name);
    this.#assertFits(steps, name, at);

    let node = from;
    for (const [index, step] of steps.entries()) {
      const rows = node.children;
      const count = rows?.size ?? 0;
      node.spelled ||= index > 0;
      node = node.child(
        step ||
          implicitRow(count, rows?.get(String(count - 1))?.children?.has(steps[index + 1] ?? '') ?? false),
        this.#budget,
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

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  const prototype: unknown = isNested(value) && Object.getPrototypeOf(value);
  // Some parsers give their objects a prototype that is empty.
  return prototype === null || (isNested(prototype) && Object.getPrototypeOf(prototype) === null);
}

export function isSparse(array: readonly unknown[], keys = Object.keys(array)): boolean {
  return keys.length !== array.length;
}

/** Whether no form could have sent this, apart from what it holds. */
function isTyped(value: unknown): boolean {
  if (typeof value === 'string' || value === undefined || isFile(value)) return false;
  if (value instanceof Date || value instanceof Set || value instanceof Map || !isNested(value)) return true;
  return Object.keys(value).length === 0;
}

/** What `model.validate()` reads: a form's entries, or an object of them. */
export type Input =
  FormData | URLSearchParams | Iterable<readonly [string, unknown]> | Readonly<Record<string, unknown>>;

/** With `asText`, typed values are read as if a form had sent them. */
export function toSubmission(input: Input, budget: Budget, { asText = false } = {}): Sent {
  if (typeof input !== 'object' || (input as unknown) === null || input instanceof Promise) {
    throw new TypeError(
      'validate() takes FormData, URLSearchParams or a plain object. Is the body parsed, and awaited?',
    );
  }
  const builder = new SubmissionBuilder(budget, !asText);
  if (Symbol.iterator in input) {
    for (const [name, value] of input as Iterable<readonly [string, unknown]>) builder.addEntry(name, value);
  } else {
    builder.addMember(builder.root, input, TOP);
  }
  return builder.root;
}
