// What the tests of the gem and of the wheel share.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort, startProcess } from '../support/processes.js';

export const run = (cwd, command, args, env) =>
  execFileSync(command, args, { cwd, env: { ...process.env, ...env }, encoding: 'utf8', stdio: 'pipe' });

/** Installs a built gem into an app's own folder `gems`. */
export const installGem = (app, file) =>
  run(app, 'gem', [
    'install',
    '--local',
    '--ignore-dependencies',
    '--no-document',
    '--install-dir',
    'gems',
    file,
  ]);

/** Sends a check with the page's session and CSRF token. Every reply must be marked. */
export async function check(page, path, fields, { method = 'POST', token = true, files = {} } = {}) {
  const reply = await page.evaluate(
    async (request) => {
      const body = new FormData();
      for (const [name, value] of Object.entries(request.fields)) body.append(name, value);
      for (const [name, text] of Object.entries(request.files))
        body.append(name, new File([text], 'upload.txt'));
      const tokens = {
        'X-CSRF-Token': document.querySelector('meta[name=csrf-token]')?.content,
        'X-CSRFToken': /csrftoken=(\w+)/.exec(document.cookie)?.[1],
      };
      const headers = { Precognition: 'true', Accept: 'application/json', ...(request.token && tokens) };
      const response = await fetch(request.path, {
        method: request.method,
        headers,
        body: request.method === 'GET' ? null : body,
        redirect: 'manual',
      });
      return {
        status: response.status,
        mark: response.headers.get('precognition'),
        text: await response.text(),
      };
    },
    { path, fields, method, token, files },
  );
  assert.equal(reply.mark, 'true');
  return withBody({ status: reply.status }, reply.text);
}

/** A reply's `codes` can be asked for, but are left out when it is compared as a whole. */
function withBody(reply, text) {
  const { codes, ...body } = text.startsWith('{') ? JSON.parse(text) : {};
  return Object.defineProperty({ ...reply, ...body }, 'codes', { value: codes });
}

export const stateOf = (page) => page.evaluate(() => fetch('/state').then((response) => response.json()));

/** Sends the real request, and gives its status. */
export function submit(page, path, fields) {
  return page.evaluate(
    async (url, entries) => {
      const headers = {
        'X-CSRF-Token': document.querySelector('meta[name=csrf-token]')?.content,
        'X-CSRFToken': /csrftoken=(\w+)/.exec(document.cookie)?.[1],
      };
      return (await fetch(url, { method: 'POST', headers, body: new URLSearchParams(entries) })).status;
    },
    path,
    fields,
  );
}

/** Sends checks until one gets 429. A minute may end on the way, which starts the count again. */
export async function assertLimited(url) {
  let response;
  let count = 0;
  do {
    response = await fetch(url, { method: 'POST', headers: { Precognition: 'true' } });
    await response.text();
  } while (response.status !== 429 && ++count <= 600);
  assert.ok(count >= 300 && count <= 600, `${count} checks passed`);
  assert.equal(response.headers.get('precognition'), 'true');
  assert.match(response.headers.get('retry-after'), /^[1-6]?\d$/);
}

/** Validates a form as it is set up, and then by reading the page that its own action renders. It must be invalid. */
export function resultsByJsonAndHtml(page) {
  return page.$eval('validated-form', async (host) => {
    await customElements.whenDefined('validated-form');
    host.querySelector('form').setAttribute('novalidate', '');
    const json = await host.validate();
    Object.assign(host, { reply: 'html', protocol: '', endpoint: '?check' });
    return [json, await host.validate()];
  });
}

/** Posts with no browser, as a check unless `real` is set. A check's reply must be marked, and as a rule set no cookie. */
export async function post(url, fields, { real = false, setsCookies = real, method = 'POST', headers } = {}) {
  const response = await fetch(url, {
    method,
    headers: { ...(!real && { Precognition: 'true', Accept: 'application/json' }), ...headers },
    body: new URLSearchParams(fields),
    redirect: 'manual',
    signal: AbortSignal.timeout(20_000),
  });
  const text = await response.text();
  if (!real) assert.equal(response.headers.get('precognition'), 'true');
  if (!setsCookies) assert.deepEqual(response.headers.getSetCookie(), []);
  return withBody({ status: response.status, headers: response.headers }, text);
}

export const getJson = async (url, headers) => (await fetch(url, { headers })).json();

/** Waits until an asynchronous condition holds. */
export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    assert.ok(tries < 200, `Never came true: ${condition}`);
    await sleep(50);
  }
}

/** Asserts that a check got a refusal, and that the app's log says what to change. */
export async function assertRefused(app, reply, advice) {
  assert.equal(reply.type, 'urn:validated-form:refusal');
  assert.ok(reply.status < 500);
  await until(() => advice.test(app.output()));
}

/** What a form says of one error, in a page that doesn't name its language. */
export function announcementOfOneError(page) {
  return page.$eval('validated-form', async (host) => {
    await customElements.whenDefined('validated-form');
    document.documentElement.removeAttribute('lang');
    host.setErrors({ errors: { '': ['no'] } });
    return host.shadowRoot.querySelector('[aria-live]').textContent;
  });
}

/** The headers with which a client outside the browser has the page's session and CSRF token. */
export async function sessionOf(page) {
  const cookies = await page.browserContext().cookies();
  return {
    Cookie: cookies.map(({ name, value }) => `${name}=${value}`).join('; '),
    'X-CSRF-Token': await page.evaluate(() => document.querySelector('meta[name=csrf-token]')?.content),
    'X-CSRFToken': cookies.find(({ name }) => name === 'csrftoken')?.value,
  };
}

/** Like `post`, for one visitor whose cookies are kept. */
export function visitor(origin) {
  const jar = new Map();
  return async (path, fields, options) => {
    const headers = { Cookie: [...jar.values()].join('; ') };
    const reply = await post(origin + path, fields, { setsCookies: true, headers, ...options });
    for (const cookie of reply.headers.getSetCookie()) jar.set(cookie.split('=')[0], cookie.split(';')[0]);
    return reply;
  };
}

/** Starts the app in `gem_effects`. */
export async function startRails(env) {
  const port = await freePort();
  const args = ['-I', resolve('integrations/rails/lib'), '-b', `tcp://127.0.0.1:${port}`, '-t', '3:3'];
  return startProcess('puma', args, { port, cwd: 'test/backends/gem_effects', env });
}
