// zod's schemas say what JSON Schema hides: whether they convert their input, or have a fallback.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isRecord, toList } from '../../rules/value.js';
import {
  absentShape,
  intersectionShape,
  lazily,
  literalShape,
  memoized,
  propertiesOf,
  scalarShape,
  unionShape,
  UNKNOWN,
  type LazyShape,
  type Shape,
} from './shape.js';

type Definition = Record<string, unknown>;

function definitionOf(node: unknown): Definition {
  const { _zod: internals, _def: older } = (node ?? {}) as { _zod?: { def: Definition }; _def?: Definition };
  return internals?.def ?? older ?? {};
}

/** zod 4's name, which zod 3 spells `ZodString` and so on. */
function kindOf({ typeName, type }: Definition): string {
  return typeof typeName === 'string' ? typeName.slice(3).toLowerCase() : String(type);
}

const later = (node: unknown): LazyShape => lazily(() => fromZod(node));

function converting(output: Shape): Shape {
  return { ...output, converts: true, lenient: true, parsesDate: output.type === 'date' };
}

function stringShape(definition: Definition): Shape {
  const checks = toList(definition.checks).map((check) => ({
    ...(check as Definition),
    ...definitionOf(check),
  }));
  // `trim()` is the one rewriting that is known to leave these as they are.
  const rewrite = checks.findIndex(
    ({ tx }) =>
      typeof tx === 'function' && (tx as (text: string) => string)('aB ß-Ａ1.e\u0301') !== 'aB ß-Ａ1.e\u0301',
  );
  const limit = checks
    .slice(0, rewrite < 0 ? undefined : rewrite)
    .find(({ check, kind }) => check === 'max_length' || kind === 'max');
  return {
    type: 'string',
    lenient: rewrite >= 0,
    maxLength: (limit?.maximum ?? limit?.value) as number | undefined,
    // zod 3 has always been given the texts as they were sent.
    keepsEmpty: 'typeName' in definition,
  };
}

function enumValues({ values, entries }: Definition): unknown[] {
  const all = (entries ?? values) as Record<string, unknown>;
  // A numeric TypeScript enum also maps each number back to its name.
  return Object.values(all).filter((value) => Array.isArray(all) || typeof all[value as string] !== 'number');
}

function shapeOfDefinition(definition: Definition): Shape {
  const kind = kindOf(definition);
  const { innerType, shape, catchall, rest } = definition;
  switch (kind) {
    case 'string':
    case 'template_literal':
      return stringShape(definition);
    case 'null':
    case 'undefined':
      return absentShape(kind === 'null' ? null : undefined);
    case 'literal':
      return literalShape((definition.values as unknown[] | undefined) ?? [definition.value]);
    case 'enum':
    case 'nativeenum':
      return literalShape(enumValues(definition));
    case 'optional':
    case 'default':
    case 'prefault':
      return { ...fromZod(innerType), optional: true };
    case 'nullable':
      return { ...fromZod(innerType), nullable: true };
    case 'nonoptional':
      return { ...fromZod(innerType), optional: false };
    case 'catch':
      return { ...fromZod(innerType), lenient: true };
    case 'readonly':
    case 'branded':
      return fromZod(innerType ?? definition.type);
    case 'lazy':
      return fromZod((definition.getter as () => unknown)());
    case 'effects': {
      const inner = fromZod(definition.schema);
      return isRecord(definition.effect) && definition.effect.type === 'preprocess'
        ? converting(inner)
        : inner;
    }
    case 'pipe':
    case 'pipeline': {
      const [input, output] = [fromZod(definition.in), fromZod(definition.out)];
      if (kindOf(definitionOf(definition.in)) === 'transform') return converting(output);
      return { ...input, parsesDate: input.parsesDate || (input.type !== 'date' && output.type === 'date') };
    }
    case 'object': {
      const fields = typeof shape === 'function' ? (shape as () => object)() : (shape as object);
      // Only declared fields are read, unless the others have a type too.
      return {
        type: 'object',
        properties: propertiesOf(fields, fromZod),
        rest: fromZod(catchall).type === 'unknown' ? undefined : later(catchall),
      };
    }
    case 'record':
      return { type: 'object', rest: later(definition.valueType) };
    case 'array':
    case 'set':
      return {
        type: 'array',
        items: later(definition.element ?? definition.valueType ?? definition.type),
        isSet: kind === 'set',
      };
    case 'tuple':
      return { type: 'array', places: toList(definition.items).map(later), items: later(rest) };
    case 'union':
    case 'discriminatedunion':
      return unionShape(toList(definition.options).map(fromZod));
    case 'intersection':
      return intersectionShape([fromZod(definition.left), fromZod(definition.right)]);
    default:
      return kind === 'transform' ? converting(UNKNOWN) : scalarShape(kind);
  }
}

/** Reads zod 4, zod/mini and zod 3. */
export const fromZod: (node: unknown) => Shape = memoized((node) => ({
  ...shapeOfDefinition(definitionOf(node)),
  schema: node as unknown as StandardSchemaV1,
}));
