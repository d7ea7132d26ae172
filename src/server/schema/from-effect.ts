// Effect's JSON Schema describes a value's JSON form, in which a date is a text. Its validation wants the date itself.
import { isRecord, toList } from '../../rules/value.js';
import {
  absentShape,
  lazily,
  literalShape,
  memoized,
  scalarShape,
  unionShape,
  type LazyShape,
  type Shape,
} from './shape.js';

type Node = Record<string, unknown>;

const nodesIn = (list: unknown): Node[] => toList(list).filter(isRecord);
const later = (node: unknown): LazyShape => lazily(() => fromEffect(node));

function shapeOfNode(node: Node): Shape {
  switch (node._tag) {
    case 'Null':
    case 'Undefined':
      return absentShape(node._tag === 'Null' ? null : undefined);
    case 'Literal':
      return literalShape([node.literal]);
    case 'Enum':
      return literalShape((node.enums as unknown[][]).map(([, value]) => value));
    case 'Union':
      return unionShape(nodesIn(node.types).map(fromEffect));
    case 'Suspend':
      return fromEffect((node.thunk as () => unknown)());
    case 'Arrays': {
      const places = nodesIn(node.elements).map(later);
      return {
        type: 'array',
        places: places.length ? places : undefined,
        items: later(nodesIn(node.rest)[0]),
      };
    }
    case 'Objects': {
      const [others] = nodesIn(node.indexSignatures);
      const fields = nodesIn(node.propertySignatures).map(
        ({ name, type }) => [String(name), later(type)] as const,
      );
      return { type: 'object', properties: new Map(fields), rest: others && later(others.type) };
    }
    case 'Declaration': {
      const { representation } = (node.annotations ?? {}) as { representation?: { id?: string } };
      return scalarShape(representation?.id?.split('/').at(-1)?.toLowerCase());
    }
    case 'String':
      return stringShape(node);
    default:
      return scalarShape(String(node._tag).toLowerCase());
  }
}

function stringShape({ checks }: Node): Shape {
  const limits = nodesIn(checks).map(({ annotations }) => {
    const { representation } = (annotations ?? {}) as {
      representation?: { payload?: { maxLength?: number } };
    };
    return representation?.payload?.maxLength;
  });
  const count = limits.find((each) => each !== undefined);
  return {
    type: 'string',
    limit: count === undefined ? undefined : { count },
    refusesEmpty: limits.includes(undefined),
  };
}

/** Reads the syntax tree of an Effect 4 schema. One that decodes its input is read by what it decodes from. */
export const fromEffect: (node: unknown) => Shape = memoized((node) => {
  const source = nodesIn(node.encoding).at(-1)?.to;
  if (source) return { ...fromEffect(source), rewrites: true };
  const shape = shapeOfNode(node);
  const mayBeMissing = Boolean((node.context as Node | undefined)?.isOptional);
  return { ...shape, optional: shape.optional || mayBeMissing, needsKey: !mayBeMissing };
});

/** Effect 3's tree has other tags. */
export function isEffect4(schema: object): schema is { ast: unknown } {
  const { ast } = schema as { ast?: unknown };
  return isRecord(ast) && '~effect/Schema' in ast;
}
