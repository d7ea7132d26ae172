import { nameOf } from '../dom/controls.js';
import { features } from '../dom/features.js';
import type { Field } from '../dom/field.js';
import { warn } from '../dom/warn.js';
import { compileCustomRules, type Step } from '../rules/step.js';
import { registry } from '../rules/registry.js';
import type { Rules } from '../rules/rule.js';
import { isRecord } from '../rules/value.js';

const NONE: readonly Step[] = [];

/** Stands in for rules that couldn't be read, so that the field is never called valid on their account. */
const UNREADABLE: readonly Step[] = [
  {
    name: '',
    options: {},
    problem: 'rules must be a JSON object, such as {"presence": true}',
    run: () => undefined,
  },
];

/** So that a page which keeps writing new rules doesn't fill the memory. */
const MAX_TEXTS = 2000;

/** The rows of a form repeat the same text, so each text is compiled once. */
const byText = new Map<unknown, readonly Step[]>();
let byObject = new WeakMap<object, readonly Step[]>();
let version = 0;

function compile(given: Rules | string): readonly Step[] {
  try {
    const rules: unknown = typeof given === 'string' ? JSON.parse(given) : given;
    return isRecord(rules) ? (features.compileRules ?? compileCustomRules)(rules) : UNREADABLE;
  } catch {
    return UNREADABLE;
  }
}

/** A field's rules. `early` holds back the warnings that a later script could still make untrue. */
export function rulesOf(field: Field, early = false): readonly Step[] {
  const rules = field.element?.rules;
  if (!rules) return NONE;
  const steps = compileOnce(rules);
  if (!early || steps === UNREADABLE) warnOfProblems(field, steps);
  return steps;
}

function compileOnce(rules: Rules | string): readonly Step[] {
  if (version !== registry.version || byText.size > MAX_TEXTS) {
    byText.clear();
    byObject = new WeakMap();
    version = registry.version;
  }
  const compiled = typeof rules === 'object' ? byObject : byText;
  const steps = compiled.get(rules as object) ?? compile(rules);
  compiled.set(rules as object, steps);
  return steps;
}

function warnOfProblems(field: Field, steps: readonly Step[]): void {
  for (const { problem } of steps.filter((step) => step.problem)) {
    const name = field.controls.map(nameOf).find(Boolean);
    warn(field.anchor, `for "${name}": ${problem}. The server decides.`);
  }
}
