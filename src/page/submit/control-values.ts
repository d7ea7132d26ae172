// Lets a held submit go with the values that it had, although the page has since reset or refilled its form.
import { formMember, setAttribute, type Control } from '../../dom/controls.js';

type Property = [owner: object, key: string, value: unknown];

function propertiesOf(control: Control): Property[] {
  if (control instanceof HTMLSelectElement)
    return Array.from(control.options, (option) => [option, 'selected', option.selected]);
  if (control.files) return [[control, 'files', copyOf(control.files)]];
  return [
    [control, 'value', control.value],
    [control, 'checked', control.checked],
  ];
}

/** A reset empties the control's own list. */
function copyOf(files: FileList): FileList {
  const transfer = new DataTransfer();
  for (const file of files) transfer.items.add(file);
  return transfer.files;
}

/** Gives a function that puts the form's present values and action back. */
export function saveValues(form: HTMLFormElement, controls: readonly Control[]): () => void {
  const properties = controls.flatMap(propertiesOf);
  const action = formMember(form, 'action');
  return () => {
    for (const [owner, key, value] of properties)
      if (Reflect.get(owner, key) !== value) Reflect.set(owner, key, value);
    if (formMember(form, 'action') !== action) setAttribute(form, 'action', action);
  };
}
