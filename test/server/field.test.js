import assert from 'node:assert/strict';
import { test } from 'node:test';
import { defineModel } from 'validated-form/server';

const user = defineModel('user', {
  name: { presence: true },
  password: { confirmation: true },
  plan: { inclusion: { in: ['free', 'pro'] } },
  tags: { list: true },
  terms: { acceptance: { accept: 'yes' } },
  born_on: {},
});

test('writes a whole field with its rules', () => {
  assert.equal(
    user.field('name', { value: 'Ada' }),
    '<validated-input rules="{&quot;presence&quot;:true}"><label for="user_name">Name</label>' +
      '<input type="text" id="user_name" name="user[name]" aria-required="true" value="Ada"></validated-input>',
  );
});

test('escapes everything, in every kind of control', () => {
  const evil = `"'><x-evil onfocus=a>&`;
  for (const type of ['text', 'textarea', 'select', 'radio', 'checkbox', 'date-parts', evil]) {
    const markup = user.field('name', {
      type,
      value: evil,
      label: evil,
      hint: evil,
      errors: [evil],
      id: evil,
      name: evil,
      options: [[evil, evil]],
      attributes: { title: evil },
      wrapper: { success: evil },
    });
    assert.doesNotMatch(markup, /<x-evil|"'|'>/, type);
  }
  assert.throws(() => user.field('name', { attributes: { 'a onfocus': 'b' } }), /no attribute name/);
});

test('never echoes a password', () => {
  for (const type of ['password', 'PASSWORD', undefined]) {
    for (const name of ['password', 'password_confirmation'])
      assert.doesNotMatch(
        user.field(name, { type, value: 'secret', attributes: { value: 'secret' } }),
        /secret/,
      );
  }
});

test('marks what is chosen', () => {
  assert.match(user.field('plan', { type: 'select', value: 'pro' }), /<option value="pro" selected>/);
  assert.match(
    user.field('plan', { type: 'radio', value: 'pro' }),
    /<legend>Plan<\/legend>[^]*value="pro" checked/,
  );
  assert.match(
    user.field('tags', { type: 'checkbox', options: ['a', { value: 'b', label: 'Bee' }], value: ['b'] }),
    /name="user\[tags\]\[\]" value="b" checked> Bee/,
  );
  assert.match(user.field('terms', { type: 'checkbox', value: 'yes' }), /value="yes" checked/);
  assert.match(user.field('name', { type: 'textarea', value: '\nx' }), />\n\nx</);
  assert.throws(() => user.field('name', { type: 'select' }), /needs "options"/);
});

test("writes a date's parts in the order of the language", () => {
  const markup = user.field('born_on', { type: 'date-parts', value: '1815-12-10', locale: 'de' });
  assert.match(
    markup,
    /Tag <select[^>]*name="user\[born_on\(3i\)\]"[^]*value="10" selected[^]*selected>Dezember[^]*value="1815"/,
  );
});

test('finds its own errors in those of a failed submit', async () => {
  const { errors } = await user.validate(new URLSearchParams('user[name]='));
  assert.match(
    user.field('name', { errors }),
    /error="can&#39;t be blank".*aria-invalid="true" aria-describedby="user_name_message".*slot="message" id="user_name_message"/,
  );
  assert.doesNotMatch(user.field('password', { errors }), /error=/);
});
