// Adds Ruby's patterns to the rules, and upgrades the markup of Comply and Judge when asked.
import { defineRule, definePatternSyntax } from './rules/index.js';
import { judgeRemote, REMOTE_RULE } from './upgrade/judge-remote.js';
import { translateRubyPattern } from './ruby-patterns/ruby-pattern.js';

export { upgrade, type UpgradeOptions } from './upgrade/upgrade.js';

definePatternSyntax(translateRubyPattern);
defineRule(REMOTE_RULE, judgeRemote);
