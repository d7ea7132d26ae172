import { findMessage } from '../messages.js';
import type { CustomRule, RuleAnswer, RuleCheck, RuleSettings } from '../extensions.js';
import { registry } from '../registry.js';
import { PASS, type Finding, type Options, type Scope, type Value } from '../rule.js';
import { isThenable, toList } from '../value.js';
import { templateFor, wordFailure } from '../wording.js';
import { BUILT_IN } from './built-in.js';

/** Adds a rule, synchronous or not, under a name that `rules` and models can then use. */
export function defineRule(name: string, check: RuleCheck, settings: RuleSettings = {}): void {
  if (BUILT_IN.has(name)) throw new TypeError(`defineRule: "${name}" is built in; choose another name`);
  if (typeof check !== 'function') throw new TypeError(`defineRule: "${name}" needs a function`);
  registry.rules.set(name, { ...settings, check });
  registry.version++;
}

function readAnswer(answer: RuleAnswer, isKey: (text: string) => boolean): Finding {
  if (answer === 'indeterminate') return undefined;
  if (answer === true || answer === 'valid') return PASS;
  return toList(answer === false ? 'invalid' : answer)
    .filter(Boolean)
    .map((error) =>
      typeof error !== 'string'
        ? error
        : isKey(error)
          ? { type: error }
          : { type: 'invalid', message: error },
    );
}

/** Calls a custom rule, and brings its answer into the form that built-in rules give. */
export function runCustomRule(
  rule: CustomRule,
  options: Options,
  value: Value,
  scope: Scope,
  invalid: boolean,
): Finding | Promise<Finding> {
  const word = (type: string): string => wordFailure({ type }, { options, rule }, value, scope).message;
  const isKey = (text: string): boolean =>
    /^\w+$/.test(text) &&
    Boolean(findMessage(text, scope) ?? templateFor(text, options) ?? rule.messages?.[text]);
  const answer = rule.check(value, options, {
    // Getters, because reading the whole form is wasted on a rule that doesn't look.
    get values() {
      return scope.values;
    },
    get signal() {
      return scope.signal;
    },
    messages: new Proxy({}, { get: (_, key) => word(String(key)) }),
    invalid,
    label: scope.label,
    locale: scope.locale,
  });
  return isThenable(answer)
    ? Promise.resolve(answer).then((late) => readAnswer(late, isKey))
    : readAnswer(answer, isKey);
}
