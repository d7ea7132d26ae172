import type { FormElement } from '../dom/attributes.js';
import { isHidden, type Control } from '../dom/controls.js';
import { Field } from '../dom/field.js';
import type { FieldId, FormError, Owner, Snapshot } from '../engine/page.js';
import type { Verdict } from '../engine/results.js';
import { ABOUT_PARENT, unwrapJson, type Issue } from '../protocol/issues.js';
import { Locator, type Counting } from '../protocol/locate.js';
import { isIndex } from '../protocol/names.js';
import { readReply } from '../protocol/read-reply.js';
import { ROWS_HEADER } from '../protocol/wire.js';
import { attributeName } from '../rules/messages.js';
import { isRecord } from '../rules/value.js';
import { isEarlyMismatch, mayStemFromUnseen } from './doubt.js';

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

/** What the page's own reader makes of a reply, if anything. */
export function convertReply(
  { readReply: reader }: FormElement,
  body: unknown,
  response?: Response,
): unknown {
  const converted = reader?.(unwrapJson(body), response);
  if (converted instanceof Promise) throw new Error('readReply must answer at once, not with a promise');
  return converted || undefined;
}

/** Reads a reply and places its messages. Throws, with the reason, if it holds no verdict. */
export function placeReply(
  body: unknown,
  status: number | undefined,
  snapshot: Snapshot,
  response?: Response,
): Verdict {
  const { settings, entries, method } = snapshot;
  const { models, encoding, precognition } = settings;
  const byKey = new Locator(snapshot.errorKeys, models);
  const byName = new Locator(snapshot.names, models);
  let sentValues: Set<unknown> | undefined;

  const reply = readReply(status, body, {
    isField: (path) => byName.isField(path) || byKey.isField(path),
    // Whatever a 201 holds outside a wrapper of errors is the record that it has made.
    wasSent: (text) =>
      status === 201 || (sentValues ??= new Set(entries.map(([, value]) => value))).has(text),
  });

  addSentences(reply.errors, body);

  let counting: Counting = precognition || reply.keyedRows ? 'key' : undefined;
  if (response?.headers.has(ROWS_HEADER)) counting = 'rank';
  // Our JSON holds rows as arrays, so the server never saw their keys.
  if (response && encoding === 'json' && method !== 'get') counting = 'position';

  const byButton = new Locator(snapshot.buttonNames, models);
  const ownerOf = (issue: Issue): Owner | undefined => {
    const keyed = byKey.locate(issue, 'key', true);
    const owner = keyed === undefined ? byName.locate(issue, counting) : keyed;
    return owner === undefined ? byButton.locate(issue, 'key', true) : owner;
  };
  return sortByOwner(reply, ownerOf, snapshot);
}

/** `full_messages` has a sentence for each message, by key. */
function addSentences(issues: readonly Issue[], body: unknown): void {
  const byKey = isRecord(body) && body.full_messages;
  for (const issue of isRecord(byKey) ? issues : []) {
    const sentences = (byKey as Record<string, unknown>)[issue.key ?? ''];
    const sentence = isRecord(sentences) && sentences[issue.message];
    if (typeof sentence === 'string') issue.sentence = sentence;
  }
}

type Kind = 'errors' | 'warnings' | 'success';

function sortByOwner(
  reply: Record<Kind, Issue[]>,
  ownerOf: (issue: Issue) => Owner | undefined,
  snapshot: Snapshot,
): Verdict {
  const { signatures, unseen } = snapshot;
  const fields = new Map<FieldId, Record<Kind, string[]> & { undecided?: boolean }>();
  const form: FormError[] = [];
  for (const kind of ['errors', 'warnings', 'success'] as const) {
    for (const issue of reply[kind]) {
      const owner = ownerOf(issue);
      const { message } = issue;
      // An error may stem from what the check didn't see if it names that, or is about no one control.
      const mayBeUnfounded = kind === 'errors' && unseen.length > 0;
      if (owner && signatures.has(owner)) {
        const doubtful =
          (mayBeUnfounded && mayStemFromUnseen(message, owner as Field, snapshot)) ||
          (kind === 'errors' && isEarlyMismatch(message, owner as Field, snapshot));
        const messages = fields.get(owner) ?? { errors: [], warnings: [], success: [] };
        fields.set(owner, messages);
        if (doubtful) messages.undecided = true;
        else if (!messages[kind].includes(message)) messages[kind].push(message);
      } else if (kind === 'errors' && owner) {
        const field = Object.assign(new Field(), { members: [owner as Control] });
        if (!mayBeUnfounded || !mayStemFromUnseen(message, field, snapshot))
          form.push({ message, control: owner });
      } else if (kind === 'errors' && owner !== null && !mayBeUnfounded) {
        const { sentence } = issue;
        form.push({
          message: sentence ?? message,
          label: keyInWords(issue, snapshot),
          whole: Boolean(sentence),
        });
      }
    }
  }
  const besideFields = [...fields.values()].some(({ errors }) => errors.length);
  // A script may yet supply what is hidden, or has no control.
  const outOfReach = form.every(({ label, control }) => (control ? isHidden(control as Control) : label));
  return {
    fields,
    form,
    valid: !besideFields && !form.length,
    uncertain: unseen.length > 0 || (!besideFields && outOfReach),
  };
}
