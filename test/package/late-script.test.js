// A page whose script comes late, on demand, or never.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen, navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { controlBoxes, snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';

const open = useBrowser();
const BUNDLE = '/js/validated-form.min.js';
const LOADER = '<script type="module" src="/js/validated-form.lazy.js"></script>';
const control = (name, more = '') => `<label>${name} <input name="${name}" ${more}></label>`;
const field = (name, attributes = '', inside = '') =>
  `<validated-input ${attributes}>${control(name)}${inside}</validated-input>`;
const form = (content, attributes = '') =>
  `<validated-form endpoint="/check" debounce="30" ${attributes}><form method="post" action="/save">${content}<button>Save</button></form></validated-form>`;

/** A check refuses each value that starts with "taken". */
async function visit(t, body, { broken } = {}) {
  const [requests, logged] = [[], []];
  const url = await listen(t, async (request, response) => {
    const send = (type, content) => response.setHeader('content-type', `${type}; charset=utf-8`).end(content);
    const file = /^\/js\/(.+\.(js|css))$/.exec(request.url);
    requests.push(request.url);
    if (broken && request.url === BUNDLE && broken-- > 0) return response.writeHead(503).end();
    if (file) return send(file[2] === 'js' ? 'text/javascript' : 'text/css', readFileSync(`dist/${file[1]}`));
    if (request.url === '/save') return send('text/plain', await text(request));
    if (request.url !== '/check')
      return send('text/html', `<!doctype html><link rel="stylesheet" href="/js/validated-form.css">${body}`);
    const taken = [...new URLSearchParams(await text(request))].filter(([, value]) => /^taken/.test(value));
    const errors = Object.fromEntries(taken.map(([name]) => [name, ['is taken']]));
    send('application/json', JSON.stringify({ errors, outputs: { total: 'new' } }));
  });
  const page = await open(t, url, (each) => each.on('console', (message) => logged.push(message.text())));
  const arrived = () => page.waitForSelector('validated-form:defined');
  const arrive = () => page.addScriptTag({ url: BUNDLE, type: 'module' }).then(arrived);
  return { page, requests, logged, arrive, arrived };
}

const FIELDS = [
  field('plain'),
  field(
    'slots',
    '',
    ['error', 'warning', 'success', 'pending'].map((name) => `<p slot="${name}">Secret</p>`).join(''),
  ),
  field('failed', 'error="is taken"'),
  field('twice', 'error="is taken&#10;is short"'),
  field('empty', '', '<div slot="message"></div>'),
  field('rendered', '', '<div slot="message">is taken</div>'),
  field('holder', '', '<div slot="message"><span data-message></span></div>'),
  field('gone', 'hidden'),
  `<p>${control('named')}</p><validated-input for="named"></validated-input>`,
  `<p>${control('automatic')}</p>`,
  field('last'),
].join('');

for (const [name, css] of Object.entries({
  'no styles': '',
  'a reset, and custom properties': `*, ::after { margin: 0; box-sizing: border-box } body { font: 20px/1.2 serif;
    --validated-gap: 7px; --validated-reserved-space: 3em; --validated-font-size: 12px }`,
  'fields laid out by the page': 'validated-input { display: flex; flex-direction: column; gap: 5px }',
})) {
  test(`nothing moves when the script arrives, with ${name}`, async (t) => {
    const slots = '<p slot="form-errors">Secret</p><p slot="unavailable">Secret</p>';
    const content = form(FIELDS, 'auto').replace('<form', `${slots}<form`);
    const { page, arrive } = await visit(t, `<style>${css}</style>${content}<input name="below">`);
    const before = await controlBoxes(page);
    assert.doesNotMatch(await page.$eval('body', (body) => body.innerText), /Secret/);
    await snap(page, `before ${name}`);
    await arrive();
    await verdict(page, '[name=failed]', 'invalid');
    await snap(page, `after ${name}`);
    assert.deepEqual(await controlBoxes(page), before);
  });
}

