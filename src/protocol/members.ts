// Which members of a reply's body hold errors.
import { isRecord } from '../rules/value.js';
import { ABOUT_PARENT, hasIssues, unwrapJson, type IsField, type ReplyNode } from './issues.js';
import { parseName } from './names.js';

export type Member = [name: string, value: unknown];

/** Members that hold errors wherever they appear, and members that may as well be a record's own. */
const HOLDS_ERRORS =
  /^(errors?|(field|validation|sub)_?errors|violations|issues|invalid.params|model_?state)$/i;
const MAY_HOLD_ERRORS = /^(details?|messages?|nested|validation)$/;

/** Members that speak of the reply as a whole, or repeat what it says elsewhere. */
const HEADING =
  /^(message|detail|title|error|type|code|name|status|statusCode|instance|path|timestamp|exception|traceId|@.*|hydra:.*)$/i;
const ASIDE = /^(data|meta|traces?|stack|full_?messages|codes|warnings|success)$/i;

/** These headings are never taken for a field's plain error, even where the form has such a field. */
const ALWAYS_HEADING = /^(message|detail|error)$/;

const MAX_DEPTH = 32;

export function isStructured(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** A numeric status marks a framework's own envelope, whose members are not the form's fields. */
export function hasStatus(body: ReplyNode): boolean {
  return typeof (body.status ?? body.statusCode) === 'number';
}

/** Whether anything under `value` is a text, a number or a raised flag. */
export function hasContent(value: unknown, depth = 0): boolean {
  if (!isStructured(value)) return Boolean(value);
  return depth > MAX_DEPTH || Object.values(value).some((child) => hasContent(child, depth + 1));
}

/** Whether every text under `value` sits in a list, as messages do and a record's attributes don't. */
export function holdsOnlyMessages(value: unknown, depth = 0): boolean {
  if (!isStructured(value) || depth > MAX_DEPTH) return false;
  const others = Array.isArray(value) ? value.filter((item) => !isMessage(item)) : Object.values(value);
  return others.every((child) => holdsOnlyMessages(child, depth + 1));
}

function isMessage(item: unknown): boolean {
  if (!isRecord(item)) return typeof item === 'string' || item === null;
  // That is a stored record.
  if ('id' in item) return false;
  const coded = 'code' in item ? item.message : undefined;
  return typeof (item.msg ?? item.error ?? coded) === 'string';
}

/**
 * Sorts a body's members into the wrappers of errors, and those outside any wrapper that are errors all the same.
 * Unless `failed`, the body may be an echo of the record.
 */
export function sortMembers(
  body: ReplyNode,
  isField: IsField,
  failed: boolean,
): { wrappers: Member[]; bareErrors: Member[] } {
  const isException = hasStatus(body);
  const wrappers: Member[] = [];
  const rest: Member[] = [];
  for (const [name, raw] of Object.entries(body)) {
    const mayWrap = MAY_HOLD_ERRORS.test(name)
      ? failed || hasIssues(raw)
      : HOLDS_ERRORS.test(name) || (failed && !isField([name]) && hasIssues(raw, isField));
    const value = mayWrap ? unwrapJson(raw) : raw;
    const isWrapper = mayWrap && isStructured(value) && (isException || !isOfForm(name, value, isField));
    (isWrapper ? wrappers : rest).push([name, value]);
  }
  const hasSureWrapper =
    isException || wrappers.some(([name, value]) => HOLDS_ERRORS.test(name) || hasIssues(value));
  return { wrappers, bareErrors: findBareErrors(rest, isField, failed, hasSureWrapper) };
}

/** The form itself may have a field, or a group of them, named `errors` or `details`. */
function isOfForm(name: string, value: object, isField: IsField): boolean {
  const listsMessages = Array.isArray(value) && value.length > 0 && !hasIssues(value);
  return (
    (listsMessages && isField([name])) || Object.keys(value).some((key) => isField([name, ...parseName(key)]))
  );
}

function findBareErrors(
  members: Member[],
  isField: IsField,
  failed: boolean,
  hasSureWrapper: boolean,
): Member[] {
  const isAboutForm = ([name]: Member): boolean => ABOUT_PARENT.test(name) || isField(parseName(name));
  const relevant = members.filter(
    (member) => isAboutForm(member) || (!hasSureWrapper && !ASIDE.test(member[0])),
  );
  const lists = relevant.filter(([, value]) => holdsOnlyMessages(value));
  if (hasSureWrapper) return lists;
  if (!failed) {
    // A record's own attributes mark the reply as an echo, lists and all.
    const isEcho = members.some(
      ([name, value]) => value && value !== true && !isStructured(value) && !HEADING.test(name),
    );
    return isEcho ? [] : lists;
  }

  // One plain text under a field's name shows that this reply spells its errors so.
  const plain = relevant.filter((member) => {
    const [name, value] = member;
    return isStructured(value) || !HEADING.test(name) || (!ALWAYS_HEADING.test(name) && isAboutForm(member));
  });
  const spellsPlainly = plain.some((member) => isAboutForm(member) || isRecord(member[1]));
  return spellsPlainly || !members.some(([name]) => HEADING.test(name)) ? plain : lists;
}
