// Each recipe is built and run as a real app, and driven in a browser.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { before, test } from 'node:test';
import { retype, useBrowser, verdict } from '../support/browser.js';
import { freePort, startProcess } from '../support/processes.js';

const HERE = import.meta.dirname;
/** Astro and SvelteKit need Node 22 or later. `RECIPE_NODE` is the path of one, if this Node is older. */
const NODE = process.env.RECIPE_NODE ?? process.execPath;
const env = {
  PATH: [dirname(NODE), join(HERE, 'node_modules/.bin'), process.env.PATH].join(delimiter),
  HOST: '127.0.0.1',
  ASTRO_TELEMETRY_DISABLED: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
};
const open = useBrowser();

before(() => {
  const installed = join(HERE, 'node_modules/validated-form');
  rmSync(installed, { recursive: true, force: true });
  for (const path of ['package.json', 'dist']) cpSync(path, join(installed, path), { recursive: true });
});

/** Copies a recipe to where its packages are, and builds it. */
function built(name) {
  const version = execFileSync(NODE, ['-p', 'process.versions.node'], { encoding: 'utf8' });
  assert.ok(
    parseInt(version) >= 22,
    'This recipe needs Node 22 or later. Set RECIPE_NODE to the path of one.',
  );
  const cwd = join(HERE, 'build', name);
  rmSync(cwd, { recursive: true, force: true });
  cpSync(`demo/backends/${name}`, cwd, { recursive: true });
  execFileSync('npm', ['run', 'build'], { cwd, env: { ...process.env, ...env }, encoding: 'utf8' });
  return { command: ['npm', 'start'], cwd };
}

async function start(t, { command: [command, ...args], cwd }) {
  const port = await freePort();
  const app = await startProcess(command, args, {
    port,
    cwd,
    env: { ...env, PORT: port, ORIGIN: `http://127.0.0.1:${port}` },
  });
  t.after(app.stop);
  return app;
}

const BOX = '[name=username]';

async function signsUp(t, url) {
  const complaints = [];
  const page = await open(t, url, (each) =>
    each.on(
      'console',
      (message) => /validated|hydrat/i.test(message.text()) && complaints.push(message.text()),
    ),
  );
  const typeIn = (text) => page.waitForSelector('validated-form:defined').then(() => retype(page, BOX, text));
  await typeIn('ada');
  assert.deepEqual(await verdict(page, BOX, 'invalid'), ['That name is taken.']);
  await typeIn('lin');
  await verdict(page, BOX, 'valid');

  await typeIn('root\n');
  await page.waitForSelector('validated-input[state=invalid] ::-p-text(is reserved)');
  assert.equal(await page.$eval(BOX, ({ value }) => value), 'root');

  await typeIn('grace\n');
  await page.waitForSelector('#users::-p-text(grace)');
  assert.deepEqual(
    [await page.$eval('#users', ({ textContent }) => textContent), complaints],
    ['ada, grace', []],
  );
  return page;
}

const TITLE = "shows live errors and the real submit's, and saves once";

for (const name of ['hono', 'fastify']) {
  test(`${name} ${TITLE}`, async (t) => {
    const app = await start(t, { command: [process.execPath, `demo/backends/one-route/${name}.js`] });
    await signsUp(t, app.url);
  });

  test(`${name} answers checks past its parser, its schema and its rate limit`, async (t) => {
    const { url } = await start(t, { command: [process.execPath, `demo/backends/one-route/${name}.js`] });
    const multipart = new FormData();
    multipart.append('username', '');
    const post = (body, more) =>
      fetch(url, { method: 'POST', body, redirect: 'manual', headers: { origin: url, ...more } });
    for (const body of [multipart, ...Array(4).fill(new URLSearchParams('username='))]) {
      const reply = await post(body, { precognition: 'true' });
      assert.deepEqual([reply.status, (await reply.json()).errors], [422, { username: ["can't be blank"] }]);
    }
    const statuses = [];
    for (let user = 100; user <= 110; user++)
      statuses.push((await post(new URLSearchParams({ username: user }))).status);
    assert.deepEqual(statuses, [...Array(10).fill(303), 429]);
  });
}

for (const name of ['astro', 'next'])
  test(`${name} ${TITLE}`, async (t) => void (await signsUp(t, (await start(t, built(name))).url)));

test(`sveltekit ${TITLE}, and setErrors() reads its fail()`, async (t) => {
  const page = await signsUp(t, (await start(t, built('sveltekit'))).url);
  const result = await page.$eval('validated-form', async (host) => {
    const headers = { accept: 'application/json', 'x-sveltekit-action': 'true' };
    const response = await fetch('/', {
      method: 'POST',
      headers,
      body: new URLSearchParams('username=root'),
    });
    return host.setErrors(await response.text());
  });
  assert.deepEqual(result.fields, { username: ['is reserved'] });
});
