import { ABOUT_PARENT, unwrapJson, type Issue } from '../protocol/issues.js';
import { Locator, type Counting } from '../protocol/locate.js';
import { isIndex } from '../protocol/names.js';
import { readReply } from '../protocol/read-reply.js';
import { ROWS_HEADER } from '../protocol/wire.js';
import { attributeName } from '../rules/messages.js';
import { languageOf, type Control } from './controls.js';
import type { Field } from './field.js';
import { labelOf } from './labels.js';
import { methodOf } from './left-out.js';
import type { Snapshot } from './snapshot.js';
import type { FormHost } from './types.js';

/** An error that fits no field. */
export interface FormError {
  message: string;
  /** Its key, in words; empty if it is about the whole form. */
  label: string;
  /** The control that it is about, if that has no wrapper. */
  control?: Control | undefined;
  /** It is that control's native constraint, not the server's word. */
  native?: boolean;
}

/** A reply, sorted by whom it is for. */
export interface Placed {
  fields: Map<Field, Record<'errors' | 'warnings' | 'success', string[]>>;
  form: FormError[];
  valid: boolean;
}

function keyInWords({ path }: Issue, { scan }: Snapshot): string {
  const { models } = scan.settings;
  const steps = path.length > 1 && models.includes(path[0] ?? '') ? path.slice(1) : path;
  const inWords = (step: string): string =>
    attributeName(languageOf(scan.host), models[0], step.replace(/_attributes$/, ''));
  const [first = '', ...rest] = steps
    .filter((step) => !isIndex(step) && !ABOUT_PARENT.test(step))
    .map(inWords);
  return [first, ...rest.map((words) => words.toLowerCase())].join(' ');
}

/** What the page's own reader makes of a reply, if anything. */
export function convertReply({ readReply: reader }: FormHost, body: unknown, response?: Response): unknown {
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
): Placed {
  const { scan, entries } = snapshot;
  const { models, encoding, precognition } = scan.settings;
  const byKey = new Locator(snapshot.errorKeys, models);
  const byName = new Locator(snapshot.names, models);
  let sentValues: Set<unknown> | undefined;

  const verdict = readReply(status, body, {
    isField: (path) => byName.isField(path) || byKey.isField(path),
    // Whatever a 201 holds outside a wrapper of errors is the record that it has made.
    wasSent: (text) =>
      status === 201 || (sentValues ??= new Set(entries.map(([, value]) => value))).has(text),
  });

  let counting: Counting = precognition || verdict.keyedRows ? 'key' : undefined;
  if (response?.headers.has(ROWS_HEADER)) counting = 'rank';
  // Our JSON holds rows as arrays, so the server never saw their keys.
  if (response && encoding === 'json' && methodOf(scan) !== 'get') counting = 'position';

  const placed: Placed = { fields: new Map(), form: [], valid: true };
  for (const kind of ['errors', 'warnings', 'success'] as const) {
    for (const issue of verdict[kind]) {
      const keyed = byKey.locate(issue, 'key', true);
      const owner = keyed === undefined ? byName.locate(issue, counting) : keyed;
      const { message } = issue;
      if (owner === null) continue;
      placed.valid &&= kind !== 'errors';
      if (owner && !(owner instanceof Element)) {
        const messages = placed.fields.get(owner) ?? { errors: [], warnings: [], success: [] };
        placed.fields.set(owner, messages);
        if (!messages[kind].includes(message)) messages[kind].push(message);
      } else if (kind === 'errors') {
        placed.form.push({
          message,
          control: owner,
          label: owner ? labelOf([owner]) : keyInWords(issue, snapshot),
        });
      }
    }
  }
  return placed;
}
