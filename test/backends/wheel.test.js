// The Python package, built as a wheel and installed outside the checkout.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import { messageFaults } from '../layouts/judge.js';
import { navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { misplacedMessages, settled, snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { laravelClient } from '../support/precognition.js';
import { freePort, PYTHON, startProcess } from '../support/processes.js';
import { check, resultsByJsonAndHtml, run, sessionOf, stateOf } from './integration.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'wheel-'));
let app;

before(async () => {
  const pip = (...args) => run(folder, PYTHON, ['-m', 'pip', ...args, '--no-index', '--no-deps']);
  cpSync('integrations/django', join(folder, 'source'), { recursive: true });
  pip('wheel', './source', '--no-build-isolation');
  rmSync(join(folder, 'source'), { recursive: true });
  pip('install', '--target', 'site', readdirSync(folder)[0]);
  cpSync('test/backends/wheel', folder, { recursive: true });
  const port = await freePort();
  app = await startProcess(PYTHON, ['app.py', `127.0.0.1:${port}`], {
    port,
    cwd: folder,
    env: { PYTHONPATH: 'site' },
  });
});
after(async () => {
  await app?.stop();
  rmSync(folder, { recursive: true });
});

async function signedIn(t, path = '/create', user = 'ada') {
  const page = await open(t, `${app.url}/admin/login/?next=${path}`, (each) =>
    each.setViewport({ width: 1300, height: 800 }),
  );
  await page.type('#id_username', user);
  await navigating(page, () => page.type('#id_password', 'password\n'));
  return page;
}

const TAKEN = ['Author with this Name already exists.'];
const books = (...rows) =>
  Object.fromEntries([
    ['book_set-TOTAL_FORMS', rows.length],
    ['book_set-INITIAL_FORMS', 2],
    ...rows.flatMap((row, index) =>
      Object.entries({ pages: 1, ...row }).map(([name, value]) => [`book_set-${index}-${name}`, value]),
    ),
  ]);

test('errors have codes, and only the params that their messages show', async (t) => {
  const page = await signedIn(t);
  const { codes } = await check(page, '/edit/1', {
    name: 'Austen',
    ...books({ id: 1, title: 'Emma', pages: -7 }, { id: 2, title: '' }),
  });
  assert.deepEqual(Object.values(codes).flatMap(Object.values), [
    { code: 'min_value', params: { limit_value: 0 } },
    { code: 'required' },
  ]);
  assert.deepEqual((await check(page, '/create', { 'new-name': 'Austen' })).codes, {
    'new-name': { [TAKEN]: { code: 'unique', params: { model_name: 'Author', field_label: 'Name' } } },
  });
});

test("Laravel's client gets the errors that it asks for, from its JSON", async (t) => {
  const headers = await sessionOf(await signedIn(t));
  const create = laravelClient(`${app.url}/quick`, headers);
  assert.deepEqual(await create({ name: 'Austen' }, 'name'), { name: TAKEN });
  assert.deepEqual(await create({ name: 'Eliot' }, 'name'), {});
  assert.deepEqual(await create({ name: null }, 'portrait'), {});

  const broken = { ...headers, precognition: 'true', 'content-type': 'application/json' };
  const refused = await fetch(`${app.url}/quick`, { method: 'POST', headers: broken, body: '[' });
  assert.deepEqual([refused.status, refused.headers.get('precognition')], [400, 'true']);
  const body = JSON.stringify({ name: Array(1001).fill('x') });
  assert.equal((await fetch(`${app.url}/quick`, { method: 'POST', headers: broken, body })).status, 400);
});

test('errors are keyed by submitted name', async (t) => {
  const page = await signedIn(t);
  assert.deepEqual(await check(page, '/create', { 'new-name': 'Austen' }), {
    status: 422,
    errors: { 'new-name': TAKEN },
  });
  assert.deepEqual((await check(page, '/create', { 'new-name': 'Nobody' })).errors, {
    '': ['Not a person.'],
  });
  assert.deepEqual((await check(page, '/quick', { name: 'Eliot' }, { files: { portrait: '' } })).errors, {
    portrait: ['The submitted file is empty.'],
  });
  assert.deepEqual(await check(page, '/update/1', { name: 'Austen' }), { status: 204 });

  const rows = books(
    { id: 1, title: '', DELETE: 'on' },
    { id: 2, title: 'Persuasion' },
    {},
    { title: 'Sanditon', pages: -1 },
    { title: 'Untitled' },
  );
  assert.deepEqual(Object.keys((await check(page, '/edit/1', { name: 'Austen', ...rows })).errors), [
    'book_set-3-pages',
    'book_set-4-__all__',
  ]);
  const twice = books(
    { id: 1, title: 'Emma' },
    { id: 2, title: 'Persuasion' },
    { title: 'New' },
    { title: 'New' },
  );
  assert.match((await check(page, '/edit/1', { name: 'Austen', ...twice })).errors.book_set[0], /duplicate/);
});

test('a check leaves no trace, and never runs a view', async (t) => {
  const page = await signedIn(t);
  const before = await stateOf(page);
  await page.evaluate(() => fetch('/message').then(() => {}));
  assert.equal(
    (await check(page, '/create', { 'new-name': 'Eliot' }, { files: { 'new-portrait': 'bytes' } })).status,
    204,
  );
  for (const path of ['/quick', '/update/1'])
    assert.equal((await check(page, path, { name: 'Eliot' })).status, 204);
  for (const [path, remedy, method] of [
    ['/plain', /CheckFormMixin.*Plain/],
    ['/message', /@validated_form.views.check_form/],
    ['/own/1', /OwnPost.*answer_check/],
    ['/guarded/1', /OwnPost.*answer_check/],
    ['/admin/library/book/1/change/', /BookAdmin.change_view.*answer_check/],
    ['/update/1', /POST/, 'PUT'],
    ['/admin/library/genre/add/', /CheckAdminMixin/],
    ['/admin/library/author/1/delete/', /CheckAdminMixin/],
    ['/admin/auth/user/1/password/', /takes no checks/],
  ]) {
    const { status, detail } = await check(page, path, { name: 'Eliot', post: 'yes' }, { method });
    assert.equal(status, 405, path);
    assert.match(detail, remedy);
  }
  assert.deepEqual(await stateOf(page), { ...before, messages: ['Kept'] });
});

test("the app's authentication, permissions, CSRF check and loading guard a check", async (t) => {
  const stranger = await open(t, `${app.url}/admin/login/`);
  for (const path of ['/create', '/update/1', '/edit/1', '/admin/library/author/add/'])
    assert.equal((await check(stranger, path, { name: 'Austen' })).title, 'Redirected', path);
  const staff = await signedIn(t, '/create', 'lin');
  for (const path of ['add', '1/change'])
    assert.equal((await check(staff, `/admin/library/author/${path}/`, {})).status, 403);
  assert.equal((await check(staff, '/create', {}, { token: false })).status, 403);
  assert.equal((await check(staff, '/update/99', {})).status, 404);
});

test("the guards of the admin's own views, and of one that accepts checks, hold in a check", async (t) => {
  const [clerk, owner] = [await signedIn(t, '/create', 'clerk'), await signedIn(t)];
  const user = await check(clerk, '/admin/auth/user/add/', { username: 'ada' });
  assert.deepEqual([user.status, user.errors], [404, undefined]);
  assert.equal((await check(clerk, '/admin/library/book/add/', {})).status, 403);
  assert.equal((await check(owner, '/admin/library/book/add/', {})).status, 422);
});

test('the script tag names the middleware if that is missing', () => {
  const script = `from django.conf import settings
settings.configure()
from validated_form.templatetags.validated_form import validated_form_script
validated_form_script()`;
  assert.throws(
    () => run(folder, PYTHON, ['-c', script], { PYTHONPATH: 'site' }),
    /ImproperlyConfigured.*CheckMiddleware/,
  );
});

test('in a browser: a function view with a formset', async (t) => {
  const page = await signedIn(t, '/edit/1');
  await click(page, '[name=book_set-0-DELETE]');
  await page.type('[name=book_set-3-title]', 'Sanditon');
  await retype(page, '[name=book_set-3-pages]', '');
  assert.deepEqual(await verdict(page, '[name=book_set-3-pages]', 'invalid'), ['This field is required.']);
  await navigating(page, () => page.type('[name=book_set-3-pages]', '90\n'));
  assert.deepEqual((await stateOf(page)).books, ['Persuasion', 'Sanditon']);
});

test('in a browser: the admin, with an added inline row and a two-box selector', async (t) => {
  const page = await signedIn(t, '/admin/library/author/add/');
  await page.type('#id_name', 'Austen');
  assert.deepEqual(await verdict(page, '#id_name', 'invalid'), TAKEN);
  await page.type('#id_joined_0', 'soon');
  await click(page, '.add-row a');
  await page.type('[name=book_set-1-title]', 'Middlemarch');
  await retype(page, '[name=book_set-1-pages]', '-1');
  await click(page, '[name=_save]');
  await verdict(page, '#id_genres_to', 'invalid');
  await settled(page);
  await snap(page, 'admin');
  assert.match((await verdict(page, '[name=book_set-1-pages]', 'invalid'))[0], /greater than or equal to 0/);
  // The selector has a link of its own below it.
  assert.deepEqual(
    (await misplacedMessages(page)).filter((fault) => !/^genres is \d+ px below/.test(fault)),
    [],
  );

  await click(page, '#id_genres_add_all_link, #id_genres_add_all');
  await page.waitForSelector('#id_genres_to:not([aria-invalid])');
  await retype(page, '#id_joined_0', '');
  await retype(page, '#id_name', 'Eliot');
  await navigating(page, () => retype(page, '[name=book_set-1-pages]', '900\n'));
  const { authors, books: titles } = await stateOf(page);
  assert.deepEqual(
    [authors.find(([name]) => name === 'Eliot'), titles.at(-1)],
    [['Eliot', 1], 'Middlemarch'],
  );
});

test("in a browser: the admin's own template for a new user", async (t) => {
  const page = await signedIn(t, '/admin/auth/user/add/');
  await page.type('#id_username', 'ada');
  assert.match((await verdict(page, '#id_username', 'invalid'))[0], /already exists/);
  assert.match(
    await page.$eval('form#user_form', ({ innerText }) => innerText),
    /First, enter a username|After you’ve created a user/,
  );
});

test('in a browser: with lazy, the bundle comes when the form is used', async (t) => {
  const page = await signedIn(t, '/create?lazy=1');
  assert.equal(await page.$('validated-form:defined'), null);
  await page.type('[name=new-name]', 'Austen');
  assert.deepEqual(await verdict(page, '[name=new-name]', 'invalid'), TAKEN);
});

test("in a browser: the admin's own page, read as HTML, gives the errors that a check does", async (t) => {
  const page = await signedIn(t, '/admin/library/author/add/');
  // From Django 6 on a date and its time are two fields, and the page doesn't say which of them an error is about.
  const hasOneLabel = !(await page.$('label[for=id_joined_1]'));
  if (hasOneLabel) await page.type('#id_joined_0', 'soon');
  await retype(page, '[name=book_set-0-pages]', '7');
  const [json, html] = await resultsByJsonAndHtml(page);
  assert.equal(Object.keys(json.fields).length, hasOneLabel ? 4 : 3);
  assert.deepEqual(html, json);
});

test("in a browser: the admin's rows cut no message off", async (t) => {
  const page = await signedIn(t, '/admin/auth/user/1/change/');
  const long = 'is not right, and here is a long story of why it is not '.repeat(2);
  const names = [
    'username',
    'first_name',
    'email',
    'is_staff',
    'date_joined_0',
    'date_joined_1',
    'last_login_1',
  ];
  await page.$eval(
    'validated-form',
    (host, errors) => void host.setErrors({ errors }),
    Object.fromEntries(names.map((name) => [name, [long]])),
  );
  await snap(page, 'admin rows');
  const faults = await (await page.$('validated-form')).evaluate(messageFaults);
  assert.deepEqual(
    faults.filter((fault) => /not in view/.test(fault)),
    [],
  );
});