const UNTOUCHED = `<select name="select"><option>a<option>b</select><input type="color" name="colour">
  <input type="range" name="range"><input type="checkbox" name="box"><input type="radio" name="radio" checked>
  <textarea name="text">a\r\nb</textarea><input type="email" name="email" value=" taken ">`;

for (const trigger of ['input', 'change', 'blur']) {
  test(`what was typed before the script arrived is checked, and only that, with trigger="${trigger}"`, async (t) => {
    const content = field('a') + control('b') + control('c', 'required') + UNTOUCHED;
    const { page, requests, arrive } = await visit(
      t,
      form(content, `auto trigger="${trigger}" valid-class="ok"`),
    );
    await page.type('[name=a]', 'taken');
    await page.type('[name=b]', 'taken');
    await page.focus('[name=c]');
    await arrive();
    for (const name of 'ab') assert.deepEqual(await verdict(page, `[name=${name}]`, 'invalid'), ['is taken']);
    assert.equal(await page.$$eval('[aria-invalid], .ok', (all) => all.length), 2);
    assert.equal(requests.filter((path) => path === '/check').length, 1);
  });
}

test('an error that was fixed before the script arrived goes', async (t) => {
  const { page, arrive } = await visit(t, form(field('a', 'error="is blank"')));
  await page.type('[name=a]', 'free');
  await arrive();
  assert.deepEqual(await verdict(page, '[name=a]', 'valid'), []);
});

test('a value that a script filled in is not checked in an untouched page', async (t) => {
  const scripts = `<script>document.forms[0].a.value = 'taken'</script><script type="module" src="${BUNDLE}"></script>`;
  const { requests } = await visit(t, form(field('a')) + scripts);
  await sleep(300);
  assert.deepEqual([requests.includes(BUNDLE), requests.includes('/check')], [true, false]);
});

for (const [kind, loader] of Object.entries({
  module: LOADER,
  classic: LOADER.replace('type="module"', ''),
})) {
  test(`the loader, as a ${kind} script, fetches nothing until the form is used`, async (t) => {
    const content = form(field('a', '', '<div slot="message"> </div>'));
    const { page, requests, logged } = await visit(t, `${loader}<input id="outside">${content}`);
    await page.type('#outside', 'search');
    await click(page, '#outside');
    await sleep(200);
    assert.equal(requests.includes(BUNDLE), false);
    await page.type('[name=a]', 'taken');
    assert.deepEqual(await verdict(page, '[name=a]', 'invalid'), ['is taken']);
    assert.deepEqual([requests.filter((path) => path === BUNDLE).length, logged], [1, []]);
  });
}

const CAUSES = {
  'a press': [form('<p id="text">Text</p>'), (page) => click(page, '#text')],
  autofocus: [form(control('a', 'autofocus'))],
  'an error attribute': [form(field('a', 'error="is taken"'))],
  'a rendered message': [form(field('a', '', '<p slot="message">is taken</p>'))],
  "a form builder's error": [form(`<ul class="errorlist"><li>is taken</ul>${control('a')}`, 'auto')],
  'an error that is swapped in': [
    form(''),
    (page) =>
      page.$eval('form', (element, html) => (element.innerHTML = html), field('a', 'error="is taken"')),
  ],
  'a control outside its form': [
    `${form('').replace('<form', '<form id="f"')}<input id="far" form="f">`,
    (page) => page.focus('#far'),
  ],
  'a form around the tag': [
    '<form><input id="a"><validated-form></validated-form></form>',
    (page) => page.focus('#a'),
  ],
  "an editor's frame": [
    form('<iframe srcdoc="<body contenteditable>"></iframe>'),
    (page) => click(page, 'iframe'),
  ],
};

for (const [cause, [content, act]] of Object.entries(CAUSES)) {
  test(`the loader fetches the bundle for ${cause}`, async (t) => {
    const { page, requests, arrived } = await visit(t, LOADER + content);
    await act?.(page);
    await arrived();
    assert.ok(requests.includes(BUNDLE));
  });
}

