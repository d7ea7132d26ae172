// `auto` on the forms that real builders render, fresh and after a failed POST.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, test } from 'node:test';
import { listen, navigating, retype, useBrowser } from '../support/browser.js';
import { fieldsInError, misplacedMessages, settled, snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { freePort, PYTHON, startProcess } from '../support/processes.js';

const open = useBrowser();
const apps = {};
before(async () => {
  let port = await freePort();
  const script = ['test/backends/builders/django_forms.py', 'runserver', '--noreload', `127.0.0.1:${port}`];
  apps.django = await startProcess(PYTHON, script, { port });
  port = await freePort();
  apps.rails = await startProcess(
    'puma',
    ['-b', `tcp://127.0.0.1:${port}`, 'test/backends/builders/config.ru'],
    { port },
  );
});
after(() => Promise.all(Object.values(apps).map(({ stop }) => stop())));

const visibleText = (page) => page.evaluate(() => document.body.innerText);
const postUnchecked = (page) => navigating(page, () => page.$eval('form', (form) => form.submit()));
const SERVER_MARKS = '.is-invalid, .field_with_errors, p.error, tr.error, li.error';

const DJANGO = ['title', 'size', 'tags', 'starts_0 starts_1', 'born_month born_day born_year', 'terms'];
const RAILS = [
  'event[title]',
  'event[size]',
  'event[tags][]',
  'event[born(1i)] event[born(2i)] event[born(3i)]',
  'event[terms]',
];
const FORMS = [
  ...['as_p', 'as_table', 'as_ul', 'crispy'].map((name) => [
    name,
    () => `${apps.django.url}/${name}/`,
    DJANGO,
  ]),
  ['a Rails scaffold', () => apps.rails.url, RAILS],
];

for (const [name, url, fields] of FORMS) {
  const title = `[name="${fields[0]}"]`;

  test(`${name}, fresh: each field gets one message, in its place, and a correct form is sent`, async (t) => {
    const page = await open(t, url());
    await page.type(title, 'Emma\n');
    await page.waitForFunction(
      (count) => document.querySelectorAll('validated-input').length === count,
      {},
      fields.length,
    );
    await settled(page);
    await snap(page, `${name} fresh`);
    assert.deepEqual([await fieldsInError(page), await misplacedMessages(page)], [fields, []]);

    await retype(page, title, 'Persuasion');
    for (const box of await page.$$('[type=radio], [type=checkbox]')) await click(page, box);
    for (const select of await page.$$('select'))
      await select.select(await select.evaluate(({ options }) => options[options.length - 1].value));
    for (const [part, text] of ['2030-01-01', '12:00'].entries())
      await (await page.$(`[name=starts_${part}]`))?.type(text);
    await navigating(page, () => click(page, '#save'));
    assert.ok(await page.$('#saved'));
  });

  test(`${name}, after a failed POST: the server's errors give way to the first verdict`, async (t) => {
    const page = await open(t, url());
    await page.type(title, 'Emma');
    await postUnchecked(page);
    assert.match(await visibleText(page), /already exists/i);
    assert.ok(await page.$(SERVER_MARKS));

    await retype(page, title, 'Persuasion');
    await page.waitForSelector('validated-input');
    await settled(page);
    await snap(page, `${name} returned`);
    assert.deepEqual([await fieldsInError(page), await misplacedMessages(page)], [fields.slice(1), []]);
    const text = await visibleText(page);
    assert.doesNotMatch(text, /already exists|prohibited/i);
    for (const kept of ['As on the cover', 'Born', 'Terms', ...(fields === DJANGO ? ['Size', 'Tags'] : [])])
      assert.ok(text.includes(kept), kept);
    assert.equal(text.match(/required|blank|accepted|Please/g).length, fields.length - 1);
    assert.equal(await page.$(SERVER_MARKS), null);
  });
}

test('a formset: spare rows stay quiet, and a deleted row loses its error', async (t) => {
  const page = await open(t, `${apps.django.url}/formset/`);
  await page.type('[name=form-1-title]', 'Emma');
  await postUnchecked(page);
  await page.type('[name=form-0-title]', 'Persuasion');
  await page.waitForSelector('validated-input');
  await settled(page);
  assert.deepEqual([await fieldsInError(page), await misplacedMessages(page)], [['form-1-title'], []]);
  assert.equal((await visibleText(page)).match(/Already exists/g).length, 1);
  await click(page, '[name=form-1-DELETE]');
  await page.waitForSelector('validated-input', { hidden: true });
  await navigating(page, () => click(page, '#save'));
  assert.ok(await page.$('#saved'));
});

for (const name of ['fresh', 'errors']) {
  test(`simple_form, ${name}: each error shows once, in its own row`, async (t) => {
    const fixture = (file) => readFileSync(`test/fixtures/simple-form/${file}`, 'utf8');
    const url = await listen(t, ({ url: path }, response) => {
      if (path === '/ours.js') return response.end(readFileSync('dist/validated-form.global.min.js'));
      if (path !== '/') return response.end(fixture('reply.json'));
      response.end(`<!doctype html><meta charset="utf-8"><script src="/ours.js"></script>
        <validated-form auto when-pending="wait" endpoint="/check" debounce="50">${fixture(`${name}.html`)}</validated-form>`);
    });
    const page = await open(t, url);
    await page.type('#movie_title', name === 'fresh' ? 'x\n' : 'x');
    await page.waitForSelector('validated-input[for="movie[rating]"]');
    await snap(page, `simple_form ${name}`);
    const rows = await page.$$eval('validated-input', (fields) =>
      fields.map(({ parentElement }) => /movie_(\w+)/.exec(parentElement.className)[1]),
    );
    assert.deepEqual(rows.slice(0, 6), ['title', 'description', 'release_date', 'studio', 'rating', 'tags']);
    assert.deepEqual(await misplacedMessages(page), []);
    const text = await visibleText(page);
    assert.deepEqual(text.match(/already been taken|As on the poster|Please review/g).sort(), [
      'As on the poster',
      'already been taken',
    ]);
  });
}
