// Calls a schema, once, and tells the run what it has to wait for. A schema's own look-ups can't be counted, so one
// that waits counts as one check, and one more for each item of its lists.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isThenable } from '../../rules/value.js';
import { overLimit } from '../model/limits.js';
import type { Run } from '../model/run.js';
import type { SchemaInput } from './schema-input.js';
import { guardFunctions, type Hook } from './zod-functions.js';

export type Result = StandardSchemaV1.Result<unknown>;

export interface Runner {
  /** Makes it safe to call the schema, or a part of it, by other means. */
  prepare?(): void;
  /** `finish` gets the result, now or before the run settles. It may give a promise for the run to wait for. */
  start(input: SchemaInput, run: Run, finish: (result: Result) => unknown): void;
  /** Validates one field by its own schema. */
  validatePart(schema: StandardSchemaV1, value: unknown): Result | Promise<Result>;
}

function finishNow(result: Result, run: Run, finish: (result: Result) => unknown): void {
  const finishing = finish(result);
  if (isThenable(finishing)) run.adopt(Promise.resolve(finishing), 0);
}

export class StandardRunner implements Runner {
  readonly #schema: StandardSchemaV1;
  #waits: boolean;

  /** `waits` is whether the schema is known to answer with a promise. */
  constructor(schema: StandardSchemaV1, waits = false) {
    this.#schema = schema;
    this.#waits = waits;
  }

  start(input: SchemaInput, run: Run, finish: (result: Result) => unknown): void {
    const validate = (): Result | Promise<Result> => this.validatePart(this.#schema, input.value);
    if (this.#waits) return run.defer(async () => finish(await validate()), input.itemCount + 1);

    const result = validate();
    if (!isThenable(result)) return finishNow(result, run, finish);
    // A library may also answer with a promise to report that a function threw, so only a result shows that it waits.
    const finished = Promise.resolve(result).then((settled) => {
      this.#waits = true;
      return finish(settled);
    });
    run.adopt(finished, input.itemCount + 1);
  }

  validatePart(schema: StandardSchemaV1, value: unknown): Result | Promise<Result> {
    return schema['~standard'].validate(value);
  }
}

interface ZodResult {
  success: boolean;
  data?: unknown;
  error?: { issues: readonly StandardSchemaV1.Issue[] };
}

interface ZodSchema extends StandardSchemaV1 {
  safeParse(value: unknown): ZodResult;
  safeParseAsync(value: unknown): Promise<ZodResult>;
}

function fromZodResult({ data, error }: ZodResult): Result {
  return error ? { issues: error.issues } : { value: data };
}

/** zod's Standard Schema method tries without waiting and then starts over, which calls each function twice. */
export class ZodRunner implements Runner {
  readonly #schema: ZodSchema;
  /** Found at first use, since a lazy schema may name one that is defined later. */
  #hooks: Hook[] | undefined;

  constructor(schema: StandardSchemaV1) {
    this.#schema = schema as ZodSchema;
  }

  get #waits(): boolean {
    return this.#hooks?.some(({ waits }) => waits) ?? false;
  }

  prepare(): void {
    this.#hooks ??= guardFunctions(this.#schema);
  }

  start(input: SchemaInput, run: Run, finish: (result: Result) => unknown): void {
    this.prepare();
    if (!this.#hooks?.length)
      return finishNow(fromZodResult(this.#schema.safeParse(input.value)), run, finish);

    const weight = input.itemCount + 1;
    const validate = (): Promise<unknown> => this.validatePart(this.#schema, input.value).then(finish);
    if (this.#waits) return run.defer(validate, weight);
    if (weight > run.limits.asyncChecks) return finishNow(this.#parseWithoutWaiting(input, run), run, finish);
    const finished = validate();
    run.adopt(finished, this.#waits ? weight : 0);
  }

  validatePart(schema: StandardSchemaV1, value: unknown): Promise<Result> {
    return (schema as ZodSchema).safeParseAsync(value).then(fromZodResult);
  }

  /** It stops at the first promise, so a list that is too long for a schema that waits costs one look-up. */
  #parseWithoutWaiting(input: SchemaInput, run: Run): Result {
    try {
      return fromZodResult(this.#schema.safeParse(input.value));
    } catch (error) {
      throw this.#waits ? overLimit('asyncChecks', run.limits) : error;
    }
  }
}
