import { isRecord, toList } from '../rules/value.js';
import {
  ABOUT_PARENT,
  collectIssues,
  isSplitTree,
  ownPath,
  ownTextKey,
  unwrapJson,
  type IsField,
  type Issue,
} from './issues.js';
import { parseName } from './names.js';

/** Members that hold errors wherever they appear, and members that may as well be a record's own. */
const ERROR_HOLDER =
  /^(errors?|(field|validation|sub)_?errors|violations|issues|invalid.params|model_?state)$/i;
const POSSIBLE_HOLDER = /^(details?|messages?|inner|nested|validation|data)$/;

/** Members that repeat the input or the errors, or describe the exception. */
const NOISE = /^(_original|value|input|output|params|meta|traces?|stack|full_?messages|warnings|success)$/i;

/** Members that describe the reply as a whole when they hold a scalar. */
const HEADING =
  /^(message|detail|title|error|type|code|name|status|statusCode|instance|path|timestamp|exception|traceId|@.*)$/;

export function reportsFailure(body: unknown): boolean {
  if (!isRecord(body)) return body === false;
  const status = body.status ?? body.statusCode;
  const flagged = [body.valid, body.success, body.ok].includes(false) || body.error === true;
  return (
    flagged ||
    (typeof status === 'number'
      ? status >= 400
      : typeof status === 'string' && /^(error|fail|invalid)/.test(status))
  );
}

function isPathedList(value: unknown): boolean {
  return (
    Array.isArray(value) &&
    value.some(
      (item) => isRecord(item) && ownPath(item) && (ownTextKey(item) ?? item.children ?? item.constraints),
    )
  );
}

/**
 * Finds the errors in a reply's body, past whatever wraps them. Unless `failed`, the body may be an echo of
 * the record, so only what is plainly a list of messages counts.
 */
export function findErrors(given: unknown, isField: IsField, failed: boolean, depth = 0): Issue[] {
  const body = unwrapJson(given);
  const read = (node: unknown): Issue[] => collectIssues(node, isField);
  if (!isRecord(body) || isSplitTree(body, isField, [])) return read(body);
  // `inner` repeats a plain list of errors, with their paths.
  if (isPathedList(body.inner)) return read(body.inner);

  const isException = typeof (body.status ?? body.statusCode) === 'number';
  const holders: Issue[][] = [];
  const members: [string, unknown][] = [];
  let sentences: unknown;

  for (const [name, raw] of Object.entries(body)) {
    const holdsErrors = ERROR_HOLDER.test(name);
    const mayHold = holdsErrors || POSSIBLE_HOLDER.test(name);
    const value = mayHold && (failed || holdsErrors) ? unwrapJson(raw) : raw;
    const named = !isException && isField(parseName(name));
    const structured = typeof value === 'object' && value !== null;
    const ofField = named && Array.isArray(value) && value.length > 0 && !isPathedList(value);
    const ofGroup = isRecord(value) && Object.keys(value).some((key) => isField([name, ...parseName(key)]));

    if (mayHold && structured && !ofField && !ofGroup) {
      if (name === 'data' && !Object.values(value).some(Array.isArray) && !isPathedList(value)) continue;
      if (!holdsErrors && !failed && !isPathedList(value) && name !== 'nested') continue;
      // A singular member may be one more envelope. A plural one is the tree itself.
      const inner =
        isRecord(value) &&
        depth < 4 &&
        (/^(error|data|validation)$/.test(name) || value.fieldErrors || value.issues);
      holders.push(inner ? findErrors(value, isField, true, depth + 1) : read(value));
    } else if (structured) {
      if (named || ofGroup || (!NOISE.test(name) && (!isException || ABOUT_PARENT.test(name))))
        members.push([name, value]);
      else if (/^full/i.test(name)) sentences = value;
    } else if (/^errors?$/.test(name) && !named && !isException && !(depth && body.message)) {
      sentences ??= value;
    } else if (
      failed &&
      !isException &&
      (!HEADING.test(name) || (named && !/^(message|detail|error)$/.test(name) && !body.detail))
    ) {
      if (named || ABOUT_PARENT.test(name)) members.push([name, value]);
    }
  }

  const single = failed && !isException && ownPath(body);
  if (
    single &&
    ownTextKey(body) &&
    (body.keys ?? isField(single.path)) &&
    !members.some(([name]) => isField([name]))
  ) {
    return read([body]);
  }
  const listed = failed ? members : members.filter(([, value]) => holdsOnlyMessages(value));
  const issues = [...holders.flat(), ...read(Object.fromEntries(listed))];
  if (issues.length) return issues;

  // With nothing more exact, the reply's own sentence is the error.
  const heading = failed
    ? [body.detail, body.message, sentences, body.error, body.title, body['hydra:description']]
    : [sentences];
  const text = heading.find(
    (value) => value && toList(value).every((line) => typeof line === 'string') && toList(value).length,
  );
  return text || !failed
    ? read(text)
    : read(
        Object.fromEntries(
          Object.entries(body).filter(
            ([name, value]) => typeof value === 'string' && !isException && !HEADING.test(name),
          ),
        ),
      );
}

/** Whether every text under `value` sits in a list, as messages do and a record's attributes don't. */
export function holdsOnlyMessages(value: unknown, depth = 0): boolean {
  if (depth > 32) return false;
  if (isRecord(value)) return Object.values(value).every((child) => holdsOnlyMessages(child, depth + 1));
  return (
    Array.isArray(value) &&
    value.every(
      (item) =>
        typeof item === 'string' ||
        (isRecord(item) &&
          item.id === undefined &&
          Boolean(item.msg ?? (item.code !== undefined ? item.message : item.error))) ||
        holdsOnlyMessages(item, depth + 1),
    )
  );
}
