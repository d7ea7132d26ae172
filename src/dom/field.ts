import type { FieldElement } from './attributes.js';
import { controlsIn, type Control } from './controls.js';
import { labelOf } from './labels.js';

/** The controls that share one verdict, and the element that shows it. This is the engine's `FieldId`. */
export class Field {
  readonly element: FieldElement;

  constructor(element: FieldElement) {
    this.element = element;
  }

  /** Asked of the DOM each time, disabled ones included. */
  get controls(): Control[] {
    return controlsIn(this.element);
  }

  get label(): string {
    return this.element.label ?? labelOf(this.controls, this.element);
  }
}
