import { Refusal } from './refusal.js';

/** How much one request may hold and cost. */
export interface Limits {
  /** Bytes of body, counted as they arrive. */
  bodyBytes: number;
  /** Submitted values. */
  entries: number;
  /** What validating may cost: see `Budget`. */
  fields: number;
  /** Required fields that weren't sent, in all rows together. */
  missingFields: number;
  /** Steps in one name, or levels of JSON. */
  depth: number;
  /** Characters in one step of a name. */
  keyLength: number;
  /** Characters in a whole name, which each error repeats. */
  nameLength: number;
  /** Characters in a handler's reply. */
  replyLength: number;
  /** Asynchronous checks in one request. */
  asyncChecks: number;
  /** Milliseconds for hooks and rules together. */
  timeout: number;
}

const DEFAULT_LIMITS: Readonly<Limits> = {
  bodyBytes: 1024 * 1024,
  entries: 10_000,
  fields: 45_000,
  missingFields: 20_000,
  depth: 16,
  keyLength: 256,
  nameLength: 1024,
  replyLength: 1024 * 1024,
  asyncChecks: 100,
  // Under the browser's 5 s, so that it hears the reason.
  timeout: 4000,
};

const UNITS = {
  bodyBytes: 'bytes of body',
  entries: 'entries',
  fields: 'fields, sent or declared, in all rows together',
  missingFields: 'required fields that are missing',
  depth: 'levels of nesting',
  keyLength: 'characters in one step of a name',
  nameLength: 'characters in a name',
  replyLength: 'characters in its reply',
  asyncChecks: 'asynchronous checks',
};

export function readLimits(given: Partial<Limits> | undefined): Readonly<Limits> {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, limit] of Object.entries(given as Record<string, unknown>)) {
    if (!Object.hasOwn(limits, name))
      throw new TypeError(`"${name}" is no limit; the limits are ${Object.keys(limits).join(', ')}`);
    if (limit === undefined) continue;
    if (typeof limit !== 'number' || !(limit >= 0))
      throw new TypeError(`limits.${name} must be a number, 0 or more`);
    limits[name as keyof Limits] = limit;
  }
  return limits;
}

export function overLimit(name: keyof typeof UNITS, limits: Limits): Refusal {
  return new Refusal(
    413,
    `The request exceeds the limit of ${limits[name]} ${UNITS[name]} (limits.${name}).`,
  );
}

/**
 * Counts what one request will take of memory, before the work is done. Each of these is one field: a step of a
 * submitted name, a declared field that a row lacks, and 100 characters of the choices that an error would list.
 */
export class Budget {
  readonly limits: Limits;
  #spent = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  spend(fields = 1): void {
    this.#spent += fields;
    if (this.#spent > this.limits.fields) throw overLimit('fields', this.limits);
  }
}
