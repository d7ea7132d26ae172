import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { before, test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen, retype, useBrowser, verdict } from '../support/browser.js';
import { click } from '../support/pointer.js';
import { bundle, HERE, installOurs, runOnServer } from './bundler.js';

const open = useBrowser();
before(installOurs);

/** Runs an app. A check refuses the names that have been saved, and a save refuses `root`. */
async function run(t, source, html = '') {
  const script = await bundle(source);
  const [saved, attempts, checks, logged] = [[], [], [], []];
  const url = await listen(t, async (request, response) => {
    const send = (type, body) => response.setHeader('content-type', `${type}; charset=utf-8`).end(body);
    if (request.url === '/app.js') return send('text/javascript', script);
    if (request.method === 'GET')
      return send('text/html', `<!doctype html><div id="app">${html}</div><script src="/app.js"></script>`);
    const params = Object.fromEntries(new URLSearchParams(await text(request)));
    let errors = {};
    if (request.url === '/check') {
      checks.push(params);
      if (saved.includes(params.name)) errors = { name: ['is taken'] };
    } else if (attempts.push(params.name) && params.name === 'root') {
      errors = { name: ['is reserved'] };
      response.statusCode = 422;
    } else saved.push(params.name);
    send('application/json', JSON.stringify({ errors }));
  });
  const page = await open(t, url, (each) =>
    each.on('console', (message) => {
      if (/warn|error/.test(message.type()) && !/status of 422|Lit is in dev mode/.test(message.text()))
        logged.push(message.text());
    }),
  );
  await page.waitForSelector('validated-form[state]');
  t.after(() => assert.deepEqual(logged, []));
  return { page, saved, attempts, checks };
}

const react = (component) => `import 'validated-form';
  import { useActionState, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  const post = (name) => fetch('/users', { method: 'POST', body: new URLSearchParams({ name }) });
  ${component}
  createRoot(app).render(<App />);`;

const vue = (template) => `import 'validated-form'; import 'validated-form/editable';
  import { createApp } from 'vue/dist/vue.esm-bundler.js';
  const root = createApp({ template: \`${template}\` });
  root.config.compilerOptions.isCustomElement = (tag) => tag.startsWith('validated-');
  root.mount(app);`;

const shown = (page) => page.$$eval('validated-input', (fields) => fields.flatMap((field) => field.messages));

async function failsTwice({ page, attempts }) {
  await page.type('[name=name]', 'root');
  for (const count of [1, 2, 3]) {
    // The error on show refuses a retry, until a check has taken it back.
    if (count > 1) {
      await click(page, '#save');
      await page.waitForSelector('validated-form >>> ::-p-text(again)');
    }
    await Promise.all([page.waitForResponse((response) => response.status() === 422), click(page, '#save')]);
    assert.equal(attempts.length, count);
    assert.deepEqual(await verdict(page, '[name=name]', 'invalid'), ['is reserved']);
    await sleep(100);
    assert.deepEqual(await shown(page), ['is reserved']);
    assert.equal(await page.$eval('[name=name]', (input) => input.value), 'root');
  }
}

async function staysQuiet(page) {
  await page.waitForFunction(() => document.querySelector('[name=name]').value === '');
  await sleep(700);
  await page.focus('[name=name]');
  await page.keyboard.press('Tab');
  await sleep(700);
  assert.deepEqual(await shown(page), []);
}

const FLAGS = `<validated-form endpoint="/check" auto summary><form>
  <validated-input local partial><input name="secret" /></validated-input><input name="name" required />
  </form></validated-form><validated-editable multiline endpoint="/bio" name="bio">Hi</validated-editable>`;

for (const [name, source] of Object.entries({
  Vue: vue(FLAGS),
  React: react(
    `import 'validated-form/editable'; const App = () => <>${FLAGS.replace('local', 'local=""')}</>;`,
  ),
})) {
  test(`${name}: every boolean attribute works bare`, async (t) => {
    const { page, checks } = await run(t, source);
    await page.type('[name=secret]', 'hunter2');
    await page.type('[name=name]', 'ada');
    await page.$eval('validated-form', (form) => form.validate());
    assert.deepEqual(checks.at(-1), { name: 'ada' });
    const flags = await page.$$eval('validated-form, validated-input, validated-editable', (all) => [
      ...[all[0].auto, all[0].summary, all[1].local, all[1].partial, all.at(-1).multiline],
      getComputedStyle(all.at(-1)).display,
    ]);
    assert.deepEqual(flags, [true, true, true, true, true, 'block']);
  });
}

const controlled = (afterSave) =>
  react(`function App() {
    const [name, setName] = useState('');
    const [note, setNote] = useState('');
    const submit = (event) => { event.preventDefault(); post(name).then(() => { ${afterSave} }); };
    return <validated-form endpoint="/check" debounce={50}><form onSubmit={submit}>
      <validated-input success="Free"><input name="name" required value={name} onChange={(e) => setName(e.target.value)} /></validated-input>
      <validated-input><input name="note" required value={note} onChange={(e) => setNote(e.target.value)} /></validated-input>
      <button id="save">Save</button></form></validated-form>;
  }`);

test('React: fields emptied by state after a save stay quiet, until the next submit', async (t) => {
  const { page, saved } = await run(t, controlled(`setName(''); setNote('');`));
  await page.type('[name=note]', 'hello');
  await page.type('[name=name]', 'ada\n');
  await staysQuiet(page);
  assert.deepEqual(saved, ['ada']);
  await click(page, '#save');
  assert.match((await verdict(page, '[name=name]', 'invalid'))[0], /fill/);
});

