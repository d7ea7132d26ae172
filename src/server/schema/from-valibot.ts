// valibot offers JSON Schema only through an extra package, but its schemas are plain, documented objects.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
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
      optional: loosens && (inner.optional || kind !== 'nullable'),
      nullable: loosens && (inner.nullable || kind.startsWith('null')),
    };
  }
  if (isRecord(node.entries))
    return {
      type: 'object',
      properties: propertiesOf(node.entries, fromValibot),
      rest: node.rest ? later(node.rest) : undefined,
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
      return unionShape(toList(node.options).map(fromValibot));
    case 'intersect':
      return intersectionShape(toList(node.options).map(fromValibot));
    case 'lazy':
      return fromValibot((node.getter as (input?: unknown) => unknown)());
    default:
      return kind.includes('tuple')
        ? { type: 'array', places: toList(node.items).map(later), items: later(node.rest) }
        : scalarShape(kind);
  }
}

export const fromValibot: (node: unknown) => Shape = memoized((node) => {
  const shape = shapeOfNode(node);
  const actions = toList(node.pipe).filter(isRecord);
  const rewrite = actions.findIndex(
    ({ kind, type }) => kind === 'transformation' && !String(type).startsWith('trim'),
  );
  const [before, after] = rewrite < 0 ? [actions, []] : [actions.slice(0, rewrite), actions.slice(rewrite)];
  const limit = before.find(({ type }) => type === 'max_length')?.requirement as number | undefined;
  return {
    ...shape,
    maxLength: limit ?? shape.maxLength,
    lenient: shape.lenient || 'fallback' in node || after.some(({ kind }) => kind !== 'transformation'),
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
  if (!('kind' in schema))
    jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: { errorMode: 'ignore', overrideSchema } });
  return top;
}
