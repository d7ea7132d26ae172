import { stateOf } from '../field/field-status.js';
import type { FieldStore } from '../field/field-store.js';
import type { Page } from '../page.js';
import type { Reply } from './request-channel.js';
import type { FormState } from '../results.js';
import { isPlainlyInvalid } from '../field/rule-tasks.js';

/** The state of a form in which nothing is pending. It is valid only if its untouched fields would pass as well. */
export function stateAfterCheck(fields: FieldStore, reply: Reply | undefined, page: Page): FormState {
  const states = new Set(Array.from(fields.active.values(), stateOf));
  if (states.has('invalid')) return 'invalid';
  if (states.has('unavailable')) return 'unavailable';

  const byServer = stateByServer(reply, page);
  if (byServer === 'invalid' || byServer === 'unavailable') return byServer;
  const untouched = page.fields.filter((field) => !fields.active.has(field));
  return untouched.some((field) => isPlainlyInvalid(page.read(field), page)) ? 'invalid' : byServer;
}

function stateByServer(reply: Reply | undefined, { settings }: Page): FormState {
  if (!reply) return settings.remote ? 'idle' : 'valid';
  if (!reply.verdict) return 'unavailable';
  return reply.verdict.valid ? 'valid' : 'invalid';
}
