import type { CustomRule, PatternSyntax, Catalogue } from './extensions.js';

interface Registry {
  rules: Map<string, CustomRule>;
  syntaxes: PatternSyntax[];
  /** By lower-case language tag, the highest priority first. */
  catalogues: Map<string, Catalogue[]>;
  /** Rises whenever rules that were compiled earlier may compile differently. */
  version: number;
}

// A page may hold a self-contained bundle beside a locale or add-on module. One symbol lets them all agree.
const realm = globalThis as Record<symbol, Registry | undefined>;

export const registry: Registry = (realm[Symbol.for('validated-form')] ??= {
  rules: new Map(),
  syntaxes: [],
  catalogues: new Map(),
  version: 0,
});
