import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createUpdateHandler, defineModel } from 'validated-form/server';
import { z } from 'zod';
import { ADAPTERS, JSON_BODY } from './adapters.js';

const ordered = ({ from, to }) => Number(from) <= Number(to);
const MODELS = {
  rules: defineModel(
    'user',
    { nickname: { length: { minimum: 2 } }, role: {}, password: { presence: true }, from: {}, to: {} },
    { validate: (values) => !ordered(values) && { to: 'must not be before the start' } },
  ),
  schema: defineModel(
    'user',
    z
      .object({
        nickname: z.string().min(2),
        role: z.string(),
        password: z.string().min(8),
        from: z.number(),
        to: z.number(),
      })
      .refine(ordered, { path: ['to'], error: 'must not be before the start' }),
  ),
};

for (const [adapter, { update }] of Object.entries(ADAPTERS)) {
  for (const [kind, model] of Object.entries(MODELS)) {
    async function start(t, more) {
      const record = { nickname: 'Ada', role: 'member', from: 1, to: 5 };
      const save = t.mock.fn((_, changes) => Object.assign(record, changes));
      const call = await update(t, {
        model,
        writable: ['nickname', 'from'],
        load: () => ({ ...record }),
        authorize: () => true,
        save,
        ...more,
      });
      const send = async (attribute, value, previous) => {
        const { status, json } = await call(JSON.stringify({ attribute, value, previous }), {
          method: 'PATCH',
          ...JSON_BODY,
        });
        return [status, json.detail ?? json];
      };
      return { record, save, send };
    }

    test(`${adapter}, ${kind}: saves one attribute and answers with what is stored`, async (t) => {
      const { send, save } = await start(t);
      assert.deepEqual(await send('nickname', 'Grace', 'Ada'), [200, { value: 'Grace' }]);
      assert.deepEqual(save.mock.calls[0].arguments.slice(1), [{ nickname: 'Grace' }, { nickname: 'Ada' }]);
      const shouting = await start(t, { save: (_, { nickname }) => ({ nickname: nickname.toUpperCase() }) });
      assert.deepEqual(await shouting.send('nickname', 'Grace', 'Ada'), [200, { value: 'GRACE' }]);
    });

    test(`${adapter}, ${kind}: runs its rules, and those across fields`, async (t) => {
      const { send, save } = await start(t);
      const [status, { value, errors }] = await send('nickname', 'A', 'Ada');
      assert.deepEqual([status, value, errors.length], [422, 'Ada', 1]);
      assert.deepEqual(await send('from', '9', '1'), [
        422,
        { value: 1, errors: ['must not be before the start'] },
      ]);
      assert.equal(save.mock.callCount(), 0);
      assert.equal((await send('from', 2, 1))[0], 200);
    });

    test(`${adapter}, ${kind}: changes nothing that is unwritable, unauthorized or malformed`, async (t) => {
      const { send, save } = await start(t);
      for (const attribute of ['role', 'nope', '__proto__'])
        assert.deepEqual(await send(attribute, 'admin', 'member'), [403, 'That attribute is not writable.']);
      for (const [value, previous] of [
        [{ a: 1 }, 'Ada'],
        [['ab'], 'Ada'],
        ['ab', undefined],
      ])
        assert.equal((await send('nickname', value, previous))[0], 400);
      assert.equal(save.mock.callCount(), 0);
      assert.equal(
        (await (await start(t, { authorize: () => false })).send('nickname', 'Grace', 'Ada'))[0],
        403,
      );
      assert.equal((await (await start(t, { load: () => null })).send('nickname', 'Grace', 'Ada'))[0], 404);
    });

    test(`${adapter}, ${kind}: reports a conflict found on loading or on saving, but not over white space`, async (t) => {
      const { send, record } = await start(t);
      assert.deepEqual(await send('nickname', 'Grace', 'Old'), [409, { value: 'Ada' }]);
      record.nickname = ' a\r\nb ';
      assert.equal((await send('nickname', 'Grace', 'a\nb'))[0], 200);

      const raced = await start(t, {
        save: () => Object.assign(raced.record, { nickname: 'Theirs' }) && null,
      });
      assert.deepEqual(await raced.send('nickname', 'Mine', 'Ada'), [409, { value: 'Theirs' }]);
    });
  }
}

test("never quotes another attribute's stored value", async (t) => {
  const model = defineModel('user', {
    plan: {},
    card: { absence: { if: 'plan', message: '%{value} is on file' } },
  });
  const call = await ADAPTERS['Fetch API'].update(t, {
    model,
    writable: ['plan'],
    load: () => ({ plan: '', card: '4242' }),
    authorize: () => true,
    save: () => null,
  });
  const { json } = await call('attribute=plan&value=free&previous=', { method: 'PATCH' });
  assert.deepEqual(json, { value: '', errors: ['is invalid'] });
});

test('goes by what is stored when save gives no record', async (t) => {
  for (const [written, expected] of [
    ['Mine', 200],
    ['Theirs', 409],
  ]) {
    const record = { nickname: 'Ada' };
    const save = () => void (record.nickname = written);
    const call = await ADAPTERS['Fetch API'].update(t, {
      model: MODELS.rules,
      writable: ['nickname'],
      load: () => record,
      authorize: () => true,
      save,
    });
    const { status, json } = await call('attribute=nickname&value=Mine&previous=Ada', { method: 'PATCH' });
    assert.deepEqual([status, json], [expected, { value: written }]);
  }
});

test('wants authorize, and a rule for everything writable', () => {
  const options = { model: MODELS.rules, writable: ['nickname'], load() {}, authorize() {}, save() {} };
  assert.throws(() => createUpdateHandler({ ...options, authorize: undefined }), /authorize/);
  assert.throws(() => createUpdateHandler({ ...options, writable: ['admin'] }), /no attribute "admin"/);
});
