// The gem does no harm: outside a check the app is as without it, and a check leaves no trace.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import { assertRefused, getJson, post, startRails as start, until } from './integration.js';

let app;
let untouched;
const state = (server = app) => getJson(`${server.url}/show`);
const check = (path, name, more) => post(`${app.url}/${path}`, { 'person[name]': name, ...more });

before(async () => {
  app = await start();
  untouched = await state();
});
after(() => app?.stop());

/** A test after which the app must be as it started. */
function harmless(name, body) {
  test(name, async () => {
    await body();
    assert.deepEqual(await state(), untouched);
  });
}

const BLANK = { 'person[name]': ["can't be blank"] };

async function assertVerdicts(path, more) {
  assert.equal((await check(path, 'Grace', more)).status, 204, path);
  assert.deepEqual((await check(path, '', more)).errors, BLANK, path);
}

test('outside a check, the app does what it does without the gem', async (t) => {
  const [withGem, without] = await Promise.all([start(), start({ WITHOUT_GEM: '1' })]);
  t.after(() => Promise.all([withGem.stop(), without.stop()]));
  const values = { 'person[name]': 'Grace' };
  // The first checks put the wrappers in place.
  for (const path of ['bare/update', 'bare/effects', 'undoing/update?idle=1'])
    await post(`${withGem.url}/${path}`, values);

  const outcomes = async (server) => {
    const statuses = [];
    for (const path of ['bare/update', 'bare/attaching', 'bare/effects', 'streaming/stream'])
      statuses.push((await post(`${server.url}/${path}`, values, { real: true })).status);
    return { statuses, state: await state(server), ...(await getJson(`${server.url}/calls`)) };
  };
  const expected = await outcomes(without);
  assert.deepEqual(await outcomes(withGem), expected);
  assert.deepEqual(expected.statuses, [200, 200, 200, 200]);
  assert.deepEqual([expected.state.files, expected.state.broadcasts.length], [['stray'], 1]);
});

for (const path of ['bare/effects', 'bare/in_fiber', 'bare/attaching'])
  harmless(`${path}: a check purges, uploads, broadcasts, queues and sends nothing`, () =>
    assertVerdicts(path),
  );

harmless('a real submit that fails leaves the ticked boxes as they were', async () => {
  const values = { 'person[name]': '', 'person[note_ids][]': '' };
  assert.equal((await post(`${app.url}/bare/update`, values, { real: true })).status, 422);
  await fetch(`${app.url}/forget`);
});

test('ticked boxes run no callback, and a validation can count their rows', async (t) => {
  const own = await start();
  t.after(own.stop);
  await post(`${own.url}/undoing/update?by=none`, { 'person[name]': 'Ada' }, { setsCookies: true });
  const before = await state(own);
  const tick = (...ids) =>
    post(`${own.url}/bare/update`, [['person[name]', 'Ada'], ...ids.map((id) => ['person[note_ids][]', id])]);
  assert.deepEqual((await tick(1, 2)).errors, { 'person[note_ids][]': ['are too many'] });
  assert.equal((await tick(2)).status, 204);
  assert.deepEqual(await state(own), before);
});

test('a model can ask whether it is in a check', async (t) => {
  const own = await start();
  t.after(own.stop);
  const send = (options) => post(`${own.url}/bare/update`, { 'person[name]': 'Asking' }, options);
  assert.deepEqual((await send()).errors, { 'person[name]': ['is being checked'] });
  assert.equal((await send({ real: true })).status, 200);
});

harmless('each row is named, where their messages differ only by their values', async () => {
  const rows = ['a', 'b', 'c'].flatMap((value, index) =>
    ['sku', 'amount'].map((name) => [`person[lines_attributes][${index}][${name}]`, value]),
  );
  const expected = rows.map(([name, value]) => [
    name,
    [`${value} is ${/sku/.test(name) ? 'unknown' : 'no number'}`],
  ]);
  assert.deepEqual(
    (await check('bare/update', 'Ada', Object.fromEntries(rows))).errors,
    Object.fromEntries(expected),
  );
});

harmless('answer_check takes prefixes, names and a context', async () => {
  assert.deepEqual(Object.keys((await check('bare/named', 'Al')).errors), ['person[title]']);
});

harmless('an action that saves, ends or raises without answering gives no verdict', async () => {
  await assertRefused(app, await check('bare/forgetful', 'Grace'), /#forgetful saved.*answer_check/);
  await assertRefused(app, await check('bare/silent', 'Grace'), /#silent saved or ended/);
  await assertRefused(app, await check('bare/failing', 'Grace'), /#failing raised.*Out of order/);
});

harmless("a reply that the action marks as Precognition's is passed on", async () => {
  for (const path of ['bare/marking', 'bare/raising_answer'])
    assert.deepEqual((await check(path, '')).errors, { name: ["is the action's own"] });
  const { status, detail, headers } = await check('bare/unlisted', '');
  assert.deepEqual([status, headers.get('allow'), headers.get('vary')], [405, 'POST', 'Precognition']);
  assert.match(detail, /inertia_rails, needs only the bare check_form/);
});

for (const action of ['attaching', 'unvalidated', 'isolated']) {
  harmless(`the ${action} action is stopped at its save, since it hasn't answered`, async () =>
    assertRefused(app, await check(`forgetful/${action}`, 'Grace'), new RegExp(`#${action} saved`)),
  );
}

harmless('checks of a streaming controller use up no thread', async () => {
  for (let count = 0; count < 5; count++)
    await assertRefused(app, await check('streaming/stream', 'Grace'), /#stream saved or ended/);
  await assertVerdicts('streaming/update');
  await assertVerdicts('streaming/by_block');
});

harmless("the app's own transaction can be rolled back within a check", async () => {
  assert.equal((await check('bare/rescuing', '')).status, 204);
});

harmless('a check that has only read holds no real request up, and then sees its own rows', async () => {
  const slow = check('bare/slow', '');
  await until(async () => (await state()).traces.includes('waiting'));
  assert.equal((await fetch(`${app.url}/write`)).status, 200);
  assert.equal((await slow).status, 204);
});
