import { BUILT_IN } from './built-in.js';
import { findMessage, type Template } from './messages.js';
import { registry } from './registry.js';
import { PASS, type Failure, type Finding, type Options, type Scope, type Value } from './rule.js';
import { isThenable, toList } from './value.js';
import { templateFor, wordFailure } from './wording.js';

/** What a custom rule may consult. */
export interface RuleContext {
  /** The other fields' values. */
  readonly values: Readonly<Record<string, unknown>>;
  /** The translated message for any key: `messages.too_weak`. */
  readonly messages: Readonly<Record<string, string>>;
  /** Aborts when the answer is no longer wanted. */
  readonly signal: AbortSignal;
  /** Whether an earlier rule has already found an error. */
  readonly invalid: boolean;
  readonly label: string;
  readonly locale: string;
}

/** Valid is `true`, nothing or an empty list. An error is a message key, a finished text or a `Failure`. */
export type RuleAnswer = boolean | null | undefined | string | Failure | readonly (string | Failure)[];

/** May also answer `'indeterminate'`: it cannot tell, and doesn't block. */
export type RuleCheck = (
  value: Value,
  options: Options,
  context: RuleContext,
) => RuleAnswer | Promise<RuleAnswer>;

export interface RuleSettings {
  /** Default templates by message key. Catalogues outrank them. */
  messages?: Readonly<Record<string, Template>>;
  /** Lets `rulesFor()` export the rule: gives the options for the browser, or nothing to keep it back. */
  toBrowser?: (options: Options) => Options | undefined;
}

export interface CustomRule extends RuleSettings {
  check: RuleCheck;
}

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