test('React: a field that keeps its value after a save is not called taken', async (t) => {
  const { page, saved } = await run(t, controlled(`setNote('');`));
  await page.type('[name=name]', 'ada');
  await page.type('[name=note]', 'hello\n');
  await page.waitForFunction(() => document.querySelector('[name=note]').value === '');
  await sleep(600);
  assert.deepEqual([saved, await page.$('[aria-invalid]')], [['ada'], null]);
});

test('React: a list in the error property shows after a form action, each time', async (t) => {
  const source = react(`function App() {
    const [state, action] = useActionState(async (_, data) =>
      ({ name: data.get('name'), ...(await (await post(data.get('name'))).json()) }), {});
    return <validated-form endpoint="/check"><form action={action}>
      <validated-input error={state.errors?.name}><input name="name" defaultValue={state.name} /></validated-input>
      <button id="save">Save</button></form></validated-form>;
  }`);
  await failsTwice(await run(t, source));
});

const GUIDES = {
  React: {
    app: `import { Signup } from './apps/signup.tsx'; const root = <Signup />;`,
    server: `import { renderToString } from 'react-dom/server'; export default renderToString(root);`,
    client: `import { hydrateRoot } from 'react-dom/client'; hydrateRoot(app, root);`,
    withError: `import { useEffect } from 'react';
      function App() {
        useEffect(() => void import('validated-form'), []);
        return <validated-form><form><validated-input local error="is taken"><input name="name" /></validated-input></form></validated-form>;
      }
      const root = <App />;`,
  },
  Vue: {
    app: `import { createSSRApp } from 'vue'; import Signup from './apps/Signup.vue'; const root = createSSRApp(Signup);`,
    server: `import { renderToString } from 'vue/server-renderer'; export default renderToString(root);`,
    client: `root.mount(app);`,
    withError: `import { createSSRApp, h } from 'vue';
      const root = createSSRApp({
        mounted: () => import('validated-form'),
        render: () => h('validated-form', [h('form', [h('validated-input', { local: '', error: 'is taken' }, [h('input', { name: 'name' })])])]),
      });`,
  },
};

for (const [name, { app, server, client, withError }] of Object.entries(GUIDES)) {
  test(`${name}: the guide's form hydrates, shows a failed save each time, and is quiet after a good one`, async (t) => {
    const running = await run(t, app + client, await runOnServer(app + server));
    await failsTwice(running);
    await retype(running.page, '[name=name]', 'ada\n');
    await staysQuiet(running.page);
    assert.deepEqual(running.saved, ['ada']);
  });

  test(`${name}: an error attribute from the server shows after hydration`, async (t) => {
    const { page } = await run(t, withError + client, await runOnServer(withError + server));
    assert.deepEqual(await verdict(page, '[name=name]', 'invalid'), ['is taken']);
  });
}

const RIGHT = [
  '<validated-form auto summary method="get" when-unavailable="block" request-timeout="900" debounce="50" id="a" />',
  `<validated-input local for="a" error-key="b" invalid-class="c" rules='{"presence":true}' error="is taken" />`,
  '<validated-editable multiline endpoint="/a" name="b" value="c" credentials="include" />',
];
const WRONG = [
  '<validated-form method="delete" />',
  '<validated-form when-unavailable="never" />',
  '<validated-form encoding="xml" />',
  '<validated-form debounce="soon" />',
  '<validated-input local="no" />',
  '<validated-editable credentials="all" />',
];
const TYPED = {
  react: {
    compiler: 'typescript/bin/tsc',
    example: 'signup.tsx',
    extension: 'tsx',
    file: (tags) => `import 'validated-form/types/react'; export const tags = <>\n${tags}\n</>;`,
    right: [
      '<validated-input rules={{ presence: true }} error={["a"]} onvalidated-result={(event) => event.messages.join()} />',
    ],
    wrong: [
      '<validated-input label={5} />',
      '<validated-form onvalidated-refused={(event) => event.nothing} />',
    ],
  },
  vue: {
    compiler: 'vue-tsc/bin/vue-tsc.js',
    example: 'Signup.vue',
    extension: 'vue',
    file: (tags) =>
      `<script setup lang="ts">import 'validated-form/types/vue';</script><template>\n${tags}\n</template>`,
    right: [
      '<validated-input :rules="{ presence: true }" :debounce="5" @validated-result="(event) => event.messages.join()" />',
    ],
    wrong: [
      '<validated-input :label="5" />',
      '<validated-form @validated-refused="(event) => event.nothing" />',
    ],
  },
};

for (const [name, { compiler, example, extension, file, right, wrong }] of Object.entries(TYPED)) {
  test(`validated-form/types/${name}: each wrong value fails to compile, and nothing else does`, (t) => {
    const cwd = mkdtempSync(join(HERE, 'types-'));
    t.after(() => rmSync(cwd, { recursive: true }));
    const mistakes = [...WRONG, ...wrong];
    const compilerOptions = { strict: true, noEmit: true, module: 'preserve', jsx: 'react-jsx', types: [] };
    writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['*'] }));
    writeFileSync(join(cwd, `right.${extension}`), file([...RIGHT, ...right].join('\n')));
    writeFileSync(join(cwd, `wrong.${extension}`), file(mistakes.join('\n')));
    cpSync(join(HERE, 'apps', example), join(cwd, example));
    const { stdout } = spawnSync(process.execPath, [join(HERE, 'node_modules', compiler)], {
      cwd,
      encoding: 'utf8',
    });
    assert.deepEqual(
      [...new Set(stdout.match(/^\S+\(\d+/gm))],
      mistakes.map((_, index) => `wrong.${extension}(${index + 2}`),
      stdout,
    );
  });
}
