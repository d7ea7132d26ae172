import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import fc from 'fast-check';
import * as v from 'valibot';
import { checkValue } from 'validated-form/rules';
import { defineModel } from 'validated-form/server';
import { z } from 'zod';

const form = (text) => new URLSearchParams(text);

const valibot = v.object({
  name: v.pipe(v.string(), v.minLength(3), v.maxLength(5)),
  age: v.pipe(v.number(), v.integer(), v.minValue(13)),
  news: v.boolean(),
  site: v.optional(v.pipe(v.string(), v.minLength(4))),
  tags: v.array(v.string()),
  born: v.optional(v.date()),
  items: v.array(v.object({ qty: v.pipe(v.number(), v.minValue(1)) })),
});
const SCHEMAS = {
  zod: z.object({
    name: z.string().min(3).max(5),
    age: z.int().min(13),
    news: z.boolean(),
    site: z.string().min(4).optional(),
    tags: z.array(z.string()),
    born: z.date().optional(),
    items: z.array(z.object({ qty: z.number().min(1) })),
  }),
  valibot,
  'valibot with JSON Schema': toStandardJsonSchema(valibot),
  arktype: type({
    name: '3 <= string <= 5',
    age: 'number.integer >= 13',
    news: 'boolean',
    'site?': 'string >= 4',
    tags: 'string[]',
    'born?': 'Date',
    items: type({ qty: 'number >= 1' }).array(),
  }),
};

for (const [library, schema] of Object.entries(SCHEMAS)) {
  const user = defineModel('user', schema);

  test(`${library}: gets a number, a checkbox, an empty optional, a date and a one-item list as its author expects`, async () => {
    const { errors, values } = await user.validate(
      form('name=Ada&age=36&site=&tags=a&born=1815-12-10&items[4][qty]=2&admin=1'),
    );
    assert.deepEqual(
      [errors, values],
      [
        {},
        { name: 'Ada', age: 36, news: false, tags: ['a'], born: new Date('1815-12-10'), items: [{ qty: 2 }] },
      ],
    );
    assert.equal((await user.validate(form('name=Ada&age=36&news=0&news=on'))).values.news, true);
  });

  test(`${library}: maps paths back to the submitted names`, async () => {
    const rows =
      'user[items][3][qty]=0&user[items][3][_destroy]=1&user[items][5][qty]=1&user[items][1700000000123][qty]=0';
    assert.deepEqual(
      Object.keys((await user.validate(form(`user[name]=A&user[age]=&${rows}`))).errors).sort(),
      ['user[age]', 'user[items][1700000000123][qty]', 'user[name]'],
    );
    assert.deepEqual(Object.keys((await user.pick('name').validate(form('name=A'))).errors), ['name']);
    assert.deepEqual(Object.keys((await user.validate(form('age=1'), { sentOnly: true })).errors), ['age']);
  });

  if (library === 'valibot') continue;
  test(`${library}: exports rules that never refuse what the schema accepts`, async () => {
    assert.deepEqual(
      [
        user.rulesFor('name').length.minimum,
        user.rulesFor('age').numericality.greater_than_or_equal_to,
        user.rulesFor('items.qty').numericality.greater_than_or_equal_to,
      ],
      [3, 13, 1],
    );
    const text = fc.string({ unit: fc.constantFrom(...'a😀 139.e0-_'), maxLength: 7 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom('name', 'age', 'site'), text, async (attribute, value) => {
        const local = await checkValue(value, user.rulesFor(attribute));
        return !local.errors.length || attribute in (await user.validate({ [attribute]: value })).errors;
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
}

test('waits for asynchronous refinements', async () => {
  const isFree = async (name) => name !== 'ada';
  for (const schema of [
    z.object({ name: z.string().refine(isFree, 'taken') }),
    v.objectAsync({ name: v.pipeAsync(v.string(), v.checkAsync(isFree, 'taken')) }),
  ]) {
    const user = defineModel('user', schema);
    for (const _ of [1, 2])
      assert.deepEqual((await user.validate(form('name=ada'))).errors, { name: ['taken'] });
  }
});

test("exports the schema's own message, and nothing that a transform or a flag would make untrue", async () => {
  const user = defineModel(
    'user',
    z.object({
      own: z.string().min(3, 'Longer, please'),
      trimmed: z.string().trim().max(2),
      flagged: z.string().regex(/^a$/i),
      rewritten: z.preprocess((text) => text.toLowerCase(), z.enum(['a'])),
      fallback: z.string().min(3).catch('abc'),
    }),
  );
  assert.equal((await checkValue('a', user.rulesFor('own'))).errors[0].message, 'Longer, please');
  assert.deepEqual((await checkValue(' ab ', user.rulesFor('trimmed'))).errors, []);
  assert.deepEqual(
    ['flagged', 'rewritten', 'fallback'].map((name) => user.rulesFor(name)),
    [{}, {}, {}],
  );
});

test("gives a picked attribute the schema's transform, though other fields are missing", async () => {
  const user = defineModel('user', z.object({ name: z.string().trim(), age: z.number() }));
  assert.deepEqual((await user.pick('name').validate(form('name=+Ada+'))).values, { name: 'Ada' });
});

test('gives any other Standard Schema the strings as they are', async () => {
  const echo = { '~standard': { version: 1, vendor: 'echo', validate: (value) => ({ value }) } };
  assert.deepEqual(
    (await defineModel('m', echo).validate(form('a=1&b[]=2&c[5][d]=3&__proto__[x]=1'))).values,
    { a: '1', b: ['2'], c: [{ d: '3' }] },
  );
});
