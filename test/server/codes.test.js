// The codes and params that the server sends beside its messages.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { type } from 'arktype';
import * as v from 'valibot';
import { createValidationHandler, defineModel } from 'validated-form/server';
import { z } from 'zod';

async function check(declared, sent, options) {
  const handler = createValidationHandler({ models: [defineModel('m', declared)], ...options });
  const request = {
    method: 'POST',
    headers: { 'x-requested-with': 'test' },
    body: new URLSearchParams(sent),
  };
  return (await handler(new Request('http://127.0.0.1/', request))).json();
}

const codesOf = async (...given) => Object.values((await check(...given)).codes.a);

test("a rule's type is its code, under its name and message", async () => {
  const fields = { a: { length: { minimum: 3 } }, b: { uniqueness: { taken: () => true } } };
  const codes = {
    a: { 'is too short (minimum is 3 characters)': { code: 'too_short', params: { count: 3 } } },
    b: { 'has already been taken': { code: 'taken' } },
  };
  const reply = await check(fields, 'a=x&b=y');
  assert.deepEqual([reply.errors.b, reply.codes], [['has already been taken'], codes]);
  assert.deepEqual((await defineModel('m', fields).validate({ a: 'x', b: 'y' })).codes, codes);
});

for (const [library, schema, code, limit] of [
  ['zod', z.object({ a: z.string().min(3) }), 'too_small', 'minimum'],
  ['valibot', v.object({ a: v.pipe(v.string(), v.minLength(3)) }), 'min_length', 'requirement'],
  ['arktype', type({ a: 'string >= 3' }), 'minLength', 'rule'],
]) {
  test(`${library} keeps its own code, and nothing of the value goes out`, async () => {
    const [coded] = await codesOf(schema, 'a=Qx');
    assert.deepEqual([coded.code, coded.params[limit]], [code, 3]);
    assert.doesNotMatch(JSON.stringify(coded), /Qx/);
  });
}

test('a text that is kept from the schema for its length has the same code as a shorter one', async () => {
  const schema = z.object({ a: z.string().max(5).regex(/x/) });
  const [[near], [far]] = [await codesOf(schema, 'a=xxxxxx'), await codesOf(schema, `a=${'x'.repeat(999)}`)];
  assert.deepEqual([far.code, far.params.maximum], [near.code, near.params.maximum]);
});

for (const [what, rules, sent, params] of [
  ['a limit that the message keeps to itself', { length: { minimum: 3, message: 'needs 13' } }, 'a=x'],
  [
    'the value',
    { numericality: { less_than: 5, message: '%{value} is not under %{count}' } },
    'a=7',
    { count: 5 },
  ],
  [
    'the value under another name',
    { validate: (got) => ({ type: 'no', message: `Not ${got}`, got }) },
    'a=x1',
  ],
  [
    'a secret',
    { validate: () => ({ type: 'no', message: 'is taken', owner: 'ada', row: { id: 1 } }) },
    'a=x',
  ],
]) {
  test(`params leave out ${what}`, async () => {
    assert.deepEqual((await codesOf({ a: rules }, sent))[0].params, params);
  });
}

test("each request gets its own suggestion, also with a catalogue's message", async () => {
  const model = defineModel('m', {
    a: { warn: (value) => ({ type: 'invalid', suggestion: `${value}.com` }) },
  });
  for (const a of ['one', 'two']) {
    const { codes } = await model.validate({ a });
    assert.deepEqual(codes.a['is invalid'].params, { suggestion: `${a}.com` });
  }
});

test('a reply that is too long with its codes goes without them', async () => {
  const reply = await check({ a: { presence: true } }, 'a=', { limits: { replyLength: 70 } });
  assert.deepEqual(reply, { errors: { a: ["can't be blank"] }, warnings: {}, success: {} });
});
