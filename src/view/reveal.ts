import { isHidden, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { isConcealed } from '../dom/widgets.js';
import type { FormError } from '../engine/page.js';
import { openDetails } from './focus.js';

/** As the browser does at a refused submit, fires `invalid` on each control in error. Scripts then reveal its tab. */
export function revealErrors(
  fields: readonly Field[],
  errors: readonly FormError[],
  done: WeakSet<Control>,
): void {
  const controls = [
    ...fields.map(({ controls }) => controls.find((control) => !isHidden(control)) ?? controls[0]),
    ...errors.map(({ control }) => control as Control | undefined),
  ];
  for (const control of controls) {
    if (!control || done.has(control)) continue;
    done.add(control);
    openDetails(control);
    control.dispatchEvent(new Event('invalid', { cancelable: true }));
  }
}

/** Shows the browser's own message on a control that has no place for ours. It has had its `invalid` event. */
export function showBubble(control: Control): void {
  const root = control.getRootNode();
  const swallow = (event: Event): void => event.stopImmediatePropagation();
  root.addEventListener('invalid', swallow, true);
  if (!isConcealed(control)) control.reportValidity?.();
  root.removeEventListener('invalid', swallow, true);
}
