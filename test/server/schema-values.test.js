// A schema gets the values that its author expects, and its exported rules refuse none that it accepts.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import * as v from 'valibot';
import { checkValue } from 'validated-form/rules';
import { defineModel } from 'validated-form/server';
import { z } from 'zod';
import * as mini from 'zod/mini';
import { z as z3 } from 'zod/v3';

const validate = (schema, text) => defineModel('m', schema).validate(new URLSearchParams(text));

async function assertReads(schema, text, expected) {
  const { errors, values } = await validate(schema, text);
  assert.deepEqual([errors, values], [{}, expected]);
}

for (const [library, zod] of Object.entries({ 'zod 4': z, 'zod 3': z3 })) {
  test(`${library}: a schema that converts for itself gets the text as sent`, async () => {
    const box = zod.preprocess((sent) => sent === 'on', zod.boolean());
    const list = zod.preprocess((sent) => sent.split(','), zod.array(zod.string()));
    const price = zod.preprocess((sent) => Number(sent.replace(',', '.')), zod.number()).optional();
    const schema = zod.object({ a: box, b: box, list, price });
    await assertReads(schema, 'a=on&list=x,y&price=1.5', { a: true, b: false, list: ['x', 'y'], price: 1.5 });
  });

  test(`${library}: nothing impossible or blank passes as a value`, async () => {
    const dates = [
      zod.coerce.date(),
      zod.string().pipe(zod.coerce.date()),
      zod.preprocess((text) => new Date(text), zod.date()),
    ];
    for (const a of dates)
      assert.deepEqual(Object.keys((await validate(zod.object({ a }), 'a=2030-02-30')).errors), ['a']);
    for (const a of [zod.coerce.date(), zod.coerce.number()])
      for (const text of ['a=', 'a=+', ''])
        assert.deepEqual(Object.keys((await validate(zod.object({ a }), text)).errors), ['a']);
    for (const text of ['20.12.2026', '1'])
      assert.match(
        (await validate(zod.object({ a: zod.coerce.date() }), `a=${text}`)).errors.a.join(),
        /^must be a date.*YYYY-MM-DD$/,
      );
  });

  test(`${library}: a group with a year is no date`, async () => {
    const schema = zod.object({ film: zod.object({ title: zod.string(), year: zod.coerce.number() }) });
    await assertReads(schema, 'film[title]=Alien&film[year]=1979', { film: { title: 'Alien', year: 1979 } });
  });

  test(`${library}: reads a union by the member that was sent, records, and a schema that holds itself`, async () => {
    const payment = zod.discriminatedUnion('kind', [
      zod.object({ kind: zod.literal('card'), code: zod.number() }),
      zod.object({ kind: zod.literal('gift'), code: zod.string(), wrap: zod.boolean() }),
    ]);
    await assertReads(payment, 'kind=gift&code=007', { kind: 'gift', code: '007', wrap: false });
    await assertReads(zod.object({ payment }), 'payment[kind]=card&payment[code]=7', {
      payment: { kind: 'card', code: 7 },
    });
    const blankable = zod.number().or(zod.literal(''));
    await assertReads(zod.object({ a: blankable, b: blankable }), 'a=5&b=', { a: 5, b: '' });
    await assertReads(zod.object({ r: zod.record(zod.string(), zod.number()) }), 'r[1]=2&r[year]=3', {
      r: { 1: 2, year: 3 },
    });
    const tree = zod.lazy(() => zod.object({ n: zod.number(), kids: zod.array(tree) }));
    await assertReads(tree, 'n=1&kids[0][n]=2&kids[0][kids][0][n]=3&kids[0][kids][0][kids][0][n]=4', {
      n: 1,
      kids: [{ n: 2, kids: [{ n: 3, kids: [{ n: 4, kids: [] }] }] }],
    });
  });

  test(`${library}: runs no pattern on a text far past its maximum`, async () => {
    const seen = [];
    const schema = zod.object({
      a: zod
        .string()
        .regex(/a/)
        .max(20)
        .refine((text) => seen.push(text.length)),
    });
    const { errors, values } = await validate(schema, `a=${'a'.repeat(40_000)}`);
    assert.deepEqual(
      [Object.keys(errors), values.a.length, seen.filter((length) => length > 1000)],
      [['a'], 40_000, []],
    );
  });
}

test('zod 3 still gets an empty optional text as it was sent; zod/mini is read like zod', async () => {
  await assertReads(z3.object({ a: z3.string().optional() }), 'a=', { a: '' });
  await assertReads(mini.object({ a: mini.number(), b: mini.boolean() }), 'a=1', { a: 1, b: false });
});

