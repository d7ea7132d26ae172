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
import {
  hasContent,
  hasStatus,
  holdsOnlyMessages,
  isStructured,
  sortMembers,
  type Member,
} from './members.js';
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
  const own = !hasStatus(body) && isIssue(body) && ownPath(body);
  if (own && (body.keys ?? isField(own.path))) return collectIssues([body], isField);

  const { wrappers, bareErrors } = sortMembers(body, isField, true);
  const issues = [
    ...wrappers.flatMap((wrapper) => unwrap(wrapper, body, form, depth)),
    ...collectIssues(Object.fromEntries(bareErrors), isField),
  ];
  if (issues.length) return issues;

  // Less exact are the errors under `data`, where the input may also be, and last the reply's own sentence.
  const inData =
    isStructured(body.data) && depth < MAX_DEPTH
      ? withoutEchoes(findErrors(body.data, form, depth + 1), form)
      : [];
  const sentence = SENTENCE_KEYS.map((key) => body[key]).find(
    (value) => value && typeof toList(value)[0] === 'string',
  );
  return inData.length ? inData : collectIssues(sentence, isField);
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

  const { wrappers, bareErrors } = sortMembers(body, isField, false);
  const wrapped = wrappers.flatMap((wrapper) => unwrap(wrapper, body, form, 0));
  const bare = withoutEchoes(collectIssues(Object.fromEntries(bareErrors), isField), form);
  const noneFitsForm = bare.length > 0 && bare.every(({ path }) => path.length && !isField(path));
  if (!wrapped.length && (noneFitsForm || wrappers.some(([, value]) => hasContent(value))))
    throw new Error('the reply holds something that may be errors, in a shape that is not known');
  return [...wrapped, ...bare];
}

/** The shapes that nothing but errors has. */
function readKnownShape(body: ReplyNode, isField: IsField): Issue[] | undefined {
  if (isSplitTree(body, isField, [])) return collectIssues(body, isField);
  // yup's `inner` repeats its plain list of errors, with their paths.
  return hasIssues(body.inner) ? collectIssues(body.inner, isField) : undefined;
}

function unwrap([name, value]: Member, body: ReplyNode, form: SentForm, depth: number): Issue[] {
  const { isField } = form;
  if (!isRecord(value) || depth >= MAX_DEPTH) return collectIssues(value, isField);
  // hapi names the key here, and gives the message above.
  if (Array.isArray(value.keys) && typeof value.source === 'string')
    return collectIssues([{ message: body.message, ...value }], isField);
  // A singular member may be one more envelope. A plural one is most often the tree itself.
  const isEnvelope =
    Object.entries(value).some(([key, inner]) => !isField(parseName(key)) && hasIssues(inner, isField)) ||
    (name === 'error' ? !Object.values(value).every(Array.isArray) : (value.fieldErrors ?? value.nested));
  return isEnvelope ? findErrors(value, form, depth + 1) : collectIssues(value, isField);
}

function withoutEchoes(issues: readonly Issue[], { wasSent }: SentForm): Issue[] {
  return issues.filter(({ message }) => !wasSent(message));
}
