import { features } from '../dom/features.js';
import { compileRules } from '../rules/library/compile.js';
import { registry } from '../rules/registry.js';

features.compileRules = compileRules;
// The core may have compiled some rules already.
registry.version++;
