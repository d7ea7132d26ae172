// The files that the bundle fetches only when a form asks for them.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { rollup } from 'rollup';
import { listen, useBrowser } from '../support/browser.js';

const open = useBrowser();
const READER = '/js/validated-form.html.js';
const NARRATOR = '/js/validated-form.debug.js';
const STRICT =
  "default-src 'none'; script-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";
const formWith = (error) =>
  `<form method="post"><p><input name="a">${error}</p><p><input name="b"></p></form>`;

async function validate(t, attributes, { policy = STRICT, missing, prepare, bundle = 'min' } = {}) {
  const [requests, logged] = [[], []];
  const url = await listen(t, (request, response) => {
    const send = (type, content) => response.setHeader('content-type', type).end(content);
    requests.push(request.url);
    if (request.url === missing) return response.writeHead(404).end();
    if (request.url.startsWith('/js/'))
      return send('text/javascript', readFileSync(`dist/${request.url.slice(4)}`));
    if (request.url === '/check') return send('text/html', formWith('<span class="error">Bad</span>'));
    const script = `<script type="module" src="/js/validated-form.${bundle}.js"></script>`;
    response.setHeader('content-security-policy', policy);
    send(
      'text/html',
      `${script}<validated-form auto endpoint="/check" ${attributes}>${formWith('')}</validated-form>`,
    );
  });
  const page = await open(t, url, (each) => {
    each.on('console', (message) => logged.push(message.text()));
    return prepare?.(each);
  });
  const result = await page.$eval('validated-form', (host) => host.validate());
  const hears = async (pattern) => {
    for (let tries = 0; tries < 250 && !pattern.test(logged.join()); tries++) await sleep(20);
    assert.match(logged.join(), pattern);
  };
  return { result, requests, logged, hears };
}

test('reply="html" works under Trusted Types that allow only lit-html', async (t) => {
  const { result, logged } = await validate(t, 'reply="html"', {
    policy: `${STRICT}; trusted-types lit-html`,
  });
  assert.deepEqual([result.fields, logged], [{ a: ['Bad'] }, []]);
});

test('in a browser without the Sanitizer API, it needs the policy validated-form', async (t) => {
  const { result } = await validate(t, 'reply="html"', {
    policy: `${STRICT}; trusted-types lit-html validated-form`,
    prepare: (page) => page.evaluateOnNewDocument(() => delete Document.parseHTML),
  });
  assert.deepEqual(result.fields, { a: ['Bad'] });
});

test('without the attribute, the reader is not fetched and a page is no verdict', async (t) => {
  const { result, requests } = await validate(t, '');
  assert.deepEqual([result.status, requests.includes(READER)], ['unavailable', false]);
});

test('a reader that cannot be loaded makes the check unavailable', async (t) => {
  const { result, logged } = await validate(t, 'reply="html"', { missing: READER });
  assert.equal(result.status, 'unavailable');
  assert.match(logged.join(), /validated-form\.html\.js could not be loaded/);
});

test('the core bundle fetches no other file unasked', async (t) => {
  const { requests } = await validate(t, '', { bundle: 'core.min' });
  assert.deepEqual(
    requests.filter((url) => url.startsWith('/js/')),
    ['/js/validated-form.core.min.js'],
  );
});

for (const bundle of ['core.min', 'full.min']) {
  test(`the files on demand work with the shortened names of validated-form.${bundle}.js`, async (t) => {
    const { result, hears } = await validate(t, 'reply="html" debug', { bundle });
    assert.deepEqual(result.fields, { a: ['Bad'] });
    await hears(/Found 2 fields[^]*Sent a: ""[^]*The error "Bad" is about a/);
  });
}

test('debug is fetched only with its attribute', async (t) => {
  assert.equal((await validate(t, 'reply="html"')).requests.includes(NARRATOR), false);
  const { hears } = await validate(t, 'reply="html" debug');
  await hears(/Found 2 fields[^]*Sent a: ""[^]*"Bad" is about a/);
});

test('without its file, debug says so and changes no verdict', async (t) => {
  const { result, hears } = await validate(t, 'reply="html" debug', { missing: NARRATOR });
  assert.deepEqual(result.fields, { a: ['Bad'] });
  await hears(/debug needs validated-form\.debug\.js/);
});

test('a bundler splits the reader and debug off', async () => {
  const { output } = await (await rollup({ input: 'dist/index.js', plugins: [nodeResolve()] })).generate({});
  const holders = output.filter(({ code }) => /function readHtmlReply|class Narrator/.test(code));
  assert.deepEqual(
    holders.map(({ isDynamicEntry }) => isDynamicEntry),
    [true, true],
  );
});
