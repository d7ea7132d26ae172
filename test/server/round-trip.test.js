// Makes up schemas and values that they accept, sends each value as a form would, and expects it back.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { checkValue } from 'validated-form/rules';
import { defineModel } from 'validated-form/server';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';

const zodOf = (zod) => ({
  text: () => zod.string().min(2).max(6),
  number: () => zod.number().min(-50),
  box: () => zod.boolean(),
  date: () => zod.date(),
  choice: () => zod.enum(['1', 'on', 'b']),
  numberOrBlank: () => zod.number().or(zod.literal('')),
  optional: (inner) => inner.optional(),
  list: (inner) => zod.array(inner),
  record: (inner) => zod.record(zod.string(), inner),
  object: (fields) => zod.object(fields),
  tagged: (a, b) =>
    zod.discriminatedUnion('tag', [
      zod.object({ tag: zod.literal('a'), it: a }),
      zod.object({ tag: zod.literal('b'), it: b }),
    ]),
});
const LIBRARIES = {
  'zod 4': zodOf(z),
  'zod 3': zodOf(z3),
  valibot: {
    text: () => v.pipe(v.string(), v.minLength(2), v.maxLength(6)),
    number: () => v.pipe(v.number(), v.minValue(-50)),
    box: v.boolean,
    date: v.date,
    choice: () => v.picklist(['1', 'on', 'b']),
    numberOrBlank: () => v.union([v.number(), v.literal('')]),
    optional: (inner) => v.optional(inner),
    list: (inner) => v.array(inner),
    record: (inner) => v.record(v.string(), inner),
    object: (fields) => v.object(fields),
    tagged: (a, b) =>
      v.variant('tag', [v.object({ tag: v.literal('a'), it: a }), v.object({ tag: v.literal('b'), it: b })]),
    finish: toStandardJsonSchema,
  },
  arktype: {
    text: () => type('2 <= string <= 6'),
    number: () => type('number >= -50'),
    box: () => type('boolean'),
    date: () => type('Date'),
    choice: () => type("'1' | 'on' | 'b'"),
    numberOrBlank: () => type("number | ''"),
    optional: (inner) => inner.optional(),
    list: (inner) => inner.array(),
    record: (inner) => type({ '[string]': inner }),
    object: (fields) => type(fields),
    tagged: (a, b) => type({ tag: "'a'", it: a }).or({ tag: "'b'", it: b }),
  },
};

const number = fc.integer({ min: -200, max: 4000 }).map((quarters) => quarters / 4);
const leaf = (kind, values) => ({ build: (library) => library[kind](), values });
/** These always send something. */
const FILLED = [
  leaf('text', fc.constantFrom('007', 'on', 'false', '1e3', 'é b', '12')),
  leaf('number', number),
  leaf('date', fc.date({ min: new Date(0), max: new Date('2100-01-01'), noInvalidDate: true })),
  leaf('choice', fc.constantFrom('1', 'on', 'b')),
];
const KEYS = ['a', 'year', 'day', 'title'];
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Each plan has a way to build its schema in any library, and the values that the schema accepts. */
const { object: plans } = fc.letrec((tie) => ({
  filled: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...FILLED), tie('object'), tie('tagged')),
  any: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      ...FILLED,
      leaf('box', fc.boolean()),
      leaf('numberOrBlank', fc.oneof(number, fc.constant(''))),
    ),
    tie('filled').map((item) => ({
      build: (library) => library.list(item.build(library)),
      values: fc.array(item.values, { maxLength: 2 }),
    })),
    tie('filled').map((item) => ({
      build: (library) => library.record(item.build(library)),
      values: fc.dictionary(fc.constantFrom('1', '7', 'year'), item.values, {
        maxKeys: 2,
        noNullPrototype: true,
      }),
    })),
    tie('filled'),
  ),
  optional: tie('filled').map((inner) => ({
    inner,
    build: (library) => library.optional(inner.build(library)),
    values: fc.option(inner.values, { nil: undefined, freq: 2 }),
  })),
  tagged: fc.tuple(tie('any'), tie('any')).map(([a, b]) => ({
    build: (library) => library.tagged(a.build(library), b.build(library)),
    values: fc.oneof(
      a.values.map((it) => ({ tag: 'a', it })),
      b.values.map((it) => ({ tag: 'b', it })),
    ),
  })),
  object: fc
    .tuple(
      fc.constantFrom(...FILLED),
      fc.dictionary(fc.constantFrom(...KEYS), fc.oneof(tie('any'), tie('optional')), { maxKeys: 3 }),
    )
    .map(([id, more]) => {
      const fields = { id, ...more };
      return {
        fields,
        build: (library) => library.object(mapValues(fields, (field) => field.build(library))),
        values: fc
          .record(mapValues(fields, (field) => field.values))
          .map((all) => Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined))),
      };
    }),
}));

function entriesOf(value, name) {
  if (value instanceof Date) return [[name, value.toISOString()]];
  if (typeof value === 'boolean') return value ? [[name, 'on']] : [];
  if (typeof value !== 'object') return [[name, String(value)]];
  const isPlainList =
    Array.isArray(value) && value.every((item) => typeof item !== 'object' || item instanceof Date);
  return Object.entries(value).flatMap(([key, item]) =>
    entriesOf(item, `${name}[${isPlainList ? '' : key}]`),
  );
}

/** The path and the typed text of each control in plain groups, empty ones too. */
function controlsOf(plan, value, path = []) {
  const { fields } = plan.inner ?? plan;
  if (fields)
    return Object.entries(fields).flatMap(([key, field]) => controlsOf(field, value?.[key], [...path, key]));
  return FILLED.includes(plan.inner ?? plan)
    ? [[path.join('.'), value === undefined ? '' : entriesOf(value)[0][1]]]
    : [];
}

for (const [name, library] of Object.entries(LIBRARIES)) {
  test(`${name}: every accepted value comes back from a form, and no exported rule refuses it`, async () => {
    let withRules = 0;
    const cases = plans.chain((plan) =>
      fc.array(plan.values, { minLength: 3, maxLength: 3 }).map((values) => ({ plan, values })),
    );
    const property = fc.asyncProperty(cases, async ({ plan, values }) => {
      const schema = plan.build(library);
      const model = defineModel('m', library.finish?.(schema) ?? schema);
      for (const value of values) {
        const result = await model.validate(new URLSearchParams(entriesOf(value, 'm')));
        assert.deepEqual([result.errors, result.values], [{}, value]);
        for (const [path, text] of controlsOf(plan, value)) {
          const rules = model.rulesFor(path);
          withRules += Object.keys(rules).length;
          assert.deepEqual((await checkValue(text, rules)).errors, [], path);
        }
      }
    });
    await fc.assert(property, { seed: 20261220, numRuns: 120, includeErrorInReport: true });
    assert.equal(withRules > 100, name !== 'zod 3', 'only a library with JSON Schema exports rules');
  });
}
