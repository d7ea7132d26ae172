// A form's `template` gives its slots to each field that has none of its own.
import type { FormElement } from '../../dom/attributes.js';
import { elementWithId } from '../../dom/controls.js';
import { warn } from '../../dom/warn.js';
import { FROM_TEMPLATE, isOwnNode, slottedChildren } from './message-nodes.js';

/** The slots of a field. The others in a template are the form's, and those in a subclass its own. */
const OF_FIELD = /^(message|success|pending|(error|warning)(:.*)?)$/;

export function slotsOfTemplate(form: FormElement | undefined): Element[] {
  if (!form?.template) return [];
  const template = elementWithId(form.template, form) ?? document.getElementById(form.template);
  const slots =
    template instanceof HTMLTemplateElement ? [...template.content.children].filter(({ slot }) => slot) : [];
  if (!slots.length)
    warn(
      form,
      `template="${form.template}" must be the id of a <template> whose children have slot attributes.`,
    );
  return slots;
}

export function copyTemplate(element: Element, form: FormElement | undefined): void {
  const id = form?.template;
  const children = slottedChildren(element);
  const outdated = children.filter((child) => (child.getAttribute(FROM_TEMPLATE) ?? id) !== id);
  for (const child of outdated) child.remove();
  if (
    !id ||
    children.some((child) => OF_FIELD.test(child.slot) && !isOwnNode(child) && !outdated.includes(child))
  )
    return;
  for (const slot of slotsOfTemplate(form)) if (OF_FIELD.test(slot.slot)) element.prepend(copyOf(slot, id));
}

/** Gives a form those of its template's slots that it lacks. */
export function copyFormSlots(form: FormElement): void {
  const own = slottedChildren(form).map(({ slot }) => slot);
  for (const slot of slotsOfTemplate(form))
    if (!OF_FIELD.test(slot.slot) && !own.includes(slot.slot))
      form.prepend(copyOf(slot, form.template ?? ''));
}

function copyOf(slot: Element, templateId: string): Element {
  const copy = document.importNode(slot, true);
  // Each copy describes a control of its own.
  copy.removeAttribute('id');
  copy.setAttribute(FROM_TEMPLATE, templateId);
  return copy;
}
