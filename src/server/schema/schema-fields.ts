// What a schema says of its fields, for markup and for exported rules.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { FieldFacts } from '../markup/field-markup.js';
import { schemaRules } from './schema-rules.js';
import type { Shape } from './shape.js';

/** The attributes at a schema's top level, if they can be known. */
export function attributesOf(shape: Shape): string[] | undefined {
  const objects = shape.members ?? [shape];
  if (objects.some(({ properties, rest }) => !properties || rest)) return undefined;
  return [...new Set(objects.flatMap(({ properties }) => [...(properties?.keys() ?? [])]))];
}

export function childOf(shape: Shape, key: string): Shape | undefined {
  const children = (shape.members ?? [shape]).map(({ properties, rest }) => properties?.get(key) ?? rest);
  return children.find(Boolean)?.();
}

/** The shapes from the top down to a field, and the steps between them. A row's number may be left out of the path. */
function trace(root: Shape, path: readonly string[]): { shapes: Shape[]; steps: string[] } | undefined {
  const shapes = [root];
  const steps: string[] = [];
  for (const step of path) {
    const key = step.replace(/_attributes$/, '');
    const item = shapes.at(-1)?.items?.();
    const child = childOf(item ?? shapes.at(-1) ?? root, key);
    if (!item && !child) return undefined;
    for (const [shape, name] of [
      [item, '0'],
      [child, key],
    ] as const) {
      if (!shape) continue;
      shapes.push(shape);
      steps.push(name);
    }
  }
  return { shapes, steps };
}

/** The schema of one field, where the library's layout is known. */
export function fieldSchema(
  schema: StandardSchemaV1,
  root: Shape,
  path: readonly string[],
): StandardSchemaV1 | undefined {
  const traced = trace(root, path);
  if (root.schema)
    return traced?.shapes.some(({ members }, index, all) => members && index < all.length - 1)
      ? undefined
      : traced?.shapes.at(-1)?.schema;
  // arktype's own way.
  type Indexable = StandardSchemaV1 & { get?: (key: string) => Indexable };
  try {
    return traced?.steps.reduce<Indexable | undefined>((node, step) => node?.get?.(step), schema);
  } catch {
    return undefined;
  }
}

/** `json` is the same schema as its JSON Schema has it, which is where the constraints are read. */
export function describeField(
  schema: StandardSchemaV1,
  root: Shape,
  json: Shape | undefined,
  path: readonly string[],
): FieldFacts | undefined {
  const shapes = trace(root, path)?.shapes;
  if (!shapes) return undefined;
  const constraints = json && trace(json, path)?.shapes.at(-1);
  // Whatever stands around the field may let through what the field alone would refuse.
  const isCertain = !shapes.some(({ lenient, members }) => lenient || members);
  const mayBeBlank = shapes.some(({ optional, nullable }) => optional || nullable);
  const title = constraints?.json?.title;
  return {
    label: typeof title === 'string' ? title : undefined,
    list: shapes.at(-1)?.type === 'array',
    rules:
      constraints && isCertain ? schemaRules(constraints, fieldSchema(schema, root, path), mayBeBlank) : {},
  };
}
