// The gem, built and installed outside the checkout.
import assert from 'node:assert/strict';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, test } from 'node:test';
import 'validated-form/rails';
import { checkValue } from 'validated-form/rules';
import { navigating, retype, useBrowser, verdict } from '../support/browser.js';
import { laravelClient } from '../support/precognition.js';
import { freePort, startProcess } from '../support/processes.js';
import {
  announcementOfOneError,
  assertLimited,
  assertRefused,
  check,
  installGem,
  run,
  sessionOf,
  stateOf,
  submit,
} from './integration.js';

const open = useBrowser();
const folder = mkdtempSync(join(tmpdir(), 'gem-'));
const env = { GEM_PATH: `${folder}/gems:` };
let app;

before(async () => {
  const built = join(folder, 'built.gem');
  run('integrations/rails', 'gem', ['build', 'validated_form.gemspec', '--output', built]);
  installGem(folder, built);
  cpSync('test/backends/gem', folder, { recursive: true });
  const port = await freePort();
  app = await startProcess('puma', ['-b', `tcp://127.0.0.1:${port}`], { port, cwd: folder, env });
});
after(async () => {
  await app?.stop();
  rmSync(folder, { recursive: true });
});

async function signedIn(t, path = '/') {
  const page = await open(t, app.url + path);
  await page.type('#user_email', 'ada@example.com');
  await navigating(page, () => page.type('#user_password', 'password\n'));
  return page;
}

const VALID = { 'movie[title]': 'Heat', 'movie[studio_id]': '1', 'movie[tag_ids][]': '2' };
const row = (key, fields) =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [`movie[reviews_attributes][${key}][${name}]`, value]),
  );

test('errors have codes, and only the params that their messages show', async (t) => {
  const page = await signedIn(t);
  const { codes } = await check(page, '/movies', {
    ...VALID,
    'movie[title]': 'Alien',
    ...row(0, { stars: 9 }),
  });
  assert.deepEqual(codes, {
    'movie[title]': { 'has already been taken': { code: 'taken' } },
    'movie[reviews_attributes][0][stars]': {
      'must be less than 6': { code: 'less_than', params: { count: 6 } },
    },
  });
  const worded = await check(page, '/movies', { ...VALID, 'movie[title]': 'Heat II' });
  assert.deepEqual([worded.errors, worded.codes], [{ '': ['No sequels'] }, undefined]);
});

test("the script tag brings the catalogue for the app's locale, if there is one", async (t) => {
  const page = await signedIn(t);
  for (const [locale, said] of Object.entries({ pt: /^Há 1/, 'zh-HK': /^有1個/, fi: /^There is 1/ })) {
    await page.goto(`${app.url}/?locale=${locale}`);
    assert.match(await announcementOfOneError(page), said);
  }
});

test("Laravel's client gets the errors that it asks for, nested or wrapped by Rails", async (t) => {
  const validate = laravelClient(`${app.url}/movies`, await sessionOf(await signedIn(t)));
  const taken = ['has already been taken'];
  assert.deepEqual(await validate({ movie: { title: 'Alien' } }, 'movie.title'), { 'movie.title': taken });
  assert.deepEqual(await validate({ movie: { title: 'Up' } }, 'movie.title'), {});
  assert.deepEqual(await validate({ title: 'Alien' }, 'title'), { title: taken });
  assert.deepEqual(await validate({ title: 'Up' }, 'title'), {});
  const movie = { reviews_attributes: [{ stars: 1 }, { stars: 9 }] };
  assert.deepEqual(await validate({ movie }, 'movie.reviews_attributes.*.stars'), {
    'movie.reviews_attributes.1.stars': ['must be less than 6'],
  });
});

