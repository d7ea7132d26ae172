import { isHidden, type Control } from '../dom/controls.js';
import { Field } from '../dom/field.js';
import type { FieldId, FormError, Owner, Snapshot } from '../engine/page.js';
import type { IgnoredError, Verdict } from '../engine/results.js';
import type { Coded } from '../protocol/codes.js';
import { ABOUT_PARENT, type Issue } from '../protocol/issues.js';
import { isIndex } from '../protocol/names.js';
import type { ReplyMessages } from '../protocol/read-reply.js';
import { attributeName } from '../rules/messages.js';
import { isEarlyMismatch, mayStemFromWithheld } from './withheld-values.js';

type Kind = 'errors' | 'warnings' | 'success';
type Messages = Record<Kind, string[]> & { codes: Map<string, Coded>; undecided?: boolean };

/** Sorts a reply's messages by whom they are for. */
export class VerdictBuilder {
  readonly #snapshot: Snapshot;
  readonly #ownerOf: (issue: Issue) => Owner | undefined;
  readonly #fields = new Map<FieldId, Messages>();
  readonly #form: FormError[] = [];
  readonly #ignored: IgnoredError[] = [];

  constructor(snapshot: Snapshot, ownerOf: (issue: Issue) => Owner | undefined) {
    this.#snapshot = snapshot;
    this.#ownerOf = ownerOf;
  }

  build(reply: ReplyMessages): Verdict {
    for (const issue of reply.errors) this.#addError(issue);
    for (const issue of reply.warnings) this.#addRemark('warnings', issue);
    for (const issue of reply.success) this.#addRemark('success', issue);

    const besideFields = [...this.#fields.values()].some(({ errors }) => errors.length);
    return {
      fields: this.#fields,
      form: this.#form,
      ignored: this.#ignored,
      valid: !besideFields && !this.#form.length,
      uncertain: this.#withholds || (!besideFields && this.#form.every(isOutOfReach)),
    };
  }

  /** Whether the real submit will carry something that the check didn't. */
  get #withholds(): boolean {
    return this.#snapshot.withheldWords.length > 0;
  }

  #isField(owner: Owner | undefined): owner is Field {
    return Boolean(owner && this.#snapshot.signatures.has(owner));
  }

  #addError(issue: Issue): void {
    const owner = this.#ownerOf(issue);
    if (owner === null) return this.#ignore(issue, 'unchecked');
    if (owner === undefined) return this.#addFormError(issue);
    if (this.#isField(owner)) return this.#addFieldError(issue, owner);

    const field = Object.assign(new Field(), { members: [owner as Control] });
    if (this.#isUnfounded(issue, field)) this.#ignore(issue, 'withheld');
    else this.#form.push({ message: issue.message, control: owner });
  }

  #addFieldError(issue: Issue, field: Field): void {
    if (!this.#isUnfounded(issue, field)) return this.#add('errors', issue, field);
    this.#messagesOf(field).undecided = true;
    this.#ignore(issue, 'withheld');
  }

  /** An error that is about no one control may stem from anything that the check didn't see. */
  #addFormError(issue: Issue): void {
    if (this.#withholds) return this.#ignore(issue, 'withheld');
    const { message, sentence } = issue;
    const label = keyInWords(issue, this.#snapshot);
    this.#form.push({ message: sentence ?? message, label, key: keyOf(issue), whole: Boolean(sentence) });
  }

  #addRemark(kind: Kind, issue: Issue): void {
    const owner = this.#ownerOf(issue);
    if (this.#isField(owner)) this.#add(kind, issue, owner);
  }

  #add(kind: Kind, issue: Issue, field: Field): void {
    const { message } = issue;
    const { [kind]: messages, codes } = this.#messagesOf(field);
    if (!messages.includes(message)) messages.push(message);
    if (!codes.has(message)) codes.set(message, issue);
  }

  #messagesOf(field: Field): Messages {
    const messages = this.#fields.get(field) ?? { errors: [], warnings: [], success: [], codes: new Map() };
    this.#fields.set(field, messages);
    return messages;
  }

  #isUnfounded({ message }: Issue, field: Field): boolean {
    return (
      mayStemFromWithheld(message, field, this.#snapshot) || isEarlyMismatch(message, field, this.#snapshot)
    );
  }

  #ignore(issue: Issue, reason: IgnoredError['reason']): void {
    this.#ignored.push({ key: keyOf(issue), message: issue.message, reason });
  }
}

/** A script may yet supply what is hidden, or has no control. */
function isOutOfReach({ label, control }: FormError): boolean {
  return control ? isHidden(control as Control) : Boolean(label);
}

function keyOf({ key, path }: Issue): string {
  return key ?? path.join('.');
}

function keyInWords({ path }: Issue, { settings, locale }: Snapshot): string {
  const { models } = settings;
  const steps = path.length > 1 && models.includes(path[0] ?? '') ? path.slice(1) : path;
  const inWords = (step: string): string =>
    attributeName(locale, models[0], step.replace(/_attributes$/, ''));
  const [first = '', ...rest] = steps
    // Django joins a prefix, a row number and a name with hyphens.
    .flatMap((step) => step.split(/-\d+-|-(?=__all__$)/))
    .filter((step) => !isIndex(step) && !ABOUT_PARENT.test(step))
    .map(inWords);
  return [first, ...rest.map((words) => words.toLowerCase())].join(' ');
}
