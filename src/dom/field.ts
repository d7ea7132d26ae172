import type { FieldElement } from './attributes.js';
import { controlsIn, isEnabled, isHidden, isVisible, nameOf, type Control } from './controls.js';
import { labelOf } from './labels.js';
import { EDITORS, isConcealed, widgetOf } from './widgets.js';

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

  /** What the person operates: each control, or the widget that stands in for it. */
  get inputs(): Control[] {
    const { controls } = this;
    const named = controls.filter(nameOf);
    const widgets = named.flatMap((control) => widgetOf(control) ?? []);
    const isOwn = (control: Control): boolean =>
      !isConcealed(control) && !widgets.some(({ root }) => root.contains(control));
    const inputs = [...widgets.map(({ input }) => input), ...controls.filter(isOwn)];
    if (inputs.length) return inputs;
    // A picker may offer nothing but a button.
    const others = this.element.querySelectorAll<Control>(`button,a[href],[tabindex],${EDITORS}`);
    const other = [...others].find((each) => !controls.includes(each) && isEnabled(each) && isVisible(each));
    return other ? [other] : controls.filter((control) => !isHidden(control));
  }

  get label(): string {
    return this.element.label ?? labelOf(this.controls, this.element);
  }
}
