import type { Geometry } from './geometry.js';

/** A message in less width than this would be hard to read, so it may then pass under the field's neighbours. */
export const MIN_WIDTH = 160;

/** What a message's place depends on, beside its own field. */
export interface Surroundings {
  geometry: Geometry;
  /** The form, or our element around it. */
  root: Element;
  /** The elements that are, or hold, a field with a message. */
  withMessage: ReadonlySet<Element>;
}
