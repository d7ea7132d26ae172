import { REFUSAL_TYPE } from '../protocol/wire.js';

const CSRF = /csrf|xsrf|forgery|authenticity/i;

/**
 * What to tell the developer of a reply that held no verdict, if it points to a mistake in the set-up. Such a
 * mistake would otherwise look like a feature that does nothing.
 */
export function remedyFor(status: number, text: string, method: string): string | undefined {
  const refused = status === 400 || status === 422;
  const isPage = /^\s*</.test(text);
  // Our own servers name the remedy themselves.
  if (text.includes(REFUSAL_TYPE)) return status >= 403 && status <= 405 ? '' : undefined;
  if (status === 404) return 'Add the route, or correct the endpoint attribute.';
  if (status === 405) return `Let the route accept ${method.toUpperCase()}, or set the method attribute.`;
  if (status === 403 || status === 419 || ((refused || (status < 300 && !isPage)) && CSRF.test(text)))
    return 'Put the CSRF token in the form or in a meta tag, and let this user reach the route.';
  return isPage && (refused || status < 300)
    ? 'Have the route answer with its errors as JSON. If it renders the form, set reply="html".'
    : undefined;
}
