import { words } from '../../protocol/names.js';
import type { CodeMap } from '../../protocol/codes.js';
import { ROWS_HEADER, SUCCESS_HEADER } from '../../protocol/wire.js';
import { jsonReply, textReply, type Reply, type Responder } from './exchange.js';
import { Findings } from '../model/findings.js';
import { guard, type Admitted, type GuardOptions } from './guard.js';
import type { Messages } from '../model/declarations.js';
import { keysForClient, withKeys, type KeyFor } from './precognition.js';
import { overLimit, type Limits } from '../model/limits.js';
import type { LiveParts } from '../model/live-parts.js';
import { DefinedModel, type Model } from '../model/model.js';
import { Refusal } from '../model/refusal.js';
import { toSubmission, type Sent } from '../model/submission.js';
import { parseUrlencoded } from './text.js';

/** The options of a validation handler or listener. */
export interface ValidationOptions<Native, Stored = unknown> extends GuardOptions<Native> {
  /** The only models that answer. */
  models: readonly Pick<Model, 'name'>[];
  /** Validate only the fields that were sent. */
  sentOnly?: boolean;
  /** The record being edited, for rules to consult; nothing for a new one. */
  load?: (request: Native) => Stored | null | undefined | Promise<Stored | null | undefined>;
  /** Whether this request may check, and against this record. Required with `load`. */
  authorize?: (request: Native, record: Stored | undefined) => boolean | Promise<boolean>;
}

/** The reply to a valid form is always the same, so it is serialized once. */
const VALID = JSON.stringify(new Findings().toMessages());

/** Nearly every request to an endpoint has the same query, so the last one's reading is kept. */
let last = { query: '', names: [] as readonly string[] };

function modelsIn(query: string): readonly string[] {
  if (query !== last.query) {
    last = {
      query,
      names: [
        ...new Set(
          [...parseUrlencoded(query)].flatMap(([key, value]) => (key === 'model' ? words(value) : [])),
        ),
      ],
    };
  }
  return last.names;
}

/** The models that a request names, and its submission. */
function readRequest({ exchange, input, run }: Admitted<unknown>): { names: readonly string[]; root: Sent } {
  if (exchange.method !== 'GET')
    return { names: modelsIn(exchange.query), root: toSubmission(input, run.budget) };
  const query = [...parseUrlencoded(exchange.query)];
  // In a query only the first `model` is ours. Another is a field of the form.
  const ours = query.findIndex(([key]) => key === 'model');
  return {
    names: [...new Set(words(query[ours]?.[1]))],
    root: toSubmission(
      query.filter((_, index) => index !== ours),
      run.budget,
    ),
  };
}

/** At a form's own action, a `model` in the query is the app's. */
function readOwnRequest({ exchange, input, run }: Admitted<unknown>): Sent {
  return toSubmission(exchange.method === 'GET' ? parseUrlencoded(exchange.query) : input, run.budget);
}

function chooseModels(
  listed: ReadonlyMap<string, DefinedModel>,
  names: readonly string[],
  root: Sent,
): DefinedModel[] {
  if (!names.length) {
    const sent = [...listed.values()].filter(({ name }) => listed.size === 1 || root.children?.has(name));
    if (!sent.length) throw new Refusal(400, 'The request names no model. Set the "model" attribute.');
    return sent;
  }
  return names.map((name) => {
    const model = listed.get(name);
    if (!model) throw new Refusal(404, 'The request names a model that this endpoint does not list.');
    return model;
  });
}

/** With `atAction`, every listed model is validated, whatever the request names. */
export function validationResponder<Native, Stored>(
  options: ValidationOptions<Native, Stored>,
  { atAction = false } = {},
): Responder<Native> {
  const { models, load, authorize, sentOnly = false } = options;
  if (!Array.isArray(models) || !models.length) throw new TypeError('"models" must list at least one model');
  if (load && !authorize)
    throw new TypeError('"authorize" is required with "load", or anyone could check against any record');
  const listed = new Map(
    models.map((each) => DefinedModel.from(each, 'models')).map((model) => [model.name, model]),
  );
  if (listed.size < models.length) throw new TypeError('"models" lists two models of one name');

  function validate(admitted: Admitted<Native>): Reply | Promise<Reply> {
    const { exchange, run, preParsed } = admitted;
    const { names, root } = atAction
      ? { names: [...listed.keys()], root: readOwnRequest(admitted) }
      : readRequest(admitted);
    const findings = new Findings();
    run.sentOnly = sentOnly;
    const parts: LiveParts = {};
    for (const model of chooseModels(listed, names, root)) {
      model.startValidation(root, run, findings);
      model.startLiveParts(root, run, parts);
    }

    return run.settle(() => {
      const hasParts = parts.outputs !== undefined || parts.html !== undefined;
      const keyFor = atAction ? keysForClient(exchange, hasParts) : undefined;
      if (keyFor) return replyToLaravelsClient(findings, keyFor, run.limits);
      if (findings.empty && !hasParts) return textReply(VALID);
      const messages = findings.toMessages();
      const isRefused = atAction && Object.keys(messages.errors).length > 0;
      const reply = replyWith(
        { ...messages, ...parts },
        findings.toCodes(),
        isRefused ? 422 : 200,
        run.limits,
      );
      // A form parser such as Express's closes the gaps between row numbers. multer leaves them.
      const renumbered =
        preParsed && /urlencoded/i.test(exchange.header('content-type') ?? '') && hasArrayOfRows(root);
      if (renumbered) reply.headers[ROWS_HEADER] = 'position';
      return reply;
    });
  }

  async function authorizeAndValidate(admitted: Admitted<Native>): Promise<Reply> {
    const { native } = admitted.exchange;
    const record = (await load?.(native)) ?? undefined;
    if (!(await authorize?.(native, record)))
      throw new Refusal(403, 'This request is not authorized to run the check.');
    admitted.run.record = record;
    return validate(admitted);
  }

  return guard(
    options,
    { methods: ['GET', 'POST', 'PUT', 'PATCH'], context: 'live', atAction },
    authorize ? authorizeAndValidate : validate,
  );
}

function replyWith(
  messages: Partial<Messages> & LiveParts,
  codes: CodeMap | undefined,
  status: number,
  limits: Limits,
): Reply {
  const reply = jsonReply({ ...messages, codes }, status);
  if (reply.body.length <= limits.replyLength) return reply;
  if (!codes) throw overLimit('replyLength', limits);
  // The messages matter more than their codes.
  return replyWith(messages, undefined, status, limits);
}

function replyToLaravelsClient(findings: Findings, keyFor: KeyFor, limits: Limits): Reply {
  const errors = withKeys(findings.toMessages().errors, keyFor);
  if (!Object.keys(errors).length)
    return { status: 204, headers: { [SUCCESS_HEADER]: 'true', 'cache-control': 'no-store' }, body: '' };
  const codes = findings.toCodes();
  return replyWith({ errors }, codes && withKeys(codes, keyFor), 422, limits);
}

function hasArrayOfRows({ array, children }: Sent): boolean {
  return children !== undefined && (array || [...children.values()].some(hasArrayOfRows));
}
