import { words } from '../protocol/names.js';
import type { Encoding } from '../protocol/request-body.js';
import { complain } from './complain.js';
import type { FormHost } from './types.js';

export const DEFAULTS = {
  debounce: 500,
  trigger: 'input',
  method: 'post',
  encoding: 'urlencoded',
  credentials: 'same-origin',
  requestTimeout: 5000,
  whenUnavailable: 'submit',
};

/** A form's attributes, checked. A bad value draws a warning and gives way to the default. */
export interface Settings {
  endpoint: string;
  /** Whether there is a server to ask. */
  remote: boolean;
  precognition: boolean;
  models: string[];
  debounce: number;
  triggers: string[];
  method: string;
  encoding: Encoding;
  exclude: string[];
  include: string[];
  credentials: RequestCredentials;
  requestTimeout: number;
  blocks: boolean;
  summary: boolean;
}

export function milliseconds(element: Element, attribute: string, given: unknown, fallback: number): number {
  const amount = Number(given ?? fallback);
  if (amount >= 0 && amount < 2 ** 31) return amount;
  complain(element, `${attribute} must be a number of milliseconds, such as ${attribute}="${fallback}".`);
  return fallback;
}

/** The first choice is the default. */
function oneOf<const T extends string>(
  element: Element,
  attribute: string,
  given: string | null | undefined,
  choices: readonly [T, ...T[]],
): T {
  const chosen = String(given ?? choices[0])
    .trim()
    .toLowerCase() as T;
  if (choices.includes(chosen)) return chosen;
  complain(
    element,
    `${attribute}="${chosen}" is unknown. Use one of: ${choices.filter(Boolean).join(', ')}.`,
  );
  return choices[0];
}

export function credentialsOf(
  host: Element & { credentials?: string | null | undefined },
): RequestCredentials {
  return oneOf(host, 'credentials', host.credentials, ['same-origin', 'include', 'omit']);
}

export function readSettings(host: FormHost): Settings {
  const endpoint = host.endpoint?.trim() ?? '';
  const precognition = oneOf(host, 'protocol', host.protocol, ['', 'precognition']) !== '';
  return {
    endpoint,
    remote: precognition || endpoint !== '',
    precognition,
    models: words(host.model),
    debounce: milliseconds(host, 'debounce', host.debounce, DEFAULTS.debounce),
    triggers: words(host.trigger?.trim() || DEFAULTS.trigger),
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
    blocks: oneOf(host, 'when-unavailable', host.whenUnavailable, ['submit', 'block']) === 'block',
    summary: host.summary,
  };
}
