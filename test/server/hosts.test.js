import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import express from 'express';
import Fastify from 'fastify';
import multer from 'multer';
import { RateLimiterMemory, RateLimiterUnion } from 'rate-limiter-flexible';
import { createUpdateHandler, createValidationHandler, defineModel } from 'validated-form/server';
import * as node from 'validated-form/server/node';
import { z } from 'zod';
import { listen } from '../support/browser.js';

const headers = { 'x-requested-with': 'XMLHttpRequest' };

const album = defineModel('album', {
  cover: { presence: true, file: { max_size: 5, type: 'text/*' } },
  tracks: { rows: { title: { presence: true }, audio: { file: { max_size: 5 } } } },
});
const NAMES = ['album[cover]', 'album[tracks][2][audio]'];

for (const [how, middleware] of Object.entries({
  'any(), in memory': () => multer().any(),
  'fields(), on disk': (dest) => multer({ dest }).fields(NAMES.map((name) => ({ name }))),
})) {
  test(`after multer's ${how}, files are validated and rows keep their keys`, async (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'uploads-'));
    t.after(() => rmSync(folder, { recursive: true }));
    const app = express()
      .use(middleware(folder))
      .post('/check', node.createValidationListener({ models: [album] }))
      .post('/save', async (request, response) => {
        const { errors, values } = await album.validate(await node.readForm(request));
        response.json({ errors, cover: await values.cover.text() });
      });
    const url = await listen(t, app);
    const body = new FormData();
    body.append(NAMES[0], new File(['tiny'], 'a.txt', { type: 'text/plain' }));
    body.append('album[tracks][1][title]', '');
    body.append('album[tracks][2][title]', 'Two');
    body.append(NAMES[1], new File(['far too long'], 'b.txt'));
    for (const path of ['/check', '/save']) {
      const response = await fetch(url + path, { method: 'POST', headers, body });
      const { errors, cover = 'tiny' } = await response.json();
      assert.deepEqual(
        [Object.keys(errors), response.headers.get('validated-rows'), cover],
        [['album[tracks][1][title]', NAMES[1]], null, 'tiny'],
      );
    }
  });
}

test('a spent RateLimiterUnion gives 429, with the longest wait', async () => {
  const limiters = [
    ['burst', 1, 5],
    ['day', 1, 90],
    ['free', 99, 600],
  ].map(([keyPrefix, points, duration]) => new RateLimiterMemory({ keyPrefix, points, duration }));
  const handler = createValidationHandler({
    models: [defineModel('m', { a: { uniqueness: { taken: () => false } } })],
    rateLimiter: { limiter: new RateLimiterUnion(...limiters), key: () => 'one' },
  });
  const ask = () =>
    handler(
      new Request('http://app.example/', { method: 'POST', headers, body: new URLSearchParams('a=x') }),
    );
  const [first, second] = [await ask(), await ask()];
  assert.deepEqual([first.status, second.status], [200, 429]);
  assert.ok(Math.abs(second.headers.get('retry-after') - 90) < 10);
});

test('an update sees the time of day of a stored moment, and answers with it', async () => {
  let record = { starts: new Date('2030-05-01T23:00:00Z'), ends: new Date('2030-05-02T01:00:00Z') };
  const schema = z
    .object({ starts: z.date(), ends: z.date() })
    .refine(({ starts, ends }) => ends > starts, { path: ['ends'] });
  const handler = createUpdateHandler({
    model: defineModel('event', schema),
    writable: ['ends'],
    load: () => record,
    authorize: () => true,
    save: (_, changes) => (record = { ...record, ...changes }),
  });
  async function update(value, previous) {
    const body = JSON.stringify({ attribute: 'ends', value, previous });
    const request = { method: 'PATCH', headers: { ...headers, 'content-type': 'application/json' }, body };
    const response = await handler(new Request('http://app.example/', request));
    return [response.status, (await response.json()).value];
  }
  assert.deepEqual(await update('2030-05-01T12:00:00Z', '2030-05-02'), [422, '2030-05-02T01:00:00.000Z']);
  assert.deepEqual(await update('2030-05-02T03:00:00Z', '2030-05-02T01:00:00Z'), [
    200,
    '2030-05-02T03:00:00.000Z',
  ]);
  assert.equal((await update('2030-05-02T04:00:00Z', '2030-05-02T01:00:00.000Z'))[0], 409);
});

test('a datetime-local control shows the time of a Date, and reads it back', async () => {
  const model = defineModel('m', z.object({ at: z.date() }));
  const at = new Date(2030, 4, 1, 23, 30);
  const [, value] = /value="([^"]*)"/.exec(model.field('at', { type: 'datetime-local', value: at }));
  assert.deepEqual((await model.validate({ at: value })).values, { at });
});

const CHECK = { method: 'POST', headers: { ...headers, precognition: 'true' } };
const named = defineModel('user', { name: { presence: true } });

test("checkForm works before or after Express's parser", async (t) => {
  const save = (request, response) => response.json(request.body);
  const url = await listen(
    t,
    express()
      .post('/before', node.checkForm(named), express.urlencoded(), save)
      .post('/after', express.urlencoded(), node.checkForm(named), save),
  );
  for (const path of ['/before', '/after']) {
    const body = new URLSearchParams('name=');
    assert.deepEqual((await (await fetch(url + path, { ...CHECK, body })).json()).errors, {
      name: ["can't be blank"],
    });
    assert.deepEqual(await (await fetch(url + path, { method: 'POST', body })).json(), { name: '' });
  }
});

test("in Fastify, a reply keeps the headers of its hooks, and authorize gets Fastify's request", async (t) => {
  const app = Fastify();
  t.after(() => app.close());
  app.addHook('onRequest', async (_request, reply) => void reply.header('x-early', '1'));
  app.addHook('onSend', async (_request, reply) => void reply.header('x-late', '2'));
  const options = { authorize: (request) => request.params.id === '7' };
  app.post('/action/:id', { preHandler: node.checkForm(named, options) }, async () => 'saved');
  app.post('/endpoint/:id', node.createValidationListener({ models: [named], ...options }));
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  for (const path of ['/action/7', '/endpoint/7']) {
    const json = { ...CHECK.headers, 'content-type': 'application/json' };
    const response = await fetch(url + path, { ...CHECK, headers: json, body: '{"name":""}' });
    assert.deepEqual(
      [response.headers.get('x-early'), response.headers.get('x-late'), (await response.json()).errors],
      ['1', '2', { name: ["can't be blank"] }],
    );
  }
});
