// `npm run release`, in a copy of the checkout. Each package that it builds is installed elsewhere, and put to work.
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, test } from 'node:test';
import { blocksOf } from '../package/examples.js';
import { navigating, useBrowser, verdict } from '../support/browser.js';
import { freePort, PYTHON, startProcess } from '../support/processes.js';
import { check, installGem, run } from './integration.js';

const VERSION = '9.8.7';
const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'release-'));
const checkout = join(folder, 'checkout');
const WHEEL = join(folder, `validated_form-${VERSION}-py3-none-any.whl`);

before(() => {
  for (const file of run('.', 'git', ['ls-files', ':!test', ':!demo']).trim().split('\n'))
    cpSync(file, join(checkout, file));
  symlinkSync(resolve('node_modules'), join(checkout, 'node_modules'));
  run(checkout, 'npm', ['run', 'release', '--', VERSION, folder], { PYTHON });
});
after(() => rmSync(folder, { recursive: true }));

function assertLicences(path) {
  assert.match(
    readFileSync(path, 'utf8'),
    /^MIT License[^]*BSD 3-Clause License[^]*Google LLC[^]*Redistribution and use/,
  );
}

async function start(t, cwd, command, argsFor, env) {
  const port = await freePort();
  const app = await startProcess(command, argsFor(port), { port, cwd, env: { PORT: port, ...env } });
  t.after(app.stop);
  return app.url;
}

test('a version that the three registries would spell differently is refused', () => {
  assert.throws(() => run(checkout, 'npm', ['run', 'release', '--', '1.0.0-beta']), /must be three numbers/);
});

test("the npm package runs the README's example", async (t) => {
  const app = join(folder, 'node');
  mkdirSync(app);
  writeFileSync(join(app, 'package.json'), '{}');
  run(app, 'npm', ['install', '--prefer-offline', 'express', join(folder, `validated-form-${VERSION}.tgz`)]);
  assertLicences(join(app, 'node_modules/validated-form/dist/validated-form.LICENSE.txt'));
  for (const [file, wanted] of [
    ['index.html', 'html'],
    ['server.mjs', 'js'],
  ])
    writeFileSync(join(app, file), blocksOf('README.md').find(({ language }) => language === wanted).code);
  const page = await open(t, await start(t, app, process.execPath, () => ['server.mjs']));
  await page.type('#title', 'Alien');
  assert.deepEqual(await verdict(page, '#title', 'invalid'), ['has already been taken']);
});

test('the gem answers a check', async (t) => {
  const app = join(folder, 'rails');
  cpSync('test/backends/gem', app, { recursive: true });
  installGem(app, `../validated_form-${VERSION}.gem`);
  const installed = join(app, `gems/gems/validated_form-${VERSION}`);
  assertLicences(join(installed, 'LICENSE.txt'));
  assert.match(readFileSync(join(installed, 'README.md'), 'utf8'), /check_form/);

  const page = await open(
    t,
    await start(t, app, 'puma', (port) => ['-b', `tcp://127.0.0.1:${port}`], { GEM_PATH: `${app}/gems:` }),
  );
  await page.type('#user_email', 'ada@example.com');
  await navigating(page, () => page.type('#user_password', 'password\n'));
  await page.waitForSelector('validated-form:defined');
  assert.ok(
    (await check(page, '/movies', { 'movie[title]': '' })).errors['movie[title]'].includes("can't be blank"),
  );
});

test('the wheel answers a check', async (t) => {
  const app = join(folder, 'django');
  cpSync('test/backends/wheel', app, { recursive: true });
  run(app, PYTHON, ['-m', 'pip', 'install', '--no-index', '--no-deps', '--target', 'site', WHEEL]);
  const info = join(app, `site/validated_form-${VERSION}.dist-info`);
  assertLicences(join(info, run(info, 'find', ['.', '-name', 'LICENSE.txt']).trim()));
  assert.match(readFileSync(join(info, 'METADATA'), 'utf8'), /MIT AND BSD-3-Clause[^]*CheckFormMixin/);

  const url = await start(t, app, PYTHON, (port) => ['app.py', `127.0.0.1:${port}`], { PYTHONPATH: 'site' });
  const page = await open(t, `${url}/admin/login/?next=/create`);
  await page.type('#id_username', 'ada');
  await navigating(page, () => page.type('#id_password', 'password\n'));
  await page.waitForSelector('validated-form:defined');
  assert.deepEqual((await check(page, '/create', { 'new-name': 'Austen' })).errors, {
    'new-name': ['Author with this Name already exists.'],
  });
});

test('a current setuptools builds the wheel with a licence expression, and no warning of deprecation', () => {
  const python = join(process.env.DJANGO_6, 'bin/python');
  const pip = `${python} -m pip wheel . -v --no-deps --no-build-isolation --wheel-dir current 2>&1`;
  const source = join(checkout, 'integrations/django');
  assert.doesNotMatch(run(source, 'sh', ['-c', pip]), /deprecat/i);
  assert.match(
    readFileSync(join(source, 'validated_form.egg-info/PKG-INFO'), 'utf8'),
    /^License-Expression: MIT AND BSD-3-Clause$/m,
  );
});
