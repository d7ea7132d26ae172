import assert from 'node:assert/strict';
import { test } from 'node:test';
import express from 'express';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { createValidationHandler, defineModel } from 'validated-form/server';
import { createValidationListener } from 'validated-form/server/node';
import { z } from 'zod';
import { listen } from '../support/browser.js';
import { clientOf, ADAPTERS, JSON_BODY } from './adapters.js';

const user = defineModel('user', {
  name: { inclusion: { in: ['José M+\r\nx'] } },
  age: { numericality: { equal_to: 7 } },
  terms: { acceptance: true },
});
const address = defineModel('address', { city: { presence: true }, model: { absence: true } });
const CLEAN = 'name=Jos%C3%A9+M%2B%0D%0Ax&age=7&terms=1';
const asJson = JSON.stringify({ name: 'José M+\nx', age: 7, terms: true });
const rowsOf = (count) =>
  Array.from({ length: count }, (_, index) => `rows[${index}][name]=n${index}`).join('&');

function multipart() {
  const body = new FormData();
  for (const [name, value] of new URLSearchParams(CLEAN)) body.append(name, value);
  return body;
}

const BODIES = {
  clean: [CLEAN],
  'with %20 and a bare LF': ['name=Jos%C3%A9%20M%2B%0Ax&age=7&terms=1'],
  'with a byte-order mark and a final line break': [`\ufeff${CLEAN}\r\n`],
  'with a charset parameter': [CLEAN, { type: 'Application/X-WWW-Form-Urlencoded; Charset="UTF-8"' }],
  'in Latin-1': [
    CLEAN.replace('%C3%A9', '%E9'),
    { type: 'application/x-www-form-urlencoded; charset=ISO-8859-1' },
  ],
  'as JSON with a number and a boolean': [asJson, JSON_BODY],
  'as JSON with a byte-order mark': [`\ufeff${asJson}`, JSON_BODY],
  'as JSON in UTF-16': [
    Buffer.from(`\ufeff${asJson}`, 'utf16le'),
    { type: 'application/json; charset=utf-16' },
  ],
  'as multipart': [multipart()],
  'in the query': [undefined, { method: 'GET', query: `?model=user&${CLEAN}` }],
};

