import { attributeOf } from '../protocol/names.js';
import { attributeName } from '../rules/messages.js';
import { controlsIn, isCheckable, isHidden, languageOf, nameOf, type Control } from './controls.js';

function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  const speaks =
    node instanceof Element &&
    !node.matches(
      'select,textarea,button,script,style,[data-validated],[data-validated-auto],validated-input>[slot],[aria-hidden=true],[hidden]',
    );
  return speaks ? [...node.childNodes].map(textOf).join('') : '';
}

/** The `<legend>` of a group, or the `<label>` of a single control. */
export function labelElement(controls: readonly Control[], wrapper?: Element): Element | undefined {
  const shown = controls.filter((control) => !isHidden(control));
  const [first, second] = shown;
  const legend = legendOf(shown, controls, wrapper);
  if (legend) return legend;
  // The labels of a group's radios or boxes name its choices.
  const isChoice = first !== undefined && second !== undefined && isCheckable(first);
  if (isChoice) return wrapper && firstLabelOf(first);
  // `labels` searches the whole document, so it comes last.
  return wrapper?.querySelector('label') ?? firstLabelOf(first);
}

function firstLabelOf(control: Control | undefined): Element | undefined {
  return control?.labels?.[0];
}

/** Only a group has a legend: several controls, or a radio. */
function legendOf(
  [first, second]: readonly Control[],
  all: readonly Control[],
  wrapper: Element | undefined,
): Element | undefined {
  if (!first || (!second && first.type !== 'radio')) return undefined;
  const fieldset = first.closest('fieldset');
  if (!fieldset) return undefined;
  // With no wrapper to go by, a legend that stands over other fields too is not this one's.
  const isOwn = wrapper !== undefined || all.length < 2 || holdsOnly(fieldset, all);
  return isOwn ? (fieldset.querySelector('legend') ?? undefined) : undefined;
}

function holdsOnly(fieldset: Element, controls: readonly Control[]): boolean {
  return controlsIn(fieldset).every((control) => isHidden(control) || controls.includes(control));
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
