// No schema and no input takes the server down, and the cases that people met give their library's results.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import express from 'express';
import multer from 'multer';
import * as v from 'valibot';
import { defineModel } from 'validated-form/server';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { listen } from '../support/browser.js';
import { ADAPTERS } from './adapters.js';

const validate = (schema, input, options) =>
  defineModel('m', schema).validate(typeof input === 'string' ? new URLSearchParams(input) : input, options);

for (const [library, zod] of Object.entries({ 'zod 4': z, 'zod 3': z3 })) {
  test(`${library}: look-ups that fail run once each, and leave no rejection unhandled`, async () => {
    let calls = 0;
    const down = (wait) =>
      zod.string().refine(async () => {
        calls++;
        await sleep(wait);
        throw new Error('The database is down');
      });
    await assert.rejects(validate(zod.object({ a: down(5), b: down(0) }), 'a=x&b=y'), /database is down/);
    // The test runner fails a test during which a rejection goes unhandled.
    await sleep(30);
    assert.ok(calls >= 1 && calls <= 2, `${calls} calls`);
  });

  test(`${library}: a transform that throws once doesn't change the limits for later requests`, async () => {
    const schema = zod.object({
      site: zod.string().transform((text) => new URL(text).host),
      tags: zod.array(zod.string()),
    });
    const model = defineModel('m', schema);
    await assert.rejects(model.validate({ site: 'no URL', tags: [] }), /Invalid URL/);
    const { valid } = await model.validate({ site: 'https://a.example', tags: Array(150).fill('x') });
    assert.equal(valid, true);
  });
}

test('whole names are bounded, and so is the reply', async (t) => {
  const rows = z.array(z.object({ n: z.string().min(2, 'short '.repeat(400)) }));
  const call = await ADAPTERS['Fetch API'].validation(t, { models: [defineModel('m', z.object({ rows }))] });
  const invalid = Array.from({ length: 900 }, (_, row) => `m[rows][${row}][n]=x`).join('&');
  for (const body of [`m[rows]${'.'.repeat(10_000)}=x&m[rows][0][n]=x`, invalid]) {
    const { status, text } = await call(body);
    assert.equal(status, 413);
    assert.ok(text.length < 1000);
  }
});

test('rows survive a body parser, however they are numbered', async (t) => {
  const model = defineModel('m', z.object({ rows: z.array(z.object({ n: z.string() })) }));
  const app = express()
    .use(express.urlencoded(), multer().none())
    .post('/', async (request, response) => response.json((await model.validate(request.body)).values));
  const url = await listen(t, app);
  const numbered = new FormData();
  numbered.append('m[rows][100000000][n]', 'a');
  numbered.append('m[rows][1797811200000][n]', 'b');
  for (const body of [numbered, new URLSearchParams('rows[][n]=a&rows[][n]=b')])
    assert.deepEqual(await (await fetch(url, { method: 'POST', body })).json(), {
      rows: [{ n: 'a' }, { n: 'b' }],
    });
});

const long = 'x'.repeat(1000);
const href = (text) => new URL(text).href;
const byInput = v.lazy((input) => (input.startsWith('#') ? v.pipe(v.string(), v.hexColor()) : v.string()));

for (const [what, schema, input, values, options] of [
  ['an emptied nullish text is null', z.object({ bio: z.string().nullish() }), 'bio=', { bio: null }],
  [
    'null keeps its place in a list',
    z.object({ a: z.array(z.number().nullable()) }),
    { a: [1, null, 3] },
    { a: [1, null, 3] },
  ],
  [
    'sentOnly gives only what was sent',
    z.object({ a: z.string(), b: z.string(), admin: z.boolean() }),
    'a=x',
    { a: 'x' },
    { sentOnly: true },
  ],
  ['unsent JSON stays out', z.object({ a: z.json().optional() }), '', {}],
  ['a text or undefined may be empty', z.object({ a: z.string().or(z.undefined()) }), 'a=', { a: '' }],
  [
    'an overwrite is not probed',
    z.object({ a: z.string().overwrite(href) }),
    'a=https://a.example',
    { a: 'https://a.example/' },
  ],
  [
    'an overwrite may shorten a long text',
    z.object({
      a: z
        .string()
        .overwrite((text) => text.slice(-3))
        .max(3),
    }),
    `a=${long}end`,
    { a: 'end' },
  ],
  ['a catch may replace a long text', z.object({ a: z.string().max(3).catch('-') }), `a=${long}`, { a: '-' }],
  ['a lazy schema may look at its input', v.object({ a: byInput }), 'a=%23fff', { a: '#fff' }],
  [
    'preprocess gets a number as a number',
    z.object({ a: z.preprocess((sent) => typeof sent, z.string()) }),
    { a: 5 },
    { a: 'number' },
  ],
  [
    'passthrough keeps other keys',
    z3.object({ a: z3.string() }).passthrough(),
    'a=x&b=y',
    { a: 'x', b: 'y' },
  ],
]) {
  test(what, async () => {
    const result = await validate(schema, input, options);
    assert.deepEqual([result.errors, result.values], [{}, values]);
  });
}

test("a record's error keeps its key", async () => {
  const { errors } = await validate(
    z.object({ q: z.record(z.string(), z.number().min(1)) }),
    'q[1]=0&q[2]=5',
  );
  assert.deepEqual(Object.keys(errors), ['q[1]']);
});

test("an empty number gets the schema's own message", async () => {
  const { errors } = await validate(v.object({ age: v.number('Enter a number') }), 'age=');
  assert.deepEqual(errors, { age: ['Enter a number'] });
});

test('rows that lack too many fields are refused before the schema runs, in a heap of 96 MB', () => {
  const args = ['--max-old-space-size=96', 'test/server/small-heap.js'];
  const results = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  const refused = ['zod', 'zod, with boxes', 'zod, as a form', 'zod, in a record', 'valibot', 'rules'];
  const tooCostly = ['numbers', 'optional rules', 'wrong choices', 'wrong tags', 'deep names, three at once'];
  tooCostly.push('texts for objects', 'objects for choices', 'empty lists', 'boxes to be ticked');
  for (const [name, result] of Object.entries(results)) {
    if (refused.includes(name)) assert.match(result, /^limits\.(missingFields|fields)$/, name);
    else assert.equal(result, tooCostly.includes(name) ? 'limits.fields' : 200, name);
  }
});
