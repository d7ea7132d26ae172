import { isRecord, toList } from '../rules/value.js';
import { collectIssues } from './collect-issues.js';
import { findErrors, findErrorsInSuccess, reportsFailure, type SentForm } from './envelope.js';
import { ownPath } from './issue-path.js';
import { unwrapJson, type Issue } from './issues.js';
import { isIndex } from './names.js';
import { unwrapActionResult } from './sveltekit.js';
import { REFUSAL_TYPE } from './wire.js';

/** What a reply says, before any of it is placed. */
export interface ReplyMessages {
  errors: Issue[];
  warnings: Issue[];
  success: Issue[];
  /** Whether the reply has Laravel's shape, whose row numbers are the submitted keys. */
  keyedRows: boolean;
}

const REASON_PHRASE = /^(bad request|unprocessable (entity|content)|internal server error)\.?$/i;

/** Some frameworks report a refused token as an error of the form. It says nothing of the values. */
const TOKEN_REFUSAL = /^(\w*(token|csrf)\w*)? .*\b(csrf|xsrf|anti-?forgery|authenticity)\b.*token/i;

/** pydantic's types for a body that was never looked into. */
const WRONG_ENCODING =
  /^(type_error\.dict|model_attributes_type|dict_type|json_invalid|value_error\.jsondecode)$/;

export function carriesVerdict(status: number): boolean {
  return (status >= 200 && status < 300) || isRefusal(status);
}

/** The statuses under which a server reports invalid values. */
export function isRefusal(status: number): boolean {
  return status === 400 || status === 422;
}

export function startsWithTag(text: string): boolean {
  return /^\s*</.test(text);
}

/** Why a reply is no verdict, with the cause if our own server named one. */
export function describeFailure(status: number, body: unknown): string {
  const detail = isRecord(body) && body.type === REFUSAL_TYPE ? body.detail : undefined;
  return `the endpoint answered ${status}${typeof detail === 'string' ? `: ${detail}` : ''}`;
}

/** A reply's text as JSON, or `undefined` for none or plain text. Throws for a page or broken JSON. */
export function parseReply(text: string, contentType: string): unknown {
  if (!text.trim()) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    if (/html|xml/.test(contentType) || startsWithTag(text)) throw new Error('the reply is a page, not JSON');
    if (/json/.test(contentType) || /^\s*[[{]/.test(text)) throw new Error('the reply is broken JSON');
    return undefined;
  }
}

/**
 * Reads any backend's reply. Throws, with the reason, for one that holds no verdict. A body that comes with no
 * status was handed over as a set of errors, which may be empty.
 */
export function readReply(givenStatus: number | undefined, given: unknown, form: SentForm): ReplyMessages {
  const body = unwrapActionResult(unwrapJson(given));
  const status = givenStatus ?? 422;
  const members = isRecord(body) ? body : {};
  if (members.type === REFUSAL_TYPE || !carriesVerdict(status))
    throw new Error(describeFailure(status, body));
  const isAboutEncoding = (issue: unknown): unknown =>
    isRecord(issue) && WRONG_ENCODING.test(String(issue.type)) && ownPath(issue)?.path.every(isIndex);
  if (toList(members.detail).some(isAboutEncoding))
    throw new Error('the endpoint wants JSON; set encoding="json"');
  if (status < 300 && typeof body === 'string' && !/^(|ok|valid|true|success)$/i.test(body))
    throw new Error('the reply is a bare string');

  const claimsFailure = (givenStatus ?? 200) >= 400 || reportsFailure(body, form);
  const mayBeEcho = givenStatus && !claimsFailure;
  const found = mayBeEcho ? findErrorsInSuccess(body, form) : findErrors(body, form);
  const errors = found.filter(({ message }) => !REASON_PHRASE.test(message));
  if (errors.length) {
    if (errors.every(({ path, message }) => TOKEN_REFUSAL.test(`${path.join()} ${message}`)))
      throw new Error('the endpoint refused the CSRF token');
  } else if (claimsFailure || found.length) {
    throw new Error(`the endpoint answered ${status} with a failure but no message`);
  }

  const readByField = (value: unknown): Issue[] =>
    isRecord(value) ? collectIssues(value, form.isField) : [];
  return {
    errors,
    warnings: readByField(members.warnings),
    success: readByField(members.success),
    keyedRows:
      typeof members.message === 'string' &&
      isRecord(members.errors) &&
      !errors.some(({ key }) => key?.includes('[')),
  };
}
