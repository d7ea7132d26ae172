// Says which controls are fields, and why the others aren't.
import { isEnabled, isHidden, nameOf, type Control } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import type { DomPage } from '../page/dom-page.js';
import { REMOVAL_MARK } from '../protocol/names.js';

export function namesOf({ controls }: Field): string {
  return [...new Set(controls.map(nameOf))].filter(Boolean).join(' + ') || 'a control with no name';
}

function whyPassedOver(control: Control, page: DomPage): string {
  if (!nameOf(control)) return 'it has no name, so no form sends it';
  if (isHidden(control)) return 'it is a hidden input. It is sent, but has no place for a message';
  if (!page.host.auto) return 'no <validated-input> wraps it or names it. Add one, or set auto';
  if (control.closest('[data-validated-ignore]')) return 'it is inside data-validated-ignore';
  if (REMOVAL_MARK.test(nameOf(control))) return 'it only marks its row for removal';
  return 'it is hidden, and no widget that stands in for it was found. Give it a <validated-input for>';
}

function remarkOn(field: Field, page: DomPage): string {
  const { willValidate, sent, triggers } = page.read(field);
  if (!field.controls.some(isEnabled)) return ' (disabled, so not validated)';
  if (!willValidate) return ' (not validated: it has no name, or its row is marked for removal)';
  if (page.settings.remote && !sent) return ' (left out of checks, so only local rules apply)';
  return triggers.includes('input') ? '' : ` (validated on ${triggers.join(' or ')})`;
}

export function describeFields(page: DomPage): string[] {
  const { fields, controls, settings } = page;
  const inFields = new Set(fields.flatMap((field) => field.controls));
  const title = (control: Control): string =>
    nameOf(control) || `<${control.localName}${control.id && ` id="${control.id}"`}>`;
  return [
    `Found ${fields.length} ${fields.length === 1 ? 'field' : 'fields'}.`,
    ...fields.map((field) => `${namesOf(field)}${remarkOn(field, page)}`),
    ...controls
      .filter((control) => !inFields.has(control))
      .map((control) => `Passed over ${title(control)}: ${whyPassedOver(control, page)}.`),
    ...(settings.remote ? [] : ['There is no endpoint and no protocol, so the server is never asked.']),
  ];
}
