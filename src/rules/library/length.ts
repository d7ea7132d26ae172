import { parseRange } from './range.js';
import { PASS, type Failure, type Options, type Rule, type Value } from '../rule.js';
import { isList, toText } from '../value.js';

/** Items of a list, or code points of a text. */
function lengthOf(value: Value): number {
  if (isList(value)) return value.length;
  const text = toText(value);
  return /[\ud800-\udbff]/.test(text) ? [...text].length : text.length;
}

function readBound(bound: unknown): number | undefined {
  // JSON spells an infinite bound as null.
  if (bound == null || bound === Infinity) return undefined;
  if (typeof bound === 'number' && Number.isInteger(bound) && bound >= 0) return bound;
  throw new Error('its limits must be whole numbers');
}

/** Gives `is`, the minimum and the maximum. */
function boundsOf(options: Options): (number | undefined)[] {
  let { minimum, maximum } = options;
  const within = options.in ?? options.within;
  if (within !== undefined) {
    const range = parseRange(within);
    if (!range) throw new Error('"in" must be a range such as "3..20"');
    minimum = Math.max(range.from, 0);
    maximum = range.to - Number(range.exclusive);
  }
  if (options.allow_blank === false && options.is == null) minimum ??= 1;
  if ([options.is, minimum, maximum].every((bound) => bound === undefined)) {
    throw new Error('it needs "minimum", "maximum", "is" or "in"');
  }
  return [options.is, minimum, maximum].map(readBound);
}

/** The length past which a text isn't worth a pattern, since a pattern may take seconds on a long one. */
export function farPast(maximum: number): number {
  return 2 * maximum + 256;
}

/** `farPast` for the options of a `length` rule. */
export function farPastOf(options: Options): number {
  const [exactly, , most] = boundsOf(options);
  return farPast(exactly ?? most ?? Infinity);
}

/** Wants a length of `is`, or between `minimum` and `maximum`, which `in` gives as a range. */
export const length: Rule = (options) => {
  const [exactly, least, most] = boundsOf(options);

  return (value) => {
    const actual = lengthOf(value);
    if (exactly === undefined && actual >= (least ?? 0) && actual <= (most ?? Infinity)) return PASS;
    const failures: Failure[] = [];
    if (actual !== (exactly ?? actual)) failures.push({ type: 'wrong_length', count: exactly });
    if (actual < (least ?? 0)) failures.push({ type: 'too_short', count: least });
    if (actual > (most ?? Infinity)) failures.push({ type: 'too_long', count: most });
    // Once ActiveModel has used a custom `wrong_length` or `too_short`, it keeps it for the later errors.
    let wordedAs: string | undefined;
    for (const failure of failures)
      failure.wordedAs = wordedAs ??= options[failure.type] ? failure.type : undefined;
    return failures;
  };
};
