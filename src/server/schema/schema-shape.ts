import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { isRecord, toList } from '../../rules/value.js';

/** What a schema wants at one spot, so far as it bears on reading a form's strings. */
export interface Shape {
  type: 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'file' | 'array' | 'object' | 'unknown';
  optional: boolean;
  nullable: boolean;
  properties?: Map<string, Shape> | undefined;
  items?: Shape;
  /** Its JSON Schema, where the library offers one. */
  json?: Record<string, unknown>;
}

export const UNKNOWN: Shape = { type: 'unknown', optional: false, nullable: false };

const TYPES = ['string', 'number', 'bigint', 'boolean', 'date', 'file', 'array', 'object'];
const MAX_DEPTH = 16;

function asType(name: unknown): Shape['type'] {
  return name === 'integer' ? 'number' : TYPES.includes(name as string) ? (name as Shape['type']) : 'unknown';
}

/** The one type that all of a union's members, or an enum's values, share. */
function commonType(types: readonly Shape['type'][]): Shape['type'] {
  return types.every((type) => type === types[0]) ? (types[0] ?? 'unknown') : 'unknown';
}

/** A union of objects is read with all their fields, each as it stands in the first member that has it. */
function mergeShapes(members: readonly Shape[]): Shape {
  const type = commonType(members.map((member) => member.type));
  if (members.length === 1 && members[0]) return members[0];
  if (type !== 'object') return { ...UNKNOWN, type: type === 'array' ? 'unknown' : type };
  const properties = new Map<string, Shape>();
  for (const [key, shape] of members.flatMap((member) => [...(member.properties ?? [])])) {
    const everywhere = members.every((member) => member.properties?.has(key));
    if (!properties.has(key))
      properties.set(key, { ...shape, json: {}, optional: shape.optional || !everywhere });
  }
  return { ...UNKNOWN, type, properties };
}

function fromJsonSchema(given: unknown, root: Record<string, unknown>, followed: readonly string[]): Shape {
  if (!isRecord(given)) return UNKNOWN;
  const { $ref: reference, ...node } = given;
  if (typeof reference === 'string') {
    if (followed.includes(reference)) return UNKNOWN;
    const target = reference
      .split('/')
      .slice(1)
      .reduce<unknown>((at, key) => (isRecord(at) ? at[key] : undefined), root);
    return fromJsonSchema(target, root, [...followed, reference]);
  }
  const read = (inner: unknown): Shape => fromJsonSchema(inner, root, followed);

  const union = node.anyOf ?? node.oneOf;
  if (Array.isArray(union)) {
    const members = union.filter((member) => !isRecord(member) || member.type !== 'null');
    return { ...mergeShapes(members.map(read)), nullable: members.length < union.length };
  }
  const declared = toList(node.type);
  const values = toList(node.enum ?? node.const);
  const named = declared.length
    ? declared.filter((name) => name !== 'null')
    : values.filter((value) => value !== null).map((value) => typeof value);
  const type = node.contentEncoding === 'binary' ? 'file' : commonType(named.map(asType));
  const shape: Shape = {
    type,
    optional: false,
    nullable: declared.includes('null') || values.includes(null),
    json: node,
  };

  if (type === 'array') shape.items = read(node.items);
  if (isRecord(node.properties)) {
    const required = toList(node.required);
    const entries = Object.entries(node.properties);
    shape.properties = new Map(
      entries.map(([key, inner]) => [key, { ...read(inner), optional: !required.includes(key) }]),
    );
  }
  return shape;
}

/** valibot offers JSON Schema only through an extra package, but its schemas are plain, documented objects. */
function fromValibot(node: unknown, depth: number): Shape {
  if (!isRecord(node) || depth > MAX_DEPTH) return UNKNOWN;
  const kind = String(node.type);
  const read = (inner: unknown): Shape => fromValibot(inner, depth + 1);
  if (node.wrapped) {
    const inner = read(node.wrapped);
    const loosens = !kind.startsWith('non_');
    return {
      ...inner,
      optional: loosens && (inner.optional || kind !== 'nullable'),
      nullable: loosens && (inner.nullable || kind.startsWith('null')),
    };
  }
  if (isRecord(node.entries)) {
    return {
      ...UNKNOWN,
      type: 'object',
      properties: new Map(Object.entries(node.entries).map(([key, inner]) => [key, read(inner)])),
    };
  }
  if (kind === 'array') return { ...UNKNOWN, type: 'array', items: read(node.item) };
  const options = toList(node.options ?? node.literal);
  if (options.length)
    return mergeShapes(
      options.map((option) =>
        isRecord(option) ? read(option) : { ...UNKNOWN, type: asType(typeof option) },
      ),
    );
  return { ...UNKNOWN, type: kind === 'object' ? 'unknown' : asType(kind) };
}

/** Keeps a library from refusing the whole schema for a part that JSON cannot hold, and names that part. */
const LIBRARY_OPTIONS: Readonly<Record<string, Record<string, unknown>>> = {
  zod: {
    unrepresentable: 'any',
    override({
      zodSchema,
      jsonSchema,
    }: {
      zodSchema: { def?: { type?: string } };
      jsonSchema: Record<string, unknown>;
    }): void {
      const type = zodSchema.def?.type;
      if (type === 'date' || type === 'bigint') jsonSchema.type = type;
    },
  },
  arktype: { fallback: { date: () => ({ type: 'date' }), default: ({ base }: { base: unknown }) => base } },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema: { type } }: { valibotSchema: { type: string } }) =>
      /^(date|bigint|file)$/.test(type) ? { type } : undefined,
  },
};

export function shapeOf(schema: StandardSchemaV1): Shape {
  const { vendor, jsonSchema } = schema['~standard'] as StandardSchemaV1.Props &
    Partial<StandardJSONSchemaV1.Props>;
  let json: Record<string, unknown> | undefined;
  try {
    json = jsonSchema?.input({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
  } catch {
    // The schema then gets the form's strings as they are.
  }
  if (json) return fromJsonSchema(json, json, []);
  return vendor === 'valibot' ? fromValibot(schema, 0) : UNKNOWN;
}
