import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { minifySync } from 'oxc-minify';
import { rollup } from 'rollup';
import { navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { BUNDLES } from '../support/bundle-sizes.js';
import { freePort, startProcess } from '../support/processes.js';
import { blocksOf } from './examples.js';

const open = useBrowser();
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
const readme = (language) => blocksOf('README.md').find((block) => block.language === language).code;
const ENTRIES = [
  '',
  '/core',
  '/elements',
  '/rules',
  '/editable',
  '/rails',
  '/rails/auto',
  '/server',
  '/server/node',
  ...['en', 'de', 'es', 'fr', 'ja', 'pt-BR'].map((tag) => `/locales/${tag}`),
];
const importAll = ENTRIES.map(
  (entry, index) => `export * as entry${index} from 'validated-form${entry}';`,
).join('\n');

const TYPED = `${importAll}
import { defineModel } from 'validated-form/server';
import { z } from 'zod';

const form = document.querySelector('validated-form')!;
form.addEventListener('validated-refused', (event) => event.fields['title']?.join());
document.addEventListener('validated-result', (event) => event.messages.join());
document.createElement('validated-editable').addEventListener('validated-saved', (event) => event.value.trim());
// @ts-expect-error A state cannot be set.
document.createElement('validated-input').state = 'valid';

defineModel<{ id: number }>('movie', { title: { format: /a/, uniqueness: { taken: (title, { record }) => title.length === record?.id } } });
defineModel('movie', { title: { presence: true, validate: (value, { values }) => value === values.other || 'differs' } });
const result = await defineModel('user', z.object({ age: z.number() })).validate(new FormData());
if (result.valid) result.values.age.toFixed();
// @ts-expect-error Nor is an age a text.
if (result.valid) result.values.age.trim();
`;

const SOURCES = {
  'npm pack': (folder) =>
    join(folder, run('.', 'npm', 'pack', '--pack-destination', folder).trim().split('\n').at(-1)),
  'a git URL': () => `git+${pathToFileURL(resolve('.'))}`,
};

async function doesItsMainJob(t, url, title) {
  const page = await open(t, url);
  await page.type('#title', 'Alien');
  assert.deepEqual(await verdict(page, '#title', 'invalid'), ['has already been taken']);
  // A real submit that fails gets the form back.
  await page.type('[name="movie[year]"]', '1979');
  const failed = await navigating(page, () => page.$eval('form', (form) => form.submit()));
  assert.deepEqual(
    [failed.status(), await page.$$eval('input', (all) => all.map(({ value }) => value))],
    [422, ['Alien', '1979', '']],
  );
  assert.deepEqual(await verdict(page, '#title', 'invalid'), ['has already been taken']);
  const saved = await navigating(page, () => retype(page, '#title', `${title}\n`));
  assert.equal((await saved.json()).at(-1), title);
}

for (const [source, locate] of Object.entries(SOURCES)) {
  test(`installed from ${source} in an empty folder`, async (t) => {
    const folder = mkdtempSync(join(tmpdir(), 'install-'));
    const write = (name, text) => writeFileSync(join(folder, name), text);
    t.after(() => rmSync(folder, { recursive: true }));
    write('package.json', '{}');
    run(folder, 'npm', 'install', '--prefer-offline', 'express', 'zod', '@types/node@20', locate(folder));
    write('index.html', readme('html'));
    write('server.mjs', readme('js'));
    const port = await freePort();
    const server = await startProcess(process.execPath, ['server.mjs'], {
      cwd: folder,
      port,
      env: { PORT: port },
    });
    t.after(server.stop);

    await t.test("the README's two files work, by a plain script tag", (each) =>
      doesItsMainJob(each, server.url, 'Heat'),
    );

    await t.test('it works through a bundler', async (each) => {
      write('app.js', "import 'validated-form';");
      const built = await rollup({ input: join(folder, 'app.js'), plugins: [nodeResolve()] });
      await built.write({
        dir: join(folder, 'node_modules/validated-form/dist'),
        chunkFileNames: 'app-[hash].js',
      });
      write('index.html', readme('html').replace('validated-form.min.js', 'app.js'));
      await doesItsMainJob(each, server.url, 'Up');
    });

    await t.test('a bundler that takes the loader takes the main script too', async (each) => {
      write('lazy-app.js', "import 'validated-form/dist/validated-form.lazy.js';");
      const built = await rollup({ input: join(folder, 'lazy-app.js'), plugins: [nodeResolve()] });
      await built.write({ dir: join(folder, 'node_modules/validated-form/dist/site') });
      write('index.html', readme('html').replace('validated-form.min.js', 'site/lazy-app.js'));
      await doesItsMainJob(each, server.url, 'Ran');
    });

    await t.test('the core works alone, and through a bundler it is 10 KB smaller', async (each) => {
      write('index.html', readme('html').replace('validated-form.min.js', 'validated-form.core.min.js'));
      await doesItsMainJob(each, server.url, 'Jaws');
      const sizeOf = async (entry) => {
        write('app.js', `import '${entry}';`);
        const built = await rollup({ input: join(folder, 'app.js'), plugins: [nodeResolve()] });
        const [{ code }] = (await built.generate({})).output;
        return gzipSync(minifySync('app.js', code, { module: true }).code).length;
      };
      const saved = (await sizeOf('validated-form')) - (await sizeOf('validated-form/core'));
      assert.ok(saved >= 10_240, `${saved} bytes`);
    });

    await t.test('every entry imports in Node, silently, and has types', () => {
      write('all.mjs', importAll);
      assert.equal(run(folder, process.execPath, 'all.mjs'), '');
      write('typed.mts', TYPED);
      run(
        folder,
        resolve('node_modules/.bin/tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        '--target',
        'es2022',
        '--types',
        'node',
        'typed.mts',
      );
    });

    await t.test("it ships data for editors, with every attribute of the manifest's", () => {
      const read = (path) =>
        JSON.parse(readFileSync(join(folder, 'node_modules/validated-form', path), 'utf8'));
      const { customElements, contributes, 'web-types': webTypes } = read('package.json');
      const namesIn = (tags) => tags.map(({ attributes }) => attributes.map(({ name }) => name));
      const declared = read(customElements).modules.flatMap(({ declarations }) => declarations);
      const expected = namesIn(declared.filter(({ tagName }) => tagName));
      const { tags } = read(contributes.html.customData[0]);
      assert.deepEqual(
        [namesIn(tags), namesIn(read(webTypes).contributions.html.elements)],
        [expected, expected],
      );
      assert.ok(!expected.flat().includes('shown'), 'internal state is no attribute');
      const placement = tags[0].attributes.find(({ name }) => name === 'placement');
      assert.deepEqual(placement.values, [{ name: 'before' }, { name: 'after' }]);
    });

    await t.test('it ships a manifest of the three elements', () => {
      const root = join(folder, 'node_modules/validated-form');
      const read = (path) => JSON.parse(readFileSync(join(root, path), 'utf8'));
      const elements = read(read('package.json').customElements)
        .modules.flatMap(({ declarations }) => declarations)
        .filter(({ tagName }) => tagName);
      assert.deepEqual(elements.map(({ tagName }) => tagName).sort(), [
        'validated-editable',
        'validated-form',
        'validated-input',
      ]);
      assert.ok(
        elements.every(
          ({ attributes, cssParts, slots, events }) =>
            attributes.length && cssParts.length && slots.length && events.length,
        ),
      );
    });
  });
}

test('publint finds nothing', () => assert.match(run('.', 'npx', 'publint', '--strict'), /All good/));

for (const { file, size, ceiling } of BUNDLES) {
  test(`${file} stays under ${ceiling} bytes gzipped`, () => assert.ok(size <= ceiling, `${size} bytes`));
}
