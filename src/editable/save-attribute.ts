import { unwrapJson } from '../protocol/issues.js';
import { describeFailure } from '../protocol/read-reply.js';
import { REFUSAL_TYPE } from '../protocol/wire.js';
import { isRecord, toList } from '../rules/value.js';
import { reasonOf } from '../protocol/reason.js';
import { isCsrfField } from '../transport/csrf.js';
import { send, type Outgoing } from '../transport/send.js';

export type Saved =
  | { state: 'idle' | 'conflict'; stored: string }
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
    const hidden = [...document.querySelectorAll<HTMLInputElement>('input[type=hidden]')];
    const entries = hidden
      .filter(({ name }) => isCsrfField(name))
      .map(({ name, value }) => [name, value] as const);
    const url = new URL(endpoint, document.baseURI);
    const sent = await send(host, {
      url,
      method: 'patch',
      body: JSON.stringify(change),
      entries,
      ...options,
    });
    response = sent.response;

    const { status } = response;
    const body = unwrapJson(sent.text);
    const members = isRecord(body) && body.type !== REFUSAL_TYPE ? body : {};
    const stored = storedText(members.value);
    const errors = toList(members.errors).filter((error) => typeof error === 'string');
    if (errors.length && (status === 422 || status === 200)) return { state: 'invalid', stored, errors };
    if (stored !== undefined && (status === 200 || status === 409))
      return { state: status === 200 ? 'idle' : 'conflict', stored };
    throw new Error(response.ok ? 'the reply is not { "value": … }' : describeFailure(status, body));
  } catch (error) {
    return { state: 'unavailable', reason: reasonOf(error), response };
  }
}
