import { controlsIn, isCheckable, isEnabled, isVisible, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { labelElement } from '../dom/labels.js';

function focusable(wrapper: HTMLElement): HTMLElement {
  const controls = controlsIn(wrapper).filter((control) => isEnabled(control) && isVisible(control));
  const chosen = controls.find((control) =>
    isCheckable(control) ? control.type === 'radio' && control.checked : !control.value,
  );
  // A date picker's own control may be hidden behind a button.
  const other = (): HTMLElement | undefined =>
    [...wrapper.querySelectorAll<HTMLElement>('button,a[href],[tabindex],[contenteditable]')].find(
      (each) => isEnabled(each) && isVisible(each),
    );
  const target = chosen ?? controls[0] ?? other();
  if (!target && !wrapper.hasAttribute('tabindex')) wrapper.tabIndex = -1;
  return target ?? wrapper;
}

/** Focuses a field or a control, with its label in view. Tells whether the focus moved. */
export function focusOn(target: Field | Control): boolean {
  const wrapper = target instanceof Element ? undefined : target.element;
  const element = wrapper ? focusable(wrapper) : (target as Control);
  const moved = !element.matches(':focus');
  element.focus({ preventScroll: true });
  const label = labelElement(wrapper ? controlsIn(wrapper) : [element], wrapper);
  // The last scroll wins where all three don't fit.
  for (const each of [wrapper, label, element]) each?.scrollIntoView({ block: 'nearest' });
  return moved;
}
