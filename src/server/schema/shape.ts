import type { StandardSchemaV1 } from '@standard-schema/spec';

export type Literal = string | number | bigint | boolean;

/** Worked out on first use, since a schema may hold itself. */
export type LazyShape = () => Shape;

/** A maximum that a text is held to before anything but trimming can change it. */
export interface LengthLimit {
  count: number;
  trims?: boolean;
  /** The schema has no pattern that a longer text could slow down. */
  isHarmless?: boolean;
  /** The library's own message for a text that is too long. */
  messageFor?: (text: string) => string | undefined;
  /** The code and params of its issue. */
  issue?: object;
}

/** What a schema wants at one spot, so far as it bears on reading a form's strings. */
export interface Shape {
  type:
    'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'file' | 'array' | 'object' | 'union' | 'unknown';
  optional?: boolean;
  nullable?: boolean;
  /** Its key has to be in the object, though the value may be `undefined`. */
  needsKey?: boolean;
  /** It converts its input for itself, by the user's function, so it gets what was sent. */
  converts?: boolean;
  /** It converts a text for itself, by JavaScript's rules. */
  coerces?: boolean;
  /** Its output may differ from its input. */
  rewrites?: boolean;
  /** It has a fallback for whatever it would refuse. */
  forgives?: boolean;
  /** It may accept what its constraints forbid: it converts or rewrites its input first, or has a fallback. */
  lenient?: boolean;
  /** It is a text with a rule that an empty one may well break. */
  refusesEmpty?: boolean;
  /** An empty text stays one, though it is optional. */
  keepsEmpty?: boolean;
  /** It makes a date of the text that it gets. */
  parsesDate?: boolean;
  /** The only values that it takes. */
  literals?: readonly Literal[];
  limit?: LengthLimit | undefined;
  properties?: ReadonlyMap<string, LazyShape> | undefined;
  /** Of an object's other keys, as in a record. */
  rest?: LazyShape | undefined;
  /** An object that passes on its undeclared keys. */
  keepsOthers?: boolean;
  /** Of a tuple's places, and then of any array's items. */
  places?: readonly LazyShape[] | undefined;
  items?: LazyShape | undefined;
  isSet?: boolean;
  members?: readonly Shape[];
  /** A tag in the value decides which member applies. */
  tagged?: boolean;
  /** Gives the shape for a submitted value, where the schema is chosen by that. */
  choose?: (value: unknown) => Shape;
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

/** Remembers the shape of each node, so that a schema which holds itself takes no more memory as it is followed. */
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
  return {
    type: 'union',
    members: [],
    nullable: value === null,
    optional: value === undefined,
    needsKey: value === undefined,
  };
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
    needsKey: options.some(({ needsKey }) => needsKey),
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
    keepsOthers: known.some(({ keepsOthers }) => keepsOthers),
  };
}
