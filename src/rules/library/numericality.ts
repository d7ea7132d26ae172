import { covers, parseRange } from './range.js';
import { INTEGER, parseRubyNumber, type RubyNumber } from './ruby-number.js';
import type { Failure, Options, Rule } from '../rule.js';
import { isBlank, toText } from '../value.js';

type Amount = RubyNumber['amount'];

function remainder(amount: Amount): number {
  return Math.abs(typeof amount === 'bigint' ? Number(amount % 2n) : Math.trunc(amount) % 2);
}

/** In the order in which ActiveModel reports them. */
const COMPARISONS: Record<string, (amount: Amount, limit: Amount) => boolean> = {
  greater_than: (amount, limit) => amount > limit,
  greater_than_or_equal_to: (amount, limit) => amount >= limit,
  equal_to: (amount, limit) => amount === limit,
  less_than: (amount, limit) => amount < limit,
  less_than_or_equal_to: (amount, limit) => amount <= limit,
  odd: (amount) => remainder(amount) === 1,
  even: (amount) => remainder(amount) === 0,
  other_than: (amount, limit) => amount !== limit,
};

function readLimit(type: string, option: unknown): RubyNumber {
  if (type === 'odd' || type === 'even') return { amount: 0, text: '' };
  const rounded = typeof option === 'number' && Math.abs(option) > 2 ** 53;
  const limit = rounded ? undefined : parseRubyNumber(String(option));
  if (!limit) throw new Error(`"${type}" must be a number (past 2^53, one in quotes)`);
  return limit;
}

/** Values on which the verdict hangs on the server's column type, or on a quirk of its Ruby. */
function dependsOnServer(text: string, options: Options): boolean {
  // A numeric column turns a blank into nil.
  if (options.allow_nil && isBlank(text)) return true;
  // Hexadecimal counts after white space, and the ends of the floating-point range round their own way.
  if (/^\s+[+-]?0x|e[+-]?3[0-2]\d\s*$/i.test(text)) return true;
  // BigDecimal#to_i rounds a large negative fraction down.
  return Boolean(options.odd ?? options.even) && Number(text) <= -1e9 && !INTEGER.test(text);
}

/** Wants a number, as Ruby reads one, within the given limits. */
export const numericality: Rule = (options) => {
  const checks = Object.entries(COMPARISONS)
    .filter(([type]) => options[type] !== undefined && options[type] !== false)
    .map(([type, holds]) => ({ type, holds, limit: readLimit(type, options[type]) }));
  const range = parseRange(options.in);
  if (options.in !== undefined && !range) throw new Error('"in" must be a range such as "1..5"');
  if (typeof (options.only_integer ?? false) !== 'boolean')
    throw new Error('"only_integer" must be true or false');

  return (value, { final }) => {
    const text = toText(value);
    if (!final && dependsOnServer(text, options)) return undefined;
    const number = parseRubyNumber(text);
    if (!number) return [{ type: 'not_a_number' }];
    if (options.only_integer && !INTEGER.test(text)) return [{ type: 'not_an_integer' }];

    const failures: Failure[] = [];
    for (const { type, holds, limit } of checks) {
      if (!holds(number.amount, limit.amount)) failures.push({ type, count: limit.text, value: number.text });
    }
    if (range && !covers(range, number.amount))
      failures.push({ type: 'in', count: options.in, value: number.text });
    return failures;
  };
};
