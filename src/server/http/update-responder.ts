import { attributeOf, withCrlf } from '../../protocol/names.js';
import { dayOf, isDate, momentText } from '../../rules/library/date.js';
import { isRecord } from '../../rules/value.js';
import { wordFailure } from '../../rules/wording.js';
import type { Awaitable, Values } from '../model/declarations.js';
import { jsonReply, type Reply, type Responder } from './exchange.js';
import { Findings } from '../model/findings.js';
import { guard, type Admitted, type GuardOptions } from './guard.js';
import { DefinedModel, type Model } from '../model/model.js';
import { Budget } from '../model/limits.js';
import { Refusal } from '../model/refusal.js';
import type { Run } from '../model/run.js';
import { toSubmission, type Sent } from '../model/submission.js';

/** The options of an update handler or listener. */
export interface UpdateOptions<Native, Stored extends object = Values> extends GuardOptions<Native> {
  model: Pick<Model, 'name'>;
  /** The only attributes that can change. */
  writable: readonly string[];
  /** The record, or nothing if there is none. */
  load: (request: Native) => Awaitable<Stored | null | undefined>;
  authorize: (request: Native, record: Stored) => Awaitable<boolean>;
  /** Stores `changes` if `previous` still holds, and gives the stored record; otherwise `null`. */
  save: (record: Stored, changes: Values, previous: Values) => Awaitable<Stored | null | undefined>;
}

/** A stored or submitted value as a page shows it. */
function asText(value: unknown): string {
  return value instanceof Date ? momentText(value) : String((value as string | null | undefined) ?? '');
}

/** A page trims its text and reads every line break as LF, so neither counts as someone else's change. */
function looksSame(stored: unknown, seen: unknown): boolean {
  const text = asText(seen).trim();
  // A page may show a moment as its day alone, or in another zone.
  if (stored instanceof Date && typeof seen === 'string' && isDate(text))
    return text === dayOf(stored) || Date.parse(text) === stored.getTime();
  return withCrlf(asText(stored).trim()) === withCrlf(text);
}

function readChange({ input, run }: Admitted<unknown>): {
  attribute: string;
  value: unknown;
  previous: unknown;
} {
  const sent = toSubmission(input, run.budget).children;
  const attribute = sent?.get('attribute')?.values.at(-1);
  const [value, previous] = ['value', 'previous'].map((key) => {
    const node = sent?.get(key);
    if (!node || node.children || node.array || node.bracketed)
      throw new Refusal(400, `The body needs "${key}", as a single value.`);
    return node.values.at(-1) ?? '';
  });
  if (typeof attribute !== 'string') throw new Refusal(400, 'The body needs "attribute", as a text.');
  return { attribute, value, previous };
}

/** The record's declared attributes, with a change applied, as if a form had sent them. */
function asSubmission(model: DefinedModel, record: Values, change: Values, run: Run): Sent {
  const stored = (model.attributes ?? Object.keys(record)).map(
    (attribute) => [attribute, record[attribute]] as const,
  );
  const budget = new Budget({ ...run.limits, entries: Infinity, fields: Infinity });
  // A database may hand a boolean back as 1, or a date as text.
  return toSubmission({ [model.name]: { ...Object.fromEntries(stored), ...change } }, budget, {
    asText: true,
  });
}

/** Another attribute's error may quote that attribute, which this person may have no right to see. */
function withoutStored(message: string, stored: unknown, { locale }: Run): string {
  const secret = stored instanceof Date ? dayOf(stored) : asText(stored);
  return secret && message.includes(secret)
    ? wordFailure({ type: 'invalid' }, { options: {} }, null, { locale, label: '' }).message
    : message;
}

/** The errors of one changed attribute, and those that the change causes across fields. */
async function validateChange(
  model: DefinedModel,
  record: Values,
  attribute: string,
  value: unknown,
  run: Run,
): Promise<{ errors: string[]; value: unknown }> {
  const changed = asSubmission(model, record, { [attribute]: value }, run);
  const [own, after, before] = [new Findings(), new Findings(), new Findings()];
  const validated = model.validateAlone(changed, run, own, attribute);
  model.validateAcross(changed, run, after, attribute);
  const { errors } = await run.settle(() => own.toMessages());

  // A fault that the record had before this change doesn't stand in its way.
  const across = Object.entries(after.toMessages().errors);
  if (across.length) model.validateAcross(asSubmission(model, record, {}, run), run, before, attribute);
  const known = (await run.settle(() => before.toMessages())).errors;
  const caused = across.flatMap(([name, messages]) => {
    if (name === `${model.name}[${attribute}]`) return messages;
    const fresh = messages.filter((message) => !known[name]?.includes(message));
    return fresh.map((message) => withoutStored(message, record[attributeOf(name)], run));
  });
  return {
    errors: [...new Set([...Object.values(errors).flat(), ...caused])],
    value: isRecord(validated.values) ? validated.values[attribute] : value,
  };
}

export function updateResponder<Native, Stored extends object>(
  options: UpdateOptions<Native, Stored>,
): Responder<Native> {
  const { writable, load, authorize, save } = options;
  const model = DefinedModel.from(options.model, 'model');
  for (const [name, hook] of Object.entries({ load, authorize, save })) {
    if (typeof hook !== 'function') throw new TypeError(`An update handler needs the function "${name}"`);
  }
  if (!Array.isArray(options.writable))
    throw new TypeError('An update handler needs "writable", the list of attributes that may change');
  const undeclared = writable.find((attribute) => model.attributes?.includes(attribute) === false);
  if (undeclared)
    throw new TypeError(
      `writable: ${model.name} has no attribute "${undeclared}", so no rule would validate it`,
    );

  async function loadAuthorized(request: Native): Promise<Stored> {
    const record = await load(request);
    if (!record) throw new Refusal(404, 'There is no such record.');
    if (!(await authorize(request, record)))
      throw new Refusal(403, 'This request is not authorized to change the record.');
    return record;
  }

  return guard(options, { methods: ['PATCH'], context: 'submit' }, async (admitted): Promise<Reply> => {
    const { exchange, run } = admitted;
    const { attribute, value, previous } = readChange(admitted);
    const valueIn = (record: Stored): unknown => (record as Values)[attribute] ?? null;
    const answer = (status: number, record: Stored, errors?: string[]): Reply => {
      const stored = valueIn(record);
      return jsonReply(
        { value: typeof stored === 'bigint' || stored instanceof Date ? asText(stored) : stored, errors },
        status,
      );
    };

    const record = await loadAuthorized(exchange.native);
    if (!writable.includes(attribute)) throw new Refusal(403, 'That attribute is not writable.');
    if (!looksSame(valueIn(record), previous)) return answer(409, record);

    run.record = record;
    const validated = await validateChange(model, record as Values, attribute, value, run);
    if (validated.errors.length) return answer(422, record, validated.errors);

    // After a 504 the person has been told that nothing was saved.
    run.signal.throwIfAborted();
    const saved = await save(
      record,
      { [attribute]: validated.value ?? null },
      { [attribute]: valueIn(record) },
    );
    if (saved && typeof saved === 'object') return answer(200, saved);
    // Some drivers give `undefined` for no matching row, and some hooks forget to return. What is stored tells.
    const current = await loadAuthorized(exchange.native);
    return answer(saved !== null && looksSame(valueIn(current), validated.value) ? 200 : 409, current);
  });
}
