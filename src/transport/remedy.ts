import { isRefusal, startsWithTag } from '../protocol/read-reply.js';
import { REFUSAL_TYPE } from '../protocol/wire.js';

const CSRF = /csrf|xsrf|forgery|authenticity/i;

/**
 * What to tell the developer of a reply that held no verdict, if it points to a mistake in the set-up. Such a
 * mistake would otherwise seem to be a feature that does nothing.
 */
export function remedyFor(status: number, text: string, method: string): string | undefined {
  // Our own servers name the remedy themselves.
  if (text.includes(REFUSAL_TYPE)) return [403, 404, 405].includes(status) ? '' : undefined;
  if (status === 404) return 'Add the route, or correct the endpoint attribute.';
  if (status === 405) return `Let the route accept ${method.toUpperCase()}, or set the method attribute.`;
  // Any page that was rendered without a fault may mention its token.
  const speaksOfFault = isRefusal(status) || (status < 300 && !startsWithTag(text));
  if (status === 403 || status === 419 || (speaksOfFault && CSRF.test(text)))
    return 'Put the CSRF token in the form or in a meta tag, and let this user reach the route.';
  if (startsWithTag(text) && (isRefusal(status) || status < 300))
    return 'Have the route answer with its errors as JSON. If it renders the form, set reply="html".';
  return undefined;
}
