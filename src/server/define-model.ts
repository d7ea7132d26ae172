import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FieldDeclarations, ModelOptions, Values } from './model/declarations.js';
import { DefinedModel, type Model } from './model/model.js';
import { RuleValidator } from './model/rule-validator.js';
import { whyNotUsable } from './schema/libraries.js';
import { SchemaValidator } from './schema/schema-validator.js';

/** Declares a model by a Standard Schema, such as one of zod, valibot or arktype. */
export function defineModel<Schema extends StandardSchemaV1>(
  name: string,
  schema: Schema,
  options?: ModelOptions,
): Model<StandardSchemaV1.InferOutput<Schema>>;
/** Or else by its fields' rules. It throws for a rule that could not be evaluated. */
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
  for (const option of ['validate', 'outputs', 'html'] as const)
    if (options[option] !== undefined && typeof options[option] !== 'function')
      throw new TypeError(`defineModel: ${name}: "${option}" must be a function`);
  const isSchema = '~standard' in Object(declared);
  const problem = isSchema ? undefined : whyNotUsable(Object(declared) as object);
  if (problem) throw new TypeError(`defineModel: ${name}: ${problem}`);
  return new DefinedModel(
    name,
    isSchema ? new SchemaValidator(declared as StandardSchemaV1) : new RuleValidator(name, declared, options),
    options,
  );
}
