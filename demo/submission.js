// A form may arrive twice: from a second button during a slow save, or again after its reply was lost.
// Only the server can make that harmless. It stores each submission once, and answers a repeat like the first.
import { randomUUID, scrypt } from 'node:crypto';
import { promisify } from 'node:util';

/** Goes into each rendering of a form that creates a record. */
export function submissionField() {
  return `<input type="hidden" name="submission_id" value="${randomUUID()}">`;
}

/**
 * The same for a repeat, whichever button sent it. A form that was edited meanwhile is a new submission.
 * The hash is a slow one, because the fields may hold a password.
 */
export async function submissionKey(form) {
  const id = form.get('submission_id') ?? randomUUID();
  const fields = [...form].filter(([name]) => name.includes('['));
  return (await promisify(scrypt)(JSON.stringify(fields), String(id), 32)).toString('hex');
}
