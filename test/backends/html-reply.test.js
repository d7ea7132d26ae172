// reply="html" on the pages that real frameworks render.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { snap } from '../support/geometry.js';
import { freePort, PYTHON, startProcess } from '../support/processes.js';
import { resultsByJsonAndHtml } from './integration.js';

const open = useBrowser();
const storage = mkdtempSync(join(tmpdir(), 'html-reply-'));
const apps = {};
before(async () => {
  for (const [name, commandFor] of Object.entries({
    django: (at) => [PYTHON, 'test/backends/builders/django_forms.py', 'runserver', '--noreload', at],
    rails: (at) => ['puma', '-b', `tcp://${at}`, 'test/backends/builders/config.ru'],
    symfony: (at) => ['php', '-S', at, 'demo/backends/symfony/index.php'],
  })) {
    const port = await freePort();
    const [command, ...args] = commandFor(`127.0.0.1:${port}`);
    apps[name] = await startProcess(command, args, { port, env: { STORAGE: storage } });
  }
});
after(async () => {
  await Promise.all(Object.values(apps).map(({ stop }) => stop()));
  rmSync(storage, { recursive: true });
});

for (const name of ['as_p', 'as_table', 'as_ul', 'crispy']) {
  test(`Django's ${name}: each error stands where its JSON would`, async (t) => {
    const [json, html] = await resultsByJsonAndHtml(await open(t, `${apps.django.url}/${name}/`));
    assert.equal(Object.keys(json.fields).length, 6);
    assert.deepEqual(html, json);
  });
}

test("a Django formset's error is in its own row", async (t) => {
  const page = await open(t, `${apps.django.url}/formset/`);
  await page.type('[name=form-1-title]', 'Emma');
  const [, html] = await resultsByJsonAndHtml(page);
  assert.deepEqual([html.fields, html.form], [{ 'form-1-title': ['Already exists.'] }, []]);
});

test("a Rails scaffold's summary is dealt out to the fields", async (t) => {
  const [json, html] = await resultsByJsonAndHtml(await open(t, apps.rails.url));
  assert.deepEqual([Object.keys(html.fields), html.form], [Object.keys(json.fields), []]);
  assert.deepEqual(html.fields['event[title]'], ["Title can't be blank"]);
});

const box = (name) => `[name="signup${name}"]`;

for (const [theme, selector] of Object.entries({
  form_div: '',
  form_table: '',
  bootstrap_3: '.has-error .help-block li',
  bootstrap_3_horizontal: '.has-error .help-block li',
  bootstrap_4: '',
  bootstrap_4_horizontal: '',
  bootstrap_5: '',
  bootstrap_5_horizontal: '',
  foundation_5: '',
  foundation_6: '',
  tailwind_2: '.text-red-700',
})) {
  test(`Symfony's ${theme} theme: each error stands beside its field`, async (t) => {
    const page = await open(t, `${apps.symfony.url}/?theme=${theme}`);
    const values = {
      '[username]': 'ada',
      '[password][first]': 'a',
      '[password][second]': 'b',
      '[emails][1]': 'x',
    };
    for (const [name, value] of Object.entries(values)) await page.type(box(name), value);
    const result = await page.$eval(
      'validated-form',
      (host, renderedErrors) => Object.assign(host, { renderedErrors }).validate(),
      selector,
    );
    assert.deepEqual(result, {
      status: 'invalid',
      form: [],
      fields: {
        'signup[username]': ['That name is taken.'],
        'signup[password][first]': ['The two passwords differ.'],
        'signup[emails][1]': ['That is no address.'],
      },
    });
  });
}

test('the Symfony recipe: a mismatch waits for the second box, and a correct form is stored once', async (t) => {
  const page = await open(t, apps.symfony.url);
  const first = box('[password][first]');
  await page.type(box('[username]'), 'grace');
  await page.type(first, 'short');
  assert.deepEqual(await verdict(page, first, 'invalid'), ['Use 8 characters or more.']);
  await retype(page, first, 'long enough');
  await verdict(page, first, 'valid');
  await page.keyboard.press('Tab');
  assert.deepEqual(await verdict(page, first, 'invalid'), ['The two passwords differ.']);
  await snap(page, 'symfony');
  await page.keyboard.type('long enough');
  await verdict(page, first, 'valid');
  await navigating(page, () => page.keyboard.press('Enter'));
  assert.deepEqual(await (await fetch(`${apps.symfony.url}/users`)).json(), ['grace']);
});

test("Symfony's refusal of a CSRF token is no verdict", async (t) => {
  const page = await open(t, apps.symfony.url);
  for (const name of ['[username]', '[password][first]', '[password][second]'])
    await page.type(box(name), 'long enough');
  await page.$eval(box('[_token]'), (token) => (token.value = 'stale'));
  assert.equal((await page.$eval('validated-form', (host) => host.validate())).status, 'unavailable');
});
