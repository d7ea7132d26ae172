export { checkValue, type CheckOptions, type CheckResult } from './check-value.js';
export {
  defineRule,
  type RuleAnswer,
  type RuleCheck,
  type RuleContext,
  type RuleSettings,
} from './define-rule.js';
export { definePatternSyntax, type PatternSyntax, type TranslatedPattern } from './format.js';
export { setMessages, type Catalogue, type Template } from './messages.js';
export type { Failure, Options, RuleError, Rules, Value } from './rule.js';
