import type { FieldFacts } from '../markup/field-markup.js';
import type { Values } from './declarations.js';
import type { Findings } from './findings.js';
import type { Place } from './place.js';
import type { Run } from './run.js';

export interface Submitted {
  values: Values;
  /** Follows a path into `values` back to where it was submitted. */
  placeOf(path: readonly string[]): Place;
}

/** The half of a model that differs between declared rules and a schema. */
export interface Validator {
  /** The attributes at its top level, if they can be known. */
  readonly attributes: readonly string[] | undefined;
  /**
   * Starts validating. Findings may arrive, and the returned object's `values` may change, until the run has
   * settled. With `only`, other attributes' own rules are skipped, though their values are read.
   */
  validate(place: Place, run: Run, findings: Findings, only?: ReadonlySet<string>): { values: unknown };
  /** Rules across fields that `validate` with `only` left out, for a change to one attribute. */
  validateAcross(place: Place, run: Run, findings: Findings, except: string): void;
  /** The values as they were sent, not validated. */
  read(place: Place, readableOnly?: boolean): Submitted;
  describe(path: readonly string[], locale: string): FieldFacts | undefined;
}

export function pickValues(values: Values, only: ReadonlySet<string>): Values {
  return Object.fromEntries(Object.entries(values).filter(([attribute]) => only.has(attribute)));
}
