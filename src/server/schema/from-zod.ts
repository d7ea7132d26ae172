// zod's schemas say what JSON Schema hides: whether they convert their input, or have a fallback.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { toList } from '../../rules/value.js';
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
  type LengthLimit,
} from './shape.js';
import { definitionOf } from './zod-functions.js';

type Definition = Record<string, unknown>;

/** zod 4's name, which zod 3 spells `ZodString` and so on. */
function kindOf({ typeName, type }: Definition): string {
  return typeof typeName === 'string' ? typeName.slice(3).toLowerCase() : String(type);
}

const later = (node: unknown): LazyShape => lazily(() => fromZod(node));

function converting(output: Shape): Shape {
  return { ...output, converts: true, lenient: true, parsesDate: output.type === 'date' };
}

/** The source of zod's own `trim()`. The user's functions mustn't be tried on a text to see what they do. */
const TRIM = /^\(?(\w+)\)?\s*=>\s*\1\.trim\(\)$/;

function isTrim({ tx, kind }: Definition): boolean {
  return kind === 'trim' || (typeof tx === 'function' && TRIM.test(tx.toString()));
}

function isRewrite({ tx, kind }: Definition): boolean {
  return tx !== undefined || /^(trim|toLowerCase|toUpperCase)$/.test(String(kind));
}

function isMaximum({ check, kind }: Definition): boolean {
  return check === 'max_length' || kind === 'max';
}

function stringShape(node: unknown, definition: Definition): Shape {
  const given = toList(definition.checks);
  const checks = given.map((check) => ({ ...(check as Definition), ...definitionOf(check) }));
  const change = checks.findIndex((check) => isRewrite(check) && !isTrim(check));
  const index = checks.slice(0, change < 0 ? undefined : change).findIndex(isMaximum);
  const maximum = checks[index];
  const limit: LengthLimit | undefined = maximum && {
    count: (maximum.maximum ?? maximum.value) as number,
    issue: { code: 'too_big', maximum: maximum.maximum ?? maximum.value },
    trims: checks.slice(0, index).some(isTrim),
    messageFor: (text) => messageOfCheck(node, given[index], text),
  };
  return {
    type: 'string',
    limit,
    lenient: change >= 0,
    rewrites: checks.some(isRewrite),
    refusesEmpty:
      'format' in definition ||
      'parts' in definition ||
      checks.some((check) => !isMaximum(check) && !isRewrite(check)),
    // zod 3 has always been given the texts as they were sent.
    keepsEmpty: 'typeName' in definition,
  };
}

/** Runs a plain string's schema with one check of this one's, and none of its patterns or functions. */
function messageOfCheck(node: unknown, check: unknown, text: string): string | undefined {
  type Constructor = new (definition: Definition) => StandardSchemaV1;
  const { _zod: internals, constructor } = node as { _zod?: { constr: Constructor }; constructor: unknown };
  // A format such as `z.email()` is a check of its own, which no text of that kind can do without.
  if ('format' in definitionOf(node)) {
    const payload = { value: text, issues: [] as { inst?: unknown }[] };
    (check as { _zod: { check(payload: unknown): void } })._zod.check(payload);
    const { error } = definitionOf(check) as { error?: (issue: unknown) => unknown };
    const message = error?.(payload.issues[0]);
    return typeof message === 'string' ? message : undefined;
  }
  const alone = new (internals?.constr ?? (constructor as Constructor))({
    ...definitionOf(node),
    checks: [check],
  });
  return (alone['~standard'].validate(text) as StandardSchemaV1.Result<unknown>).issues?.[0]?.message;
}

function enumValues({ values, entries }: Definition): unknown[] {
  const all = (entries ?? values) as Record<string, unknown>;
  // A numeric TypeScript enum also maps each number back to its name.
  return Object.values(all).filter((value) => Array.isArray(all) || typeof all[value as string] !== 'number');
}

/** In zod 4, a record whose keys are an enum's must have them all. */
function recordShape({ keyType, valueType, partial }: Definition): Shape {
  const keys = partial ? undefined : (keyType as { _zod?: { values?: Set<unknown> } })._zod?.values;
  const rest = later(valueType);
  return {
    type: 'object',
    rest,
    properties: keys && new Map(Array.from(keys, (key) => [String(key), rest])),
  };
}

function shapeOfNode(node: unknown): Shape {
  const definition = definitionOf(node);
  const kind = kindOf(definition);
  const { innerType, shape, catchall, rest } = definition;
  switch (kind) {
    case 'string':
    case 'template_literal':
      return stringShape(node, definition);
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
      return { ...fromZod(innerType), optional: true, needsKey: false };
    case 'nullable':
      return { ...fromZod(innerType), nullable: true };
    case 'nonoptional':
      return { ...fromZod(innerType), optional: false };
    case 'catch':
      return { ...fromZod(innerType), lenient: true, forgives: true };
    case 'readonly':
    case 'branded':
      return fromZod(innerType ?? definition.type);
    case 'lazy':
      return fromZod((definition.getter as () => unknown)());
    case 'effects': {
      const inner = fromZod(definition.schema);
      const { type } = definition.effect as Definition;
      if (type === 'preprocess') return converting(inner);
      return type === 'transform' ? { ...inner, rewrites: true } : { ...inner, refusesEmpty: true };
    }
    case 'pipe':
    case 'pipeline': {
      const [input, output] = [fromZod(definition.in), fromZod(definition.out)];
      if (kindOf(definitionOf(definition.in)) === 'transform') return converting(output);
      return {
        ...input,
        rewrites: true,
        refusesEmpty: input.refusesEmpty || !output.converts,
        parsesDate: input.parsesDate || (input.type !== 'date' && output.type === 'date'),
      };
    }
    case 'object': {
      const fields = typeof shape === 'function' ? (shape as () => object)() : (shape as object);
      const others = kindOf(definitionOf(catchall));
      return {
        type: 'object',
        properties: propertiesOf(fields, fromZod),
        rest: fromZod(catchall).type === 'unknown' ? undefined : later(catchall),
        keepsOthers:
          definition.unknownKeys === 'passthrough' || (catchall !== undefined && others !== 'never'),
      };
    }
    case 'record':
      return recordShape(definition);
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
      return {
        ...unionShape(toList(definition.options).map(fromZod)),
        tagged: 'discriminator' in definition,
      };
    case 'intersection':
      return intersectionShape([fromZod(definition.left), fromZod(definition.right)]);
    default:
      return kind === 'transform'
        ? converting(UNKNOWN)
        : { ...scalarShape(kind), coerces: definition.coerce === true };
  }
}

/** Reads zod 4, zod/mini and zod 3. */
export const fromZod: (node: unknown) => Shape = memoized((node) => ({
  ...shapeOfNode(node),
  schema: node as unknown as StandardSchemaV1,
}));
