// What a batch of mutations means for a form.
import { controlsIn, isControl, isHidden, type Control } from '../../dom/controls.js';
import { fieldsByElement } from '../../dom/field.js';

export const CONSTRAINTS = [
  'required',
  'pattern',
  'min',
  'max',
  'step',
  'minlength',
  'maxlength',
  'readonly',
  // The form's. Another route may have other rules.
  'action',
];

/** The attributes that decide whether a control takes part, and as what. */
export const REARRANGING = ['disabled', 'name', 'type', 'form', 'value', 'data-validated-ignore'];

/** What the page has done to a form's DOM. */
export interface Changes {
  /** Elements that were changed, as by a morph, and whose fields may have to be drawn again. */
  touched: Set<Element>;
  added: Element[];
  /** Hidden inputs that were written to, as by a date picker. */
  written: Set<Element>;
  /** Controls have come, gone or changed. */
  rearranged: boolean;
  /** A native constraint has changed. */
  constrained: boolean;
  /** Our marks were taken off a control, as by a morph. */
  morphed: boolean;
}

export function changesIn(records: readonly MutationRecord[]): Changes {
  return {
    touched: new Set(records.flatMap(touchedBy)),
    added: records.flatMap(({ addedNodes }) => elementsAmong(addedNodes)),
    written: new Set(records.filter(writesHiddenInput).map(({ target }) => target as Element)),
    rearranged: records.some(rearranges),
    morphed: records.some(({ attributeName }) => attributeName === 'data-validated-state'),
    constrained: records.some(({ attributeName }) => CONSTRAINTS.includes(String(attributeName))),
  };
}

function elementsAmong(nodes: NodeList): Element[] {
  return [...nodes].filter((node) => node instanceof Element);
}

function touchedBy({ target, removedNodes }: MutationRecord): Element[] {
  // A morph removes the messages that `auto` inserted, since the server's page has none.
  const messages = elementsAmong(removedNodes).filter((element) => fieldsByElement.get(element)?.auto);
  const mayBeOfField = target instanceof HTMLElement && !(target instanceof HTMLFormElement);
  return mayBeOfField ? [target, ...messages] : messages;
}

function writesHiddenInput({ target, attributeName }: MutationRecord): boolean {
  return attributeName === 'value' && isHidden(target as Control);
}

function rearranges({ target, attributeName, addedNodes, removedNodes }: MutationRecord): boolean {
  if (!attributeName) return [...addedNodes, ...removedNodes].some(holdsControl);
  return REARRANGING.includes(attributeName) && holdsControl(target);
}

function holdsControl(node: Node): boolean {
  if (!(node instanceof HTMLElement)) return false;
  return node instanceof HTMLFormElement || isControl(node) || controlsIn(node).length > 0;
}
