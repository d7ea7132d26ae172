// How each library's schemas are read and run. Any other is known only by its Standard JSON Schema, if it has one.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { fromEffect, isEffect4 } from './from-effect.js';
import { fromJsonSchema } from './from-json-schema.js';
import { fromValibot, unwrapValibot } from './from-valibot.js';
import { fromZod } from './from-zod.js';
import { StandardRunner, ZodRunner, type Runner } from './runners.js';
import { UNKNOWN, type Shape } from './shape.js';

export function openSchema(schema: StandardSchemaV1): { shape: Shape; runner: Runner } {
  const { vendor } = schema['~standard'];
  if (vendor === 'zod' && 'safeParseAsync' in schema)
    return { shape: fromZod(schema), runner: new ZodRunner(schema) };
  if (vendor === 'zod') return { shape: fromZod(schema), runner: new StandardRunner(schema) };
  if (vendor === 'valibot') {
    const inner = unwrapValibot(schema);
    return {
      shape: fromValibot(inner),
      runner: new StandardRunner(schema, (inner as { async?: boolean }).async),
    };
  }
  const shape = isEffect4(schema) ? fromEffect(schema.ast) : fromJsonSchema(schema);
  return { shape: shape ?? UNKNOWN, runner: new StandardRunner(schema) };
}

/** Why an object that looks like some library's schema can't be used, if it does. */
export function whyNotUsable(declared: object): string | undefined {
  const members = declared as Record<string | symbol, unknown>;
  const isTypeBox =
    '~kind' in members || Symbol.for('TypeBox.Kind') in members || typeof members.Check === 'function';
  if (isTypeBox) return 'TypeBox schemas are not supported, because they do not implement Standard Schema';
  if ('pipe' in members && 'ast' in members)
    return 'an Effect schema has to be made a Standard Schema first, with Schema.toStandardSchemaV1()';
  return members.type === 'object'
    ? 'a JSON Schema is not supported. Give a Standard Schema, or rules by field'
    : undefined;
}
