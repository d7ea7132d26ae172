import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineRule, setMessages } from 'validated-form/rules';
import { answerCheck, defineModel } from 'validated-form/server';
import { z } from 'zod';

const form = (text) => new URLSearchParams(text);
const BLANK = ["can't be blank"];

const movie = defineModel('movie', {
  title: {
    presence: true,
    uniqueness: { taken: async (title, { record }) => title === 'Alien' && record?.title !== title },
    success: 'Free',
  },
  released_on: { warn: (day) => day > '2100' && 'Far off' },
  tags: { list: true, length: { maximum: 2 }, inclusion: { in: ['a', 'b', 'c'] } },
  roles: { rows: { name: { presence: true } }, length: { maximum: 2 } },
  poster: { fields: { url: { format: { with: /^https:/, allow_blank: true } } } },
});

test('reads only declared fields, prefixed or bare, from entries or an object', async () => {
  const values = {
    title: 'Up',
    released_on: '',
    tags: ['a'],
    roles: [{ name: 'Carl' }],
    poster: { url: '' },
  };
  const inputs = [
    form(
      'movie[title]=Up&movie[admin]=1&movie[tags][]=&movie[tags][]=a&movie[roles_attributes][9][name]=Carl&movie[roles_attributes][9][x]=1',
    ),
    form('title=Up&tags=a&roles.0.name=Carl'),
    form('title=Up&tags[0]=a&roles[][name]=Carl'),
    { movie: { title: 'Up', tags: 'a', roles: [{ name: 'Carl' }] } },
  ];
  for (const input of inputs) assert.deepEqual((await movie.validate(input)).values, values);
});

test('keys errors by submitted name, and skips destroyed rows', async () => {
  const { errors } = await movie.validate(
    form(
      'movie[roles][0][name]=&movie[roles][0][_destroy]=1&movie[roles][1700000000123][name]=&movie[poster][url]=x',
    ),
  );
  assert.deepEqual(errors, {
    'movie[title]': BLANK,
    'movie[roles][1700000000123][name]': BLANK,
    'movie[poster][url]': ['is invalid'],
  });
  assert.deepEqual((await movie.validate(form('title=&roles.3.name='))).errors, {
    title: BLANK,
    'roles.3.name': BLANK,
  });
});

test('joins a date from its parts, and refuses one that is impossible or half given', async () => {
  const judge = (year, month, day) =>
    movie.validate(form(`title=Up&released_on(1i)=${year}&released_on(2i)=${month}&released_on(3i)=${day}`));
  assert.equal((await judge(2020, 2, 29)).values.released_on, '2020-02-29');
  assert.equal(
    (await movie.validate(form('released_on[day]=1&released_on[month]=2&released_on[year]=2003'))).values
      .released_on,
    '2003-02-01',
  );
  assert.equal((await judge('', '', '')).valid, true);
  for (const [parts, message] of [
    [[2021, 2, 29], 'is invalid'],
    [[2021, 2, ''], 'Day is missing'],
    [['abc', 1, 1], 'Year is invalid'],
    [[2021, 13, 1], 'Month is invalid'],
  ])
    assert.deepEqual((await judge(...parts)).errors, { released_on: [message] }, String(parts));
});

test('refuses a list where one value belongs', async () => {
  assert.deepEqual((await movie.validate(form('title[]=a&title[]=b'))).errors, { 'title[]': ['is invalid'] });
});

test('gives warnings and success messages, and consults the record', async () => {
  const { valid, warnings, success } = await movie.validate(form('title=Alien&released_on=2200-01-01'), {
    record: { title: 'Alien' },
  });
  assert.deepEqual([valid, warnings, success], [true, { released_on: ['Far off'] }, { title: ['Free'] }]);
  assert.deepEqual((await movie.validate(form('title=Up'))).warnings, {});
  const taken = await movie.validate(form('title=Alien'));
  assert.deepEqual([taken.errors, taken.success], [{ title: ['has already been taken'] }, {}]);
});

test('judges less with pick and sentOnly', async () => {
  assert.deepEqual((await movie.pick('tags').validate(form('tags=a&title='))).values, { tags: ['a'] });
  assert.deepEqual(Object.keys((await movie.validate(form('tags=x'), { sentOnly: true })).errors), ['tags']);
  assert.throws(() => movie.pick('nope'), /no attribute "nope"/);
});

test('selects rules by context and condition', async () => {
  const model = defineModel('m', {
    paid: {},
    a: { presence: { on: 'live' } },
    b: { presence: { except_on: ['live'] } },
    c: { presence: { if: 'paid' } },
    d: { presence: { unless: ({ values }) => values.paid === '1' } },
  });
  const failing = async (text, context) =>
    Object.keys((await model.validate(form(text), { context })).errors).join('');
  assert.deepEqual([await failing('paid=0', 'live'), await failing('paid=1')], ['ad', 'bc']);
});

test('puts a confirmation error on the confirming field, and takes an unticked box for a refusal', async () => {
  const user = defineModel('user', { password: { confirmation: true }, terms: { acceptance: true } });
  assert.deepEqual((await user.validate(form('user[password]=a&user[password_confirmation]=b'))).errors, {
    'user[password_confirmation]': ["doesn't match Password"],
    'user[terms]': ['must be accepted'],
  });
  assert.equal((await user.validate(form('password=a&terms=0&terms=1'))).valid, true);
});

