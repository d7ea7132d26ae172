// Finds the errors in a reply's body, past whatever wraps them.
import { isRecord, toList } from '../rules/value.js';
import { collectIssues } from './collect-issues.js';
import { ownPath } from './issue-path.js';
import {
  hasIssues,
  isIssue,
  isSplitTree,
  unwrapJson,
  type IsField,
  type Issue,
  type ReplyNode,
} from './issues.js';
import { hasContent, hasStatus, holdsOnlyMessages, isStructured, Members, type Member } from './members.js';
import { parseName } from './names.js';

/** What the reader may ask about the form that was sent. */
export interface SentForm {
  isField: IsField;
  /** Whether a text is one of the submitted values. */
  wasSent: (text: string) => boolean;
}

/** How many envelopes may lie inside the first. */
const MAX_DEPTH = 4;

/** Where a reply has a sentence about itself; the best first. */
const SENTENCE_KEYS = [
  'detail',
  'message',
  'Message',
  'full_messages',
  'errors',
  'error',
  'title',
  'hydra:description',
];

/** Whether a body says that it is a failure, whatever its status. */
export function reportsFailure(body: unknown, form: SentForm): boolean {
  if (!isRecord(body)) return body === false;
  const { status = body.statusCode, error } = body;
  if ([body.valid, body.isValid, body.success, body.ok].includes(false)) return true;
  if (error === true) return true;
  if ([error, body.errors].some((text) => isServersText(text, form))) return true;
  if (typeof status === 'number') return status >= 400;
  return isServersText(status, form) && /^(error|fail|invalid)/.test(status);
}

/** As against an echo of what the person typed. */
function isServersText(value: unknown, { wasSent }: SentForm): value is string {
  return typeof value === 'string' && value !== '' && !wasSent(value);
}

/** The errors of a reply that is known to be a failure. */
export function findErrors(given: unknown, form: SentForm, depth = 0): Issue[] {
  const body = unwrapJson(given);
  const { isField } = form;
  if (!isRecord(body)) return collectIssues(body, isField);
  const known = readKnownShape(body, isField);
  if (known) return known;
  if (isOneIssue(body, isField)) return collectIssues([body], isField);

  const { wrappers, bareErrors } = new Members(body, isField, true);
  const issues = [
    ...wrappers.flatMap((wrapper) => unwrap(wrapper, body, form, depth)),
    ...collectIssues(Object.fromEntries(bareErrors), isField),
  ];
  return issues.length ? issues : findLessExactErrors(body, form, depth);
}

/**
 * The errors of a reply that claims no failure. It may be an echo of the record, so only what is plainly a list of
 * messages counts. Throws where it is impossible to tell.
 */
export function findErrorsInSuccess(given: unknown, form: SentForm): Issue[] {
  const body = unwrapJson(given);
  const { isField } = form;
  if (!isRecord(body)) return hasIssues(body) || holdsOnlyMessages(body) ? collectIssues(body, isField) : [];
  const known = readKnownShape(body, isField);
  if (known) return known;

  const { wrappers, bareErrors } = new Members(body, isField, false);
  const wrapped = wrappers.flatMap((wrapper) => unwrap(wrapper, body, form, 0));
  const bare = withoutEchoes(collectIssues(Object.fromEntries(bareErrors), isField), form);
  if (!wrapped.length && mayHideErrors(wrappers, bare, isField))
    throw new Error('the reply holds something that may be errors, in a shape that is not known');
  return [...wrapped, ...bare];
}

/** A wrapper gave no message although it isn't empty, or there are messages and none of them fits the form. */
function mayHideErrors(wrappers: readonly Member[], bare: readonly Issue[], isField: IsField): boolean {
  if (wrappers.some(([, value]) => hasContent(value))) return true;
  const fitsForm = ({ path }: Issue): boolean => !path.length || isField(path);
  return bare.length > 0 && !bare.some(fitsForm);
}

/** The shapes that nothing but errors has. */
function readKnownShape(body: ReplyNode, isField: IsField): Issue[] | undefined {
  if (isSplitTree(body, isField, [])) return collectIssues(body, isField);
  // yup's `inner` repeats its plain list of errors, with their paths.
  return hasIssues(body.inner) ? collectIssues(body.inner, isField) : undefined;
}

function isOneIssue(body: ReplyNode, isField: IsField): boolean {
  if (hasStatus(body) || !isIssue(body)) return false;
  const own = ownPath(body);
  return own !== undefined && Boolean(body.keys ?? isField(own.path));
}

function unwrap([name, value]: Member, body: ReplyNode, form: SentForm, depth: number): Issue[] {
  const { isField } = form;
  if (!isRecord(value) || depth >= MAX_DEPTH) return collectIssues(value, isField);
  // hapi names the key here, and gives the message above.
  if (Array.isArray(value.keys) && typeof value.source === 'string')
    return collectIssues([{ message: body.message, ...value }], isField);
  return isEnvelope(name, value, isField)
    ? findErrors(value, form, depth + 1)
    : collectIssues(value, isField);
}

/** A singular member may be one more envelope. A plural one is most often the tree itself. */
function isEnvelope(name: string, value: ReplyNode, isField: IsField): boolean {
  const listsIssues = ([key, inner]: Member): boolean =>
    !isField(parseName(key)) && hasIssues(inner, isField);
  if (Object.entries(value).some(listsIssues)) return true;
  if (name === 'error') return !Object.values(value).every(Array.isArray);
  return Boolean(value.fieldErrors ?? value.nested);
}

/** The errors under `data`, where the input may also be, or else the reply's own sentence. */
function findLessExactErrors(body: ReplyNode, form: SentForm, depth: number): Issue[] {
  if (isStructured(body.data) && depth < MAX_DEPTH) {
    const inData = withoutEchoes(findErrors(body.data, form, depth + 1), form);
    if (inData.length) return inData;
  }
  const sentences = SENTENCE_KEYS.map((key) => body[key]).filter(Boolean);
  const sentence = sentences.find((value) => typeof toList(value)[0] === 'string');
  return collectIssues(sentence, form.isField);
}

function withoutEchoes(issues: readonly Issue[], { wasSent }: SentForm): Issue[] {
  return issues.filter(({ message }) => !wasSent(message));
}
