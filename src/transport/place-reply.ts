import type { FormElement } from '../dom/attributes.js';
import type { Owner, Snapshot } from '../engine/page.js';
import type { Verdict } from '../engine/results.js';
import { readCode } from '../protocol/codes.js';
import { unwrapJson, type IsField, type Issue } from '../protocol/issues.js';
import { Locator } from '../protocol/locate.js';
import { prefixesOf } from '../protocol/names.js';
import { readReply } from '../protocol/read-reply.js';
import type { Counting } from '../protocol/rows.js';
import { ROWS_HEADER } from '../protocol/wire.js';
import { isRecord } from '../rules/value.js';
import { buildVerdict } from './build-verdict.js';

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
  given: unknown,
  status: number | undefined,
  snapshot: Snapshot,
  response?: Response,
): Verdict {
  const { settings, entries, method } = snapshot;
  const { models, encoding, precognition } = settings;
  const byKey = new Locator(snapshot.errorKeys, models);
  const byName = new Locator(snapshot.names, models);
  const { groupNames } = snapshot;
  const byGroup = new Locator(
    groupNames,
    groupNames.length ? [...models, ...prefixesOf(snapshot.names)] : [],
  );
  let sentValues: Set<unknown> | undefined;

  const isField: IsField = (path) => [byName, byKey, byGroup].some((locator) => locator.isField(path));
  const body = withoutLiveParts(unwrapJson(given), isField);
  const reply = readReply(status, body, {
    isField,
    // Whatever a 201 holds outside a wrapper of errors is the record that it has made.
    wasSent: (text) =>
      status === 201 || (sentValues ??= new Set(entries.map(([, value]) => value))).has(text),
  });

  for (const issue of [...reply.errors, ...reply.warnings]) addDetails(issue, body);

  let counting: Counting = precognition || reply.keyedRows ? 'key' : undefined;
  if (response?.headers.has(ROWS_HEADER)) counting = 'sorted-order';
  // Our JSON holds rows as arrays, so the server never saw their keys.
  if (response && encoding === 'json' && method !== 'get') counting = 'sent-order';

  const byButton = new Locator(snapshot.buttonNames, models);
  const ownerOf = (issue: Issue): Owner | undefined => {
    const keyed = byKey.locate(issue, 'key', true);
    if (keyed !== undefined) return keyed;
    // A control of that very name wins over the fieldset around it.
    const group = byGroup.locate(issue, counting, true);
    if (group !== undefined && !byName.candidates(issue, counting, true).length) return group;
    const owner = byName.locate(issue, counting);
    return owner === undefined ? byButton.locate(issue, 'key', true) : owner;
  };
  // A rendered form, and Rails, give an error about a whole date to its first part.
  const partOf = (issue: Issue): string | undefined => {
    const [first, second] = settings.readsHtml ? [] : byName.candidates(issue, counting, true);
    return second || first?.name.includes('(') ? undefined : first?.name;
  };
  return { ...buildVerdict(reply, snapshot, ownerOf, partOf), counting };
}

/** A reply's `outputs` and `html` are no errors, unless the form has fields of those names. */
function withoutLiveParts(body: unknown, isField: IsField): unknown {
  if (!isRecord(body)) return body;
  return Object.fromEntries(
    Object.entries(body).filter(([name]) => !/^(outputs|html)$/.test(name) || isField([name])),
  );
}

/** A reply's `full_messages` and `codes` say more about a message, by its key and then its text. */
function addDetails(issue: Issue, body: unknown): void {
  const detailIn = (member: string): unknown =>
    [member, issue.key ?? '', issue.message].reduce((node, key) => isRecord(node) && node[key], body);
  const [sentence, coded] = [detailIn('full_messages'), detailIn('codes')];
  if (typeof sentence === 'string') issue.sentence = sentence;
  if (isRecord(coded)) Object.assign(issue, readCode(coded));
}
