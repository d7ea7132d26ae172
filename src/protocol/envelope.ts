import { isRecord, toList } from '../rules/value.js';
import {
  ABOUT_PARENT,
  collectIssues,
  isIssue,
  isSplitTree,
  ownPath,
  unwrapJson,
  type IsField,
  type Issue,
} from './issues.js';
import { parseName, type Path } from './names.js';

/** What the reader may ask about the form that was sent. */
export interface SentForm {
  isField: IsField;
  /** Whether a text is one of the submitted values. */
  wasSent: (text: string) => boolean;
}

type Body = Record<string, unknown>;
type Member = [name: string, value: unknown];

/** Members that hold errors wherever they appear, and members that may as well be a record's own. */
const HOLDS_ERRORS =
  /^(errors?|(field|validation|sub)_?errors|violations|issues|invalid.params|model_?state)$/i;
const MAY_HOLD_ERRORS = /^(details?|messages?|nested|validation)$/;

/** Members that speak of the reply as a whole, or repeat what it says elsewhere. */
const HEADING =
  /^(message|detail|title|error|type|code|name|status|statusCode|instance|path|timestamp|exception|traceId|@.*|hydra:.*)$/i;
const ASIDE = /^(data|meta|traces?|stack|full_?messages|warnings|success)$/i;

const isStructured = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** A numeric status marks a framework's own envelope, whose members are not the form's fields. */
const hasStatus = (body: Body): boolean => typeof (body.status ?? body.statusCode) === 'number';

/** Whether a value is a list of issues with paths; given `isField`, with a path that the form knows. */
function hasIssues(value: unknown, isField?: IsField): boolean {
  const pathOf = (item: unknown): Path | undefined =>
    isRecord(item) && isIssue(item) ? ownPath(item)?.path : undefined;
  return Array.isArray(value) && value.map(pathOf).some((path) => path && (isField?.(path) ?? true));
}

/** Whether anything under `value` is a text, a number or a raised flag. */
function hasContent(value: unknown, depth = 0): boolean {
  return isStructured(value)
    ? depth > 32 || Object.values(value).some((child) => hasContent(child, depth + 1))
    : Boolean(value);
}

/** Whether every text under `value` sits in a list, as messages do and a record's attributes don't. */
function holdsOnlyMessages(value: unknown, depth = 0): boolean {
  const isMessage = (item: unknown): boolean =>
    typeof item === 'string' ||
    item === null ||
    (isRecord(item) &&
      !('id' in item) &&
      typeof (item.msg ?? item.error ?? ('code' in item && item.message)) === 'string');
  if (!isStructured(value) || depth > 32) return false;
  return Object.values(value).every(
    (child) => (Array.isArray(value) && isMessage(child)) || holdsOnlyMessages(child, depth + 1),
  );
}

/** Whether a body says that it is a failure, whatever its status. */
export function reportsFailure(body: unknown, { wasSent }: SentForm): boolean {
  if (!isRecord(body)) return body === false;
  const { status = body.statusCode, error } = body;
  const flagged = [body.valid, body.isValid, body.success, body.ok].includes(false) || error === true;
  const said = [error, body.errors].some((text) => typeof text === 'string' && text && !wasSent(text));
  return (
    flagged ||
    said ||
    (typeof status === 'string'
      ? /^(error|fail|invalid)/.test(status) && !wasSent(status)
      : typeof status === 'number' && status >= 400)
  );
}

/** Sorts a body's members into wrappers of errors and the rest. */
function sortMembers(
  body: Body,
  { isField }: SentForm,
  failed: boolean,
): { wrappers: Member[]; rest: Member[] } {
  const wrappers: Member[] = [];
  const rest: Member[] = [];
  const isException = hasStatus(body);
  for (const [name, raw] of Object.entries(body)) {
    const eligible =
      HOLDS_ERRORS.test(name) ||
      (MAY_HOLD_ERRORS.test(name)
        ? failed || hasIssues(raw)
        : failed && !isField([name]) && hasIssues(raw, isField));
    const value = eligible ? unwrapJson(raw) : raw;
    // The form itself may have a field, or a group of them, named `errors` or `details`.
    const ofField = Array.isArray(value) && value.length > 0 && !hasIssues(value) && isField([name]);
    const ofGroup =
      isStructured(value) && Object.keys(value).some((key) => isField([name, ...parseName(key)]));
    (eligible && isStructured(value) && (isException || !(ofField || ofGroup)) ? wrappers : rest).push([
      name,
      value,
    ]);
  }
  return { wrappers, rest };
}