for (const [adapter, { validation }] of Object.entries(ADAPTERS)) {
  test(`${adapter}: gives the same verdict on bodies as real clients send them`, async (t) => {
    const call = await validation(t, { models: [user] });
    for (const [name, request] of Object.entries(BODIES))
      assert.deepEqual((await call(...request)).json, { errors: {}, warnings: {}, success: {} }, name);
    const { status, json } = await call('name=x&age=7&terms=1');
    assert.deepEqual([status, Object.keys(json.errors)], [200, ['name']]);
  });

  test(`${adapter}: refuses a body that it cannot read, and names the cause`, async (t) => {
    const call = await validation(t, { models: [user] });
    const refusals = [
      [['name=Jos%E9'], 400, /not valid utf-8/],
      [['{"name":"secret', JSON_BODY], 400, /^The body is not valid JSON\.$/],
      [['[]', JSON_BODY], 400, /must be an object/],
      [['a', { type: 'text/plain' }], 415, /Content-Type must/],
      [['{}', { type: 'application/json; charset=klingon' }], 415, /charset/],
      [['a', { type: 'multipart/form-data; boundary=b' }], 400, /malformed/],
      [['a', { headers: { 'content-encoding': 'gzip' } }], 415, /Compressed/],
    ];
    for (const [request, expected, cause] of refusals) {
      const { status, json, headers } = await call(...request);
      assert.deepEqual(
        [status, json.type, headers.get('content-type')],
        [expected, 'urn:validated-form:refusal', 'application/problem+json'],
      );
      assert.match(json.detail, cause);
    }
  });

  test(`${adapter}: judges several models, only listed ones, in the language asked for`, async (t) => {
    const call = await validation(t, { models: [user, address] });
    const headers = { 'content-language': 'de', 'accept-language': 'fr' };
    const byPage = await call('', { query: '?model=address', headers });
    assert.deepEqual(byPage.json.errors, { city: ['darf nicht leer sein'] });
    const { json } = await call('user[age]=7&user[terms]=1', {
      query: '?model=user+address',
      headers: { 'accept-language': 'tlh, de-CH;q=0.8, en;q=0.5' },
    });
    assert.deepEqual(json.errors, {
      'user[name]': ['steht nicht zur Auswahl'],
      'address[city]': ['darf nicht leer sein'],
    });
    assert.deepEqual(
      Object.keys(
        (await call(undefined, { method: 'GET', query: '?model=address&city=x&model=T' })).json.errors,
      ),
      ['model'],
    );
    for (const name of ['admin', '__proto__'])
      assert.doesNotMatch((await call('', { query: `?model=${name}` })).text, /user|address|admin|errors/);
    assert.equal((await call('a=1')).status, 400);
  });

  test(`${adapter}: loads and authorizes with the platform's request; the browser picks neither record nor context`, async (t) => {
    const seen = [];
    const model = defineModel('m', {
      a: { validate: (_, { record, context }) => void seen.push([record, context]) },
    });
    const call = await validation(t, {
      models: [model],
      load: (request) => ({ method: request.method }),
      authorize: (request) => !request.url.includes('deny'),
    });
    await call('a=1&id=9&context=submit', { query: '?context=submit' });
    assert.equal((await call('a=1', { query: '?deny' })).status, 403);
    assert.deepEqual(seen, [[{ method: 'POST' }, 'live']]);
  });

  test(`${adapter}: follows its options sentOnly, context and locale`, async (t) => {
    const models = [defineModel('m', { a: { presence: { on: 'draft' } }, b: { presence: true } })];
    const call = await validation(t, { models, sentOnly: true, context: 'draft', locale: () => 'de' });
    assert.deepEqual((await call('a=', { headers: { 'accept-language': 'fr' } })).json.errors, {
      a: ['darf nicht leer sein'],
    });
  });

  test(`${adapter}: is unharmed by hostile names`, async (t) => {
    const call = await validation(t, {
      models: [defineModel('m', { a: { presence: true }, constructor: {}, rows: { rows: { b: {} } } })],
    });
    const bodies = [
      [
        '__proto__[x]=1&constructor[prototype][x]=1&a=1&a[b]=2&rows[99999999999999999999][b]=1&rows=1&[]=&%5B=%',
      ],
      ['{"__proto__":{"x":1},"a":1,"rows":[1,{"b":{}}]}', JSON_BODY],
    ];
    for (const body of bodies) assert.deepEqual((await call(...body)).json.errors, {});
    assert.equal({}.x, undefined);
  });

  test(`${adapter}: counts asynchronous checks before it starts any, and charges for them`, async (t) => {
    const taken = t.mock.fn(() => false);
    const limiter = new RateLimiterMemory({ points: 150, duration: 60 });
    const call = await validation(t, {
      models: [defineModel('m', { rows: { rows: { name: { uniqueness: { taken } } } } })],
      rateLimiter: { limiter, key: () => 'one' },
    });
    assert.match((await call(rowsOf(101))).json.detail, /100 asynchronous checks/);
    assert.deepEqual(
      [(await call(rowsOf(100))).status, (await call('')).status, (await limiter.get('one')).consumedPoints],
      [200, 200, 100],
    );
    const { status, headers } = await call(rowsOf(51));
    assert.deepEqual(
      [status, Number(headers.get('retry-after')) > 0, taken.mock.callCount()],
      [429, true, 100],
    );
  });

  test(`${adapter}: bounds checks that prove asynchronous only when called`, async (t) => {
    let calls = 0;
    const probe = () => Promise.resolve(++calls > 0);
    for (const declared of [
      { rows: { rows: { name: { validate: probe } } } },
      z.object({ rows: z.array(z.object({ name: z.string().refine(probe) })) }),
    ]) {
      calls = 0;
      assert.equal(
        (await (await validation(t, { models: [defineModel('m', declared)] }))(rowsOf(5000))).status,
        413,
      );
      assert.ok(calls <= 100, `${calls} calls`);
    }
    const plain = await validation(t, {
      models: [defineModel('m', { rows: { rows: { name: { validate: () => true } } } })],
    });
    assert.equal((await plain(rowsOf(5000))).status, 200);
  });
}

test('refuses options that would be unsafe or useless', () => {
  const mistakes = [
    [{ models: [] }, /at least one/],
    [{ models: [{}] }, /defineModel/],
    [{ load() {} }, /authorize/],
    [{ origins: ['*'] }, /not an origin/],
    [{ limits: { body: 1 } }, /no limit/],
    [{ rateLimiter: { consume() {} } }, /limiter, key/],
  ];
  for (const [options, advice] of mistakes)
    assert.throws(() => createValidationHandler({ models: [user], ...options }), advice);
});

for (const [name, parsers] of Object.entries({
  extended: [express.urlencoded({ extended: true }), express.json()],
  simple: [express.urlencoded()],
  raw: [express.raw({ type: '*/*' })],
  text: [express.text({ type: '*/*' })],
})) {
  test(`reads a body that Express has already parsed: ${name}`, async (t) => {
    const call = clientOf(
      await listen(
        t,
        express()
          .use(parsers)
          .use(createValidationListener({ models: [user] })),
      ),
    );
    for (const request of [[`terms=0&${CLEAN}`], [asJson, JSON_BODY], [multipart()]])
      assert.deepEqual((await call(...request)).json.errors, {});
    assert.deepEqual(Object.keys((await call('user[age]=8&user[terms]=1')).json.errors), [
      'user[name]',
      'user[age]',
    ]);
  });
}

test("says so when Express's parser has renumbered the rows", async (t) => {
  const models = [defineModel('m', { rows: { rows: { name: { presence: true } } } })];
  const call = clientOf(
    await listen(
      t,
      express().use(express.urlencoded({ extended: true }), createValidationListener({ models })),
    ),
  );
  const { json, headers } = await call('rows[1][name]=a&rows[2][name]=');
  assert.deepEqual(
    [Object.keys(json.errors), headers.get('validated-rows')],
    [['rows[1][name]'], 'position'],
  );
});
