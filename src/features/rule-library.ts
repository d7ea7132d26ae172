import { features } from '../dom/features.js';
import { compileRules } from '../rules/library/compile.js';
import { registry } from '../rules/registry.js';
import { wordFailure } from '../rules/wording.js';

features.compileRules = (rules) =>
  compileRules(rules).map((step) => ({
    ...step,
    describe: (failure, value, scope) => wordFailure(failure, step, value, scope),
  }));
// The core may have compiled some rules already.
registry.version++;
