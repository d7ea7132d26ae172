// What a batch of mutations means for a form.
import { holdsControl, isHidden, type Control } from '../../dom/controls.js';
import { fieldsByElement } from '../../dom/field.js';
import { findExchanges } from '../two-sided-list.js';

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
  touched: Element[];
  added: Element[];
  /** Hidden inputs that were written to, as by a date picker. */
  written: Element[];
  /** The controls whose native constraints have changed, or the form if its action has. */
  constrained: Element[];
  /** The elements that controls have gone from. */
  emptied: Element[];
  /** The lists between which options have been moved. */
  exchanged: Control[];
  /** Controls have come, gone or changed. */
  rearranged?: boolean;
  /** That was more than a new value in a hidden input. */
  reshaped?: boolean;
  /** Our marks were taken off a control, as by a morph. */
  morphed?: boolean;
}

export function changesIn(records: readonly MutationRecord[]): Changes {
  const changes: Changes = {
    touched: [],
    added: [],
    written: [],
    constrained: [],
    emptied: [],
    exchanged: findExchanges(records),
  };
  for (const record of records) {
    const { target, addedNodes, removedNodes } = record;
    const attribute = record.attributeName ?? '';
    if (target instanceof HTMLElement && !(target instanceof HTMLFormElement)) changes.touched.push(target);
    // A morph removes the messages that `auto` inserted, since the server's page has none.
    for (const node of removedNodes)
      if (fieldsByElement.get(node as Element)?.auto) changes.touched.push(node as Element);
    for (const node of addedNodes) if (node instanceof Element) changes.added.push(node);
    const isWrite = attribute === 'value' && isHidden(target as Control);
    if (isWrite) changes.written.push(target as Element);
    const affected = REARRANGING.includes(attribute) ? [target] : [...addedNodes, ...removedNodes];
    const rearranges = affected.some((node) => node instanceof HTMLFormElement || holdsControl(node));
    changes.rearranged ||= rearranges;
    changes.reshaped ||= rearranges && !isWrite;
    if ([...removedNodes].some(holdsControl)) changes.emptied.push(target as Element);
    if (CONSTRAINTS.includes(attribute) || attribute === 'type') changes.constrained.push(target as Element);
    changes.morphed ||= attribute === 'data-validated-state';
  }
  return changes;
}
