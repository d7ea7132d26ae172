// A SvelteKit action answers with an envelope, whose data is flattened by the library devalue.
import { isRecord } from '../rules/value.js';

/** Each value stands once in a list, and objects and arrays hold the positions of their members. */
function unflatten(values: readonly unknown[], position: unknown, above: readonly unknown[] = []): unknown {
  const value = typeof position === 'number' && !above.includes(position) ? values[position] : undefined;
  const member = (inner: unknown): unknown => unflatten(values, inner, [...above, position]);
  if (Array.isArray(value)) return value.map(member);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, member(inner)]));
}

/** What `fail()` was given, in an envelope that is read like any other. Any other body is left as it is. */
export function unwrapActionResult(body: unknown): unknown {
  if (!isRecord(body) || typeof body.status !== 'number') return body;
  if (body.type === 'redirect' && body.location) throw new Error('the action redirected');
  if (body.type !== 'failure' || !String(body.data).startsWith('[')) return body;
  const data: unknown =
    typeof body.data === 'string' ? unflatten(JSON.parse(body.data) as unknown[], 0) : body.data;
  return { status: body.status, data };
}
