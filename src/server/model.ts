import type { StandardSchemaV1 } from '@standard-schema/spec';
import { parseName } from '../protocol/names.js';
import type { Rules } from '../rules/rule.js';
import type { FieldDeclarations, ModelOptions, Validation, Values } from './declarations.js';
import { fieldMarkup, type FieldOptions } from './field-markup.js';
import { Findings } from './findings.js';
import type { FieldFacts, Judge } from './judge.js';
import { readLimits, type Limits } from './limits.js';
import { readLocale } from './locale.js';
import { runModelCheck } from './model-check.js';
import { Place } from './place.js';
import { RuleJudge } from './rule-judge.js';
import { Run } from './run.js';
import { SchemaJudge } from './schema-judge.js';
import { toSubmission, type Input, type Sent } from './submission.js';

export interface ValidateOptions {
  /** Selects the rules marked `on` and `except_on`. By default `'submit'`. */
  context?: string;
  /** The record being edited. */
  record?: unknown;
  /** A language tag, or a whole `Accept-Language` header. */
  locale?: string | null | undefined;
  sentOnly?: boolean;
  signal?: AbortSignal;
  /** Handed to the model's functions as it is. */
  request?: unknown;
  limits?: Partial<Limits>;
}

/** A set of rules under a name. `Output` is the type of its `values` when they are valid. */
export interface Model<Output = Values> {
  readonly name: string;
  /** Judges a real submit. Rejects if a rule throws, or the input exceeds a limit. */
  validate(input: Input, options?: ValidateOptions): Promise<Validation<Output>>;
  /** The same model, judging only these attributes. */
  pick<Key extends keyof Output & string>(...attributes: Key[]): Model<Pick<Output, Key>>;
  /** The rules of one attribute, such as `title` or `cast.name`, that are safe to run in the browser. */
  rulesFor(attribute: string, options?: { locale?: string }): Rules;
  /** The escaped markup of a whole `<validated-input>`. */
  field(attribute: string, options?: FieldOptions): string;
}

export class DefinedModel<Output = Values> implements Model<Output> {
  readonly name: string;
  readonly #judge: Judge;
  readonly #options: ModelOptions;
  readonly #only: ReadonlySet<string> | undefined;

  constructor(name: string, judge: Judge, options: ModelOptions, only?: ReadonlySet<string>) {
    this.name = name;
    this.#judge = judge;
    this.#options = options;
    this.#only = only;
  }

  /** For the handlers, which take models by their public type. */
  static from(model: unknown, option: string): DefinedModel {
    if (!(model instanceof DefinedModel)) throw new TypeError(`"${option}" must come from defineModel`);
    return model as DefinedModel;
  }

  get attributes(): readonly string[] | undefined {
    return this.#only ? [...this.#only] : this.#judge.attributes;
  }

  async validate(input: Input, options: ValidateOptions = {}): Promise<Validation<Output>> {
    const { context = 'submit', request, signal } = options;
    const limits = readLimits(options.limits);
    const run = new Run({ context, locale: readLocale(options.locale), request, limits, signal });
    run.record = options.record;
    run.sentOnly = options.sentOnly ?? false;

    const findings = new Findings();
    const judged = this.judge(toSubmission(input, limits), run, findings);
    const messages = await run.settle(() => findings.toMessages());
    return {
      valid: Object.keys(messages.errors).length === 0,
      ...messages,
      values: judged.values,
    } as Validation<Output>;
  }

  pick<Key extends keyof Output & string>(...attributes: Key[]): DefinedModel<Pick<Output, Key>> {
    const picked = attributes.flat() as string[];
    const unknown = picked.find((attribute) => this.attributes?.includes(attribute) === false);
    if (unknown !== undefined) throw new TypeError(`pick: ${this.name} has no attribute "${unknown}"`);
    return new DefinedModel(this.name, this.#judge, this.#options, new Set(picked));
  }

  rulesFor(attribute: string, { locale = 'en' } = {}): Rules {
    return this.#describe(attribute, locale).rules;
  }

  field(attribute: string, options: FieldOptions = {}): string {
    const locale = readLocale(options.locale);
    return fieldMarkup(this.name, attribute, this.#describe(attribute, locale), { ...options, locale });
  }

  /** Starts judging a submission as part of a run. */
  judge(root: Sent, run: Run, findings: Findings): { values: unknown } {
    const place = this.#placeIn(root);
    const judged = this.#judge.judge(place, run, findings, this.#only);
    this.#checkWhole(place, run, findings, this.#only);
    return judged;
  }

  /** Starts the rules of one attribute alone. */
  judgeAlone(root: Sent, run: Run, findings: Findings, attribute: string): { values: unknown } {
    return this.#judge.judge(this.#placeIn(root), run, findings, new Set([attribute]));
  }

  /** Starts the rules elsewhere in the model that a change to one attribute could break. */
  judgeAcross(root: Sent, run: Run, findings: Findings, attribute: string): void {
    const place = this.#placeIn(root);
    this.#judge.judgeAcross(place, run, findings, attribute);
    this.#checkWhole(place, run, findings, undefined);
  }

  #checkWhole(place: Place, run: Run, findings: Findings, only: ReadonlySet<string> | undefined): void {
    const { validate } = this.#options;
    if (validate)
      runModelCheck(validate, this.name, { place, values: this.#judge.read(place), only }, run, findings);
  }

  /** Names are bare only if one of the model's attributes was sent that way. */
  #placeIn(root: Sent): Place {
    const own = root.children?.get(this.name);
    if (own?.children) return new Place(own, this.name);
    const { attributes } = this.#judge;
    let othersPrefixed = false;
    for (const [key, node] of root.children ?? []) {
      if (
        !attributes ||
        attributes.includes(key) ||
        attributes.includes(key.replace(/\(\di\)$|_attributes$/, ''))
      )
        return new Place(root);
      othersPrefixed ||= node.children !== undefined;
    }
    return othersPrefixed ? new Place(own, this.name) : new Place(root);
  }

  #describe(attribute: string, locale: string): FieldFacts {
    const facts = this.#judge.describe(parseName(attribute).filter(Boolean), locale);
    if (!facts) throw new TypeError(`${this.name} has no attribute "${attribute}"`);
    return facts;
  }
}

/** Declares a model by a Standard Schema, such as one of zod, valibot or arktype. */
export function defineModel<Schema extends StandardSchemaV1>(
  name: string,
  schema: Schema,
  options?: ModelOptions,
): Model<StandardSchemaV1.InferOutput<Schema>>;
/** Declares a model by its fields' rules. Throws for a rule that could not be evaluated. */
export function defineModel<Stored = Values>(
  name: string,
  fields: FieldDeclarations<Stored>,
  options?: ModelOptions<Stored>,
): Model;
export function defineModel(
  name: string,
  declared: object,
  options: ModelOptions = {},
): Model<never> | Model {
  if (typeof name !== 'string' || !/^[^\s[\].]+$/.test(name))
    throw new TypeError('defineModel: the name must be one word, such as "movie"');
  if (options.validate !== undefined && typeof options.validate !== 'function')
    throw new TypeError(`defineModel: ${name}: "validate" must be a function`);
  const isSchema = '~standard' in Object(declared);
  return new DefinedModel(
    name,
    isSchema ? new SchemaJudge(declared as StandardSchemaV1) : new RuleJudge(name, declared, options),
    options,
  );
}
