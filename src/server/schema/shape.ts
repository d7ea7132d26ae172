import type { StandardSchemaV1 } from '@standard-schema/spec';

export type Literal = string | number | bigint | boolean;

/** Worked out on first use, since a schema may hold itself. */
export type LazyShape = () => Shape;

/** What a schema wants at one spot, so far as it bears on reading a form's strings. */
export interface Shape {
  type:
    'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'file' | 'array' | 'object' | 'union' | 'unknown';
  optional?: boolean;
  nullable?: boolean;
  /** It converts its input for itself, so it gets the text as it was sent. */
  converts?: boolean;
  /** It may accept what its constraints forbid: it converts or rewrites its input, or has a fallback. */
  lenient?: boolean;
  /** An empty text stays one, though it is optional. */
  keepsEmpty?: boolean;
  /** It makes a date of the text that it gets. */
  parsesDate?: boolean;
  /** The only values that it takes. */
  literals?: readonly Literal[];
  maxLength?: number | undefined;
  properties?: ReadonlyMap<string, LazyShape> | undefined;
  /** Of an object's other keys, as in a record. */
  rest?: LazyShape | undefined;
  /** Of a tuple's places, and then of any array's items. */
  places?: readonly LazyShape[] | undefined;
  items?: LazyShape | undefined;
  isSet?: boolean;
  members?: readonly Shape[];
  /** Its JSON Schema, where it was read from one. */
  json?: Record<string, unknown>;
  /** The library's own schema for this spot, where it was read from that. */
  schema?: StandardSchemaV1;
}

export const UNKNOWN: Shape = { type: 'unknown' };

const SCALARS = ['string', 'number', 'bigint', 'boolean', 'date', 'file'];

export function scalarShape(name: unknown): Shape {
  return SCALARS.includes(name as string) ? { type: name as Shape['type'] } : UNKNOWN;
}

export function lazily(read: LazyShape): LazyShape {
  let shape: Shape | undefined;
  return () => (shape ??= read());
}

/** Remembers the shape of each node, so that a schema which holds itself takes no more room as it is followed. */
export function memoized(read: (node: Record<string, unknown>) => Shape): (node: unknown) => Shape {
  const shapes = new WeakMap<object, Shape>();
  return (node) => {
    if ((typeof node !== 'object' && typeof node !== 'function') || !node) return UNKNOWN;
    if (!shapes.has(node)) shapes.set(node, UNKNOWN).set(node, read(node as Record<string, unknown>));
    return shapes.get(node) ?? UNKNOWN;
  };
}

export function propertiesOf(
  fields: object,
  read: (node: unknown, key: string) => Shape,
): Map<string, LazyShape> {
  return new Map(
    Object.keys(fields).map((key) => [
      key,
      lazily(() => read((fields as Record<string, unknown>)[key], key)),
    ]),
  );
}

/** The shape of `null`, or of `undefined`. */
export function absentShape(value: null | undefined): Shape {
  return { type: 'union', members: [], nullable: value === null, optional: value === undefined };
}

export function literalShape(values: readonly unknown[]): Shape {
  const types = [...new Set(values.filter((value) => value != null).map((value) => typeof value))];
  return unionShape([
    ...types.map((type) => ({
      ...scalarShape(type),
      literals: values.filter((value) => typeof value === type) as Literal[],
    })),
    ...values.filter((value) => value == null).map(absentShape),
  ]);
}

export function unionShape(options: readonly Shape[]): Shape {
  const members = options.flatMap((option) => option.members ?? option);
  const [only] = members;
  return {
    ...(only && members.length === 1 ? only : { type: 'union', members }),
    optional: options.some(({ optional }) => optional),
    nullable: options.some(({ nullable }) => nullable),
  };
}

/** Objects have all their parts' fields. Otherwise the first part that says what it is stands for all. */
export function intersectionShape(parts: readonly Shape[]): Shape {
  const union = parts.find(({ members }) => members);
  if (union?.members) {
    const others = parts.filter((part) => part !== union);
    return unionShape(union.members.map((member) => intersectionShape([member, ...others])));
  }
  const known = parts.filter(({ type }) => type !== 'unknown');
  if (!known.length || known.some(({ type }) => type !== 'object')) return known[0] ?? UNKNOWN;
  return {
    type: 'object',
    properties: new Map(known.flatMap(({ properties }) => [...(properties ?? [])])),
    rest: known.find(({ rest }) => rest)?.rest,
  };
}
