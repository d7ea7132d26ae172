import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { defineModel } from 'validated-form/server';
import { createValidationListener } from 'validated-form/server/node';
import { messageFaults } from '../layouts/judge.js';
import { listen, navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { UNWATCHED_NETWORK } from '../support/chromium.js';
import { click } from '../support/pointer.js';

const open = useBrowser(UNWATCHED_NETWORK);

const SCRIPTS = {
  '/ours.js': 'dist/validated-form.global.min.js',
  '/module.js': 'dist/validated-form.min.js',
  '/lit.js': 'node_modules/lit-html/lit-html.js',
  '/full.js': 'dist/validated-form.full.min.js',
  '/turbo.js': 'node_modules/@hotwired/turbo/dist/turbo.es2017-umd.js',
  '/htmx4.js': 'node_modules/htmx.org/dist/htmx.js',
  '/htmx2.js': 'node_modules/htmx2/dist/htmx.js',
};
const scripts = (...names) => names.map((name) => `<script src="/${name}.js"></script>`).join('');
const form = (
  attributes = '',
) => `<validated-form endpoint="/check" debounce="50" summary><form action="/save" method="post" ${attributes}>
  <validated-input><label>Name <input id="name" name="name"></label></validated-input><button name="do" value="go">Save</button></form></validated-form>
  <a href="/elsewhere" data-turbo-prefetch="false">Away</a>`;

/** Serves one page, its scripts and a real endpoint. `saved` gathers the real submits. */
async function site(t, head, body, headers = {}) {
  const saved = [];
  const taken = async (name) => sleep(name === 'slow' ? 600 : 30, name === 'ada');
  const check = createValidationListener({
    models: [defineModel('user', { name: { uniqueness: { taken } } })],
  });
  const url = await listen(t, async (request, response) => {
    const path = request.url;
    if (path === '/check') return check(request, response);
    if (SCRIPTS[path])
      return response.setHeader('content-type', 'text/javascript').end(readFileSync(SCRIPTS[path]));
    if (path === '/save') {
      saved.push(await text(request));
      return response.writeHead(303, { location: '/done' }).end();
    }
    response.writeHead(200, { 'content-type': 'text/html; charset=utf-8', ...headers });
    response.write(`<!doctype html><html lang="en"><head>${head}</head><body>`);
    // In two pieces, so that the parser meets an element before its children.
    const content = path === '/' ? body : '<h1 id="done">Done</h1>';
    const split = content.indexOf('<label');
    response.write(content.slice(0, split));
    response.end(await sleep(30, content.slice(split)));
  });
  const complaints = [];
  const page = await open.reusing(t, url, (each) =>
    each.on('console', (message) => /warn|error/.test(message.type()) && complaints.push(message.text())),
  );
  return { page, saved, complaints };
}

async function refusesThenSavesOnce({ page, saved }) {
  await page.type('#name', 'ada');
  await verdict(page, '#name', 'invalid');
  await page.keyboard.press('Enter');
  await sleep(150);
  assert.deepEqual(saved, []);
  await retype(page, '#name', 'lin\n');
  await page.waitForSelector('#done');
  assert.deepEqual(
    saved.map((body) => body.split('&').sort()),
    [['do=go', 'name=lin']],
  );
}

for (const [library, attributes] of [
  ['turbo', ''],
  ['htmx2', 'hx-post="/save"'],
  ['htmx4', 'hx-post="/save"'],
]) {
  for (const order of [
    [library, 'ours'],
    ['ours', library],
  ]) {
    test(`never posts an invalid form, and a valid one once: ${order.join(', then ')}`, async (t) => {
      const each = await site(t, scripts(...order), form(attributes));
      await each.page.evaluate(() => (window.samePage = true));
      await refusesThenSavesOnce(each);
      assert.equal(await each.page.evaluate(() => window.samePage), true, 'the library made the request');
    });
  }
}

for (const library of ['htmx2', 'htmx4']) {
  test(`a submit that has waited goes with its own button under ${library}, though the focus has moved on`, async (t) => {
    const markup = form('hx-post="/save"')
      .replace(' summary', ' when-pending="wait"')
      .replace('</form>', '<button formaction="/delete" name="do" value="delete">Delete</button></form>');
    const { page, saved } = await site(t, scripts(library, 'ours'), markup);
    await page.type('#name', 'slow');
    for (const key of ['Tab', 'Enter', 'Tab']) await page.keyboard.press(key);
    await page.waitForSelector('#done');
    assert.deepEqual(
      saved.map((body) => body.split('&').sort()),
      [['do=go', 'name=slow']],
    );
  });
}

test('works when defined before its children are parsed, and loaded twice', async (t) => {
  const each = await site(
    t,
    `${scripts('ours', 'ours')}<script type="module" src="/module.js"></script>`,
    form(),
  );
  await refusesThenSavesOnce(each);
  assert.deepEqual(each.complaints, []);
});

test('works under a strict Content Security Policy with Trusted Types', async (t) => {
  const policy =
    "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; require-trusted-types-for 'script'; trusted-types lit-html";
  const each = await site(t, scripts('ours'), form(), { 'content-security-policy': policy });
  assert.equal(await each.page.$eval('validated-input', (field) => getComputedStyle(field).display), 'block');
  await refusesThenSavesOnce(each);
  assert.deepEqual(each.complaints, []);
});

for (const order of [
  ['lit', 'full'],
  ['full', 'lit'],
]) {
  test(`shares the policy lit-html with the page's own Lit (${order.join(', then ')})`, async (t) => {
    const policy = "require-trusted-types-for 'script'; trusted-types lit-html 'allow-duplicates'";
    const editable = '<validated-editable endpoint="/edit" name="nick">Ada</validated-editable>';
    const each = await site(
      t,
      scripts(...order).replaceAll('<script', '<script type="module"'),
      editable + form(),
      { 'content-security-policy': policy },
    );
    await click(each.page, 'validated-editable');
    await each.page.waitForSelector('validated-editable >>> input');
    await refusesThenSavesOnce(each);
    assert.deepEqual(each.complaints, []);
  });
}

test('auto makes room for a message under a strict Content Security Policy', async (t) => {
  const policy = "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'";
  const markup = form()
    .replace(' summary', ' auto')
    .replace(/<(\/?)validated-input/g, '<$1p');
  const { page, complaints } = await site(t, scripts('ours'), markup, { 'content-security-policy': policy });
  await page.type('#name', 'ada');
  await verdict(page, '#name', 'invalid');
  assert.deepEqual([await page.evaluate(messageFaults, await page.$('body')), complaints], [[], []]);
});

test('a restored Turbo snapshot has no leftover message or pending mark', async (t) => {
  const { page } = await site(t, scripts('turbo', 'ours'), form());
  await page.type('#name', 'ada');
  await verdict(page, '#name', 'invalid');
  await retype(page, '#name', 'slow');
  await click(page, 'a');
  await page.waitForSelector('#done');
  await page.evaluate(() => history.back());
  await verdict(page, '#name', 'idle');
  assert.equal(await page.$('[slot=message], [aria-invalid], [aria-describedby]'), null);
  await retype(page, '#name', 'ada');
  await verdict(page, '#name', 'invalid');
  assert.equal((await page.$$('[slot=message]')).length, 1);
});

test('a Turbo morph leaves each message once, or none where it has put the value back', async (t) => {
  const each = await site(
    t,
    `<meta name="turbo-refresh-method" content="morph">${scripts('turbo', 'ours')}`,
    form().replace('name="name"', 'name="name" value="ada"'),
  );
  const { page } = each;
  const morph = () =>
    page.evaluate(() =>
      new Promise(
        (resolve) =>
          addEventListener('turbo:morph', resolve, { once: true }) ??
          window.Turbo.visit('/', { action: 'replace' }),
      ).then(() => {}),
    );
  await page.$eval('validated-form', (host) => host.validate());
  await morph();
  await verdict(page, '#name', 'invalid');
  assert.deepEqual(
    await page.$$eval('[slot=message]', (nodes) =>
      nodes.map(({ id }) => id === document.querySelector('#name').getAttribute('aria-describedby')),
    ),
    [true],
  );

  await retype(page, '#name', 'lin');
  await verdict(page, '#name', 'valid');
  await page.$eval('#name', (input) => input.blur());
  await morph();
  assert.equal(await page.$eval('#name', ({ value }) => value), 'ada');
  await verdict(page, '#name', 'invalid');
});

const autoForm = (attributes = '') =>
  form(attributes)
    .replace(' summary', ' auto invalid-class="bad"')
    .replace(/<\/?validated-input>/g, '');
const marks = (page) =>
  page.$eval('#name', (input) => {
    const ids = input.getAttribute('aria-describedby')?.split(' ') ?? [];
    const described = ids.map((id) => document.getElementById(id)?.textContent);
    return [
      input.className,
      input.ariaInvalid,
      described,
      document.querySelectorAll('validated-input').length,
    ];
  });
const IN_ERROR = ['bad', 'true', ['has already been taken'], 1];

const MORPHS = {
  turbo: () =>
    new Promise(
      (resolve) =>
        addEventListener('turbo:morph', () => resolve()) ?? window.Turbo.visit('/', { action: 'replace' }),
    ),
  htmx4: () => window.htmx.ajax('GET', '/', { target: 'form', select: 'form', swap: 'outerMorph' }),
};
for (const [library, morph] of Object.entries(MORPHS)) {
  test(`auto: a morph by ${library} leaves each message once`, async (t) => {
    const head = `<meta name="turbo-refresh-method" content="morph">${scripts(library, 'ours')}`;
    const { page } = await site(t, head, autoForm().replace('name="name"', 'name="name" value="ada"'));
    await page.$eval('validated-form', (host) => host.validate());
    const before = await page.$('validated-input');
    await page.evaluate(morph);
    await page.waitForFunction((old) => !old.isConnected, {}, before);
    await page.waitForSelector('validated-input[state=invalid]');
    assert.deepEqual(await marks(page), IN_ERROR);
  });
}

for (const [library, link] of [
  ['turbo', '<a '],
  ['htmx2', '<a hx-boost="true" '],
]) {
  test(`auto: a snapshot restored by ${library} starts clean`, async (t) => {
    const { page } = await site(t, scripts(library, 'ours'), autoForm().replace('<a ', link));
    await page.type('#name', 'ada');
    await page.waitForSelector('validated-input[state=invalid]');
    await click(page, 'a');
    await page.waitForSelector('#done');
    await page.evaluate(() => history.back());
    await page.waitForSelector('#name');
    assert.deepEqual(await marks(page), ['', null, [], 0]);
    await retype(page, '#name', 'ada');
    await page.waitForSelector('validated-input[state=invalid]');
    assert.deepEqual(await marks(page), IN_ERROR);
  });
}

test('coming back through history, the same form can be sent again', async (t) => {
  const { page, saved } = await site(t, scripts('ours'), form());
  await navigating(page, () => page.type('#name', 'lin\n'));
  await page.goBack();
  await page.waitForSelector('validated-form:not([state=held], [state=pending])');
  await navigating(page, () => click(page, 'button'));
  assert.equal(saved.length, 2);
});

test('a real IME composition draws no error until it is committed', async (t) => {
  const { page } = await site(t, scripts('ours'), form());
  const session = await page.createCDPSession();
  await page.focus('#name');
  await session.send('Input.imeSetComposition', { text: 'ada', selectionStart: 3, selectionEnd: 3 });
  await sleep(300);
  assert.equal(await page.$('[aria-invalid]'), null);
  await session.send('Input.insertText', { text: 'ada' });
  await verdict(page, '#name', 'invalid');
});

test('a form added and removed a hundred times is not kept in memory', async (t) => {
  const { page } = await site(t, scripts('ours'), '<main></main>');
  await page.evaluate(async (markup) => {
    const main = document.querySelector('main');
    window.forms = [];
    for (let round = 0; round < 100; round++) {
      main.innerHTML = markup.replace(
        '<validated-input>',
        `<validated-input rules='{"length":{"maximum":9}}'>`,
      );
      window.forms.push(
        ...[...main.querySelectorAll('validated-form, validated-input')].map((each) => new WeakRef(each)),
      );
      const input = main.querySelector('input');
      input.value = 'ada';
      input.dispatchEvent(new Event('input', { bubbles: true }));
      if (round % 10 === 0) await main.firstElementChild.validate();
      main.firstElementChild.whenPending = 'wait';
      if (round % 3 === 0) input.form.requestSubmit();
      main.replaceChildren();
      await new Promise((resolve) => setTimeout(resolve));
    }
  }, form());
  const session = await page.createCDPSession();
  for (let pass = 0; pass < 3; pass++)
    await sleep(100).then(() => session.send('HeapProfiler.collectGarbage'));
  // The browser itself holds on to the last form that it dealt with.
  const kept = await page.evaluate(() => window.forms.filter((each) => each.deref()).length);
  assert.ok(kept <= 4, `${kept} of 200 elements are still alive`);
});

for (const [name, typed, reply, expected] of [
  [
    'comply',
    '#movie_title',
    '{"error":{"title":["has already been taken"]}}',
    /^\/comply\/validations\?model=movie$/,
  ],
  [
    'judge',
    '#user_username',
    '["has already been taken"]',
    /^\/judge\?klass=User&attribute=username&value=taken&kind=uniqueness/,
  ],
]) {
  test(`the recorded ${name} page works with one script tag added`, async (t) => {
    const asked = [];
    const url = await listen(t, (request, response) => {
      if (request.url === '/ours.js') return response.end(readFileSync(SCRIPTS['/ours.js']));
      if (request.url === '/')
        return response.end(
          readFileSync(`test/fixtures/${name}-form.html`, 'utf8').replace('</head>', `${scripts('ours')}$&`),
        );
      if (request.url.startsWith(`/${name}`)) asked.push(request.url);
      response.end(reply);
    });
    const page = await open.reusing(t, url);
    await page.type(typed, 'taken');
    assert.deepEqual(await verdict(page, typed, 'invalid'), ['has already been taken']);
    assert.match(asked.join(), expected);
  });
}

test('a page on another origin can check once it is listed', async (t) => {
  const models = [defineModel('user', { name: { presence: true } })];
  const { page } = await site(t, scripts('ours'), form());
  const statuses = [];
  for (const origins of [[], [new URL(page.url()).origin]]) {
    const endpoint = await listen(t, createValidationListener({ models, origins }));
    statuses.push(
      await page.$eval(
        'validated-form',
        async (host, url) =>
          (await Object.assign(host, { endpoint: url, credentials: 'include' }).validate()).status,
        endpoint,
      ),
    );
  }
  assert.deepEqual(statuses, ['unavailable', 'invalid']);
});