test('a loader that comes late fetches the bundle for what was typed', async (t) => {
  const { page } = await visit(t, `${form(field('a'))}<input id="outside">`);
  await page.type('[name=a]', 'taken');
  await page.focus('#outside');
  await page.addScriptTag({ url: '/js/validated-form.lazy.js', type: 'module' });
  assert.deepEqual(await verdict(page, '[name=a]', 'invalid'), ['is taken']);
});

test('if the bundle fails to load, the form is a plain form', async (t) => {
  const { page, logged } = await visit(t, LOADER + form(control('a', 'required'), 'auto'), {
    broken: Infinity,
  });
  await click(page, 'button');
  assert.equal(await page.$eval('input', (input) => input.matches(':focus:user-invalid')), true);
  const response = await navigating(page, () => page.keyboard.type('taken\n', { delay: 20 }));
  assert.equal(await response.text(), 'a=taken');
  assert.equal(logged.filter((line) => line.includes('could not load')).length, 1);
});

test("the bundle doesn't close a list that the person has opened", async (t) => {
  const content = form('<select name="a"><option>free<option>taken</select>', 'auto');
  const { page, arrived } = await visit(t, content);
  await click(page, 'select');
  await page.waitForSelector('select:open');
  await page.evaluate((url) => import(url).then(() => {}), BUNDLE);
  await sleep(250);
  assert.ok(await page.$('select:open'));
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await arrived();
  assert.deepEqual(await verdict(page, 'select', 'invalid'), ['is taken']);
});

for (const [who, typed] of [
  ['a script', ''],
  ['the person', 'x'],
]) {
  test(`a failed submit's errors ${typed ? 'go' : 'stay'} when ${who} has changed a value before the script arrives`, async (t) => {
    const content = `<ul class="errorlist"><li>Wrong code</ul>${control('a', 'value="12"')}${control('b')}`;
    const { page, arrive } = await visit(t, form(content, 'auto'));
    await page.$eval('[name=a]', (input) => (input.value = '1 2'));
    if (typed) await page.type('[name=a]', typed);
    await click(page, '[name=b]');
    await arrive();
    await sleep(400);
    assert.equal(await page.$eval('.errorlist', (list) => list.checkVisibility()), !typed);
  });
}

test('the loader tries again after a failed fetch', async (t) => {
  const { page, logged, arrived } = await visit(t, LOADER + form(field('name')), { broken: 1 });
  await page.focus('[name=name]');
  while (!/could not load/.test(logged.join())) await sleep(20);
  await page.keyboard.type('taken');
  await arrived();
  assert.deepEqual(await verdict(page, '[name=name]', 'invalid'), ['is taken']);
});

test("after Back, an error that came with the page doesn't stand beside the restored value", async (t) => {
  const rendered = '<p><input name="name" value="taken"> <span class="error">is taken</span></p>';
  // That listener keeps the page out of the back-forward cache.
  const script = `<script type="module" src="${BUNDLE}"></script><script>onunload = () => {}</script>`;
  const { page } = await visit(t, script + form(rendered + field('city', 'error="is far"'), 'auto'));
  for (const name of ['name', 'city']) await retype(page, `[name=${name}]`, 'free');
  await page.goto(`${page.url()}elsewhere`);
  await page.goBack();
  assert.equal(await page.$eval('[name=name]', ({ value }) => value), 'free');
  await page.waitForSelector('.error', { hidden: true });
  await verdict(page, '[name=city]', 'valid');
});

for (const [script, attributes] of [
  [LOADER, 'auto'],
  [`<script type="module" src="${BUNDLE}"></script>`, ''],
]) {
  test(`after Back, a total follows the restored value: ${script} ${attributes}`, async (t) => {
    const content = form(`${control('qty')}<b data-output="total">old</b>`, attributes);
    const { page } = await visit(t, `${script}<script>onunload = () => {}</script>${content}`);
    await page.type('[name=qty]', '2');
    await page.goto(`${page.url()}elsewhere`);
    await page.goBack();
    await page.waitForFunction(() => document.querySelector('b').textContent === 'new');
  });
}
