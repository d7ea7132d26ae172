import type { CustomRule } from './extensions.js';
import type { Finding, Options, Scope, Value } from './rule.js';

/** One rule with its options read, ready to run on any number of values. */
export interface Step {
  readonly name: string;
  readonly options: Options;
  /** Set for a custom rule. */
  readonly rule?: CustomRule | undefined;
  /** Why it cannot be evaluated here, if it cannot. Its `run` then defers. */
  readonly problem?: string;
  readonly run: (value: Value, scope: Scope, invalid: boolean) => Finding | Promise<Finding>;
}

/** Whether a function is declared `async`, so that it is known to make one wait before it is called. */
export function isAsyncFunction(check: unknown): boolean {
  return Object.prototype.toString.call(check) === '[object AsyncFunction]';
}
