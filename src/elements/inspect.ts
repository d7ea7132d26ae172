import { milliseconds, type FieldElement } from '../dom/attributes.js';
import { nameOf } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { warn } from '../dom/warn.js';
import { bindingAround } from '../page/directory.js';
import { rulesOf } from '../page/field-rules.js';
import { words } from '../protocol/names.js';
import { drawField } from '../view/field/draw-field.js';
import { adoptRendered } from '../view/field/message-nodes.js';
import { controllerOf } from './form-controller.js';

const UNDEFINED = ':not(:defined)';

const waiting = new Set<Field>();

/** Fields that show an error from the page, and whose `<validated-form>` has yet to be defined. */
const unclaimed = new Set<Field>();

/** Reports wrong markup, once its children have been parsed. */
function inspect(field: Field): void {
  const { element, wrapper } = field;
  if (!element) return;
  if (!wrapper) bindingAround(element)?.index.update();
  if (!wrapper && !field.controls.length) bindingAround(element)?.groups.claim(field);
  const mistake = !field.group && mistakeIn(field, element);
  if (mistake) warn(element, mistake);
  const binding = controllerOf(field.controls[0])?.binding;
  rulesOf(field, true);
  if (binding && (element.trigger ?? element.debounce) != null) {
    binding.listenTo(words(element.trigger));
    milliseconds(element, 'debounce', element.debounce, binding.readPage().settings.debounce);
  }
  showInitialErrors(field, element);
}

/** An element that has yet to be defined may still turn out to be the missing form or control. */
function mistakeIn({ controls, wrapper }: Field, element: FieldElement): string | undefined {
  const [first] = controls;
  if (!first && wrapper) {
    if (element.querySelector(UNDEFINED)) return undefined;
    return 'has no control. Put an <input>, <select> or <textarea> inside it.';
  }
  if (!first) {
    if (element.closest(UNDEFINED)) return undefined;
    return `for="${element.for}" names no control of a <validated-form>. Give a control's whole name, or its id.`;
  }
  if (!controls.some(nameOf))
    return 'wraps a control with no name, which no form sends. Give it a name attribute.';
  if (controllerOf(first) || first.hasAttribute('form') || element.closest(UNDEFINED)) return undefined;
  return `for "${nameOf(first)}" belongs to no <validated-form>. Put one around its form.`;
}

function showInitialErrors(field: Field, element: FieldElement): void {
  const { state, initial, message } = field.display;
  const shown = initial ? message.messages.join('\n') : '';
  // The server may have rendered them as the `error` attribute, or into the page's message element.
  const adopted = state === 'idle' && adoptRendered(element);
  const text = element.error?.trim() || adopted || shown;
  if (!text || (text === shown && !unclaimed.has(field))) return;
  unclaimed.delete(field);

  const errors = text.split('\n');
  const controller = controllerOf(field.group ?? field.controls[0]);
  if (controller) return controller.dispatch({ type: 'initialErrors', field, errors });
  if (element.closest(UNDEFINED)) unclaimed.add(field);
  field.display = {
    state: 'invalid',
    message: { kind: 'error', messages: errors },
    issues: errors.map((message) => ({ kind: 'error', code: undefined, message, params: {} })),
    setsValidity: true,
    initial: true,
    trigger: '',
  };
  drawField(field, undefined);
}

function inspectWaiting(): void {
  // All first, so that each form's index is built only once.
  for (const { element } of waiting) if (element?.for) bindingAround(element)?.index.outdate();
  for (const field of waiting) if (field.element?.isConnected) inspect(field);
  waiting.clear();
}

export function inspectSoon(field: Field): void {
  if (!waiting.size) {
    if (document.readyState === 'loading')
      document.addEventListener('DOMContentLoaded', inspectWaiting, { once: true });
    else queueMicrotask(inspectWaiting);
  }
  waiting.add(field);
}

export function inspectUnclaimed(): void {
  unclaimed.forEach(inspectSoon);
}
