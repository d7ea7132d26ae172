import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, startProcess } from '../support/processes.js';

test('two demo processes share one budget in Redis; without Redis, checks stop and submits go on', async (t) => {
  const redisPort = await freePort();
  const startRedis = async () => {
    const redis = await startProcess(
      'redis-server',
      ['--port', redisPort, '--bind', '127.0.0.1', '--save', ''],
      { port: redisPort },
    );
    t.after(redis.stop);
    return redis;
  };
  const startDemo = async () => {
    const port = await freePort();
    const env = {
      PORT: port,
      DATABASE: ':memory:',
      REDIS_URL: `redis://127.0.0.1:${redisPort}`,
      CHECKS_PER_MINUTE: 4,
    };
    const demo = await startProcess(process.execPath, ['demo/start.js'], { port, env });
    t.after(demo.stop);
    return demo.url;
  };
  const check = (url) =>
    fetch(`${url}/validations?model=user`, {
      method: 'POST',
      headers: { 'x-requested-with': 'test' },
      body: new URLSearchParams({ username: 'ada' }),
    });

  const redis = await startRedis();
  const [one, other] = [await startDemo(), await startDemo()];
  const replies = [];
  for (const url of [one, other, one, other, one, other]) replies.push(await check(url));
  assert.deepEqual(
    replies.map(({ status }) => status),
    [200, 200, 200, 200, 429, 429],
  );
  assert.ok(Number(replies.at(-1).headers.get('retry-after')) > 0);

  await redis.stop();
  const refusal = await check(one);
  assert.deepEqual(
    [refusal.status, (await refusal.json()).detail],
    [503, 'The rate limiter is unavailable.'],
  );
  const booking = new URLSearchParams({
    name: 'Ada',
    email: 'ada@example.com',
    title: 'Alien',
    seats: 1,
    showing: 'Evening',
  });
  assert.equal(
    (await fetch(`${one}/recipes/blur`, { method: 'POST', body: booking, redirect: 'manual' })).status,
    303,
  );

  await startRedis();
  let status;
  for (let tries = 0; tries < 50 && status !== 200; tries++)
    ({ status } = await sleep(200).then(() => check(one)));
  assert.equal(status, 200);
});