test('errors are keyed by submitted name', async (t) => {
  const page = await signedIn(t);
  assert.deepEqual(await check(page, '/movies', VALID), { status: 204 });
  const fields = {
    'movie[title]': 'Heat II',
    'movie[studio_id]': '',
    'movie[tag_ids][]': '',
    'movie[poster_attributes][caption]': '',
  };
  assert.deepEqual(await check(page, '/movies', fields), {
    status: 422,
    errors: {
      '': ['No sequels'],
      'movie[studio_id]': ['must exist'],
      'movie[tag_ids][]': ["can't be blank"],
      'movie[poster_attributes][caption]': ["can't be blank"],
    },
  });
  const date = Object.fromEntries([1, 2, 3].map((part) => [`movie[released_on(${part}i)]`, '']));
  assert.deepEqual(Object.keys((await check(page, '/publish', { ...VALID, ...date })).errors), [
    'movie[released_on(1i)]',
  ]);
  assert.deepEqual(
    Object.keys((await check(page, '/signups', { 'user[email]': 'x', 'reach[phone]': '' })).errors),
    ['user[email]', 'user[password]', 'reach[phone]'],
  );
});

test('rows are right when saved, new, blank and destroyed ones are mixed, at any depth', async (t) => {
  const { errors } = await check(await signedIn(t), '/movies/1', {
    _method: 'patch',
    ...row(7, { stars: '' }),
    ...row(0, { id: '1', stars: '9', _destroy: '1' }),
    ...row(8, { stars: '9', _destroy: '1' }),
    ...row(1700000000123, {
      stars: '3',
      'replies_attributes][0][text': 'fine',
      'replies_attributes][5][text': 'x',
    }),
    ...row(1, { id: '2', stars: '8' }),
    ...row(9, { stars: '', _destroy: '0' }),
    ...row(3, { stars: '7' }),
  });
  assert.deepEqual(Object.keys(errors).sort(), [
    'movie[reviews_attributes][1700000000123][replies_attributes][5][text]',
    'movie[reviews_attributes][1][stars]',
    'movie[reviews_attributes][3][stars]',
  ]);
});

test('a check leaves no trace, and never runs an action', async (t) => {
  const page = await signedIn(t);
  const before = await stateOf(page);
  await page.evaluate(() => fetch('/flash').then(() => {}));
  assert.equal((await check(page, '/movies/1', { ...VALID, _method: 'patch' })).status, 204);
  const refused = await check(page, '/movies/1', { _method: 'delete' });
  assert.deepEqual(
    [refused.status, /MoviesController.*check_form\(:destroy\)/.test(refused.detail)],
    [405, true],
  );
  assert.equal((await check(page, '/rack', {})).status, 405);
  assert.equal((await check(page, '/users/sign_out', {}, { method: 'DELETE' })).status, 405);
  assert.equal((await check(page, '/broken', {})).title, 'No verdict');
  assert.deepEqual(await stateOf(page), { ...before, notice: 'Kept' });
});

test("the app's authentication, CSRF check and loading guard a check", async (t) => {
  const stranger = await open(t, app.url);
  assert.equal((await check(stranger, '/movies', VALID)).status, 401);
  const credentials = { 'user[email]': 'ada@example.com', 'user[password]': 'password' };
  assert.equal((await check(stranger, '/users/sign_in', credentials)).status, 405);
  const page = await signedIn(t);
  const forged = await check(page, '/movies', VALID, { token: false });
  assert.ok(forged.status >= 400 && !forged.errors);
  assert.equal((await check(page, '/movies/99', { ...VALID, _method: 'patch' })).status, 404);
  assert.equal((await check(page, '/nowhere', {})).status, 404);
});

test('in a browser: an edit form with spare rows shows its errors, and is saved once', async (t) => {
  const page = await signedIn(t, '/movies/1/edit');
  const stars = '[name="movie[reviews_attributes][3][stars]"]';
  await page.type(stars, '9');
  assert.deepEqual(await verdict(page, stars, 'invalid'), ['must be less than 6']);
  await page.select('#movie_studio_id', '');
  assert.deepEqual(await verdict(page, '#movie_studio_id', 'invalid'), ['must exist']);
  await page.select('#movie_studio_id', '1');
  await navigating(page, () => retype(page, stars, '2\n'));
  const { traces, movies } = await stateOf(page);
  assert.deepEqual(
    [traces, movies[0].reviews.map((review) => review.stars)],
    [
      ['commit', 'update', 'after_action'],
      [5, 4, 2],
    ],
  );
});

