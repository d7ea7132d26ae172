// Turns `rules` into steps. The built-in rules are in `library`, which the core entry leaves out.
import { BUILT_IN_NAMES, runCustomRule } from './define-rule.js';
import type { CustomRule } from './extensions.js';
import { registry } from './registry.js';
import { PASS, type Finding, type Options, type Rule, type Rules, type Scope, type Value } from './rule.js';
import { isBlank, isRecord, toText } from './value.js';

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

export function isConditional(options: Options): boolean {
  return ['if', 'unless', 'on', 'except_on'].some((condition) => options[condition] !== undefined);
}

/** Spells out ActiveModel's short forms. A list of option objects uses one rule several times. */
export function expandOptions(name: string, given: unknown): Options[] {
  if (given === false || given == null) return [];
  if (given === true) return [{}];
  if (Array.isArray(given)) return given.length && given.every(isRecord) ? given : [{ in: given }];
  if (isRecord(given) && !(given instanceof RegExp)) return [given];
  return [name === 'format' || !BUILT_IN_NAMES.includes(name) ? { with: given } : { in: given }];
}

export function failedStep(name: string, options: Options, error: unknown): Step {
  const problem = `the rule "${name}" cannot be evaluated: ${(error as Error).message}`;
  return { name, options, problem, run: () => undefined };
}

/** A step for a custom rule, or else for `builtIn`. */
export function buildStep(name: string, options: Options, builtIn?: Rule): Step {
  const rule = registry.rules.get(name);
  try {
    const test: Step['run'] | undefined = rule
      ? (value, scope, invalid) => runCustomRule(rule, options, value, scope, invalid)
      : builtIn?.(options);
    if (!test) throw new Error('no such rule is defined; see defineRule');
    const serverDecides = isConditional(options) && options.browser !== true;
    const exactFor = typeof options.only_for === 'string' ? new RegExp(options.only_for) : undefined;
    const { allow_nil: allowsNil, allow_blank: allowsBlank } = options;

    const run: Step['run'] = (value, scope, invalid) => {
      if ((allowsNil && value === null) || (allowsBlank && isBlank(value))) return PASS;
      if (!scope.final && (serverDecides || exactFor?.test(toText(value)) === false)) return undefined;
      return test(value, scope, invalid);
    };
    return { name, options, rule, run };
  } catch (error) {
    return failedStep(name, options, error);
  }
}

/** Without the library, the built-in rules are left to the server. Under `normalize`, so is every rule. */
export function compileCustomRules(rules: Rules): Step[] {
  const leftToServer: Step = { name: '', options: {}, run: () => undefined };
  if (rules.normalize && !registry.rules.has('normalize')) return [leftToServer];
  return Object.entries(rules).flatMap(([name, given]) =>
    expandOptions(name, given).map((options) =>
      BUILT_IN_NAMES.includes(name) ? leftToServer : buildStep(name, options),
    ),
  );
}
