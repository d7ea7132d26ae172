import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { click } from '../support/pointer.js';
import { freePort, PYTHON, startProcess } from '../support/processes.js';
import { assertFollowsServer } from './live-quote.js';

const open = useBrowser();

const COMMANDS = {
  rails: (port) => [
    'puma',
    '-I',
    'integrations/rails/lib',
    '-b',
    `tcp://127.0.0.1:${port}`,
    'demo/backends/rails/config.ru',
  ],
  django: (port) => [PYTHON, 'demo/backends/django/app.py', 'runserver', '--noreload', `127.0.0.1:${port}`],
  flask: (port) => [PYTHON, '-m', 'flask', '--app', 'demo/backends/flask/app', 'run', '--port', port],
  'flask-html': (port) => [
    PYTHON,
    '-m',
    'flask',
    '--app',
    'demo/backends/flask-html/app',
    'run',
    '--port',
    port,
  ],
  laravel: (port) => ['php', '-S', `127.0.0.1:${port}`, 'demo/backends/laravel/index.php'],
  fastapi: (port) => [
    PYTHON,
    '-m',
    'uvicorn',
    '--app-dir',
    'demo/backends/fastapi',
    '--port',
    port,
    'app:app',
  ],
  express: () => [process.execPath, 'demo/backends/express/app.js'],
  fastify: () => [process.execPath, 'demo/backends/fastify/app.js'],
  koa: () => [process.execPath, 'demo/backends/koa/app.js'],
  hono: () => [process.execPath, 'demo/backends/hono/app.js'],
};

async function start(t, name) {
  const port = await freePort();
  const storage = mkdtempSync(join(tmpdir(), 'backend-'));
  const [command, ...args] = COMMANDS[name](String(port));
  const app = await startProcess(command, args, {
    port,
    env: { PORT: port, STORAGE: storage, PYTHONPATH: 'integrations/django' },
  });
  t.after(() => app.stop().then(() => rmSync(storage, { recursive: true })));
  return app;
}

const json = async (url) => (await fetch(url)).json();
const withoutToken = async (url) =>
  (
    await fetch(url, {
      method: 'POST',
      body: new URLSearchParams({ username: 'x' }),
      headers: { accept: 'application/json', precognition: 'true' },
    })
  ).status;

for (const [name, refusal] of Object.entries({
  django: 403,
  flask: 400,
  'flask-html': 400,
  laravel: 419,
  fastapi: undefined,
  express: 403,
  fastify: 403,
  koa: 403,
  hono: 403,
})) {
  test(`${name}: shows its verdicts, writes nothing in a check, and stores a valid submit once`, async (t) => {
    const { url } = await start(t, name);
    const page = await open(t, url);
    await retype(page, '[name=username]', 'ada');
    assert.deepEqual(await verdict(page, '[name=username]', 'invalid'), ['That name is taken.']);
    await retype(page, '[name=username]', 'grace');
    await retype(page, '[name=age]', '7');
    assert.match((await verdict(page, '[name=age]', 'invalid')).join(), /13/);
    await retype(page, '[name=age]', '85');
    await verdict(page, '[name=age]', 'valid');
    assert.equal((await json(`${url}/users`)).length, 1);

    await page.$eval('form', (form) =>
      form.append(Object.assign(document.createElement('input'), { name: 'admin', value: '1' })),
    );
    await navigating(page, () => click(page, 'button'));
    assert.deepEqual((await json(`${url}/users`)).slice(1), [{ username: 'grace', age: 85 }]);
    if (refusal) assert.equal(await withoutToken(/django|html/.test(name) ? url : `${url}/check`), refusal);
  });
}

for (const name of ['fastify', 'koa']) {
  test(`${name}: reads JSON and multipart checks too`, async (t) => {
    const { url } = await start(t, name);
    const page = await open(t, url);
    await page.type('[name=username]', 'ada');
    for (const encoding of ['json', 'multipart']) {
      const { fields } = await page.$eval(
        'validated-form',
        (host, each) => Object.assign(host, { encoding: each }).validate(),
        encoding,
      );
      assert.deepEqual(fields.username, ['That name is taken.']);
    }
  });
}

const TITLE = '[name="movie[title]"]';
const stars = (key) => `[name="movie[reviews_attributes][${key}][stars]"]`;

test('rails: runs its validators in the browser, and asks about the rest', async (t) => {
  const { url } = await start(t, 'rails');
  const page = await open(t, url);
  let checks = 0;
  page.on('request', (request) => (checks += request.method() === 'POST'));
  await retype(page, TITLE, 'été');
  assert.deepEqual([await verdict(page, TITLE, 'invalid'), checks], [['must not start in lower case'], 0]);
  await retype(page, TITLE, 'Alien');
  assert.deepEqual(await verdict(page, TITLE, 'invalid'), ['has already been taken']);
  await retype(page, TITLE, 'Up');
  await retype(page, stars(0), '3\n');
  assert.deepEqual(await verdict(page, stars(0), 'invalid'), ['must take a side']);
  await navigating(page, () => retype(page, stars(0), '4\n'));
  assert.deepEqual(
    (await json(`${url}/movies`)).map(({ title }) => title),
    ['Alien', 'Heat', 'Up'],
  );
  assert.equal(await withoutToken(`${url}/movies`), 403);
});

test('rails: on an edit form keeps its own title, finds the right row, and rolls tag_ids back', async (t) => {
  const { url } = await start(t, 'rails');
  const before = await json(`${url}/movies`);
  const page = await open(t, `${url}/movies/1/edit`);
  await click(page, '#movie_tag_ids_2');
  await retype(page, stars(1), '3');
  await page.$eval(stars(0), (input) => {
    const row = input.closest('validated-input');
    row.insertAdjacentHTML(
      'beforebegin',
      row.outerHTML
        .replace('[0]', '[1700000000123]')
        .replace(/ id="[^"]*"/, '')
        .replace('value="5"', 'value="3"'),
    );
  });
  const { fields, form } = await page.$eval('validated-form', (host) => host.validate());
  assert.deepEqual(
    [Object.keys(fields), form],
    [['movie[reviews_attributes][1700000000123][stars]', 'movie[reviews_attributes][1][stars]'], []],
  );
  assert.deepEqual(await json(`${url}/movies`), before);

  await retype(page, stars(1700000000123), '1');
  await click(page, '[type=checkbox][name$="[1][_destroy]"]');
  await navigating(page, () => click(page, 'button'));
  const [alien] = await json(`${url}/movies`);
  assert.deepEqual(
    [alien.tag_ids, alien.reviews.map((review) => review.stars)],
    [
      [1, 2],
      [5, 1],
    ],
  );
});

for (const name of ['rails', 'django']) {
  test(`${name}: a total and a list of states follow the server`, async (t) => {
    await assertFollowsServer(await open(t, `${(await start(t, name)).url}/quote`));
  });
}
