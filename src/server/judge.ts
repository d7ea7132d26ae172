import type { Rules } from '../rules/rule.js';
import type { Values } from './declarations.js';
import type { Findings } from './findings.js';
import type { Place } from './place.js';
import type { Run } from './run.js';

/** What a model needs to know of one field to write its markup. */
export interface FieldFacts {
  label: string | undefined;
  list: boolean;
  rules: Rules;
}

/** The half of a model that differs between declared rules and a schema. */
export interface Judge {
  /** The attributes at its top level, if they can be known. */
  readonly attributes: readonly string[] | undefined;
  /**
   * Starts judging. Findings may arrive, and the returned holder's `values` may change, until the run has
   * settled. With `only`, other attributes' own rules are skipped, though their values are read.
   */
  judge(place: Place, run: Run, findings: Findings, only?: ReadonlySet<string>): { values: unknown };
  /** Rules across fields that `judge` with `only` left out, for a change to one attribute. */
  judgeAcross(place: Place, run: Run, findings: Findings, except: string): void;
  /** The values as they were sent, unjudged. */
  read(place: Place): Values;
  describe(path: readonly string[], locale: string): FieldFacts | undefined;
}

export function pickValues(values: Values, only: ReadonlySet<string>): Values {
  return Object.fromEntries(Object.entries(values).filter(([attribute]) => only.has(attribute)));
}
