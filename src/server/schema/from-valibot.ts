// valibot offers JSON Schema only through an extra package, but its schemas are plain, documented objects.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { isRecord, toList } from '../../rules/value.js';
import { isAsyncFunction } from '../../rules/step.js';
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
  type LengthLimit,
  type LazyShape,
  type Shape,
} from './shape.js';

type Node = Record<string, unknown>;

const later = (node: unknown): LazyShape => lazily(() => fromValibot(node));

function shapeOfNode(node: Node): Shape {
  const kind = String(node.type);
  if (node.wrapped) {
    const inner = fromValibot(node.wrapped);
    const loosens = !kind.startsWith('non_');
    return {
      ...inner,
      optional: kind.endsWith('nullable') ? inner.optional : loosens,
      nullable: kind.includes('null') ? loosens : inner.nullable,
    };
  }
  if (isRecord(node.entries))
    return {
      type: 'object',
      properties: propertiesOf(node.entries, fromValibot),
      rest: node.rest ? later(node.rest) : undefined,
      keepsOthers: kind === 'loose_object',
    };
  switch (kind) {
    case 'null':
    case 'undefined':
      return absentShape(kind === 'null' ? null : undefined);
    case 'literal':
    case 'picklist':
    case 'enum':
      return literalShape(toList(node.options ?? node.literal));
    case 'record':
      return { type: 'object', rest: later(node.value) };
    case 'array':
    case 'set':
      return { type: 'array', items: later(node.item ?? node.value), isSet: kind === 'set' };
    case 'union':
    case 'variant':
      return { ...unionShape(toList(node.options).map(fromValibot)), tagged: kind === 'variant' };
    case 'intersect':
      return intersectionShape(toList(node.options).map(fromValibot));
    case 'lazy':
      return lazyShape(node);
    default:
      return kind.includes('tuple')
        ? { type: 'array', places: toList(node.items).map(later), items: later(node.rest) }
        : scalarShape(kind);
  }
}

/** A lazy schema's function may look at the input, and then it can be asked only about a submitted value. */
function lazyShape(node: Node): Shape {
  const getter = node.getter as (input?: unknown) => unknown;
  if (isAsyncFunction(getter)) return UNKNOWN;
  if (!getter.length) return fromValibot(getter());
  return { ...UNKNOWN, choose: (value) => fromValibot(getter(value)) };
}

/** A pipe's steps, with those of any pipe in it. */
function stepsOf(node: Node): Node[] {
  return toList(node.pipe)
    .filter(isRecord)
    .flatMap((step) => (step.pipe ? stepsOf(step) : [step]));
}

function limitOf(action: Node, trims: boolean): LengthLimit {
  const run = action['~run'] as (dataset: object, config: object) => StandardSchemaV1.FailureResult;
  return {
    count: action.requirement as number,
    issue: { type: action.type, requirement: action.requirement },
    trims,
    messageFor: (value) => run.call(action, { typed: true, value }, {}).issues[0]?.message,
  };
}

export const fromValibot: (node: unknown) => Shape = memoized((node) => {
  const shape = shapeOfNode(node);
  const steps = stepsOf(node);
  const isTransformation = ({ kind }: Node): boolean => kind === 'transformation';
  const change = steps.findIndex((step) => isTransformation(step) && !String(step.type).startsWith('trim'));
  const [before, after] = change < 0 ? [steps, []] : [steps.slice(0, change), steps.slice(change)];
  // What a wrapped schema does to the text comes before this pipe.
  const maximum =
    shape.rewrites || shape.forgives ? undefined : before.find(({ type }) => type === 'max_length');
  const forgives = shape.forgives || 'fallback' in node;
  return {
    ...shape,
    limit: maximum ? limitOf(maximum, before.some(isTransformation)) : shape.limit,
    forgives,
    lenient: shape.lenient || forgives || !after.every(isTransformation),
    rewrites: shape.rewrites || steps.some(isTransformation),
    refusesEmpty:
      shape.refusesEmpty || steps.some(({ kind, type }) => kind === 'validation' && type !== 'max_length'),
    // For a missing key, valibot gives the object's message and not the field's own.
    needsKey: !/^(optional|exact_optional|nullish)$/.test(String(node.type)),
    parsesDate: shape.parsesDate || after.some(({ type }) => type === 'date' || type === 'to_date'),
    schema: node as unknown as StandardSchemaV1,
  };
});

/** The schema itself, even where `toStandardJsonSchema()` has wrapped it. Its converter shows each node, the top one last. */
export function unwrapValibot(schema: StandardSchemaV1): unknown {
  const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  let top: unknown = schema;
  const overrideSchema = ({ valibotSchema }: { valibotSchema: unknown }): undefined =>
    void (top = valibotSchema);
  if ('kind' in schema) return schema;
  try {
    jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { errorMode: 'ignore', overrideSchema } });
  } catch {
    // The converter has called a function of the user's with no input. The schema then gets the texts as they are.
    return schema;
  }
  return top;
}
