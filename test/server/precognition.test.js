// Laravel's own client at a form's own action.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { getRequestListener } from '@hono/node-server';
import express from 'express';
import { client } from 'laravel-precognition';
import { answerCheck, createValidationHandler, defineModel, isCheck } from 'validated-form/server';
import { checkForm, isCheck as isNodeCheck } from 'validated-form/server/node';
import { listen } from '../support/browser.js';
import { laravelClient } from '../support/precognition.js';

const BLANK = ["can't be blank"];
const movie = defineModel(
  'movie',
  {
    title: { presence: true, success: 'Free' },
    year: { presence: true },
    roles: { rows: { name: { presence: true } } },
  },
  { validate: ({ year }) => !year && 'Not a film' },
);

for (const [name, listener] of Object.entries({
  checkForm: express().post('/', checkForm(movie)),
  answerCheck: getRequestListener((request) => answerCheck(request, movie), { overrideGlobalObjects: false }),
})) {
  test(`${name}: the client gets the errors of the fields that it names, and clears them`, async (t) => {
    const validate = laravelClient(await listen(t, listener));
    assert.deepEqual(await validate({ title: '' }, 'title'), { title: BLANK });
    assert.deepEqual(await validate({ title: 'Up' }, 'title'), {});
    const roles = [{ name: 'Carl' }, { name: '' }];
    assert.deepEqual(await validate({ roles }, 'roles.*.name'), { 'roles.1.name': BLANK });
    assert.deepEqual(await validate({ roles: [roles[0], roles[0]] }, 'roles.1.name'), {});
    assert.deepEqual(await validate({ movie: { title: '' } }, 'movie.title'), { 'movie.title': BLANK });
  });

  test(`${name}: with no fields named, all count`, async (t) => {
    const url = await listen(t, listener);
    const handlers = { onValidationError: ({ data }) => data.errors, onPrecognitionSuccess: () => 'valid' };
    assert.equal(await client.post(url, { title: 'Up', year: 2009 }, handlers), 'valid');
    assert.deepEqual(await client.post(url, { title: 'Up', roles: [{ name: '' }] }, handlers), {
      year: BLANK,
      'roles.0.name': BLANK,
      '': ['Not a film'],
    });
  });

  test(`${name}: another site is refused all the same`, async (t) => {
    const url = await listen(t, listener);
    for (const more of [{ origin: 'https://other.example' }, { 'sec-fetch-site': 'cross-site' }]) {
      const response = await fetch(url, { method: 'POST', headers: { precognition: 'true', ...more } });
      assert.equal(response.status, 403);
    }
  });
}

const check = (headers, more) =>
  new Request('http://127.0.0.1/', {
    method: 'POST',
    headers: { precognition: 'true', ...headers },
    ...more,
  });

test('a separate endpoint keeps its statuses, and its header', async () => {
  const handler = createValidationHandler({ models: [movie] });
  assert.deepEqual(
    [(await handler(check({ 'x-requested-with': 'x' }))).status, (await handler(check())).status],
    [200, 403],
  );
});

test('isCheck takes the request of the Fetch API or of Node', () => {
  const requests = [
    check(),
    { headers: { precognition: 'TRUE', get: 'x' } },
    new Request('http://127.0.0.1/'),
    { headers: {} },
  ];
  for (const ask of [isCheck, isNodeCheck]) assert.deepEqual(requests.map(ask), [true, true, false, false]);
});

test("a client that goes away in the middle of its body isn't reported to onError", async () => {
  const reported = [];
  const body = new ReadableStream({ pull: (stream) => stream.error(new DOMException('', 'AbortError')) });
  const response = await answerCheck(check({}, { body, duplex: 'half' }), movie, {
    onError: (error) => reported.push(error),
  });
  assert.deepEqual([response.status, reported], [400, []]);
});
