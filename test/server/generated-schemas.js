// Schemas described as data, so that one description can be built in each library, with input to go with it.
import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

const KEYS = ['a', 'b', 'c', 'd'];
const leaves = ['text', 'short', 'email', 'number', 'positive', 'boolean', 'choice'];

/** `wrappers` names the kinds that may stand around a field. */
export function descriptions({ wrappers, groups = ['array', 'object', 'record', 'tuple', 'union'] }) {
  const { field } = fc.letrec((tie) => {
    const inner = tie('field');
    const group = {
      array: fc.record({ kind: fc.constant('array'), of: inner }),
      record: fc.record({ kind: fc.constant('record'), of: inner }),
      object: objectOf(inner),
      tuple: fc.record({ kind: fc.constant('tuple'), parts: fc.tuple(inner, inner) }),
      union: fc.constant({ kind: 'union', parts: [{ kind: 'text' }, { kind: 'number' }] }),
    };
    const leaf = fc.record({ kind: fc.constantFrom(...leaves) });
    const wrapped = fc.record({ kind: fc.constantFrom(...wrappers), of: inner });
    return {
      field: fc.oneof({ maxDepth: 3 }, leaf, leaf, wrapped, wrapped, ...groups.map((kind) => group[kind])),
    };
  });
  return objectOf(field);
}

