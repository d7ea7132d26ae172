// What the person did before the script arrived.
import { isCustom, nameOf, valuesOf, type Control } from '../../dom/controls.js';
import { wasReturnedTo } from '../../dom/history.js';
import { fingerprint } from '../../protocol/fingerprint.js';
import { fieldOf, fieldsOf } from '../directory.js';
import type { ListenerContext } from './context.js';
import { assumeUnsyncedIfDifferent, mayBeUnsynced } from '../widget-sync.js';

/** Whether a control holds something other than what the page came with. */
function isChanged(control: Control): boolean {
  if (isCustom(control)) return false;
  if (control.validity?.badInput) return true;
  const { value, defaultValue, checked, defaultChecked } = control as HTMLInputElement;
  if (value === defaultValue && checked === defaultChecked) return false;
  // Only the browser knows which option a select starts with, and how it tidies a default value.
  const form = document.createElement('form');
  const original = form.appendChild(control.cloneNode(true) as Control);
  for (const name of ['name', 'id', 'form']) original.removeAttribute(name);
  form.reset();
  return fingerprint(valuesOf(original)) !== fingerprint(valuesOf(control));
}

/** Tells the engine of each changed field, as if it had been listening. */
export function reportEarlyEdits(context: ListenerContext): void {
  // In a page that nobody has touched, any change is a script's.
  if (navigator.userActivation?.hasBeenActive === false && !wasReturnedTo()) return;
  const controls = context.readControls();
  controls.filter(mayBeUnsynced).forEach(assumeUnsyncedIfDifferent);
  let changed = controls.filter(isChanged);
  // An edit replaces a failed submit's errors, so there a mask's reformatting mustn't pass for one.
  if (changed.length && !wasReturnedTo() && context.readPage().hasRenderedErrors)
    changed = changed.filter((control) => control.matches(':is(:focus,:user-valid,:user-invalid)'));
  if (changed.some((control) => nameOf(control) && !fieldOf(control)))
    context.report({ type: 'controlInput', sent: true, typed: false });
  for (const field of fieldsOf(changed)) {
    context.report({ type: 'input', field, composing: false });
    if (field.inputs.some((input) => input.matches(':focus'))) continue;
    for (const name of ['change', 'blur', 'focusout']) context.report({ type: 'trigger', field, name });
  }
}
