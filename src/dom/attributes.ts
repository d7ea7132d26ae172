// The elements' attributes as the page gave them, and how they are checked.
import type { Rules } from '../rules/rule.js';
import { warn } from './warn.js';

/**
 * Turns a reply that the built-in reader doesn't know into `{ errors: { name: [messages] } }`. Giving nothing
 * leaves the reply to the built-in reader; throwing makes the check `unavailable`.
 */
export type ReplyReader = (body: unknown, response: Response | undefined) => unknown;

/** Classes for the controls, or classes by selector. The latter may be JSON text. */
export type ClassSetting = string | Readonly<Record<string, string>> | null | undefined;

/** The attributes of `<validated-input>`. */
export interface FieldElement extends HTMLElement {
  debounce?: number | null | undefined;
  trigger?: string | null | undefined;
  errorKey?: string | null | undefined;
  label?: string | null | undefined;
  success?: string | null | undefined;
  rules?: Rules | string | null | undefined;
  with?: string | null | undefined;
  error?: string | null | undefined;
  partial?: boolean | undefined;
  local?: boolean | undefined;
  for?: string | null | undefined;
  invalidClass?: ClassSetting;
  validClass?: ClassSetting;
}

/** The attributes of `<validated-form>`. */
export interface FormElement extends HTMLElement {
  endpoint?: string | null | undefined;
  model?: string | null | undefined;
  debounce: number | null;
  trigger: string | null;
  method: string | null;
  encoding: string | null;
  protocol?: string | null | undefined;
  reply?: string | null | undefined;
  exclude?: string | null | undefined;
  include?: string | null | undefined;
  credentials: string | null;
  requestTimeout: number | null;
  whenUnavailable: string | null;
  whenInvalid?: string | null | undefined;
  whenPending?: string | null | undefined;
  summary: boolean;
  summaryElement?: string | null | undefined;
  auto: boolean;
  debug: boolean;
  renderedErrors?: string | null | undefined;
  invalidClass?: ClassSetting;
  validClass?: ClassSetting;
  template?: string | null | undefined;
  placement?: string | null | undefined;
  showErrors?: string | null | undefined;
  /** The attribute `update`. */
  regions?: string | null | undefined;
  readReply?: ReplyReader | undefined;
}

export const DEFAULTS = {
  debounce: 500,
  trigger: 'input',
  method: 'post',
  encoding: 'urlencoded',
  credentials: 'same-origin',
  requestTimeout: 5000,
  whenUnavailable: 'submit',
};

export function milliseconds(element: Element, attribute: string, given: unknown, fallback: number): number {
  const amount = Number(given ?? fallback);
  if (amount >= 0 && amount < 2 ** 31) return amount;
  warn(element, `${attribute} must be a number of milliseconds, such as ${attribute}="${fallback}".`);
  return fallback;
}

/** The first choice is the default. */
export function oneOf<const T extends string>(
  element: Element,
  attribute: string,
  given: string | null | undefined,
  choices: readonly [T, ...T[]],
): T {
  const chosen = String(given ?? choices[0])
    .trim()
    .toLowerCase() as T;
  if (choices.includes(chosen)) return chosen;
  warn(element, `${attribute}="${chosen}" is unknown. Use one of: ${choices.filter(Boolean).join(', ')}.`);
  return choices[0];
}

export function credentialsOf(
  host: Element & { credentials?: string | null | undefined },
): RequestCredentials {
  return oneOf(host, 'credentials', host.credentials, ['same-origin', 'include', 'omit']);
}
