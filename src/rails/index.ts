import { definePatternSyntax } from '../rules/index.js';
import { translateRubyPattern } from './ruby-pattern.js';

definePatternSyntax(translateRubyPattern);
