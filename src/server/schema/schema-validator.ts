import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Rules } from '../../rules/rule.js';
import { isRecord, isThenable } from '../../rules/value.js';
import type { FieldFacts } from '../markup/field-markup.js';
import type { Values } from '../model/declarations.js';
import type { Findings } from '../model/findings.js';
import { pickValues, type Validator } from '../model/validator.js';
import { overLimit } from '../model/limits.js';
import { placeAt, type Place } from '../model/place.js';
import type { Run } from '../model/run.js';
import { SchemaInput } from './schema-input.js';
import { fieldSchema, schemaRules } from './schema-rules.js';
import { shapeOf, type Shape } from './schema-shape.js';

type Result = StandardSchemaV1.Result<unknown>;

/** Validates by a Standard Schema. */
export class SchemaValidator implements Validator {
  readonly attributes: readonly string[] | undefined;
  readonly #schema: StandardSchemaV1;
  readonly #shape: Shape;
  readonly #exported = new Map<Shape, Rules>();
  /** Whether the schema has ever answered with a promise. */
  #waits = false;

  constructor(schema: StandardSchemaV1) {
    this.#schema = schema;
    this.#shape = shapeOf(schema);
    this.attributes = this.#shape.properties && [...this.#shape.properties.keys()];
  }

  validate(place: Place, run: Run, findings: Findings, only?: ReadonlySet<string>): { values: unknown } {
    const holder: { values: unknown } = { values: {} };
    this.#validate(place, run, (result, input) => {
      const values = result.issues ? input : result.value;
      holder.values = only && isRecord(values) ? pickValues(values, only) : values;
      report(
        result,
        place,
        run,
        findings,
        (attribute) => !only || attribute === undefined || only.has(attribute),
      );
      return only && result.issues ? this.#transformAlone(holder.values as Values) : undefined;
    });
    return holder;
  }

  validateAcross(place: Place, run: Run, findings: Findings, except: string): void {
    this.#validate(place, run, (result) =>
      report(result, place, run, findings, (attribute) => attribute !== undefined && attribute !== except),
    );
  }

  read(place: Place): Values {
    return new SchemaInput(place, this.#shape).value;
  }

  describe(path: readonly string[]): FieldFacts | undefined {
    let shape: Shape | undefined = this.#shape;
    const steps: string[] = [];
    for (const step of path) {
      const key = step.replace(/_attributes$/, '');
      const ofRow: Shape | undefined = shape?.items?.properties?.get(key);
      if (ofRow) steps.push('0');
      steps.push(shape?.items && !ofRow ? '0' : key);
      shape = ofRow ?? shape?.items ?? shape?.properties?.get(key);
    }
    if (!shape) return this.attributes ? undefined : { label: undefined, list: false, rules: {} };
    if (!this.#exported.has(shape)) this.#exported.set(shape, schemaRules(this.#schema, steps, shape));
    const title = shape.json?.title;
    return {
      label: typeof title === 'string' ? title : undefined,
      list: shape.type === 'array',
      rules: structuredClone(this.#exported.get(shape) ?? {}),
    };
  }

  /** A schema gives no output while any field fails, even one that wasn't picked. Each picked field's own does. */
  #transformAlone(values: Values): Promise<unknown> | undefined {
    const waiting = Object.keys(values).flatMap((attribute) => {
      const keep = (result: Result | undefined): void =>
        void (result && !result.issues && (values[attribute] = result.value));
      const result = fieldSchema(this.#schema, [attribute])?.['~standard'].validate(values[attribute]);
      if (isThenable(result)) return [Promise.resolve(result).then(keep)];
      keep(result);
      return [];
    });
    return waiting.length ? Promise.all(waiting) : undefined;
  }

  /** A schema's refinements cannot be counted, so one that waits counts as one check and one more for each row. */
  #validate(place: Place, run: Run, finish: (result: Result, input: unknown) => unknown): void {
    const { value, rows } = new SchemaInput(place, this.#shape);
    const validate = (input: unknown): Result | Promise<Result> => this.#schema['~standard'].validate(input);

    if (!this.#waits && rows >= run.limits.asyncChecks) {
      // Find out on a few rows whether it waits, before it is let loose on thousands.
      const trial = validate(
        new SchemaInput(place, this.#shape, Math.floor(run.limits.asyncChecks / 4)).value,
      );
      if (isThenable(trial)) {
        this.#waits = true;
        Promise.resolve(trial).catch(() => undefined);
        throw overLimit('asyncChecks', run.limits);
      }
    }
    if (this.#waits) return run.defer(async () => finish(await validate(value), value), rows + 1);

    const result = validate(value);
    if (!isThenable(result)) {
      const finishing = finish(result, value);
      return isThenable(finishing) ? run.adopt(Promise.resolve(finishing)) : undefined;
    }
    this.#waits = true;
    run.adopt(
      Promise.resolve(result).then((late) => finish(late, value)),
      rows + 1,
    );
  }
}

function report(
  result: Result,
  place: Place,
  run: Run,
  findings: Findings,
  wanted: (attribute: string | undefined) => boolean,
): void {
  for (const { path = [], message } of result.issues ?? []) {
    // arktype's paths are a subclass of Array whose `map` misbehaves.
    const steps = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step));
    const [attribute] = steps;
    if (!wanted(attribute)) continue;
    const target = attribute === undefined ? undefined : placeAt(place, steps);
    if (run.sentOnly && target && !target.sent && !place.dateAt(attribute ?? '')) continue;
    findings.add('errors', target, [message]);
  }
}
