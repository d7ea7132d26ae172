import { parseName } from '../../protocol/names.js';
import type { Rules } from '../../rules/rule.js';
import type { ModelOptions, Validation, Values } from './declarations.js';
import { fieldMarkup, type FieldFacts, type FieldOptions } from '../markup/field-markup.js';
import { Findings } from './findings.js';
import type { Validator } from './validator.js';
import { readLimits, type Limits } from './limits.js';
import { addLiveParts, type LiveParts } from './live-parts.js';
import { readLocale } from './locale.js';
import { runModelCheck } from './model-check.js';
import { Place } from './place.js';
import { Run } from './run.js';
import { toSubmission, type Input, type Sent } from './submission.js';

/** The options of a model's `validate()`. */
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
  /** Validates a real submit. Rejects if a rule throws, or the input exceeds a limit. */
  validate(input: Input, options?: ValidateOptions): Promise<Validation<Output>>;
  /** The same model, validating only these attributes. */
  pick<Key extends keyof Output & string>(...attributes: Key[]): Model<Pick<Output, Key>>;
  /** The rules of one attribute, such as `title` or `cast.name`, that are safe to run in the browser. */
  rulesFor(attribute: string, options?: { locale?: string }): Rules;
  /** The escaped markup of a whole `<validated-input>`. */
  field(attribute: string, options?: FieldOptions): string;
}

export class DefinedModel<Output = Values> implements Model<Output> {
  readonly name: string;
  readonly #validator: Validator;
  readonly #options: ModelOptions;
  readonly #only: ReadonlySet<string> | undefined;

  constructor(name: string, validator: Validator, options: ModelOptions, only?: ReadonlySet<string>) {
    this.name = name;
    this.#validator = validator;
    this.#options = options;
    this.#only = only;
  }

  /** For the handlers, which take models by their public type. */
  static from(model: unknown, option: string): DefinedModel {
    if (!(model instanceof DefinedModel)) throw new TypeError(`"${option}" must come from defineModel`);
    return model as DefinedModel;
  }

  get attributes(): readonly string[] | undefined {
    return this.#only ? [...this.#only] : this.#validator.attributes;
  }

  async validate(input: Input, options: ValidateOptions = {}): Promise<Validation<Output>> {
    const { context = 'submit', request, signal } = options;
    const limits = readLimits(options.limits);
    const run = new Run({ context, locale: readLocale(options.locale), request, limits, signal });
    run.record = options.record;
    run.sentOnly = options.sentOnly ?? false;

    const findings = new Findings();
    const validated = this.startValidation(toSubmission(input, run.budget), run, findings);
    const messages = await run.settle(() => findings.toMessages());
    const codes = findings.toCodes();
    return {
      valid: Object.keys(messages.errors).length === 0,
      ...messages,
      ...(codes && { codes }),
      values: validated.values,
    } as Validation<Output>;
  }

  pick<Key extends keyof Output & string>(...attributes: Key[]): DefinedModel<Pick<Output, Key>> {
    const picked = attributes.flat() as string[];
    const unknown = picked.find((attribute) => this.attributes?.includes(attribute) === false);
    if (unknown !== undefined) throw new TypeError(`pick: ${this.name} has no attribute "${unknown}"`);
    return new DefinedModel(this.name, this.#validator, this.#options, new Set(picked));
  }

  rulesFor(attribute: string, { locale = 'en' } = {}): Rules {
    return this.#describe(attribute, locale).rules;
  }

  field(attribute: string, options: FieldOptions = {}): string {
    const locale = readLocale(options.locale);
    return fieldMarkup(this.name, attribute, this.#describe(attribute, locale), { ...options, locale });
  }

  /** Starts validating a submission as part of a run. */
  startValidation(root: Sent, run: Run, findings: Findings): { values: unknown } {
    const place = this.#placeIn(root);
    const validated = this.#validator.validate(place, run, findings, this.#only);
    this.#checkWhole(place, run, findings, this.#only);
    return validated;
  }

  /** Starts making what a check's reply has for the page. */
  startLiveParts(root: Sent, run: Run, parts: LiveParts): void {
    const options = this.#options;
    if (options.outputs ?? options.html)
      addLiveParts(parts, this.name, options, this.#validator.read(this.#placeIn(root), true), run);
  }

  /** Starts the rules of one attribute alone. */
  validateAlone(root: Sent, run: Run, findings: Findings, attribute: string): { values: unknown } {
    return this.#validator.validate(this.#placeIn(root), run, findings, new Set([attribute]));
  }

  /** Starts the rules elsewhere in the model that a change to one attribute could break. */
  validateAcross(root: Sent, run: Run, findings: Findings, attribute: string): void {
    const place = this.#placeIn(root);
    this.#validator.validateAcross(place, run, findings, attribute);
    this.#checkWhole(place, run, findings, undefined);
  }

  #checkWhole(place: Place, run: Run, findings: Findings, only: ReadonlySet<string> | undefined): void {
    const { validate } = this.#options;
    if (validate) runModelCheck(validate, this.name, this.#validator.read(place), only, run, findings);
  }

  /** Names are bare only if one of the model's attributes was sent that way. */
  #placeIn(root: Sent): Place {
    const own = root.children?.get(this.name);
    if (own?.children) return new Place(own, this.name);
    const { attributes } = this.#validator;
    let othersPrefixed = false;
    for (const [key, node] of root.children ?? []) {
      if (
        !attributes ||
        attributes.some((attribute) => attribute === key || attribute.startsWith(`${key}.`)) ||
        attributes.includes(key.replace(/\(\di\)$|_attributes$/, ''))
      )
        return new Place(root);
      othersPrefixed ||= node.children !== undefined;
    }
    return othersPrefixed ? new Place(own, this.name) : new Place(root);
  }

  #describe(attribute: string, locale: string): FieldFacts {
    const facts = this.#validator.describe(parseName(attribute).filter(Boolean), locale);
    if (!facts) throw new TypeError(`${this.name} has no attribute "${attribute}"`);
    return facts;
  }
}
