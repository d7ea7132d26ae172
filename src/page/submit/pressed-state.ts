// Lets a waiting submit go as it was pressed, although the page has since disabled, reset or refilled its form.
import { elementsOf, type Control } from '../../dom/controls.js';
import { tokenFieldsIn } from '../../dom/csrf-tokens.js';

type Property = [owner: object, key: string, value: unknown];

function valuePropertiesOf(control: Control): Property[] {
  if (control instanceof HTMLSelectElement)
    return Array.from(control.options, (option) => [option, 'selected', option.selected]);
  if (control.files) return control.files.length ? [[control, 'files', copyOf(control.files)]] : [];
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

/** Remembers a form's state. Gives a function that puts it back, and in turn gives a function that undoes that. */
export function saveState(form: HTMLFormElement, controls: readonly Control[]): () => () => void {
  // A check's reply may renew a token.
  const tokens = new Set<Element>(tokenFieldsIn(form));
  const action = Element.prototype.getAttributeNode.call(form, 'action');
  const saved: Property[] = [
    ...controls.filter((control) => !tokens.has(control)).flatMap(valuePropertiesOf),
    ...elementsOf(form).map((element): Property => [element, 'disabled', Reflect.get(element, 'disabled')]),
  ];
  if (action) saved.push([action, 'value', action.value]);

  return () => {
    const changed = saved
      .map(([owner, key, value]) => ({ owner, key, value, present: Reflect.get(owner, key) as unknown }))
      .filter(({ value, present }) => value !== present);
    for (const { owner, key, value } of changed) Reflect.set(owner, key, value);
    return () => {
      // What a submit listener has changed, as by resetting the form, stands.
      for (const { owner, key, value, present } of changed)
        if (Reflect.get(owner, key) === value) Reflect.set(owner, key, present);
    };
  };
}
