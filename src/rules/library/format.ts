import type { PatternSyntax, TranslatedPattern } from '../extensions.js';
import { registry } from '../registry.js';
import { PASS, type Rule } from '../rule.js';
import { isList, toText } from '../value.js';

/**
 * Teaches `format` another way to spell patterns. `translate` gives `{ regexp }` for a source, or nothing if that isn't
 * its own, and throws if it has no exact equivalent. It may add `isExactFor(value)` to leave single values to the server.
 */
export function definePatternSyntax(translate: PatternSyntax): void {
  registry.syntaxes.push(translate);
  registry.version++;
}

/** Ruby's `(?-mix:…)`, `\A`, `\z`, `\h` and `[[:alpha:]]`, which JavaScript would misread. */
const FOREIGN = /^\(\?[mix-]*x|(?<!\\)(\\\\)*\\[AzZhH]|\[:\^?[a-z]+:\]/;

function readPattern(pattern: unknown, flags: unknown): TranslatedPattern {
  if (pattern instanceof RegExp) return { regexp: new RegExp(pattern) };
  if (typeof pattern !== 'string') throw new Error('it needs a pattern in "with" or "without"');
  if (typeof flags === 'string') return { regexp: new RegExp(pattern, flags) };

  for (const translate of registry.syntaxes) {
    const translated = translate(pattern);
    if (translated) return translated;
  }
  if (FOREIGN.test(pattern))
    throw new Error('a Ruby pattern needs validated-form/rails and the (?-mix:…) spelling');
  try {
    return { regexp: new RegExp(pattern, 'u') };
  } catch {
    // Unicode mode forbids harmless escapes such as `\-`.
    return { regexp: new RegExp(pattern) };
  }
}

/** Wants a text that matches `with`, or that doesn't match `without`. */
export const format: Rule = (options) => {
  const wanted = options.without === undefined;
  if (!wanted && options.with !== undefined) throw new Error('it takes "with" or "without", not both');
  const { regexp, isExactFor } = readPattern(options.with ?? options.without, options.flags);

  return (value, { final }) => {
    for (const item of isList(value) ? value : [value]) {
      const text = toText(item);
      if (!final && isExactFor?.(text) === false) return undefined;
      regexp.lastIndex = 0;
      if (regexp.test(text) !== wanted) return [{ type: 'invalid' }];
    }
    return PASS;
  };
};