/** The members outside any wrapper that are errors all the same. */
function bareErrors(rest: Member[], form: SentForm, failed: boolean, wrapped: boolean): Member[] {
  const named = ([name]: Member): boolean => ABOUT_PARENT.test(name) || form.isField(parseName(name));
  const lists = rest.filter(
    (member) => holdsOnlyMessages(member[1]) && (named(member) || !(wrapped || ASIDE.test(member[0]))),
  );
  if (wrapped) return lists;
  if (!failed) {
    // A record's own attributes mark the reply as an echo, lists and all.
    const echoes = rest.some(
      ([name, value]) => !isStructured(value) && value && value !== true && !HEADING.test(name),
    );
    return echoes ? [] : lists;
  }
  // One plain text under a field's name shows that this reply spells its errors so.
  const isHeading = (member: Member): boolean =>
    HEADING.test(member[0]) && (!named(member) || /^(message|detail|error)$/.test(member[0]));
  const others = rest.filter(
    (member) => (named(member) || !ASIDE.test(member[0])) && (isStructured(member[1]) || !isHeading(member)),
  );
  const plain =
    others.some((member) => named(member) || isRecord(member[1])) ||
    !rest.some(([name]) => HEADING.test(name));
  return plain ? others : lists;
}

/**
 * Finds the errors in a reply's body, past whatever wraps them. Unless `failed`, the body may be an echo of
 * the record, so only what is plainly a list of messages counts. Throws where it is impossible to tell.
 */
export function findErrors(given: unknown, form: SentForm, failed: boolean, depth = 0): Issue[] {
  const body = unwrapJson(given);
  const read = (node: unknown): Issue[] => collectIssues(node, form.isField);
  const fresh = (issues: Issue[]): Issue[] => issues.filter(({ message }) => !form.wasSent(message));
  if (!isRecord(body)) return failed || hasIssues(body) || holdsOnlyMessages(body) ? read(body) : [];
  if (isSplitTree(body, form.isField, [])) return read(body);
  // yup's `inner` repeats its plain list of errors, with their paths.
  if (hasIssues(body.inner)) return read(body.inner);

  const isException = hasStatus(body);
  const own = failed && !isException && isIssue(body) ? ownPath(body) : undefined;
  if (own && (body.keys ?? form.isField(own.path))) return read([body]);

  const { wrappers, rest } = sortMembers(body, form, failed);
  const unwrapped = wrappers.flatMap(([name, value]) => {
    if (!isRecord(value) || depth > 3) return read(value);
    // hapi names the key here, and gives the message above.
    if (Array.isArray(value.keys) && typeof value.source === 'string')
      return read([{ message: body.message, ...value }]);
    // A singular member may be one more envelope. A plural one is the tree itself.
    const isEnvelope =
      name === 'error'
        ? !Object.keys(value).every((key) => Array.isArray(value[key]))
        : (value.fieldErrors ?? value.nested);
    const holdsIssues = Object.entries(value).some(
      ([key, inner]) => !form.isField(parseName(key)) && hasIssues(inner, form.isField),
    );
    return isEnvelope || holdsIssues ? findErrors(value, form, true, depth + 1) : read(value);
  });
  const wrapped =
    isException || wrappers.some(([name, value]) => HOLDS_ERRORS.test(name) || hasIssues(value));
  const bare = read(Object.fromEntries(bareErrors(rest, form, failed, wrapped)));
  const issues = [...unwrapped, ...(failed ? bare : fresh(bare))];

  if (!failed) {
    const unread = !unwrapped.length && wrappers.some(([, value]) => hasContent(value));
    const unplaced =
      !unwrapped.length &&
      issues.length > 0 &&
      !issues.some(({ path }) => !path.length || form.isField(path));
    if (unread || unplaced)
      throw new Error('the reply holds something that may be errors, in a shape that is not known');
    return issues;
  }
  if (issues.length) return issues;

  // With nothing more exact: errors under `data`, where the input may also be, and then the reply's own sentence.
  const inData =
    isStructured(body.data) && depth < 4 ? fresh(findErrors(body.data, form, true, depth + 1)) : [];
  const sentences = [
    body.detail,
    body.message,
    body.Message,
    body.full_messages,
    body.errors,
    body.error,
    body.title,
    body['hydra:description'],
  ];
  return inData.length
    ? inData
    : read(sentences.find((value) => value && typeof toList(value)[0] === 'string'));
}
