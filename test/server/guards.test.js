import assert from 'node:assert/strict';
import { once } from 'node:events';
import { test } from 'node:test';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { defineModel } from 'validated-form/server';
import { ADAPTERS, JSON_BODY } from './adapters.js';

const HANDLERS = {
  validation: (model) => [{ models: [model] }, 'a=secret', {}],
  update: (model) => [
    { model, writable: ['a'], load: () => ({ a: '' }), authorize: () => true, save: (_, changes) => changes },
    'attribute=a&value=secret&previous=',
    { method: 'PATCH' },
  ],
};

for (const [adapter, handlers] of Object.entries(ADAPTERS)) {
  for (const [handler, setUp] of Object.entries(HANDLERS)) {
    const where = `${adapter}, ${handler}`;
    async function start(t, rules = {}, more = {}) {
      const [options, body, init] = setUp(defineModel('m', { a: rules }));
      const call = await handlers[handler](t, { ...options, ...more });
      return Object.assign(
        (extra = {}) =>
          call(extra.body ?? (extra.method === 'OPTIONS' ? undefined : body), { ...init, ...extra }),
        { url: call.url },
      );
    }

    test(`${where}: admits its own origin, behind a proxy too, and listed ones`, async (t) => {
      const call = await start(t, {}, { origins: ['https://friend.example/'] });
      const requests = [
        [{}, 200],
        [{ 'x-requested-with': '' }, 403],
        [{ origin: call.url }, 200],
        [{ origin: 'https://public.example', 'sec-fetch-site': 'same-origin' }, 200],
        [{ origin: 'https://public.example', 'x-forwarded-host': 'public.example' }, 200],
        [{ origin: 'https://public.example', forwarded: 'for=x;host=public.example' }, 200],
        [{ origin: 'https://other.example' }, 403],
        [{ origin: 'https://friend.example.other.example' }, 403],
        [{ origin: 'null' }, 403],
        [{ 'sec-fetch-site': 'cross-site' }, 403],
      ];
      for (const [headers, expected] of requests) {
        const reply = await call({ headers });
        assert.deepEqual(
          [
            reply.status,
            reply.headers.get('cache-control'),
            reply.headers.get('access-control-allow-origin'),
          ],
          [expected, 'no-store', null],
          JSON.stringify(headers),
        );
      }
      for (const extra of [{}, { method: 'OPTIONS' }, { method: 'DELETE' }]) {
        const { headers } = await call({ ...extra, headers: { origin: 'https://friend.example' } });
        assert.equal(headers.get('access-control-allow-origin'), 'https://friend.example');
      }
    });

    test(`${where}: answers 413 past each limit, and names it`, async (t) => {
      const call = await start(t);
      let chunks = 0;
      const endless = new ReadableStream({
        pull: (stream) => (chunks++ < 200 ? stream.enqueue(new Uint8Array(65536).fill(97)) : stream.close()),
      });
      const parts = new FormData();
      for (let index = 0; index <= 10_000; index++) parts.append('b', '');
      const requests = [
        [{ body: endless }, 'bodyBytes'],
        [{ body: 'b=&'.repeat(10_001) }, 'entries'],
        [{ body: parts }, 'entries'],
        [{ body: `b[${'k'.repeat(257)}]=` }, 'keyLength'],
        [{ body: `{"${'k'.repeat(257)}":1}`, ...JSON_BODY }, 'keyLength'],
        [{ body: JSON.stringify({ b: Array(10_001).fill({}) }), ...JSON_BODY }, 'entries'],
        [{ body: `b${'[b]'.repeat(16)}=` }, 'depth'],
        [{ body: `{"b":${'['.repeat(200_000)}${']'.repeat(200_000)}}`, ...JSON_BODY }, 'depth'],
      ];
      for (const [request, limit] of requests) {
        const { status, json } = await call(request);
        assert.deepEqual([status, json.detail.includes(`limits.${limit}`)], [413, true], limit);
      }
      for (const body of ['b=&'.repeat(10_000), `b${'[b]'.repeat(15)}=`])
        assert.notEqual((await call({ body })).status, 413);
      assert.equal((await (await start(t, {}, { limits: { bodyBytes: 5 } }))()).status, 413);
    });

    test(`${where}: hides a rule that throws or hangs from the client, and tells onError`, async (t) => {
      const rules = { 500: (value) => JSON.parse(value), 504: () => new Promise(() => {}) };
      for (const [expected, validate] of Object.entries(rules)) {
        const onError = t.mock.fn();
        const { status, text } = await (await start(t, { validate }, { onError, limits: { timeout: 50 } }))();
        assert.deepEqual([status, onError.mock.callCount()], [Number(expected), 1]);
        assert.doesNotMatch(text, /secret|JSON|\.js/);
      }
    });

    test(`${where}: logs no value, even one that an error quotes`, async (t) => {
      const log = t.mock.method(console, 'error', () => {});
      await (
        await start(t, { validate: (value) => Promise.reject(new Error(`bad\n    at ${value}`)) })
      )();
      assert.equal(log.mock.callCount(), 1);
      assert.doesNotMatch(log.mock.calls[0].arguments.join(), /secret/);
    });

    test(`${where}: aborts the rules when the client goes away`, async (t) => {
      const client = new AbortController();
      let aborted;
      const validate = (_, { signal }) => {
        aborted = once(signal, 'abort');
        client.abort();
        return aborted.then(() => signal.throwIfAborted());
      };
      const onError = t.mock.fn();
      await (await start(t, { validate }, { onError }))({ signal: client.signal }).catch(() => {});
      assert.equal((await aborted)[0].target.reason.name, 'AbortError');
      assert.equal(onError.mock.callCount(), 0);
    });

    test(`${where}: answers 429 when the budget is spent`, async (t) => {
      const rateLimiter = { limiter: new RateLimiterMemory({ points: 1, duration: 60 }), key: () => 'one' };
      const call = await start(t, { uniqueness: { taken: () => false } }, { rateLimiter });
      assert.deepEqual([(await call()).status, (await call()).status], [200, 429]);
    });
  }
}
