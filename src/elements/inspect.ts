import { milliseconds, type FieldElement } from '../dom/attributes.js';
import { nameOf } from '../dom/controls.js';
import type { Field } from '../dom/field.js';
import { warn } from '../dom/warn.js';
import { bindingAround } from '../page/directory.js';
import { rulesOf } from '../page/field-rules.js';
import { words } from '../protocol/names.js';
import { displayOf, displays } from '../view/field/field-display.js';
import { drawField } from '../view/field/draw-field.js';
import { adoptRendered } from '../view/field/message-nodes.js';
import { controllerOf } from './form-controller.js';

const waiting = new Set<Field>();

/** Fields that show an error from the page, and whose `<validated-form>` has yet to be defined. */
const unclaimed = new Set<Field>();

/** Reports wrong markup, once its children have been parsed. */
function inspect(field: Field): void {
  const { element, wrapper } = field;
  if (!element) return;
  if (!wrapper) bindingAround(element)?.index.update();
  const { controls } = field;
  const [first] = controls;
  const page = controllerOf(first)?.page;

  if (!first && !wrapper) {
    if (!element.closest(':not(:defined)'))
      warn(
        element,
        `for="${element.for}" names no control of a <validated-form>. Give a control's whole name, or its id.`,
      );
  } else if (!first) {
    if (!element.querySelector(':not(:defined)'))
      warn(element, 'has no control. Put an <input>, <select> or <textarea> inside it.');
  } else if (!controls.some(nameOf)) {
    warn(element, 'wraps a control with no name, which no form sends. Give it a name attribute.');
  } else if (!page && !first.hasAttribute('form') && !element.closest(':not(:defined)')) {
    warn(element, `for "${nameOf(first)}" belongs to no <validated-form>. Put one around its form.`);
  }
  rulesOf(field, true);
  if (page && (element.trigger ?? element.debounce) != null) {
    page.listenTo(words(element.trigger));
    milliseconds(element, 'debounce', element.debounce, page.scan().settings.debounce);
  }
  showInitialErrors(field, element);
}

/** Shows errors that the server rendered: the `error` attribute, or the text of the page's message element. */
function showInitialErrors(field: Field, element: FieldElement): void {
  const { state, initial, message } = displayOf(field);
  const rendered = state === 'idle' ? adoptRendered(element)?.replace(/\s+/g, ' ') : undefined;
  const shown = initial ? message.messages.join('\n') : '';
  const text = element.error?.trim() || rendered || shown;
  if (!text || (text === shown && !unclaimed.delete(field))) return;

  const errors = text.split('\n');
  const controller = controllerOf(field.controls[0]);
  if (controller) return controller.dispatch({ type: 'initialErrors', field, errors });
  if (element.closest(':not(:defined)')) unclaimed.add(field);
  displays.set(field, {
    state: 'invalid',
    message: { kind: 'error', messages: errors },
    setsValidity: true,
    initial: true,
    trigger: '',
  });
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
