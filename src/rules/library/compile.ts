import { registry } from '../registry.js';
import type { Options, Rules } from '../rule.js';
import { buildStep, expandOptions, failedStep, isConditional, type Step } from '../step.js';
import { BUILT_IN } from './built-in.js';
import { farPastOf } from './length.js';
import { normalizeValue, readNormalizer } from './normalize.js';

export function compileStep(name: string, options: Options): Step {
  return buildStep(name, options, BUILT_IN.get(name));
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
