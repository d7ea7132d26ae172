import { credentialsOf, DEFAULTS, milliseconds, oneOf, type FormElement } from '../dom/attributes.js';
import type { Settings } from '../engine/page.js';
import { words } from '../protocol/names.js';

/** Checks a form's attributes. A bad value draws a warning and gives way to the default. */
export function readSettings(host: FormElement): Settings {
  const endpoint = host.endpoint?.trim() ?? '';
  const precognition = oneOf(host, 'protocol', host.protocol, ['', 'precognition']) !== '';
  const blocks = oneOf(host, 'when-unavailable', host.whenUnavailable, ['submit', 'block']) === 'block';
  const triggers = words(host.trigger?.trim() || DEFAULTS.trigger);
  const whenInvalid = oneOf(
    host,
    'when-invalid',
    host.whenInvalid,
    blocks ? ['block', 'refuse', 'submit'] : ['refuse', 'block', 'submit'],
  );
  // Such a form has no verdict before its submit, or has asked never to go without one.
  const needsVerdict = blocks || whenInvalid === 'block' || triggers.every((name) => name === 'submit');
  return {
    endpoint,
    remote: precognition || endpoint !== '',
    precognition,
    readsHtml: oneOf(host, 'reply', host.reply, ['json', 'html']) === 'html',
    models: words(host.model),
    debounce: milliseconds(host, 'debounce', host.debounce, DEFAULTS.debounce),
    triggers,
    method: oneOf(host, 'method', host.method, ['post', 'put', 'patch', 'get']),
    encoding: oneOf(host, 'encoding', host.encoding, ['urlencoded', 'json', 'multipart']),
    exclude: words(host.exclude),
    include: words(host.include),
    credentials: credentialsOf(host),
    requestTimeout: milliseconds(
      host,
      'request-timeout',
      host.requestTimeout === 0 ? NaN : host.requestTimeout,
      DEFAULTS.requestTimeout,
    ),
    blocks,
    showErrors: oneOf(host, 'show-errors', host.showErrors, ['input', 'blur']),
    whenInvalid,
    whenPending: oneOf(
      host,
      'when-pending',
      host.whenPending,
      needsVerdict ? ['wait', 'submit'] : ['submit', 'wait'],
    ),
  };
}
