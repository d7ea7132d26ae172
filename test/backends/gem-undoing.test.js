// What the app stores before it reads the form is kept. From there on, everything is undone.
import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import { startRails, visitor } from './integration.js';
import { startPostgres } from './postgres.js';

const { DJANGO_6 } = process.env;
const FORM = { 'person[name]': 'Grace', authenticity_token: 'x', _method: 'post' };
const RENEWED = {
  notes: ['renewed'],
  session: { token: { value: 'renewed' } },
  cookies: { token: 'renewed', direct: 'renewed' },
};

for (const [session, postgres] of [
  ['cookie_store', false],
  ['cache_store', true],
]) {
  describe(
    `with the ${session} and ${postgres ? 'PostgreSQL' : 'SQLite'}`,
    { skip: postgres && !DJANGO_6 },
    () => {
      let app, database;
      before(async () => {
        database = postgres && (await startPostgres(`${DJANGO_6}/bin`));
        const url = postgres && { DATABASE_URL: `postgresql://postgres@127.0.0.1:${database.port}/postgres` };
        app = await startRails({ SESSION: session, ...url });
      });
      after(async () => {
        await app?.stop();
        if (database) database.stop();
      });

      async function stateAfter(path, status, send = visitor(app.url)) {
        assert.equal((await send(`/undoing/${path}`, FORM)).status, status);
        const { notes, session, cookies } = await send('/undoing/show', {}, { real: true });
        return { notes, session, cookies };
      }

      for (const by of [
        'params',
        'require',
        'permit',
        'whole',
        'request',
        'body',
        'raw',
        'filtered',
        'password',
        'none',
      ]) {
        test(`a renewed token is kept, and nothing after the first read by "${by}"`, async () =>
          assert.deepEqual(await stateAfter(`update?by=${by}`, 204), RENEWED));
      }

      for (const path of ['update?lock=1', 'locked', 'locked?lock=1', 'update?reset=1']) {
        test(`it is kept in ${path}`, async () => assert.deepEqual(await stateAfter(path, 204), RENEWED));
      }

      for (const [path, status] of [
        ['failing', 403],
        ['update?expired=1', 403],
        ['update?missing=1', 404],
      ]) {
        test(`it is kept with the refusal of ${path}`, async () => {
          const { notes, session, cookies } = await stateAfter(path, status);
          assert.deepEqual([notes, session, cookies.token], [RENEWED.notes, RENEWED.session, 'renewed']);
        });
      }

      test("middleware's reading doesn't count, and what it writes afterwards is undone", async () => {
        assert.deepEqual(await stateAfter('update?middleware=1&idle=1', 204), {
          notes: ['by middleware Grace'],
          session: { middleware: 'renewed' },
          cookies: {},
        });
      });

      test('a session that had not changed by then sends no cookie, and survives a reset', async () => {
        const send = visitor(app.url);
        await stateAfter('update', 204, send);
        await send('/undoing/update?idle=1&reset=1', FORM, { setsCookies: false });
        assert.deepEqual(await stateAfter('update?idle=1', 204, send), { ...RENEWED, notes: [] });
      });
    },
  );
}
