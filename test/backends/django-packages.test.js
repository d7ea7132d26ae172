// The Django package beside others that real projects have. One of the project's databases is down throughout.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, test } from 'node:test';
import { navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { click } from '../support/pointer.js';
import { freePort, PYTHON, startProcess } from '../support/processes.js';
import { assertLimited, check, stateOf, submit } from './integration.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'django-'));
let app;

before(async () => {
  const port = await freePort();
  app = await startProcess(PYTHON, ['app.py', `127.0.0.1:${port}`, folder], {
    port,
    cwd: 'test/backends/django_packages',
    env: { PYTHONPATH: resolve('integrations/django') },
  });
});
after(async () => {
  await app?.stop();
  rmSync(folder, { recursive: true });
});

async function signIn(page) {
  await page.type('#id_username', 'ada');
  await navigating(page, () => page.type('#id_password', 'password\n'));
  assert.equal((await stateOf(page)).user, 'ada');
  return page;
}
const signedIn = async (t) => signIn(await open(t, `${app.url}/login`));

test('a check leaves nothing in the cache, the queue, the mail or the database, though a submit does', async (t) => {
  const page = await open(t, `${app.url}/busy`);
  assert.equal((await check(page, '/busy', {})).status, 204);
  assert.deepEqual(await stateOf(page), { traces: [], mails: 0, count: null, groups: 0, user: '' });
  await submit(page, '/busy', {});
  assert.deepEqual(await stateOf(page), {
    traces: ['commit', 'job'],
    mails: 1,
    count: 1,
    groups: 2,
    user: '',
  });
});

test('a check of a sign-in says the same of any password, and is no failed attempt', async (t) => {
  const page = await open(t, `${app.url}/login`);
  for (const username of ['ada', 'nobody'])
    for (const password of ['password', ...'abcde'])
      assert.deepEqual(await check(page, '/login', { username, password }), { status: 204 });
  assert.deepEqual(Object.keys((await check(page, '/login', { username: 'ada' })).errors), ['password']);
  await signIn(page);
});

test("a new password is validated whatever the old one is, and the submit's allowance is left", async (t) => {
  const page = await signedIn(t);
  for (const [path, old, first, second] of [
    ['/password', 'old_password', 'new_password1', 'new_password2'],
    ['/allauth/password', 'oldpassword', 'password1', 'password2'],
  ]) {
    for (const fresh of ['short', 'long enough', 'long enough']) {
      const fields = { [first]: fresh, [second]: fresh };
      const right = await check(page, path, { ...fields, [old]: 'password' });
      assert.deepEqual(await check(page, path, { ...fields, [old]: 'wrong' }), right);
      assert.equal(right.status, fresh === 'short' ? 422 : 204);
    }
  }
  assert.equal(await submit(page, '/allauth/password', { oldpassword: 'wrong' }), 200);
});

test('checks have a limit of their own', () => assertLimited(`${app.url}/login?client=eager`));

test("another package's post() is neither run nor skipped", async (t) => {
  const { status, detail } = await check(await signedIn(t), '/allauth/email', { email: 'no address' });
  assert.deepEqual([status, detail.includes('answer_check')], [405, true]);
});

test("a decorator on a wizard's post() guards a check", async (t) => {
  const fields = { 'session_wizard_view-current_step': '0', '0-name': 'Al' };
  assert.equal(
    (await check(await open(t, `${app.url}/login`), '/wizard/guarded', fields)).title,
    'Redirected',
  );
  assert.equal((await check(await signedIn(t), '/wizard/guarded', fields)).status, 422);
});

test('a check says the same of a right one-time code and a wrong one', async (t) => {
  const page = await signedIn(t);
  for (const [path, name] of [
    ['/token', 'pin'],
    ['/codes', 'pin'],
    ['/codes', 'otp_attempt'],
  ])
    for (const code of ['123456', '000000'])
      assert.deepEqual(await check(page, path, { [name]: code }), { status: 204 });
});

for (const storage of ['session', 'cookie']) {
  test(`in a browser: a wizard with ${storage} storage checks each step, and goes back`, async (t) => {
    const page = await open(t, `${app.url}/wizard/${storage}`);
    await page.type('[name="0-name"]', 'Al');
    assert.match((await verdict(page, '[name="0-name"]', 'invalid'))[0], /at least 3/);
    await navigating(page, () => retype(page, '[name="0-name"]', 'Ada\n'));
    await page.type('[name="1-age"]', '7');
    assert.match((await verdict(page, '[name="1-age"]', 'invalid'))[0], /18/);
    await navigating(page, () => click(page, '#back'));
    assert.equal(await page.$eval('[name="0-name"]', ({ value }) => value), 'Ada');
  });
}

test("in a browser: a captcha's error stands beside its box, and the loader fetches the hashed bundle", async (t) => {
  const page = await open(t, `${app.url}/human?lazy=1`);
  await page.type('[name=human_1]', 'no');
  assert.deepEqual(await verdict(page, '[name=human_1]', 'invalid'), ['Invalid CAPTCHA']);
  const fetched = await page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => name));
  assert.match(
    fetched.find((url) => url.includes('.min.')),
    /\.min\.[\da-f]{12}\.js$/,
  );
});
