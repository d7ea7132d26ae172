/** Registers an element, unless another copy of the script has, or there is no browser. */
export function define(tag: string, element: CustomElementConstructor): void {
  if (typeof document !== 'undefined' && !customElements.get(tag)) customElements.define(tag, element);
}

function hasOpenPicker(): boolean {
  return (
    typeof CSS !== 'undefined' &&
    CSS.supports('selector(:open)') &&
    document.querySelector('validated-form:not(:defined) :is(select,input):open') !== null
  );
}

/**
 * Calls back at once, unless the person has a form's list or date picker open. Upgrading the elements around it
 * would close it, and with the loader that is just when the script arrives.
 */
export function whenPickersAreClosed(callback: () => void): void {
  if (hasOpenPicker()) setTimeout(whenPickersAreClosed, 100, callback);
  else callback();
}
