// The states of one field, and what follows from each. docs/architecture.md has the diagram.
import type { DetailedError } from '../../rules/rule.js';
import { isBlank } from '../../rules/value.js';
import type { FieldReading, FieldRule } from '../page.js';
import {
  NO_MESSAGES,
  type FieldDisplay,
  type FieldIssue,
  type FieldState,
  type Message,
  type ServerMessages,
} from '../results.js';

export interface LocalError extends DetailedError {
  /** None for a native constraint. */
  step?: FieldRule;
  /** An asynchronous rule found it. */
  async?: boolean;
}

/** What a field's native constraints and `rules` found. */
export interface LocalResult {
  readonly errors: readonly LocalError[];
  /** An asynchronous rule's earlier errors, which are shown until it answers again. */
  readonly previousErrors: readonly LocalError[];
  pending?: boolean;
  /** A rule was left to the server, or couldn't tell. */
  undecided?: boolean;
  /** The field confirms another, which is invalid. */
  targetInvalid?: boolean;
  /** Why a rule gave no answer. */
  failure?: string;
  /** The result depends on other fields. */
  dependent?: boolean;
}

export interface ServerResult extends ServerMessages {
  /** The value that it is about. */
  readonly signature?: string;
  /** It came with the page. */
  readonly initial?: boolean;
  /** It is the answer to a real submit, which saw every value. */
  readonly ofSubmit?: boolean;
  /** The field has been edited since. */
  readonly outdated?: boolean;
}

/** What a field keeps from one state to the next, so that its message holds still during a new check. */
interface Findings {
  /** The event or method that asked for its current or coming verdict. */
  readonly trigger: string;
  readonly local: LocalResult;
  readonly server: ServerResult | undefined;
  /** Set while a value that has passed is validated again: its success message, which may be empty. */
  readonly keptSuccess: readonly string[] | undefined;
}

export interface Debouncing extends Findings {
  readonly kind: 'debouncing';
  /** It showed an error or a warning when these edits began, so each is validated whatever its trigger. */
  readonly correcting: boolean;
}

/** `checking` awaits the server. `unavailable` got no verdict from it. */
export interface Evaluated extends Findings {
  readonly kind: 'checking' | 'validated' | 'unavailable';
  readonly reading: FieldReading;
  /** A check doesn't carry all of its value, so none can call it valid. */
  readonly withheld?: boolean;
}

export type FieldStatus = { readonly kind: 'idle' } | Debouncing | Evaluated;

export const IDLE: FieldStatus = { kind: 'idle' };

export const NO_FINDINGS: Findings = {
  trigger: '',
  local: { errors: [], previousErrors: [] },
  server: undefined,
  keptSuccess: undefined,
};

export function isEvaluated(status: FieldStatus): status is Evaluated {
  return 'reading' in status;
}

export function findingsOf(status: FieldStatus): Findings {
  return status.kind === 'idle' ? NO_FINDINGS : status;
}

/** Whether the local rules settle the matter, so that the server's word on the field isn't wanted. */
export function isDecisive({ errors, targetInvalid }: LocalResult): boolean {
  return errors.length > 0 || Boolean(targetInvalid);
}

/** The errors that stand against the present value. An error that is merely still shown is not one. */
export function errorsOf(status: FieldStatus): readonly string[] {
  if (!isEvaluated(status)) return [];
  const { kind, local, server } = status;
  if (isDecisive(local)) return local.errors.map(({ message }) => message);
  return kind === 'validated' && server ? server.errors : [];
}

/** Whether a native constraint or a synchronous rule has found an error. Any other error is a check's. */
export function hasSyncError(status: FieldStatus): boolean {
  return findingsOf(status).local.errors.some(({ async }) => !async);
}

/** Whether the field is invalid on a check's word alone. */
export function isRefusedByServer(status: FieldStatus): boolean {
  return errorsOf(status).length > 0 && !hasSyncError(status);
}

export function hasServerErrorForValue({ server, reading }: Evaluated): boolean {
  return server?.signature === reading.signature && server.errors.length > 0;
}

export function stateOf(status: FieldStatus): FieldState {
  if (status.kind === 'idle') return 'idle';
  if (errorsOf(status).length) return 'invalid';
  const { kind, local, server } = status;
  if (kind === 'debouncing' || kind === 'checking' || local.pending) return 'pending';
  if (kind === 'unavailable' || local.failure) return 'unavailable';
  return status.withheld || (local.undecided && !server) || local.targetInvalid ? 'indeterminate' : 'valid';
}

/** The local errors that are shown. Unlike `errorsOf`, these include those that stay up while a rule runs again. */
function shownLocalErrors({ errors, previousErrors }: LocalResult): readonly LocalError[] {
  return errors.length ? errors : previousErrors;
}

export function messageOf(status: FieldStatus): Message {
  const { local, server = NO_MESSAGES, keptSuccess = [] } = findingsOf(status);
  const localErrors = shownLocalErrors(local);
  if (localErrors.length) return { kind: 'error', messages: localErrors.map(({ message }) => message) };
  if (server.errors.length && !local.targetInvalid) return { kind: 'error', messages: server.errors };
  if (server.warnings.length) return { kind: 'warning', messages: server.warnings };
  if (stateOf(status) === 'pending')
    return { kind: keptSuccess.length ? 'success' : 'pending', messages: keptSuccess };
  if (!isValidAndFilled(status)) return { kind: undefined, messages: [] };
  const messages = server.success.length ? server.success : [status.reading.successMessage].filter(Boolean);
  return { kind: 'success', messages };
}

/** An empty optional field is valid, but "That name is free" would be nonsense beside it. */
function isValidAndFilled(status: FieldStatus): status is Evaluated {
  return stateOf(status) === 'valid' && isEvaluated(status) && !isBlank(status.reading.value);
}

function issuesOf({ local, server }: Findings, { kind, messages }: Message): FieldIssue[] {
  if (!kind || kind === 'pending') return [];
  return messages.map((message, index) => {
    const own = kind === 'error' ? shownLocalErrors(local)[index] : undefined;
    const { code, params } = own ? { ...own, code: own.type } : (server?.codes?.get(message) ?? {});
    return { kind, code, message, params: params ?? {} };
  });
}

export function showsError(status: FieldStatus): boolean {
  return messageOf(status).kind === 'error';
}

export function hasPassed(status: FieldStatus): boolean {
  if (stateOf(status) === 'pending') return findingsOf(status).keptSuccess !== undefined;
  return isValidAndFilled(status);
}

export function toDisplay(status: FieldStatus, enforcesServerErrors: boolean): FieldDisplay {
  const { trigger, local, server } = findingsOf(status);
  const state = stateOf(status);
  const fromServer = isRefusedByServer(status);
  const message = messageOf(status);
  return {
    state,
    fromServer,
    hasKnownError: state === 'invalid' || (isEvaluated(status) && hasServerErrorForValue(status)),
    setsValidity: state === 'invalid' && (enforcesServerErrors || !fromServer),
    message,
    issues: issuesOf(findingsOf(status), message),
    outdated: !local.errors.length && (local.previousErrors.length > 0 || server?.outdated),
    parts: shownLocalErrors(local).length ? undefined : server?.parts,
    passed: hasPassed(status),
    debouncing: status.kind === 'debouncing',
    initial: server?.initial,
    trigger,
    reading: isEvaluated(status) ? status.reading : undefined,
  };
}
