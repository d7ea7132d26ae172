import { complain } from './complain.js';
import { controlsIn, nameOf } from './controls.js';
import { controllerOf } from './directory.js';
import { stepsOf } from './field-rules.js';
import { SILENCE, type Field } from './field.js';
import { adoptRendered } from './message-nodes.js';

const waiting = new Set<Field>();

/** Reports wrong markup, once its children have been parsed. */
function inspect(field: Field): void {
  const { host } = field;
  const controls = controlsIn(host);
  const [first] = controls;
  const controller = first && controllerOf(first);

  if (!first) {
    if (!host.querySelector(':not(:defined)'))
      complain(host, 'has no control. Put an <input>, <select> or <textarea> inside it.');
  } else if (!controls.some(nameOf)) {
    complain(host, 'wraps a control with no name, which no form sends. Give it a name attribute.');
  } else if (!controller && !first.hasAttribute('form') && !host.closest(':not(:defined)')) {
    complain(host, `for "${nameOf(first)}" belongs to no <validated-form>. Put one around its form.`);
  }
  stepsOf(host, true);
  if (controller && (host.trigger ?? host.debounce) != null) {
    const { settings } = controller.look();
    controller.listenTo(field.triggers(settings));
    field.pause(settings);
  }
  showPageError(field);
}

/** Shows an error that the server rendered: the `error` attribute, or the text of the page's message element. */
function showPageError(field: Field): void {
  const { host } = field;
  const rendered = field.phase === 'quiet' ? adoptRendered(host) : undefined;
  const text = host.error?.trim() || rendered;
  if (!text || field.pageErrors?.join('\n') === text) return;

  const remote = {
    ...SILENCE,
    errors: (field.pageErrors = host.error ? text.split('\n') : [text.replace(/\s+/g, ' ')]),
  };
  const [control] = controlsIn(host);
  const controller = control && controllerOf(control);
  if (controller) return controller.adopt(field, remote);
  field.impose(remote, undefined, '');
  field.view.draw(field);
}

function inspectWaiting(): void {
  for (const field of waiting) if (field.host.isConnected) inspect(field);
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
