// What an app can add to the built-in rules: messages, rules of its own, and other pattern syntaxes.
import type { Failure, Options, Value } from './rule.js';

/** A text with `%{placeholders}`, or one for each plural category. */
export type Template = string | Readonly<Partial<Record<Intl.LDMLPluralRule, string>>>;

/** Translations in the key layout of Rails i18n. */
export type Catalogue = Readonly<Record<string, unknown>>;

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

/** A custom rule's function. It may also answer `'indeterminate'`: it cannot tell, and doesn't block. */
export type RuleCheck = (
  value: Value,
  options: Options,
  context: RuleContext,
) => RuleAnswer | Promise<RuleAnswer>;

/** The third argument of `defineRule`. */
export interface RuleSettings {
  /** Default templates by message key. Catalogues outrank them. */
  messages?: Readonly<Record<string, Template>>;
  /** Lets `rulesFor()` export the rule: gives the options for the browser, or nothing to keep it back. */
  toBrowser?: (options: Options) => Options | undefined;
}

export interface CustomRule extends RuleSettings {
  check: RuleCheck;
}

/** A pattern of another language, made runnable. */
export interface TranslatedPattern {
  regexp: RegExp;
  /** False for a value on which the original might answer otherwise. The browser leaves it to the server. */
  isExactFor?: (value: string) => boolean;
}

/** Translates a pattern. It gives `undefined` for one that isn't its own, and throws for one with no equivalent. */
export type PatternSyntax = (source: string) => TranslatedPattern | undefined;