test("in a browser: Devise's own sign-up form", async (t) => {
  const page = await open(t, `${app.url}/users/sign_up`);
  await page.type('#user_email', 'ada@example.com');
  assert.deepEqual(await verdict(page, '#user_email', 'invalid'), ['has already been taken']);
  await retype(page, '#user_email', 'lin@example.com');
  await page.type('#user_password', 'password');
  await page.type('#user_password_confirmation', 'passwor');
  assert.deepEqual(await verdict(page, '#user_password_confirmation', 'invalid'), ["doesn't match Password"]);
  await page.keyboard.press('Enter');
  assert.equal((await stateOf(page)).users, 1);
  await navigating(page, () => retype(page, '#user_password_confirmation', 'password\n'));
  assert.equal((await stateOf(page)).users, 2);
});

test('exported rules refuse nothing that a real save accepts', async () => {
  const refusing = new Set();
  for (const [model, { rules, inRow, saves }] of Object.entries(
    JSON.parse(run(folder, 'ruby', ['rules.rb'], env)),
  )) {
    assert.deepEqual(inRow, {}, `${model} in a row, which may be a blank spare one`);
    for (const [value, saved] of saves) {
      const { errors } = await checkValue(value, rules);
      assert.ok(!saved || !errors.length, `${model}: "${value}"`);
      if (errors.length) refusing.add(model);
      if (value === '5.') assert.ok(errors.every(({ type }) => type !== 'not_a_number'));
    }
  }
  assert.deepEqual(
    [...refusing],
    ['a string', 'a pattern', 'an integer', 'a float', 'an accessor', 'a virtual box'],
  );
});

test('in a browser: with lazy, the bundle comes when the form is used', async (t) => {
  const page = await open(t, `${app.url}/users/sign_up?lazy=1`);
  assert.match(await page.$eval('script[src]', ({ src }) => src), /lazy\.js$/);
  await page.type('#user_email', 'ada@example.com');
  assert.deepEqual(await verdict(page, '#user_email', 'invalid'), ['has already been taken']);
});

const effectsOf = async () => (await fetch(`${app.url}/effects`)).json();
const patch = (fields) => ({ _method: 'patch', ...fields });
const SUBJECT = { 'issue[subject]': 'Typo' };

test('the action runs up to answer_check, under its own authorization', async (t) => {
  const page = await open(t, `${app.url}/issues/new`);
  const before = await effectsOf();
  assert.deepEqual(await check(page, '/issues', SUBJECT), { status: 204 });
  assert.deepEqual(await check(page, '/issues/1', patch({ 'issue[subject]': '', 'issue[mail]': 'x' })), {
    status: 422,
    errors: { 'issue[subject]': ["can't be blank"], 'issue[mail]': ['is invalid'] },
  });
  const unsaved = await check(page, '/issues/1', patch({ ...SUBJECT, preview: '1' }));
  assert.equal(unsaved.title, 'No verdict');
  for (const path of ['/issues/2', '/issues/99'])
    assert.deepEqual(await check(page, path, patch({ 'issue[subject]': '' })), unsaved);
  assert.doesNotMatch(await page.evaluate(() => document.cookie), /seen/);
  assert.deepEqual(await effectsOf(), before);
});

test("a block must satisfy Pundit's verify_authorized, and CanCanCan's check_authorization", async (t) => {
  const page = await open(t, `${app.url}/issues/new`);
  assert.equal((await check(page, '/issues/1/by_block', SUBJECT)).status, 204);
  assert.equal((await check(page, '/issues/1/forgetful', SUBJECT)).title, 'No verdict');
  assert.equal((await check(page, '/guarded/authorizing', SUBJECT)).status, 204);
  assert.equal((await check(page, '/guarded/forgetful', SUBJECT)).title, 'No verdict');
});

