import { attributeOf } from '../protocol/names.js';
import { attributeName } from '../rules/messages.js';
import { controlsIn, isCheckable, isHidden, languageOf, nameOf, type Control } from './controls.js';

function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  const speaks =
    node instanceof Element &&
    !node.matches(
      'select,textarea,button,script,style,[data-validated],[data-validated-auto],[aria-hidden=true],[hidden]',
    );
  return speaks ? [...node.childNodes].map(textOf).join('') : '';
}

/** The `<legend>` of a group, or the `<label>` of a single control. */
export function labelElement(controls: readonly Control[], wrapper?: Element): Element | undefined {
  const [first, second] = controls.filter((control) => !isHidden(control));
  const fieldset = (second ?? first?.type === 'radio') ? first?.closest('fieldset') : undefined;
  // With no wrapper to go by, a legend that stands over other fields too is not this one's.
  const isOwn =
    wrapper ??
    (controls.length < 2 ||
      (fieldset && controlsIn(fieldset).every((each) => isHidden(each) || controls.includes(each))));
  const legend = isOwn ? fieldset?.querySelector('legend') : undefined;
  // The labels of a group's radios or boxes name its choices.
  if (second && first && isCheckable(first)) return legend ?? (wrapper ? first.labels?.[0] : undefined);
  const inside = wrapper?.querySelector('label');
  // `labels` searches the whole document, so it comes last.
  return legend ?? inside ?? first?.labels?.[0];
}

/** The name by which people know these controls. */
export function labelOf(controls: readonly Control[], wrapper?: Element): string {
  const element = labelElement(controls, wrapper);
  const control = controls.find((each) => !isHidden(each)) ?? controls[0];
  const text = element
    ? [...element.childNodes].map(textOf).join('')
    : (control?.getAttribute('aria-label') ?? control?.getAttribute('label'));
  const tidy = text?.replace(/\s+/g, ' ').replace(/^ |[ :*：]+$/g, '');
  return tidy || (control ? attributeName(languageOf(control), undefined, attributeOf(nameOf(control))) : '');
}
