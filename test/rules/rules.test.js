import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkValue, definePatternSyntax, defineRule } from 'validated-form/rules';

async function types(value, rules, options) {
  const { errors, deferred } = await checkValue(value, rules, options);
  return deferred ? 'deferred' : errors.map(({ type }) => type).join();
}

const file = (name, size, type) => new File(['x'.repeat(size)], name, { type });

const VERDICTS = [
  [
    'short forms',
    'c',
    { inclusion: ['a', 'b'], length: '2..3', format: /^a/ },
    'inclusion,too_short,invalid',
  ],
  ['a rule used twice', 'a', { format: [{ with: '\\d' }, { with: '[A-Z]' }] }, 'invalid,invalid'],
  ['a rule switched off', '', { presence: false }, ''],
  ['a JavaScript source with Unicode properties', 'é', { format: { with: '^\\p{L}$' } }, ''],
  ['a JavaScript source with loose escapes', 'a_b', { format: { with: '^a\\_b$' } }, ''],
  ['flags', 'A', { format: { with: '^a$', flags: 'i' } }, ''],
  ['nothing sent, as a blank', null, { acceptance: true, presence: true }, 'accepted,blank'],
  ['nothing sent, with allow_nil', null, { acceptance: { allow_nil: true } }, ''],
  [
    'a list by its items',
    ['a', 'x'],
    { length: { maximum: 1 }, inclusion: { in: ['a', 'b'] } },
    'too_long,inclusion',
  ],
  ['an endless range', '99', { inclusion: { in: '18..' }, numericality: { in: '1..5' } }, 'in'],
  ['a day that does not exist', '2021-02-29', { date: true }, 'invalid'],
  ['a leap day', '2020-02-29', { date: true }, ''],
  [
    'a file by size and type',
    file('a.gif', 9, 'image/gif'),
    { file: { max_size: 8, type: ['image/png', '.pdf'] } },
    'file_too_large,file_type',
  ],
  [
    'files that fit',
    [file('a.PDF', 1, ''), file('b', 1, 'image/gif')],
    { file: { type: 'image/*,.pdf' } },
    '',
  ],
  ['a text in place of a file', 'a.pdf', { file: true }, 'invalid'],
  ['a fraction that an integer column would cut', '5.5', { inclusion: { in: '1..5' } }, 'deferred'],
  ['a blank that a numeric column would make nil', '', { numericality: { allow_nil: true } }, 'deferred'],
  ['a number behind a no-break space', '\u00a01', { exclusion: { in: '1..5' } }, 'deferred'],
  ['a condition', '', { presence: { on: 'create' } }, 'deferred'],
  ['a condition that is forced', '', { presence: { on: 'create', browser: true } }, 'blank'],
];
for (const [name, value, rules, expected] of VERDICTS) {
  test(`judges ${name}`, async () => assert.equal(await types(value, rules), expected));
}

test('gives the same answer twice for a global pattern', async () => {
  const rules = { format: /a/g };
  assert.deepEqual([await types('a', rules), await types('a', rules)], ['', '']);
});

test('defers what it cannot evaluate, with one warning each', async (t) => {
  const warn = t.mock.method(console, 'warn', () => {});
  const broken = [
    { nope: true },
    { length: {} },
    { length: { maximum: 'age' } },
    { format: '(' },
    { format: '\\A\\d\\z' },
    { inclusion: { in: {} } },
    { numericality: { less_than: 'age' } },
  ];
  for (const rules of [...broken, ...broken])
    assert.equal(await types('x', rules), 'deferred', JSON.stringify(rules));
  assert.equal(warn.mock.callCount(), broken.length);
});

test('runs custom rules with their options, values, messages and signal', async () => {
  const { signal } = new AbortController();
  defineRule(
    'multiple',
    async (value, { of }, context) => {
      assert.deepEqual([context.values, context.signal], [{ other: '1' }, signal]);
      return value % of ? [{ type: 'not_multiple', count: of }, context.messages.odd] : true;
    },
    { messages: { not_multiple: 'must be a multiple of %{count}' } },
  );
  const options = { values: { other: '1' }, signal };
  assert.deepEqual(
    (await checkValue('4', { multiple: { of: 3 } }, options)).errors.map(({ message }) => message),
    ['must be a multiple of 3', 'must be odd'],
  );
  assert.equal(await types('6', { multiple: { of: 3 } }, options), '');
  assert.throws(() => defineRule('presence', () => true), /built in/);
});

test('takes another pattern syntax through the public hook', async () => {
  definePatternSyntax((source) =>
    source === 'named:zip' ? { regexp: /^\d{5}$/, isExactFor: (value) => value !== '?' } : undefined,
  );
  assert.deepEqual(
    await Promise.all(['12345', '1', '?'].map((value) => types(value, { format: 'named:zip' }))),
    ['', 'invalid', 'deferred'],
  );
});
