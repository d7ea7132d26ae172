// How one field gets from a state to the next. Each function gives a new status, and changes nothing.
import {
  findingsOf,
  hasPassed,
  isDecisive,
  messageOf,
  NO_FINDINGS,
  type Debouncing,
  type Evaluated,
  type FieldStatus,
  type LocalResult,
  type ServerResult,
} from './field-status.js';
import type { FieldReading } from '../page.js';
import type { ServerMessages } from '../results.js';

/** The field is to be validated when the debounce ends. */
export function toDebouncing(status: FieldStatus, trigger: string): Debouncing {
  const { local, server } = findingsOf(status);
  const { kind, messages } = messageOf(status);
  const success = kind === 'success' ? messages : [];
  return {
    kind: 'debouncing',
    trigger,
    local,
    server,
    keptSuccess: hasPassed(status) ? success : undefined,
    correcting: status.kind === 'debouncing' && status.correcting,
  };
}

/** Its value has changed. Errors stay until the next verdict, but no success does. */
export function toEdited(status: FieldStatus, correcting: boolean): Debouncing {
  const { trigger, local, server } = findingsOf(status);
  return {
    kind: 'debouncing',
    trigger: status.kind === 'debouncing' ? trigger : 'input',
    local: { ...local, pending: false },
    server: server && { ...server, success: [], outdated: true },
    keptSuccess: undefined,
    correcting,
  };
}

/** The local rules have run. The server is asked if it sees the field and they leave the matter open. */
export function toEvaluated(
  status: FieldStatus,
  reading: FieldReading,
  local: LocalResult,
  sameValue: boolean,
): Evaluated {
  const { trigger, server, keptSuccess } = findingsOf(status);
  const asks = reading.sent && !isDecisive(local);
  return {
    kind: asks ? 'checking' : 'validated',
    trigger,
    reading,
    withheld: reading.withheld,
    local,
    server: asks ? server : undefined,
    keptSuccess: sameValue ? keptSuccess : undefined,
  };
}

/** The local rules have run again on the same value, because one has answered or another field has changed. */
export function withLocalResult(status: Evaluated, local: LocalResult): Evaluated {
  if (!isDecisive(local)) return { ...status, local };
  return { ...status, local, kind: status.kind === 'checking' ? 'checking' : 'validated', server: undefined };
}

/** The server has given its verdict on the field's present value. */
export function toValidated(status: Evaluated, messages: ServerMessages, composing: boolean): Evaluated {
  const validated = { ...status, kind: 'validated' } as const;
  // Behind a local error, the server's would only resurface, stale, when that is fixed.
  if (isDecisive(status.local)) return { ...validated, server: undefined };
  // In the middle of a composition, errors may go but none may come.
  if (composing && messages.errors.length) return validated;
  return { ...validated, server: { ...messages, signature: status.reading.signature } };
}

/** A check has failed. What the server said earlier is still shown if it was about this very value. */
export function toUnavailable(status: Evaluated): Evaluated {
  const { kind, server, reading } = status;
  if (kind !== 'checking') return status;
  // An error that came with the page may be older than the value that the page was first read with.
  const stands = server?.signature === reading.signature && !(server.initial && server.outdated);
  return { ...status, kind: 'unavailable', server: stands ? { ...server, outdated: false } : undefined };
}

/** Messages have come with the page, or with the reply to a real submit. */
export function fromServer(reading: FieldReading, messages: ServerResult, trigger: string): Evaluated {
  const server = { ...messages, signature: reading.signature, ofSubmit: true };
  return { ...NO_FINDINGS, kind: 'validated', trigger, reading, server };
}
