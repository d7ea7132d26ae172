import { compileRules } from './compile.js';
import type { RuleError, Rules, Scope, Value } from '../rule.js';
import { wordFailure } from '../wording.js';

/** The options of `checkValue`. */
export interface CheckOptions {
  /** The field's name in messages. */
  label?: string;
  /** The confirming field's value; leave it out if none was sent. */
  confirmation?: Value | undefined;
  locale?: string;
  /** With `attribute`, selects messages written for this very field. */
  model?: string;
  attribute?: string;
  /** For custom rules. */
  values?: Readonly<Record<string, unknown>>;
  signal?: AbortSignal;
}

/** What `checkValue` gives. */
export interface CheckResult {
  errors: RuleError[];
  /** True if some rule was left to the server. */
  deferred: boolean;
}

const reported = new Set<string>();

/** Judges one value as the browser would. Rejects if a custom rule throws. */
export async function checkValue(
  value: Value | number | undefined,
  rules: Rules,
  options: CheckOptions = {},
): Promise<CheckResult> {
  const given = typeof value === 'number' ? String(value) : (value ?? null);
  const { label = 'Value', locale = 'en', values = {}, signal = new AbortController().signal } = options;
  const scope: Scope = { ...options, label, locale, values, signal };
  const result: CheckResult = { errors: [], deferred: false };

  for (const step of compileRules(rules)) {
    const warning = step.problem && `validated-form: ${label}: ${step.problem}. It is left to the server.`;
    if (warning && !reported.has(warning)) {
      reported.add(warning);
      console.warn(warning);
    }
    const failures = await step.run(given, scope, result.errors.length > 0);
    result.deferred ||= !failures;
    for (const failure of failures ?? []) {
      const { type, message } = wordFailure(failure, step, given, scope);
      result.errors.push({ type, message });
    }
  }
  return result;
}
