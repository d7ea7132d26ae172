import type { StandardSchemaV1 } from '@standard-schema/spec';
import { readCode } from '../../protocol/codes.js';
import { isIndex } from '../../protocol/names.js';
import { isRecord, isThenable } from '../../rules/value.js';
import { wordFailure } from '../../rules/wording.js';
import type { FieldFacts } from '../markup/field-markup.js';
import type { Values } from '../model/declarations.js';
import type { Findings, Worded } from '../model/findings.js';
import type { Place } from '../model/place.js';
import type { Run } from '../model/run.js';
import { isPlainObject } from '../model/submission.js';
import { pickValues, type Submitted, type Validator } from '../model/validator.js';
import { fromJsonSchema } from './from-json-schema.js';
import { openSchema } from './libraries.js';
import { assertFewMissing } from './missing-fields.js';
import type { Result, Runner } from './runners.js';
import { attributesOf, childOf, describeField, fieldSchema } from './schema-fields.js';
import { SchemaInput } from './schema-input.js';
import type { Shape } from './shape.js';

/** Tells whether errors about an attribute, or with none about the whole, are wanted. */
type Wanted = (attribute: string | undefined) => boolean;

/** Validates by a Standard Schema. */
export class SchemaValidator implements Validator {
  readonly attributes: readonly string[] | undefined;
  readonly #schema: StandardSchemaV1;
  readonly #shape: Shape;
  readonly #runner: Runner;
  /** Made only for exporting rules, since making it calls the user's functions for defaults. */
  #json: { shape: Shape | undefined } | undefined;
  readonly #described = new Map<string, FieldFacts | undefined>();

  constructor(schema: StandardSchemaV1) {
    this.#schema = schema;
    ({ shape: this.#shape, runner: this.#runner } = openSchema(schema));
    this.attributes = attributesOf(this.#shape);
  }

  validate(place: Place, run: Run, findings: Findings, only?: ReadonlySet<string>): { values: unknown } {
    const { sentOnly } = run;
    const { sent: root } = place;
    assertFewMissing(root, this.#shape, run.budget, !sentOnly && (!root?.typed || root.hasText));
    const outcome: { values: unknown } = { values: {} };
    const input = new SchemaInput(place, this.#shape, { forSchema: true, sentOnly });
    this.#runner.start(input, run, (result) => {
      const wanted: Wanted = (attribute) => !only || attribute === undefined || only.has(attribute);
      const faulty = report(result, input, run, findings, wanted);
      // The output for a faulty value may be made up.
      const output = !result.issues && !input.faults.length ? result : undefined;
      const values = output ? output.value : new SchemaInput(place, this.#shape, { sentOnly }).value;
      const sent = sentOnly ? withoutUnsent(values, place, this.#shape) : values;
      outcome.values = only && isRecord(sent) ? pickValues(sent, only) : sent;
      const isPartial = only !== undefined || sentOnly;
      return isPartial && !output ? this.#transformAlone(outcome.values as Values, faulty) : undefined;
    });
    return outcome;
  }

  validateAcross(place: Place, run: Run, findings: Findings, except: string): void {
    const input = new SchemaInput(place, this.#shape, { forSchema: true });
    const wanted: Wanted = (attribute) => attribute !== undefined && attribute !== except;
    this.#runner.start(input, run, (result) => void report(result, input, run, findings, wanted));
  }

  read(place: Place, readableOnly = false): Submitted {
    const input = new SchemaInput(place, this.#shape, { readableOnly });
    return { values: input.value as Values, placeOf: (path) => input.placeOf(path) };
  }

  describe(path: readonly string[]): FieldFacts | undefined {
    // All rows are alike, and probing a field's schema is slow.
    const key = path.map((step) => (isIndex(step) ? '0' : step)).join();
    this.#runner.prepare?.();
    this.#json ??= { shape: fromJsonSchema(this.#schema) };
    const facts =
      this.#described.get(key) ?? describeField(this.#schema, this.#shape, this.#json.shape, path);
    if (!facts) return this.attributes ? undefined : { label: undefined, list: false, rules: {} };
    if (this.#described.size < 1000) this.#described.set(key, facts);
    return structuredClone(facts);
  }

  /** A schema gives no output while any field fails, even one that doesn't count. Each field's own schema does. */
  #transformAlone(values: Values, faulty: ReadonlySet<string>): Promise<unknown> | undefined {
    const waiting = Object.keys(values).flatMap((attribute) => {
      const schema =
        !faulty.has(attribute) &&
        mayChange(childOf(this.#shape, attribute)) &&
        fieldSchema(this.#schema, this.#shape, [attribute]);
      if (!schema) return [];
      const keep = (result: Result): void => {
        if (!result.issues) values[attribute] = result.value;
      };
      const result = this.#runner.validatePart(schema, values[attribute]);
      if (isThenable(result)) return [Promise.resolve(result).then(keep)];
      keep(result);
      return [];
    });
    return waiting.length ? Promise.all(waiting) : undefined;
  }
}

/** Whether a field's output may differ from its input. If not, its look-ups needn't be made again for that. */
function mayChange(shape: Shape | undefined): boolean {
  if (!shape?.schema) return true;
  const { type, rewrites, forgives, converts, coerces } = shape;
  return Boolean(rewrites || forgives || converts || coerces) || /array|object|union|unknown/.test(type);
}

/** Leaves out the declared fields that weren't sent, which the schema may have given their defaults. */
function withoutUnsent(values: unknown, place: Place, shape: Shape): unknown {
  if (!isPlainObject(values)) return values;
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const [own, inner] = [childOf(shape, key), place.nested(key)];
    if (!own || place.dateAt(key)) return [[key, value]];
    return inner.sent ? [[key, own.properties ? withoutUnsent(value, inner, own) : value]] : [];
  });
  return Object.fromEntries(entries);
}

/** Adds the errors, and tells which attributes have any. */
function report(
  result: Result,
  input: SchemaInput,
  run: Run,
  findings: Findings,
  wanted: Wanted,
): Set<string> {
  const faulty = new Set<string>();
  for (const issue of result.issues ?? []) {
    const { path = [], message } = issue;
    // arktype's paths are a subclass of Array whose `map` misbehaves.
    const steps = Array.from(path, (step) => keyOf(step, input));
    const [attribute] = steps;
    if (attribute !== undefined) faulty.add(attribute);
    if (!wanted(attribute)) continue;
    const target = attribute === undefined ? undefined : input.placeOf(steps);
    if (target && (input.isFaultAt(steps) || (run.sentOnly && !target.wasSent))) continue;
    findings.add('errors', target, [withCode(message, issue)]);
  }
  for (const { place, failure, message, issue, dateFault } of input.faults) {
    faulty.add(place.attribute);
    if (!wanted(place.attribute)) continue;
    const own = wordFailure({ ...failure, message }, { options: {} }, null, {
      locale: run.locale,
      label: '',
      dateFault,
    });
    findings.add('errors', place, [issue ? withCode(own.message, issue) : own]);
  }
  return faulty;
}

/** valibot gives an item of a set no key, but the set and the item itself. */
function keyOf(step: PropertyKey | StandardSchemaV1.PathSegment, input: SchemaInput): string {
  if (typeof step !== 'object') return String(step);
  const { key, input: set, value } = step as { key: PropertyKey; input?: unknown; value?: unknown };
  return String(set instanceof Set ? input.indexIn(set, value) : key);
}

/** Standard Schema has no codes, but the libraries' own issues have. */
function withCode(message: string, issue: object): Worded {
  const { code, params } = readCode({ ...issue, path: [] });
  return { message, type: code, params };
}
