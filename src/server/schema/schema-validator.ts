import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isIndex } from '../../protocol/names.js';
import { isRecord, isThenable } from '../../rules/value.js';
import { wordFailure } from '../../rules/wording.js';
import type { FieldFacts } from '../markup/field-markup.js';
import type { Values } from '../model/declarations.js';
import type { Findings } from '../model/findings.js';
import { pickValues, type Validator } from '../model/validator.js';
import { overLimit } from '../model/limits.js';
import { placeAt, type Place } from '../model/place.js';
import type { Run } from '../model/run.js';
import { fromJsonSchema } from './from-json-schema.js';
import { fromValibot, unwrapValibot } from './from-valibot.js';
import { fromZod } from './from-zod.js';
import { attributesOf, describeField, fieldSchema } from './schema-fields.js';
import { SchemaInput, type Fault } from './schema-input.js';
import { UNKNOWN, type Shape } from './shape.js';

type Result = StandardSchemaV1.Result<unknown>;

/** A schema's result, and the faults that were found while its input was read. */
interface Outcome {
  result: Result;
  faults: readonly Fault[];
}

/** Validates by a Standard Schema. */
export class SchemaValidator implements Validator {
  readonly attributes: readonly string[] | undefined;
  readonly #schema: StandardSchemaV1;
  readonly #shape: Shape;
  readonly #json: Shape | undefined;
  readonly #described = new Map<string, FieldFacts | undefined>();
  /** Whether the schema has ever answered with a promise. */
  #waits = false;

  constructor(schema: StandardSchemaV1) {
    this.#schema = schema;
    const { vendor } = schema['~standard'];
    this.#json = fromJsonSchema(schema);
    this.#shape =
      vendor === 'zod'
        ? fromZod(schema)
        : vendor === 'valibot'
          ? fromValibot(unwrapValibot(schema))
          : (this.#json ?? UNKNOWN);
    this.attributes = attributesOf(this.#shape);
  }

  validate(place: Place, run: Run, findings: Findings, only?: ReadonlySet<string>): { values: unknown } {
    const holder: { values: unknown } = { values: {} };
    this.#validate(place, run, (outcome, input) => {
      const { result, faults } = outcome;
      // The input of a faulty value may have been cut short, or its output be made up.
      const values = faults.length ? this.read(place) : result.issues ? input : result.value;
      holder.values = only && isRecord(values) ? pickValues(values, only) : values;
      report(
        outcome,
        place,
        run,
        findings,
        (attribute) => !only || attribute === undefined || only.has(attribute),
      );
      return only && (result.issues || faults.length)
        ? this.#transformAlone(holder.values as Values, faults)
        : undefined;
    });
    return holder;
  }

  validateAcross(place: Place, run: Run, findings: Findings, except: string): void {
    this.#validate(place, run, (outcome) =>
      report(outcome, place, run, findings, (attribute) => attribute !== undefined && attribute !== except),
    );
  }

  read(place: Place): Values {
    return new SchemaInput(place, this.#shape).value;
  }

  describe(path: readonly string[]): FieldFacts | undefined {
    // All rows are alike, and probing a field's schema is slow.
    const key = path.map((step) => (isIndex(step) ? '0' : step)).join();
    const facts = this.#described.get(key) ?? describeField(this.#schema, this.#shape, this.#json, path);
    if (!facts) return this.attributes ? undefined : { label: undefined, list: false, rules: {} };
    if (this.#described.size < 1000) this.#described.set(key, facts);
    return structuredClone(facts);
  }

  /** A schema gives no output while any field fails, even one that wasn't picked. Each picked field's own does. */
  #transformAlone(values: Values, faults: readonly Fault[]): Promise<unknown> | undefined {
    const waiting = Object.keys(values).flatMap((attribute) => {
      if (faults.some(({ place }) => place.attribute === attribute)) return [];
      const keep = (result: Result | undefined): void =>
        void (result && !result.issues && (values[attribute] = result.value));
      const result = fieldSchema(this.#schema, this.#shape, [attribute])?.['~standard'].validate(
        values[attribute],
      );
      if (isThenable(result)) return [Promise.resolve(result).then(keep)];
      keep(result);
      return [];
    });
    return waiting.length ? Promise.all(waiting) : undefined;
  }

  /** A schema's refinements cannot be counted, so one that waits counts as one check and one more for each row. */
  #validate(place: Place, run: Run, onOutcome: (outcome: Outcome, input: unknown) => unknown): void {
    const { value, rows, faults } = new SchemaInput(place, this.#shape, { shortens: true });
    const finish = (result: Result): unknown => onOutcome({ result, faults }, value);
    const validate = (input: unknown): Result | Promise<Result> => this.#schema['~standard'].validate(input);

    if (!this.#waits && rows >= run.limits.asyncChecks) {
      // Find out on a few rows whether it waits, before it is let loose on thousands.
      const trial = validate(
        new SchemaInput(place, this.#shape, {
          maxRows: Math.floor(run.limits.asyncChecks / 4),
          shortens: true,
        }).value,
      );
      if (isThenable(trial)) {
        this.#waits = true;
        Promise.resolve(trial).catch(() => undefined);
        throw overLimit('asyncChecks', run.limits);
      }
    }
    if (this.#waits) return run.defer(async () => finish(await validate(value)), rows + 1);

    const result = validate(value);
    if (!isThenable(result)) {
      const finishing = finish(result);
      return isThenable(finishing) ? run.adopt(Promise.resolve(finishing)) : undefined;
    }
    this.#waits = true;
    run.adopt(Promise.resolve(result).then(finish), rows + 1);
  }
}

function report(
  { result, faults }: Outcome,
  place: Place,
  run: Run,
  findings: Findings,
  wanted: (attribute: string | undefined) => boolean,
): void {
  const outranked = new Set(faults.filter(({ outranks }) => outranks).map((fault) => fault.place.name));
  const reported = new Set<string | undefined>();
  for (const { path = [], message } of result.issues ?? []) {
    // arktype's paths are a subclass of Array whose `map` misbehaves.
    const steps = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
    const [attribute] = steps;
    if (!wanted(attribute)) continue;
    const target = attribute === undefined ? undefined : placeAt(place, steps);
    if (run.sentOnly && target && !target.sent && !place.dateAt(attribute ?? '')) continue;
    if (target && outranked.has(target.name)) continue;
    if (faults.length) reported.add(target?.name);
    findings.add('errors', target, [message]);
  }
  for (const { place: target, failure } of faults) {
    if (!wanted(target.attribute) || reported.has(target.name)) continue;
    reported.add(target.name);
    findings.add('errors', target, [
      wordFailure(failure, { options: {} }, null, { locale: run.locale, label: '' }).message,
    ]);
  }
}