test('a date keeps its time of day', async () => {
  for (const schema of [z.object({ a: z.date() }), v.object({ a: v.date() }), type({ a: 'Date' })]) {
    for (const text of ['2030-05-01T23:00:00.250Z', '2030-05-01T23:00:00+02:00', '2030-05-01T23:00'])
      await assertReads(schema, { a: text }, { a: new Date(text) });
    const a = new Date('2030-05-01T23:00:00Z');
    assert.deepEqual((await defineModel('m', schema).validate({ a })).values, { a });
  }
});

test('an unknown library gets a group as a group, and a whole date as a date', async () => {
  const echo = { '~standard': { version: 1, vendor: 'echo', validate: (value) => ({ value }) } };
  await assertReads(echo, 'film[title]=Alien&film[year]=1979&on[year]=2020&on[month]=1&on[day]=2', {
    film: { title: 'Alien', year: '1979' },
    on: '2020-01-02',
  });
});

test("a lone unticked box's error has its name", async () => {
  assert.deepEqual(Object.keys((await validate(z.object({ terms: z.literal(true) }), '')).errors), ['terms']);
  const declared = defineModel('m', { terms: {} }, { validate: () => ({ terms: 'no' }) });
  assert.deepEqual((await declared.validate({})).errors, { terms: ['no'] });
});

test('exports no rule that refuses what the schema accepts', async () => {
  const padded = z.preprocess((text) => text.padEnd(3, '!'), z.string().min(3));
  const cases = [
    [z.object({ g: z.object({ a: z.string().min(3) }).optional() }), 'g.a', ''],
    [z.object({ g: z.object({ a: z.string().min(3) }).catch({ a: 'abc' }) }), 'g.a', 'x'],
    [z.object({ a: padded }).transform((all) => all), 'a', 'x'],
    [z.preprocess(() => ({ a: 'abc' }), z.object({ a: z.string().min(3) })), 'a', 'x'],
    [z.object({ a: z.string().toUpperCase().min(2) }), 'a', 'ß'],
    [z.union([z.object({ a: z.string().min(3) }), z.object({ b: z.string() })]), 'a', 'x'],
    [
      toStandardJsonSchema(v.object({ g: v.optional(v.object({ a: v.pipe(v.string(), v.minLength(3)) })) })),
      'g.a',
      '',
    ],
    [
      toStandardJsonSchema(
        v.pipe(
          v.object({
            a: v.pipe(
              v.string(),
              v.transform((text) => text.padEnd(3)),
              v.minLength(3),
            ),
          }),
          v.check(Boolean),
        ),
      ),
      'a',
      'x',
    ],
    [type({ 'g?': { a: 'string >= 3' } }), 'g.a', ''],
  ];
  for (const [index, [schema, path, value]] of cases.entries())
    assert.deepEqual(
      (await checkValue(value, defineModel('m', schema).rulesFor(path))).errors,
      [],
      `case ${index}`,
    );
  const inGroup = defineModel('m', cases[0][0]).rulesFor('g.a');
  assert.equal((await checkValue('x', inGroup)).errors[0].type, 'too_short');
});

for (const [parts, message] of [
  ['born[day]=1&born[month]=2&born[year]=', 'Year is missing'],
  ['born(3i)=1&born(2i)=13&born(1i)=2020', 'Month is invalid'],
]) {
  test(`a schema's date names its part: ${message}`, async () => {
    const { errors } = await validate(z.object({ born: z.date() }), parts);
    assert.deepEqual(errors, { born: [message] });
  });
}

test("a zod record with an enum's keys gets its unticked boxes", async () => {
  const keys = z.enum(['read', 'write']);
  await assertReads(z.object({ p: z.record(keys, z.boolean()) }), 'p[read]=on', {
    p: { read: true, write: false },
  });
  await assertReads(z.object({ p: z.partialRecord(keys, z.boolean()) }), 'p[read]=on', { p: { read: true } });
});

test('v.required leaves a field nullable', async () => {
  await assertReads(v.required(v.object({ a: v.nullable(v.number()) })), 'a=', { a: null });
  await assertReads(v.object({ a: v.nonNullable(v.nullish(v.number())) }), 'a=', { a: undefined });
});

test('an issue in a valibot set has the name that its item was sent under', async () => {
  const schema = v.object({ s: v.set(v.pipe(v.string(), v.minLength(2, 'short'))) });
  assert.deepEqual((await validate(schema, 's[]=ab&s[]=x')).errors, { 's[]': ['short'] });
  assert.deepEqual((await validate(schema, 's[0]=ab&s[1]=ab&s[2]=x')).errors, { 's[2]': ['short'] });
});
