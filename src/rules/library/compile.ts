import { registry } from '../registry.js';
import { PASS, type Options, type Rules } from '../rule.js';
import type { Step } from '../step.js';
import { isBlank, isRecord, toText } from '../value.js';
import { BUILT_IN } from './built-in.js';
import { runCustomRule } from './define-rule.js';
import { farPastOf } from './length.js';
import { normalizeValue, readNormalizer } from './normalize.js';

export function isConditional(options: Options): boolean {
  return ['if', 'unless', 'on', 'except_on'].some((condition) => options[condition] !== undefined);
}

/** Spells out ActiveModel's short forms. A list of option objects uses one rule several times. */
export function expandOptions(name: string, given: unknown): Options[] {
  if (given === false || given == null) return [];
  if (given === true) return [{}];
  if (Array.isArray(given)) return given.length && given.every(isRecord) ? given : [{ in: given }];
  if (isRecord(given) && !(given instanceof RegExp)) return [given];
  return [name === 'format' || !BUILT_IN.has(name) ? { with: given } : { in: given }];
}

function failedStep(name: string, options: Options, error: unknown): Step {
  const problem = `the rule "${name}" cannot be evaluated: ${(error as Error).message}`;
  return { name, options, problem, run: () => undefined };
}

export function compileStep(name: string, options: Options): Step {
  const rule = registry.rules.get(name);
  try {
    const test: Step['run'] | undefined = rule
      ? (value, scope, invalid) => runCustomRule(rule, options, value, scope, invalid)
      : BUILT_IN.get(name)?.(options);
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

/** Every rule sees the value as `normalize` leaves it. Where its steps are unknown, none can be sure of anything. */
function normalizing(steps: readonly Step[], names: unknown): Step[] {
  try {
    const normalize = readNormalizer(names);
    return steps.map((step) => ({
      ...step,
      run(value, scope, invalid) {
        const { confirmation } = scope;
        const own =
          step.name === 'confirmation' && confirmation
            ? { ...scope, confirmation: normalizeValue(confirmation, normalize) }
            : scope;
        return step.run(normalizeValue(value, normalize), own, invalid);
      },
    }));
  } catch (error) {
    return [failedStep('normalize', {}, error)];
  }
}

export function compileRules(rules: Rules): Step[] {
  // An app may have a rule of its own by that name.
  const { normalize, ...others } = registry.rules.has('normalize') ? ({} as Rules) : rules;
  const steps = Object.entries(normalize ? others : rules).flatMap(([name, given]) =>
    expandOptions(name, given).map((options) => compileStep(name, options)),
  );
  const lengths = steps.filter(
    ({ name, problem, options }) => name === 'length' && !problem && !isConditional(options),
  );
  const limit = Math.min(...lengths.map(({ options }) => farPastOf(options)));
  const guard = (step: Step): Step => ({
    ...step,
    run: (value, scope, invalid) =>
      typeof value === 'string' && value.length > limit ? undefined : step.run(value, scope, invalid),
  });
  const guarded = steps.map((step) => (step.name === 'format' ? guard(step) : step));
  return normalize ? normalizing(guarded, normalize) : guarded;
}
