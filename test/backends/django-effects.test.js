// The Django package does no harm. DJANGO_6 names an environment with Django 6, Wagtail, uvicorn and PostgreSQL.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { freePort, PYTHON, startProcess } from '../support/processes.js';
import { announcementOfOneError, assertRefused, getJson, post, until, visitor } from './integration.js';
import { startPostgres } from './postgres.js';

const open = useBrowser();
const { DJANGO_6 } = process.env;
const TAKEN = { name: ['Customer with this Name already exists.'] };

const PROJECTS = [
  { name: 'Django 3.2, WSGI and SQLite', server: 'wsgi', session: 'db' },
  { name: 'Django 6, ASGI and PostgreSQL', server: 'asgi', current: true, postgres: true, session: 'db' },
  { name: 'Django 6, WSGI and SQLite', server: 'wsgi', current: true, session: 'cache' },
];

for (const { name, server, current, postgres, session } of PROJECTS) {
  describe(name, { skip: current && !DJANGO_6 }, () => {
    let app, database, folder, untouched;
    const state = () => getJson(`${app.url}/state`);
    const check = (path, fields, options) => post(app.url + path, fields, options);

    before(async () => {
      folder = mkdtempSync(join(tmpdir(), 'django-'));
      database = postgres && (await startPostgres(`${DJANGO_6}/bin`));
      const port = await freePort();
      app = await startProcess(current ? `${DJANGO_6}/bin/python` : PYTHON, ['app.py', server, port], {
        port,
        cwd: 'test/backends/django_effects',
        env: {
          PYTHONPATH: resolve('integrations/django'),
          FOLDER: folder,
          SESSION: session,
          POSTGRES: database?.port,
        },
      });
      untouched = await state();
    });
    after(async () => {
      await app?.stop();
      database?.stop();
      rmSync(folder, { recursive: true });
    });

    /** A test after which the project must be as it started. */
    function harmless(title, body) {
      test(title, async (t) => {
        await body(t);
        assert.deepEqual(await state(), untouched);
      });
    }

    async function assertVerdicts(path) {
      assert.equal((await check(path, { name: 'Grace' })).status, 204, path);
      assert.deepEqual((await check(path, { name: 'Ada' })).errors, TAKEN, path);
    }

    async function sessionCookie() {
      const response = await fetch(`${app.url}/sign_in_with_old_key`);
      return { Cookie: response.headers.getSetCookie()[0].split(';')[0] };
    }

    harmless('real async requests run at once, on no thread of their own', async () => {
      assert.deepEqual(await getJson(`${app.url}/concurrency`), {
        statuses: Array(10).fill(200),
        threads: 1,
      });
    });

    harmless(
      'answer_check answers, and what comes before it stores, deletes, queues and sends nothing',
      async () => {
        assert.equal((await check('/edit/1', { name: 'Ada' })).status, 204);
        assert.equal((await check('/edit/1', { name: '' })).status, 422);
        assert.equal((await check('/edit/9', { name: '' })).status, 404);
        for (const path of ['/create_async', '/handwritten']) await assertVerdicts(path);
      },
    );

    harmless('a view that saves, ends or raises without answering gives no verdict', async () => {
      for (const how of ['form', 'instance', 'nothing']) {
        const advice = new RegExp(`/forgetful/${how}' got no verdict.*answer_check`);
        await assertRefused(app, await check(`/forgetful/${how}`, { name: 'Grace' }), advice);
      }
      await assertRefused(app, await check('/forgetful/error', {}), /RuntimeError: Out of order/);
    });

    harmless('clean() may catch an IntegrityError, and may be durable', async () => {
      assert.equal((await check('/tagging', { name: 'second' })).status, 204);
      assert.deepEqual((await check('/tagging', { name: 'first' })).errors, { name: ['One of 1 already.'] });
    });

    harmless('a check that has only read holds no real request up, and then sees its own rows', async () => {
      const slow = check('/slow', {});
      await until(async () => (await state()).traces.includes('waiting'));
      assert.equal((await fetch(`${app.url}/write`)).status, 200);
      assert.equal((await slow).status, 204);
    });

    harmless('a check under a rotated SECRET_KEY leaves the person signed in', async () => {
      const send = visitor(app.url);
      await send('/sign_in_with_old_key', {}, { real: true });
      assert.equal((await send('/private', { name: 'second' })).status, 204);
      assert.equal((await send('/whoami', {}, { real: true })).user, 'ada');
    });

    harmless('a project with MAILERS has no EMAIL_BACKEND to read', async () => {
      assert.deepEqual(await getJson(`${app.url}/check_with_mailers`), { status: 204, mails: 0 });
    });

    harmless("the mixin neither runs nor skips a view's own post()", async () => {
      const { status, detail } = await check('/own_post', { name: 'Ada' });
      assert.deepEqual([status, /OwnPost.*answer_check/.test(detail)], [405, true]);
    });

    async function stateAfter(path, status, send = visitor(app.url)) {
      assert.equal(
        (await send(`/undoing/${path}`, { name: 'Grace', csrfmiddlewaretoken: 'x' })).status,
        status,
      );
      const { tags, session, cookies } = await send('/undoing/show', {}, { real: true });
      return { tags, session, cookies };
    }
    const RENEWED = { tags: ['renewed'], session: { token: { value: 'renewed' } }, cookies: ['sessionid'] };

    for (const [path, status = 204] of [
      ...['get', 'list', 'dict', 'copy', 'body', 'password', 'none'].map((by) => [`update?by=${by}`]),
      ...['update?lock', 'atomic', 'atomic?lock', 'generic', 'update?reset'].map((path) => [path]),
      ['update?expired', 403],
      ['update?failing', 403],
    ]) {
      harmless(`a renewed token is kept, and nothing after the first read, in ${path}`, async () =>
        assert.deepEqual(await stateAfter(path, status), RENEWED),
      );
    }

    harmless("middleware's reading doesn't count, and its cookie is sent", async () => {
      assert.deepEqual(await stateAfter('update?middleware&idle', 204), {
        tags: ['saw Grace'],
        session: { token: { value: 'saw Grace' } },
        cookies: ['sessionid', 'token'],
      });
    });

    harmless('a session that had not changed by then sends no cookie, and survives a flush', async () => {
      const send = visitor(app.url);
      await stateAfter('update', 204, send);
      await send('/undoing/update?idle&reset', { name: 'Grace' }, { setsCookies: false });
      assert.deepEqual(await stateAfter('update?idle', 204, send), { ...RENEWED, tags: [] });
    });

    harmless('a refused check names its method, and varies', async () => {
      const { status, headers } = await check('/state', {});
      assert.deepEqual([status, headers.get('allow')], [405, 'POST']);
      assert.match(headers.get('vary'), /Precognition/);
    });

    const visits = (date, time) => ({
      name: 'Ada',
      'visit-TOTAL_FORMS': 2,
      'visit-INITIAL_FORMS': 0,
      'visit-1-when_0': date,
      'visit-1-when_1': time,
    });

    harmless("a form's formsets are validated, and an error goes to the part at fault", async () => {
      for (const [date, time, part] of [
        ['2030-01-01', 'noon', 1],
        ['2030-01-01', '', 1],
        ['soon', '12:00', 0],
      ]) {
        const { errors } = await check('/booking', visits(date, time));
        assert.deepEqual(Object.keys(errors), [`visit-1-when_${part}`]);
      }
      const { errors } = await check('/booking?named', visits('1990-01-01', '12:00'));
      assert.deepEqual(errors, { 'visit-1-when': ['Too long ago.'] });
    });

    harmless("in a browser: a row's own error says which row", async (t) => {
      const page = await open(t, `${app.url}/booking`);
      for (const [key, value] of Object.entries(visits('1990-01-01', '12:00')))
        if (!key.endsWith('FORMS')) await page.type(`[name="${key}"]`, value);
      await page.$eval('validated-form', (host) => (host.whenPending = 'wait'));
      await click(page, '#save');
      const shown = await page.waitForSelector('validated-form >>> [part~=form-error]');
      assert.equal(await shown.evaluate(({ textContent }) => textContent), 'Visit 2: Too long ago.');
    });

    harmless("in a browser: a translated site has Django's own words for native constraints", async (t) => {
      const page = await open(t, `${app.url}/booking`, (each) =>
        each.setExtraHTTPHeaders({ 'Accept-Language': 'pl' }),
      );
      const headers = { 'Accept-Language': 'pl' };
      for (const text of ['Al', '']) {
        const { errors } = await check('/booking', { name: text }, { headers });
        await retype(page, '#id_name', text);
        await click(page, '#save');
        await until(async () => (await verdict(page, '#id_name', 'invalid'))[0] === errors.name[0]);
      }
      assert.equal(await page.$eval('script', ({ nonce }) => nonce.length > 10), Boolean(current));
    });

    for (const [language, heading] of Object.entries({
      pl: 'Znaleziono 1 problem',
      'zh-hant': '有1個問題',
    })) {
      harmless(`in a browser: the elements' own strings are in ${language}`, async (t) => {
        const page = await open(t, `${app.url}/booking`, (each) =>
          each.setExtraHTTPHeaders({ 'Accept-Language': language }),
        );
        assert.equal(await announcementOfOneError(page), heading);
      });
    }

    if (current) {
      harmless('a constraint on one field shows at that field, and names places the rest', async () => {
        const valid = { name: 'Grace', email: 'grace@example.com', code: 'G', low: 1, high: 2 };
        assert.equal((await check('/customer', valid)).status, 204);
        for (const fields of [{ email: 'ADA@example.com' }, { code: 'A' }, { low: -1 }, { high: 0 }]) {
          const { errors } = await check('/customer', { ...valid, ...fields });
          assert.deepEqual(Object.keys(errors), Object.keys(fields));
        }
      });

      async function editor(t, path) {
        const page = await open(t, `${app.url}/admin/login/?next=${path}`, (each) =>
          each.setViewport({ width: 1300, height: 900 }),
        );
        await page.type('#id_username', 'ada');
        await navigating(page, () => page.type('#id_password', 'password\n'));
        return page;
      }

      test("in a browser: Wagtail's page editor checks an inline row, and saves an unfinished draft", async (t) => {
        const headers = await sessionCookie();
        await assertRefused(
          app,
          await check('/with_mixin/10', {}, { headers, setsCookies: true }),
          /has a post\(\) of its own.*answer_check/,
        );
        const page = await editor(t, '/admin/pages/10/edit/');
        await click(page, '#id_links-ADD');
        await page.type('#id_links-0-url', 'https://example');
        assert.deepEqual(await verdict(page, '#id_links-0-url', 'invalid'), ['Enter a valid URL.']);
        await snap(page, 'wagtail');
        await retype(page, '#id_links-0-url', 'https://example.com');
        await retype(page, '#id_intro', '');
        await navigating(page, () => click(page, '.action-save'));
        assert.match(await page.$eval('.messages', ({ innerText }) => innerText), /has been updated/);
      });

      test("in a browser: a Wagtail snippet's Save draft goes at the first press", async (t) => {
        const page = await editor(t, '/admin/snippets/blog/notice/edit/1/');
        const checked = page.waitForResponse((response) => response.status() === 204);
        await retype(page, '#id_text', '');
        await checked;
        await navigating(page, () => click(page, '.action-save'));
        assert.match(await page.$eval('.messages', ({ innerText }) => innerText), /updated/);
      });
    }

    test('a real request has all its effects', async () => {
      await check('/create_async', { name: 'Grace' }, { real: true });
      const { traces, mails, tags, files } = await state();
      const tasks = current ? ['task', 'task'] : [];
      assert.deepEqual([traces, mails, tags, files], [[...tasks, 'saved'], 1, [], ['stray.txt']]);
    });
  });
}
