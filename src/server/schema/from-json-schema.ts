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
  UNKNOWN,
  type LazyShape,
  type Shape,
} from './shape.js';

type Node = Record<string, unknown>;

/** Keeps a library from refusing the whole schema for a part that JSON cannot hold, and names that part. */
const LIBRARY_OPTIONS: Readonly<Record<string, Record<string, unknown>>> = {
  zod: { unrepresentable: 'any' },
  arktype: {
    fallback: {
      date: () => ({ type: 'date' }),
      domain: ({ domain }: { domain: string }) => ({ type: domain }),
      default: ({ base }: { base: unknown }) => base,
    },
  },
  valibot: { errorMode: 'ignore' },
};

function readDocument(root: Node): Shape {
  const later = (node: unknown): LazyShape => lazily(() => read(node));

  function shapeOfType(type: unknown, node: Node): Shape {
    if (type === 'null') return absentShape(null);
    if (type === 'array')
      return {
        type,
        items: later(node.items),
        places: Array.isArray(node.prefixItems) ? node.prefixItems.map(later) : undefined,
      };
    if (type === 'object') {
      const { properties, additionalProperties, patternProperties } = node;
      const required = toList(node.required);
      const rest = [
        additionalProperties,
        ...Object.values(isRecord(patternProperties) ? patternProperties : {}),
      ].find((each) => isRecord(each) && Object.keys(each).length);
      return {
        type,
        properties: isRecord(properties)
          ? propertiesOf(properties, (inner, key) => ({ ...read(inner), optional: !required.includes(key) }))
          : undefined,
        rest: rest || !properties ? later(rest) : undefined,
      };
    }
    const name = node.contentEncoding === 'binary' ? 'file' : type === 'integer' ? 'number' : type;
    const { maxLength: count, minLength, pattern, format } = node;
    return {
      ...scalarShape(name),
      limit:
        typeof count === 'number' ? { count, isHarmless: !pattern && !format && !node.allOf } : undefined,
      refusesEmpty: Boolean(minLength ?? pattern ?? format),
    };
  }

  const read: (node: unknown) => Shape = memoized((node) => {
    const { $ref: reference, anyOf, oneOf, allOf } = node;
    if (typeof reference === 'string')
      return read(
        reference
          .split('/')
          .slice(1)
          .reduce<unknown>((at, key) => (isRecord(at) ? at[key] : undefined), root),
      );
    if (anyOf ?? oneOf) return unionShape(toList(anyOf ?? oneOf).map(read));
    if (allOf && !node.type) return intersectionShape(toList(allOf).map(read));
    if ('enum' in node || 'const' in node)
      return { ...literalShape(Array.isArray(node.enum) ? node.enum : [node.const]), json: node };
    const types = toList(node.type);
    return {
      ...(types.length ? unionShape(types.map((type) => shapeOfType(type, node))) : UNKNOWN),
      json: node,
    };
  });
  return read(root);
}

/** The shape of a schema that offers Standard JSON Schema. */
export function fromJsonSchema(schema: StandardSchemaV1): Shape | undefined {
  const { vendor, jsonSchema } = schema['~standard'] as StandardSchemaV1.Props &
    Partial<StandardJSONSchemaV1.Props>;
  try {
    const json = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
    return json && readDocument(json);
  } catch {
    // The schema then gets the form's strings as they are.
    return undefined;
  }
}