test('runs rules across fields, and keeps the order of rules however late they answer', async () => {
  const late = { with: () => new Promise((resolve) => setTimeout(resolve, 5, 'first')) };
  const model = defineModel(
    'm',
    { a: { validate: late, presence: true }, rows: { rows: { x: {} } } },
    { validate: async () => ({ '': 'whole', 'rows.1.x': 'second row', a: false }) },
  );
  assert.deepEqual((await model.validate(form('a=&rows[5][x]=&rows[2][x]='))).errors, {
    a: ['first', ...BLANK],
    '': ['whole'],
    'rows[2][x]': ['second row'],
  });
});

test('decides the values that a browser would defer', async () => {
  const model = defineModel('m', {
    n: { inclusion: { in: '1..5' } },
    names: { list: true, exclusion: { in: ['root'] } },
  });
  assert.deepEqual(Object.keys((await model.validate(form('n=3 cats&names=ok&names=root'))).errors), [
    'n',
    'names',
  ]);
});

test('throws at defineModel for a rule that could not run', () => {
  const mistakes = [
    { presense: true },
    { length: { minimun: 3 } },
    { numericality: { greater_then: 1 } },
    { format: '(?-mix:\\h)' },
    { inclusion: { in: () => [] } },
    { uniqueness: true },
    { presence: { if: 1 } },
    { validate: 'x' },
  ];
  for (const rules of mistakes)
    assert.throws(
      () => defineModel('m', { a: rules }),
      /^TypeError: defineModel: m\.a: /,
      JSON.stringify(rules),
    );
});

test('exports only the rules that are safe in the browser, as JSON', () => {
  defineRule('shared', () => true, { toBrowser: ({ level }) => ({ level }) });
  defineRule('private', () => true);
  const fields = {
    a: {
      presence: true,
      format: /^a/i,
      exclusion: { in: ['root'], browser: false },
      uniqueness: { taken: () => false },
      validate: () => true,
      shared: { level: 1, key: 'k' },
      private: true,
    },
    b: {
      presence: { on: 'live' },
      length: { minimum: 1, if: () => true, browser: true },
      absence: { warning: true },
    },
  };
  const model = defineModel('m', fields);
  assert.deepEqual(model.rulesFor('a'), {
    presence: true,
    format: { with: '^a', flags: 'i' },
    shared: { level: 1 },
  });
  assert.deepEqual(model.rulesFor('b'), { length: { minimum: 1 } });
  assert.deepEqual(defineModel('m', fields, { conditionalRules: 'browser' }).rulesFor('b'), {
    presence: true,
    length: { minimum: 1 },
  });
  assert.deepEqual(
    [movie.rulesFor('roles.name'), movie.rulesFor('roles[7][name]')],
    [{ presence: true }, { presence: true }],
  );
  assert.throws(() => movie.rulesFor('roles.nope'), /no attribute/);
});

test("carries the app's own wording into the markup", async () => {
  setMessages('de', {
    activemodel: {
      attributes: { movie: { title: 'Titel' } },
      errors: { models: { movie: { attributes: { title: { blank: '%{attribute} fehlt' } } } } },
    },
  });
  assert.deepEqual(movie.rulesFor('title', { locale: 'de' }), {
    presence: { messages: { blank: '%{attribute} fehlt' } },
  });
  assert.deepEqual((await movie.validate(form('title='), { locale: 'xx, de;q=0.5' })).errors, {
    title: ['Titel fehlt'],
  });
});

test("a check's reply has the model's outputs, with each row under the key that it was sent with", async () => {
  const outputs = ({ lines }) => ({
    count: lines.length,
    lines: lines.map(({ qty }) => ({ double: qty * 2 })),
  });
  const model = defineModel(
    'order',
    { lines: { rows: { qty: { numericality: { less_than: 3 } } } } },
    { outputs, html: async () => '<p>' },
  );
  const body = new URLSearchParams('order[lines][17][qty]=1&order[lines][40][qty]=5');
  const request = new Request('http://127.0.0.1/', {
    method: 'POST',
    headers: { precognition: 'true', 'x-requested-with': 'test' },
    body,
  });
  const reply = await (await answerCheck(request, model)).json();
  assert.deepEqual(reply.outputs, { count: 2, 'lines[17][double]': 2, 'lines[40][double]': 10 });
  assert.deepEqual([Object.keys(reply.errors), reply.html], [['order[lines][40][qty]'], '<p>']);
});

test("a schema's outputs get only the values that could be read, whichever client asks", async () => {
  const schema = z.object({ qty: z.number(), price: z.number(), on: z.date(), note: z.string() });
  const model = defineModel('order', schema, { outputs: (values) => ({ read: Object.keys(values).join() }) });
  const body = new URLSearchParams('qty=two&price=3&on=soon&note=hello');
  const request = new Request('http://127.0.0.1/', {
    method: 'POST',
    headers: { precognition: 'true' },
    body,
  });
  assert.deepEqual((await (await answerCheck(request, model)).json()).outputs, { read: 'price,note' });
});
