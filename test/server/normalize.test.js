import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkValue } from 'validated-form/rules';
import { defineModel } from 'validated-form/server';

const user = defineModel('user', {
  name: {
    normalize: ['trim', 'lowercase'],
    format: /^[a-z]*$/,
    uniqueness: { taken: (name) => name === 'ada' },
  },
  age: { normalize: ['nfkc'], numericality: { only_integer: true, allow_blank: true } },
  email: { normalize: ['lowercase'], confirmation: true },
  tags: { list: true, normalize: ['squish', 'uppercase', 'nfc'] },
  card: { normalize: (text) => text.replaceAll(' ', ''), length: { maximum: 4 } },
});

test('rules, uniqueness and values see the normalized text', async () => {
  assert.deepEqual((await user.validate({ name: 'Ada ' })).errors, { name: ['has already been taken'] });
  const { errors, values } = await user.validate({
    name: '\u3000Lin ',
    age: '３６',
    email: 'A@b',
    email_confirmation: 'a@B',
    tags: [' e\u0301  x ', ' '],
    card: '12 34',
  });
  assert.deepEqual(
    [errors, values],
    [{}, { name: 'lin', age: '36', email: 'a@b', tags: ['\u00c9 X'], card: '1234' }],
  );
});

test('named steps travel with the rules, and a function keeps them on the server', async () => {
  const errorsOf = async (attribute, value, options) =>
    (await checkValue(value, JSON.parse(JSON.stringify(user.rulesFor(attribute))), options)).errors.length;
  assert.deepEqual(
    [
      await errorsOf('name', 'Lin '),
      await errorsOf('name', 'Lin 2'),
      await errorsOf('age', '３６'),
      await errorsOf('email', 'A@b', { confirmation: 'a@B' }),
    ],
    [0, 1, 0, 0],
  );
  assert.deepEqual(user.rulesFor('card'), {});
});

test('an unknown step is an error on the server, and leaves every rule to the server in the browser', async (t) => {
  assert.throws(() => defineModel('m', { a: { normalize: ['strip'] } }), /m\.a.*"strip".*trim/);
  t.mock.method(console, 'warn', () => {});
  assert.deepEqual(await checkValue('', { normalize: ['strip'], presence: true }), {
    errors: [],
    deferred: true,
  });
});

test('a date in another form is told which to use, in every language', async () => {
  const model = defineModel('m', { on: { date: true } });
  const messages = [];
  for (const locale of ['en', 'de', 'es', 'fr', 'ja', 'pt-BR']) {
    const [message] = (await model.validate({ on: '20.12.2026' }, { locale })).errors.on;
    assert.match(message, /(YYYY|JJJJ|AAAA)-MM-(DD|TT|JJ)/);
    assert.equal(
      (await checkValue('20.12.2026', model.rulesFor('on', { locale }), { locale })).errors[0].message,
      message,
    );
    messages.push(message);
  }
  assert.equal(new Set(messages).size, 6);
});

test('an empty choice under allow_nil is left to the server, where an enum takes it for nil', async () => {
  assert.deepEqual(await checkValue('', { inclusion: { in: ['a'], allow_nil: true } }), {
    errors: [],
    deferred: true,
  });
});

test("no pattern runs on a text far past its maximum, whatever the rules' order", async (t) => {
  const rules = { format: /^a+$/, length: { maximum: 20 } };
  const tested = t.mock.method(RegExp.prototype, 'test');
  const types = async (length) => {
    const value = 'b'.repeat(length);
    const local = (await checkValue(value, rules)).errors.map(({ message }) => message);
    assert.deepEqual((await defineModel('m', { a: rules }).validate({ a: value })).errors.a, local);
    return local.length;
  };
  assert.deepEqual([await types(21), await types(40_000)], [2, 1]);
  assert.ok(
    !tested.mock.calls.some((call) => call.this.source === '^a+$' && call.arguments[0].length > 1000),
  );

  const warned = defineModel('m', { a: { ...rules, length: { maximum: 20, warning: true } } });
  assert.equal((await warned.validate({ a: 'b'.repeat(4000) })).valid, false);
});

test('a heap of combining marks is left as it is, and the text around it is normalized', async () => {
  const heap = '\u0301\u0316'.repeat(50_000);
  const { values } = await defineModel('m', { a: { normalize: ['nfc'] } }).validate({ a: `x${heap}e\u0301` });
  assert.ok(values.a === `x${heap}é`);
});
