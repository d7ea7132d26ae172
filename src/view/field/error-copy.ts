// While a new error is kept out of the focused control's description, `aria-errormessage` offers it to a screen
// reader that is asked about the control. That needs text in the accessibility tree, which the muted message isn't.
import type { Control } from '../../dom/controls.js';
import { build, editTokens } from '../write.js';
import { MESSAGE_ID } from './control-marks.js';

const copies = new WeakMap<Control, Element>();
let ids = 0;

/** Puts the copy into the field's element or else into the form's, until the focus leaves the control. */
export function addErrorCopy(control: Control, text: string, ofField?: Element, ofForm?: Element): void {
  // Inside a label, the copy would become part of the control's name. In the control's own wrapper, its removal makes
  // Orca with Firefox take the focus back to the control.
  const parent = ofField && !ofField.closest('label') && !ofField.contains(control) ? ofField : ofForm;
  if (!parent) return;
  const copy = build('span', { id: `${MESSAGE_ID}copy-${++ids}`, 'data-validated-copy': '' });
  // In a shadow root, the words aren't found or copied twice.
  copy.attachShadow({ mode: 'open' }).append(text);
  parent.append(copy);
  copies.set(control, copy);
  editTokens(control, 'aria-errormessage', (tokens) => [...tokens, copy.id]);
  // A script that is replacing the form causes a blur too, and may be about to insert the new one before the copy.
  control.addEventListener('blur', () => queueMicrotask(() => removeErrorCopy(control)), { once: true });
}

export function removeErrorCopy(control: Control): void {
  const copy = copies.get(control);
  if (!copy) return;
  copies.delete(control);
  copy.remove();
  editTokens(control, 'aria-errormessage', (tokens) => tokens.filter((id) => id !== copy.id));
}
