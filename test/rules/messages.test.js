import assert from 'node:assert/strict';
import { test } from 'node:test';
import english from 'validated-form/locales/en';
import { checkValue, setMessages } from 'validated-form/rules';

const say = async (value, rules, options) => (await checkValue(value, rules, options)).errors[0].message;
const blank = (options) => say('', { presence: true }, options);

test("looks a message up as Rails does, in a Rails locale file's layout", async () => {
  const errors = {
    models: { user: { blank: 'model', attributes: { name: { blank: '%{model} and %{attribute}' } } } },
  };
  setMessages({
    sv: {
      activerecord: { errors, models: { user: { one: 'Användare', other: 'x' } } },
      errors: { attributes: { city: { blank: 'attribute' } }, messages: { blank: 'general' } },
    },
  });
  const subjects = [
    ['user', 'name'],
    ['user', 'city'],
    ['shop', 'city'],
    ['shop', 'name'],
  ];
  const messages = await Promise.all(
    subjects.map(([model, attribute]) => blank({ locale: 'sv-FI', model, attribute, label: 'Namn' })),
  );
  assert.deepEqual(messages, ['Användare and Namn', 'model', 'attribute', 'general']);
  assert.equal(await say('x', { absence: true }, { locale: 'sv' }), 'must be blank');
});

test("chooses plurals by the catalogue's language", async () => {
  setMessages('pl', {
    errors: {
      messages: {
        too_long: { zero: 'nic', one: '1 znak', few: '%{count} znaki', many: '%{count} znaków', other: '?' },
      },
    },
  });
  const messages = await Promise.all(
    [0, 1, 22, 5].map((maximum) => say('x'.repeat(30), { length: { maximum } }, { locale: 'pl' })),
  );
  assert.deepEqual(messages, ['nic', '1 znak', '22 znaki', '5 znaków']);
});

test('keeps a value that looks like a placeholder as text, and survives a malformed language', async () => {
  assert.equal(await say('%{attribute} $&', { absence: { message: '%{value}!' } }), '%{attribute} $&!');
  assert.equal(
    await say('', { length: { minimum: 2, message: { other: '%{count}' } } }, { locale: 'not a tag' }),
    '2',
  );
});

test("ranks an app's messages above ours, whichever loads first", async () => {
  setMessages('fr', { errors: { messages: { blank: 'manque' } } });
  await import('validated-form/locales/fr');
  assert.deepEqual(
    [await blank({ locale: 'fr' }), await say('x', { absence: true }, { locale: 'fr' })],
    ['manque', 'doit rester vide'],
  );
});

function placeholders(node, path = '') {
  if (typeof node === 'string' || node.other)
    return [`${path} ${(node.other ?? node).match(/%\{\w+\}/g)?.sort() ?? ''}`];
  return Object.entries(node).flatMap(([key, child]) =>
    key === 'native' ? [] : placeholders(child, `${path}.${key}`),
  );
}

const MORE = ['it', 'nl', 'pl', 'ru', 'zh-CN', 'ko', 'ar', 'tr', 'sv', 'zh-TW'];

for (const locale of ['de', 'es', 'fr', 'ja', 'pt-BR', ...MORE]) {
  test(`ships every string and placeholder in ${locale}`, async () => {
    const { default: catalogues } = await import(`validated-form/locales/${locale}`);
    assert.deepEqual(placeholders(catalogues[locale]).sort(), placeholders(english.en).sort());
    assert.equal(
      await say('x', { numericality: true }, { locale: locale === 'zh-TW' ? 'zh-Hant' : locale.slice(0, 2) }),
      catalogues[locale].errors.messages.not_a_number,
    );
  });
}

test('finds the Chinese catalogue that is in the same script', async () => {
  const tags = ['zh', 'zh-Hans', 'zh-SG', 'zh-Hans-HK', 'zh-Hant', 'zh-HK', 'zh_Hant_TW'];
  const messages = await Promise.all(tags.map((locale) => blank({ locale })));
  assert.deepEqual(messages, [...Array(4).fill('不能为空'), ...Array(3).fill('不能留空')]);
});

test('has the plural forms of Russian and Arabic', async () => {
  const short = (locale, counts) =>
    Promise.all(counts.map((minimum) => say('', { length: { minimum } }, { locale })));
  assert.match(String(await short('ru', [21, 3, 11])), /21 символ\).*3 символа\).*11 символов\)/);
  assert.equal(
    new Set((await short('ar', [1, 2, 3, 11, 100])).map((text) => text.replace(/\d/g, ''))).size,
    5,
  );
});
