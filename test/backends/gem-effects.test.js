// The gem does no harm: outside a check the app is as without it, and a check leaves no trace.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { after, before, test } from 'node:test';
import { freePort, startProcess } from '../support/processes.js';
import { assertRefused, getJson, post, until } from './integration.js';

async function start(env) {
  const port = await freePort();
  const args = ['-I', resolve('integrations/rails/lib'), '-b', `tcp://127.0.0.1:${port}`, '-t', '3:3'];
  return startProcess('puma', args, { port, cwd: 'test/backends/gem_effects', env });
}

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
  for (const path of ['bare/update', 'by_model/effects', 'by_form/sign_up'])
    await post(`${withGem.url}/${path}`, values);

  const outcomes = async (server) => {
    const statuses = [];
    for (const path of ['bare/update', 'by_model/attaching', 'by_model/effects', 'streaming/stream'])
      statuses.push((await post(`${server.url}/${path}`, values, { real: true })).status);
    return { statuses, state: await state(server), ...(await getJson(`${server.url}/calls`)) };
  };
  const expected = await outcomes(without);
  assert.deepEqual(await outcomes(withGem), expected);
  assert.deepEqual(expected.statuses, [200, 200, 200, 200]);
  assert.deepEqual([expected.state.files, expected.state.broadcasts.length], [['stray'], 1]);
});

for (const path of ['bare/effects', 'bare/in_fiber', 'by_model/effects', 'by_model/in_fiber'])
  harmless(`${path}: a check purges, uploads, broadcasts, queues and sends nothing`, () =>
    assertVerdicts(path),
  );

harmless('answer_check gives the verdict, after assigning has saved rows', async () => {
  await assertVerdicts('bare/update', { 'person[note_ids][]': '1' });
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

for (const action of ['attaching', 'validating', 'unvalidated', 'isolated'])
  harmless(`with model:, the ${action} action gets its verdict`, () => assertVerdicts(`by_model/${action}`));

harmless('errors that the action saves in spite of are no verdict', async () => {
  await assertRefused(app, await check('by_model/draft', 'Al'), /#draft came to no validated save/);
});

harmless("a record's own save doesn't run, so its errors are only advice", async () => {
  await assertVerdicts('by_model/overridden');
  assert.equal((await check('by_model/overridden', '')).headers.get('validated-verdict'), 'advisory');
});

harmless(
  "a form object is stopped at a subclass's own save, and with no save its action doesn't run",
  async () => {
    await assertVerdicts('by_form/sign_up');
    await assertRefused(app, await check('by_form/enquire', 'Grace'), /Enquiry has no save.*answer_check/);
  },
);

harmless('checks of a streaming controller use up no thread', async () => {
  for (let count = 0; count < 5; count++)
    await assertRefused(app, await check('streaming/stream', 'Grace'), /#stream came to no validated save/);
  await assertVerdicts('streaming/update');
  await assertVerdicts('streaming/by_block');
});

harmless("the app's own transaction can be rolled back within a check", async () => {
  assert.equal((await check('bare/rescuing', '')).status, 204);
});

harmless('a check that has written sees its own rows, and holds no real request up', async () => {
  const slow = check('bare/slow', '');
  await until(async () => (await state()).traces.includes('waiting'));
  assert.equal((await fetch(`${app.url}/write`)).status, 200);
  assert.equal((await slow).status, 204);
});
