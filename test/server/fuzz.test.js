import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { defineModel } from 'validated-form/server';
import { z } from 'zod';
import { encodeBody } from '../../dist/protocol/request-body.js';
import { parseUrlencoded } from '../../dist/server/http/text.js';
import { ADAPTERS } from './adapters.js';

const check = (property, numRuns = 2000) => fc.assert(property, { seed: 20261220, numRuns });
const text = fc.string({ unit: 'binary' });

const models = [
  defineModel('m', {
    a: { presence: true, numericality: true, date: true },
    b: { list: true, length: { maximum: 1 } },
    r: { rows: { a: { confirmation: true }, g: { fields: { a: {} } } } },
  }),
  defineModel(
    's',
    z.object({
      a: z.number(),
      b: z.array(z.string()),
      r: z.array(z.object({ a: z.date(), g: z.record(z.string(), z.number()) })),
    }),
  ),
];

test('reads what URLSearchParams wrote', () => {
  check(
    fc.property(fc.array(fc.tuple(text, text)), (entries) => {
      const params = new URLSearchParams(entries);
      assert.deepEqual([...parseUrlencoded(String(params))], [...params]);
    }),
  );
});

test('reads sloppy ASCII as URLSearchParams does', () => {
  check(
    fc.property(
      fc.string({ unit: fc.constantFrom('a', '=', '&', '+', '%', '%4', '%41', '%C3%A9', 'g', ';') }),
      (body) => {
        fc.pre(!/%[a-f][\da-f]/i.test(body.replaceAll('%C3%A9', '_')));
        assert.deepEqual([...parseUrlencoded(body)], [...new URLSearchParams(body)]);
      },
    ),
  );
});

test('gives a verdict or a named refusal for any body, never a 500', async (t) => {
  const call = await ADAPTERS['Fetch API'].validation(t, {
    models,
    onError: (error) => t.diagnostic(error.stack),
  });
  const pieces = fc.string({
    unit: fc.constantFrom(
      ...'m s a b r g 0 [ ] [] . = & % (1i) _destroy __proto__ 1 %FF \r\n --x'.split(' '),
    ),
    maxLength: 30,
    size: 'max',
  });
  const key = fc.constantFrom('m', 's', 'a', 'b', 'r', 'g', '0', '__proto__', 'a(1i)', 'r[][a]', '');
  const object = fc.object({ key, maxDepth: 4 }).map((value) => JSON.stringify(value));
  const type = fc.constantFrom(
    'application/x-www-form-urlencoded',
    'application/json',
    'multipart/form-data; boundary=x',
    'application/json; charset=utf-16',
  );
  const request = fc.oneof(
    fc.tuple(fc.oneof(pieces, fc.uint8Array()), type),
    fc.tuple(object, fc.constant('application/json')),
    fc.tuple(pieces, fc.constant(undefined)),
  );
  await check(
    fc.asyncProperty(request, async ([body, contentType]) => {
      const { status, json } = await call(body, { type: contentType, query: '?model=m+s' });
      assert.ok(status === 200 ? json.errors : status < 500 && json.detail);
      assert.deepEqual(Object.keys(Object.prototype), []);
    }),
    6000,
  );
});

test('reads the same values from each of the encodings that the browser sends', async () => {
  const rows = fc.uniqueArray(fc.tuple(fc.nat(2e12), text), { selector: ([key]) => key, maxLength: 4 });
  await check(
    fc.asyncProperty(text, fc.array(text), rows, async (a, b, r) => {
      const entries = [
        ['m[a]', a],
        ...b.map((item) => ['m[b][]', item]),
        ...r.map(([key, value]) => [`m[r][${key}][a]`, value]),
      ];
      const [form, json] = ['urlencoded', 'json'].map((encoding) => encodeBody(entries, encoding, new Set()));
      assert.deepEqual(
        (await models[0].validate(JSON.parse(json))).values,
        (await models[0].validate(parseUrlencoded(String(form)))).values,
      );
    }),
    500,
  );
});
