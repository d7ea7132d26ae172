// Runs rules outside a form, and adds rules and messages. It needs no DOM.
export { checkValue, type CheckOptions, type CheckResult } from './library/check-value.js';
export { defineRule } from './library/define-rule.js';
export type {
  RuleAnswer,
  RuleCheck,
  RuleContext,
  RuleSettings,
  PatternSyntax,
  TranslatedPattern,
  Catalogue,
  Template,
} from './extensions.js';
export { definePatternSyntax } from './library/format.js';
export { setMessages } from './messages.js';
export type { Failure, Options, RuleError, Rules, Value } from './rule.js';
