import { isHidden, type Control } from '../dom/controls.js';
import { Field } from '../dom/field.js';
import type { FieldId, FormError, Owner, Snapshot } from '../engine/page.js';
import type { IgnoredError, Verdict } from '../engine/results.js';
import type { Coded } from '../protocol/codes.js';
import { hidePasswords } from '../protocol/hide-passwords.js';
import { ABOUT_PARENT, type Issue } from '../protocol/issues.js';
import { getOrInsert } from '../collections/maps.js';
import { isIndex } from '../protocol/names.js';
import type { ReplyMessages } from '../protocol/read-reply.js';
import { attributeName } from '../rules/messages.js';

type Messages = Record<'errors' | 'warnings' | 'success', string[]> & {
  codes: Map<string, Coded>;
  parts: (string | undefined)[];
};

/** Sorts a reply's messages by whom they are for. */
export function buildVerdict(
  reply: ReplyMessages,
  snapshot: Snapshot,
  ownerOf: (issue: Issue) => Owner | undefined,
  partOf: (issue: Issue) => string | undefined,
): Verdict {
  const fields = new Map<FieldId, Messages>();
  const form: FormError[] = [];
  const ignored: IgnoredError[] = [];
  // The real submit will carry something that the check didn't.
  const withholds = snapshot.withheld.length > 0;
  const messagesOf = (field: Field): Messages =>
    getOrInsert(fields, field, () => ({
      errors: [],
      warnings: [],
      success: [],
      codes: new Map(),
      parts: [],
    }));

  for (const kind of ['errors', 'warnings', 'success'] as const) {
    for (const issue of reply[kind].map((each) => withoutPasswords(each, snapshot))) {
      const { message, sentence, path, key = path.join('.') } = issue;
      const owner = ownerOf(issue);
      const field = owner instanceof Field ? owner : undefined;
      // An error that is about no one control may stem from anything that the check didn't see.
      if (kind === 'errors' && (owner === null || (!owner && withholds))) {
        ignored.push({ key, message, reason: owner === null ? 'unchecked' : 'withheld' });
      } else if (field) {
        const { [kind]: messages, codes, parts } = messagesOf(field);
        if (kind === 'errors') parts.push(partOf(issue));
        if (!messages.includes(message)) messages.push(message);
        getOrInsert(codes, message, () => issue);
      } else if (kind === 'errors') {
        form.push(
          owner
            ? { message, control: owner }
            : {
                message: sentence ?? message,
                label: keyInWords(issue, snapshot),
                key,
                whole: Boolean(sentence),
              },
        );
      }
    }
  }

  const besideFields = [...fields.values()].some(({ errors }) => errors.length);
  // A script may yet supply what is hidden, or has no control.
  const isOutOfReach = form.every(({ label, control }) => (control ? isHidden(control as Control) : label));
  return {
    fields,
    form,
    ignored,
    valid: !besideFields && !form.length,
    uncertain: withholds || (!besideFields && isOutOfReach),
  };
}

function withoutPasswords(issue: Issue, { passwords }: Snapshot): Issue {
  if (!passwords.length) return issue;
  const { message, sentence, params = {} } = issue;
  return {
    ...issue,
    message: hidePasswords(message, passwords),
    sentence: sentence && hidePasswords(sentence, passwords),
    params: Object.fromEntries(
      Object.entries(params).filter(([, value]) => !passwords.includes(value as string)),
    ),
  };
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
