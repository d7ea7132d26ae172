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

/** A body's members, sorted into the wrappers of errors and the rest. */
export class Members {
  readonly wrappers: Member[] = [];
  readonly #rest: Member[] = [];
  readonly #isField: IsField;
  readonly #failed: boolean;
  readonly #isException: boolean;

  /** Unless `failed`, the body may be an echo of the record. */
  constructor(body: ReplyNode, isField: IsField, failed: boolean) {
    this.#isField = isField;
    this.#failed = failed;
    this.#isException = hasStatus(body);
    for (const [name, value] of Object.entries(body)) this.#add(name, value);
  }

  /** The members outside any wrapper that are errors all the same. */
  get bareErrors(): Member[] {
    const lists = this.#rest.filter(([, value]) => holdsOnlyMessages(value));
    if (this.#wrapsItsErrors) return lists.filter(this.#isAboutForm);
    const listed = lists.filter(this.#isRelevant);
    if (!this.#failed) return this.#rest.some(isAttribute) ? [] : listed;
    return this.#plainErrors() ?? listed;
  }

  #add(name: string, raw: unknown): void {
    if (!this.#mayWrap(name, raw)) {
      this.#rest.push([name, raw]);
      return;
    }
    const value = unwrapJson(raw);
    const isWrapper = isStructured(value) && (this.#isException || !this.#isOfForm(name, value));
    (isWrapper ? this.wrappers : this.#rest).push([name, value]);
  }

  #mayWrap(name: string, value: unknown): boolean {
    if (HOLDS_ERRORS.test(name)) return true;
    if (MAY_HOLD_ERRORS.test(name)) return this.#failed || hasIssues(value);
    return this.#failed && !this.#isField([name]) && hasIssues(value, this.#isField);
  }

  /** The form itself may have a field, or a group of them, named `errors` or `details`. */
  #isOfForm(name: string, value: object): boolean {
    const listsMessages = Array.isArray(value) && value.length > 0 && !hasIssues(value);
    if (listsMessages && this.#isField([name])) return true;
    return Object.keys(value).some((key) => this.#isField([name, ...parseName(key)]));
  }

  get #wrapsItsErrors(): boolean {
    const isSure = ([name, value]: Member): boolean => HOLDS_ERRORS.test(name) || hasIssues(value);
    return this.#isException || this.wrappers.some(isSure);
  }

  /** One plain text under a field's name shows that this reply spells its errors so. */
  #plainErrors(): Member[] | undefined {
    const candidates = this.#rest.filter(this.#isRelevant).filter((member) => !this.#isHeading(member));
    if (candidates.some(this.#isAboutForm)) return candidates;
    if (candidates.some(([, value]) => isRecord(value))) return candidates;
    return this.#rest.some(([name]) => HEADING.test(name)) ? undefined : candidates;
  }

  #isHeading(member: Member): boolean {
    const [name, value] = member;
    if (isStructured(value) || !HEADING.test(name)) return false;
    return ALWAYS_HEADING.test(name) || !this.#isAboutForm(member);
  }

  readonly #isAboutForm = ([name]: Member): boolean =>
    ABOUT_PARENT.test(name) || this.#isField(parseName(name));

  readonly #isRelevant = (member: Member): boolean => !ASIDE.test(member[0]) || this.#isAboutForm(member);
}

/** A record's own attributes mark the reply as an echo, lists and all. */
function isAttribute([name, value]: Member): boolean {
  if (isStructured(value) || HEADING.test(name)) return false;
  return Boolean(value) && value !== true;
}
