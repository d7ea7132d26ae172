import { attributeOf } from '../protocol/names.js';
import { attributeName } from '../rules/messages.js';
import {
  controlsIn,
  isCheckable,
  isHidden,
  isNotHidden,
  languageOf,
  mainControlOf,
  nameOf,
  type Control,
} from './controls.js';

function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  const speaks =
    node instanceof Element &&
    !node.matches(
      'select,textarea,button,script,style,[data-validated],[data-validated-auto],validated-input>[slot],[aria-hidden=true],[hidden]',
    );
  return speaks ? [...node.childNodes].map(textOf).join('') : '';
}

function legendAbove(first: Control, controls: readonly Control[], wrapper?: Element): Element | null {
  const fieldset = first.closest('fieldset');
  // With no wrapper to go by, a legend that stands over other fields too is not this one's.
  const isOurs = (control: Control): boolean => isHidden(control) || controls.includes(control);
  const hasLegend = fieldset && (wrapper || controls.length < 2 || controlsIn(fieldset).every(isOurs));
  return hasLegend ? fieldset.querySelector('legend') : null;
}

/** The `<legend>` of a group, or the `<label>` of a single control. */
export function labelElement(controls: readonly Control[], wrapper?: Element): Element | undefined {
  const [first, second] = controls.filter(isNotHidden);
  if (first instanceof HTMLFieldSetElement) return first.querySelector(':scope > legend') ?? undefined;
  const legend = first && (second || first.type === 'radio') && legendAbove(first, controls, wrapper);
  if (legend) return legend;
  // The labels of a group's radios or boxes name its choices.
  if (first && second && isCheckable(first)) return wrapper && first.labels?.[0];
  // `labels` searches the whole document, so it comes last.
  return wrapper?.querySelector('label') ?? first?.labels?.[0];
}

/** The name by which people know these controls. */
export function labelOf(controls: readonly Control[], wrapper?: Element): string {
  const element = labelElement(controls, wrapper);
  const control = mainControlOf(controls);
  const text = element
    ? [...element.childNodes].map(textOf).join('')
    : (control?.getAttribute('aria-label') ?? control?.getAttribute('label'));
  const tidy = text?.replace(/\s+/g, ' ').replace(/^ |[ :*：]+$/g, '');
  return tidy || (control ? attributeName(languageOf(control), undefined, attributeOf(nameOf(control))) : '');
}
