import { tokenFieldsIn } from '../dom/csrf-tokens.js';
import { unwrapJson } from '../protocol/issues.js';
import { describeFailure } from '../protocol/read-reply.js';
import { REFUSAL_TYPE } from '../protocol/wire.js';
import { isRecord, toList } from '../rules/value.js';
import { reasonOf } from '../protocol/reason.js';
import { send, type Outgoing } from '../transport/send.js';

export type Saved =
  | { state: 'idle'; stored: string }
  | { state: 'conflict'; stored: string }
  | { state: 'invalid'; stored: string | undefined; errors: string[] }
  | { state: 'unavailable'; reason: string; response: Response | undefined };

function storedText(value: unknown): string | undefined {
  if (value === null) return '';
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
    ? String(value).replace(/\r\n?/g, '\n')
    : undefined;
}

/** Sends one changed attribute and reads the reply. Never rejects. */
export async function saveAttribute(
  host: Element,
  endpoint: string,
  change: { attribute: string; value: string; previous: string },
  options: Pick<Outgoing, 'credentials' | 'timeout'>,
): Promise<Saved> {
  let response: Response | undefined;
  try {
    // The element stands in no form of its own, so any form's token will do.
    const entries = tokenFieldsIn(document).map(({ name, value }) => [name, value] as const);
    const url = new URL(endpoint, document.baseURI);
    const sent = await send(host, {
      url,
      method: 'patch',
      body: JSON.stringify(change),
      entries,
      ...options,
    });
    response = sent.response;
    return readSaved(response, unwrapJson(sent.text));
  } catch (error) {
    return { state: 'unavailable', reason: reasonOf(error), response };
  }
}

/** Throws, with the reason, for a reply that doesn't say what became of the change. */
function readSaved({ status, ok }: Response, body: unknown): Saved {
  const members = isRecord(body) && body.type !== REFUSAL_TYPE ? body : {};
  const stored = storedText(members.value);
  const errors = toList(members.errors).filter((error) => typeof error === 'string');
  if (errors.length && [200, 422].includes(status)) return { state: 'invalid', stored, errors };
  if (stored !== undefined && [200, 409].includes(status))
    return { state: status === 200 ? 'idle' : 'conflict', stored };
  throw new Error(ok ? 'the reply is not { "value": … }' : describeFailure(status, body));
}