test('a check queues no job and sends no mail, though a submit does', async (t) => {
  const page = await open(t, `${app.url}/issues/new`);
  const before = await effectsOf();
  const fields = patch({ ...SUBJECT, 'issue[user_ids][]': '1' });
  assert.equal((await check(page, '/issues/1', { ...fields, sidekiq: '1' })).status, 204);
  assert.deepEqual(await effectsOf(), before);
  await submit(page, '/issues/1', fields);
  const { effects, mails } = await effectsOf();
  assert.deepEqual([effects.slice(-2), mails], [['job', 'updated'], before.mails + 1]);
});

test("checks spend none of the submit's allowance, and have a limit of their own", async (t) => {
  const page = await open(t, `${app.url}/issues/new`);
  for (const counter of ['counted', 'throttled']) {
    const fields = { ...SUBJECT, [counter]: '1' };
    for (let count = 0; count < 6; count++) assert.equal((await check(page, '/issues', fields)).status, 204);
    const statuses = [];
    for (let count = 0; count < 4; count++) statuses.push(await submit(page, '/issues', fields));
    assert.deepEqual(statuses, [200, 200, 200, 429]);
  }
  await assertLimited(`${app.url}/rack?client=eager`);
  assert.equal((await check(page, '/issues', SUBJECT)).status, 204);
});

test('a check says the same of a right password and a wrong one, and validates the new one', async (t) => {
  const page = await signedIn(t);
  for (const [path, old, fields, expected] of [
    ['/users', 'user[current_password]', patch({ 'user[password]': 'abc' }), ['user[password]']],
    ['/users', 'user[current_password]', patch({ 'user[password]': 'long enough' }), []],
    ['/accounts', 'account[proof]', { 'account[password]': 'abc' }, ['account[password]']],
    ['/accounts', 'account[proof]', { 'account[password]': 'long enough' }, []],
    ['/accounts/own_hash', 'old_password', {}, []],
  ]) {
    const right = await check(page, path, { ...fields, [old]: 'password' });
    assert.deepEqual(await check(page, path, { ...fields, [old]: 'wrong' }), right);
    assert.deepEqual(Object.keys(right.errors ?? {}), expected);
    assert.ok([204, 422].includes(right.status), path);
  }
});

test('a check says the same of a right one-time code and a wrong one', async (t) => {
  const page = await signedIn(t);
  for (const [path, name, code, fields, expected] of [
    ['/accounts', 'account[pin]', '282760', { 'account[password]': 'abc' }, ['account[password]']],
    ['/accounts', 'account[pin]', '282760', {}, []],
    ['/accounts/own_hash', 'otp_attempt', '123456', {}, []],
  ]) {
    const right = await check(page, path, { ...fields, [name]: code });
    assert.deepEqual(await check(page, path, { ...fields, [name]: '000000' }), right);
    assert.deepEqual(
      [right.status, Object.keys(right.errors ?? {})],
      [expected.length ? 422 : 204, expected],
    );
  }
});

test('a redirect and a missing key are marked refusals, but a form with no fields passes', async (t) => {
  const page = await open(t, `${app.url}/issues/new`);
  assert.equal((await check(page, '/issues', { ...SUBJECT, expired: '1' })).title, 'Redirected');
  for (const path of ['/issues', '/issues/1/upload']) {
    assert.equal((await check(page, path, {})).status, 204);
    await assertRefused(app, await check(page, path, { 'film[title]': 'x' }), /requires the parameter issue/);
  }
});

test('in a browser: an error that has no field is shown as a whole sentence', async (t) => {
  const page = await open(t, `${app.url}/issues/new`);
  await page.type('#issue_subject', 'coded');
  await page.waitForNetworkIdle();
  await page.keyboard.press('Enter');
  const shown = await page.waitForSelector('validated-form >>> [part~=form-error] ::-p-text(invalid)');
  assert.equal(await shown.evaluate(({ textContent }) => textContent.trim()), 'Ticket code is invalid');
});