function objectOf(field) {
  const fields = fc.dictionary(fc.constantFrom(...KEYS), field, { minKeys: 1, noNullPrototype: true });
  return fc.record({ kind: fc.constant('object'), fields });
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** By kind, the values of the fields that hold no others. */
export function leafData(text) {
  const number = fc.constantFrom(0, 1, -3, 2.5, 40);
  return {
    text: () => text,
    short: () => text,
    email: () => text,
    number: () => number,
    positive: () => number,
    boolean: () => fc.boolean(),
    choice: () => fc.constantFrom('red', 'green', 'blue'),
  };
}

/** JSON of the described types, which may break their limits. `stray` stands in for a value now and then. */
export function dataFor(description, stray) {
  const { kind, of, parts, fields } = description;
  const inner = (each) => dataFor(each, stray);
  const text = fc.constantFrom('x', 'hello', ' padded ', 'ada@example.org', '7', 'a\nb', 'long'.repeat(100));
  const own = {
    ...leafData(text),
    array: () => fc.array(inner(of), { maxLength: 3 }),
    record: () => fc.dictionary(fc.constantFrom('1', '2', '9', 'k'), inner(of), { noNullPrototype: true }),
    object: () => fc.record(mapValues(fields, inner), { noNullPrototype: true }),
    tuple: () => fc.tuple(...parts.map(inner)),
    union: () => fc.oneof(...parts.map(inner)),
    nullable: () => fc.oneof(inner(of), fc.constant(null)),
    optional: () => fc.oneof(inner(of), fc.constant(undefined)),
  };
  const fitting = own[kind]?.() ?? inner(of);
  return stray ? fc.oneof({ weight: 12, arbitrary: fitting }, { weight: 1, arbitrary: stray }) : fitting;
}

function builder(kinds) {
  return function build(description, spy = () => {}) {
    const { kind, of, parts, fields } = description;
    const inner = (each) => build(each, spy);
    const note = (value) => (spy(value), value);
    return kinds[kind](of ? inner(of) : (parts?.map(inner) ?? (fields && mapValues(fields, inner))), note);
  };
}

const zodKinds = (zod) => ({
  text: () => zod.string(),
  short: () => zod.string().max(5),
  email: () => zod.string().email(),
  number: () => zod.number(),
  positive: () => zod.number().min(1),
  boolean: () => zod.boolean(),
  choice: () => zod.enum(['red', 'green']),
  array: (of) => zod.array(of),
  record: (of) => zod.record(zod.string(), of),
  object: (fields) => zod.object(fields),
  tuple: (parts) => zod.tuple(parts),
  union: (parts) => zod.union(parts),
  optional: (of) => of.optional(),
  nullable: (of) => of.nullable(),
  refined: (of, note) => of.refine((value) => note(value) !== 'x', 'not x'),
  transformed: (of, note) => of.transform((value) => note(value)),
  prepared: (of, note) => zod.preprocess(note, of),
  forgiving: (of) => of.catch('fallback'),
  defaulted: (of) => of.default('fallback'),
  nullish: (of) => of.nullish(),
  readonly: (of) => of.readonly(),
  branded: (of) => of.brand('B'),
  lazy: (of) => zod.lazy(() => of),
  piped: (of) => of.pipe(zod.any()),
  required: (of) => zod.object({ of: of.optional() }).required().shape.of,
  intersected: (of) => zod.intersection(of, of),
});

function standardParse(schema, data) {
  const { issues, value } = schema['~standard'].validate(data);
  const steps = ({ path = [] }) => Array.from(path, (step) => String(step.key ?? step));
  return issues ? { issues: Array.from(issues, (issue) => [steps(issue), issue.message]) } : { value };
}

/** For each library, how to build a description, and the library's own verdict on some data. */
export const LIBRARIES = {
  'zod 4': { build: builder(zodKinds(z)), parse: standardParse },
  'zod 3': { build: builder(zodKinds(z3)), parse: standardParse },
  valibot: {
    parse: standardParse,
    build: builder({
      text: () => v.string(),
      short: () => v.pipe(v.string(), v.maxLength(5)),
      email: () => v.pipe(v.string(), v.email()),
      number: () => v.number(),
      positive: () => v.pipe(v.number(), v.minValue(1)),
      boolean: () => v.boolean(),
      choice: () => v.picklist(['red', 'green']),
      array: (of) => v.array(of),
      record: (of) => v.record(v.string(), of),
      object: (fields) => v.object(fields),
      tuple: (parts) => v.tuple(parts),
      union: (parts) => v.union(parts),
      optional: (of) => v.optional(of),
      nullable: (of) => v.nullable(of),
      refined: (of, note) =>
        v.pipe(
          of,
          v.check((value) => note(value) !== 'x', 'not x'),
        ),
      transformed: (of, note) => v.pipe(of, v.transform(note)),
      prepared: (of, note) => v.pipe(v.unknown(), v.transform(note), of),
      forgiving: (of) => v.fallback(of, 'fallback'),
      defaulted: (of) => v.optional(of, 'fallback'),
      nullish: (of) => v.nullish(of),
      readonly: (of) => v.pipe(of, v.readonly()),
      branded: (of) => v.pipe(of, v.brand('B')),
      lazy: (of) => v.lazy(() => of),
      piped: (of) => v.pipe(of, v.any()),
      required: (of) => v.nonOptional(v.optional(of)),
      intersected: (of) => v.intersect([of, of]),
    }),
  },
  arktype: {
    parse: standardParse,
    build: builder({
      text: () => type('string'),
      short: () => type('string <= 5'),
      email: () => type('string.email'),
      number: () => type('number'),
      positive: () => type('number >= 1'),
      boolean: () => type('boolean'),
      choice: () => type("'red' | 'green'"),
      array: (of) => of.array(),
      record: (of) => type({ '[string]': of }),
      object: (fields) => type(fields),
      tuple: (parts) => type(parts),
      union: ([first, second]) => first.or(second),
      nullable: (of) => of.or('null'),
      refined: (of, note) => of.narrow((value) => note(value) !== 'x'),
      transformed: (of, note) => of.pipe((value) => note(value)),
      branded: (of) => of.brand('B'),
    }),
  },
};

/** The entries of a form that holds this data. */
export function entriesOf(data, name = '') {
  if (data === undefined || data === false) return [];
  if (data === null) return [[name, '']];
  if (typeof data !== 'object') return [[name, data === true ? 'on' : String(data)]];
  return Object.entries(data).flatMap(([key, value]) => entriesOf(value, name ? `${name}[${key}]` : key));
}
