import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { verdict } from '../support/browser.js';
import { click } from '../support/pointer.js';
import { focused, form, requires, script, site, style } from './site.js';

const select = (more = '') => `<validated-input><label for="city">City</label>
  <select id="city" name="city" style="width: 200px" ${more}><option value=""></option><option>Oslo</option><option>Rome</option></select></validated-input>`;

const SELECTS = {
  select2: {
    head:
      script('jquery/dist/jquery.js') +
      script('select2/dist/js/select2.js') +
      style('select2/dist/css/select2.css'),
    start: "$('#city').select2()",
    box: '.select2-selection',
    input: '.select2-selection',
    option: '.select2-results__option:last-child',
  },
  'Tom Select': {
    head: script('tom-select/dist/js/tom-select.complete.js') + style('tom-select/dist/css/tom-select.css'),
    start: "new TomSelect('#city')",
    box: '.ts-control',
    input: '.ts-control input',
    option: '.option[data-value=Rome]',
  },
  Choices: {
    head:
      script('choices.js/public/assets/scripts/choices.js') +
      style('choices.js/public/assets/styles/choices.css'),
    start: "new Choices('#city')",
    box: '.choices',
    input: '.choices',
    option: '.choices__item--choice[data-value=Rome]',
  },
};

function visit(t, { head, start }, content, validate = requires('city')) {
  return site(t, {
    head,
    body: `${form(`${content}<div style="height: 200px"></div>`)}<script>${start}</script>`,
    validate,
  });
}

async function pick(page, { box, option }) {
  // A refusal's focus may have opened the list.
  await sleep(100);
  if (!(await (await page.$(option))?.isVisible())) await click(page, box);
  await click(page, await page.waitForSelector(option, { visible: true }));
}

for (const [name, widget] of Object.entries(SELECTS)) {
  for (const rule of ['', 'required']) {
    test(`${name} ${rule}: a refusal focuses and describes its box, and a pick clears the error`, async (t) => {
      const { page, save, saved } = await visit(t, widget, select(rule));
      assert.equal(await save(), 'refused');
      const [hasFocus, description] = await focused(page, widget.input);
      assert.ok(hasFocus);
      assert.match(description, rule ? /select an item/ : /is blank/);
      await pick(page, widget);
      await verdict(page, '#city', 'valid');
      assert.equal(await page.$('[aria-invalid=true]'), null);
      assert.deepEqual([await save(), saved], ['sent', [{ city: 'Rome' }]]);
    });
  }

  test(`${name}: a first pick gets a verdict`, async (t) => {
    const { page } = await visit(t, widget, select(), () => ({ city: ['is full'] }));
    await pick(page, widget);
    assert.deepEqual(await verdict(page, '#city', 'invalid'), ['is full']);
  });

  test(`${name}: searching is no edit, and doesn't excuse an empty choice`, async (t) => {
    const { page, checks, save } = await visit(t, widget, select());
    await click(page, widget.box);
    await page.keyboard.type('Xy');
    await sleep(500);
    assert.deepEqual([await verdict(page, '#city', 'idle'), checks], [[], []]);
    await page.keyboard.press('Escape');
    assert.equal(await save(), 'refused');
  });
}

test('select2: a button that a jQuery handler disables by checkValidity() comes back', async (t) => {
  const start =
    "$('#city').select2().on('change', () => (save.disabled = !document.forms[0].checkValidity()))";
  const { page, save } = await visit(t, { ...SELECTS.select2, start }, select());
  assert.equal(await save(), 'refused');
  await page.$eval('#save', (button) => (button.disabled = true));
  await pick(page, SELECTS.select2);
  assert.equal(await save(), 'sent');
});

test("select2: a pick in an unwrapped select clears another field's error", async (t) => {
  const content = `<validated-input><input id="zip" name="zip"></validated-input>${select().replaceAll('validated-input', 'div')}`;
  const { page, save } = await visit(t, SELECTS.select2, content, (params) =>
    params.get('city') ? {} : { zip: ['or a city'] },
  );
  assert.equal(await save(), 'refused');
  await pick(page, SELECTS.select2);
  await verdict(page, '#zip', 'valid');
});

test('flatpickr: a refusal focuses the visible input, and a pick clears the error', async (t) => {
  const head = script('flatpickr/dist/flatpickr.js') + style('flatpickr/dist/flatpickr.css');
  const content = '<validated-input><input id="day" name="day"></validated-input>';
  const { page, save } = await visit(
    t,
    { head, start: "flatpickr('#day', { altInput: true, animate: false })" },
    content,
    requires('day'),
  );
  assert.equal(await save(), 'refused');
  assert.deepEqual(await focused(page, 'input[type=text]'), [true, 'is blank']);
  await click(page, 'input[type=text]');
  await click(page, '.flatpickr-day.today');
  await verdict(page, '#day', 'valid');
});

test('Vue: an error goes when a button sets the model', async (t) => {
  const content = `<div id="app"></div><script>Vue.createApp({ data: () => ({ name: '' }), template: \`
    <validated-input><input id="name" name="name" v-model="name"></validated-input>
    <button type="button" id="suggest" @click="name = 'ada'">Suggest</button>\`,
    compilerOptions: { isCustomElement: (tag) => tag.includes('-') } }).mount('#app')</script>`;
  const { page, save } = await site(t, {
    head: script('vue/dist/vue.global.prod.js'),
    body: form(content),
    validate: requires('name'),
  });
  assert.equal(await save(), 'refused');
  await click(page, '#suggest');
  await verdict(page, '#name', 'valid');
  assert.equal(await page.$eval('#name', ({ validity }) => validity.valid), true);
});

test('Tom Select in a region stays, and one line tells it of its new options', async (t) => {
  const region = (states) =>
    `<div id="live"><label for="state">State</label><select id="state" name="state">${['', ...states].map((state) => `<option value="${state}">${state}</option>`).join('')}</select></div>`;
  const { page } = await site(t, {
    head: script('tom-select/dist/js/tom-select.complete.js') + style('tom-select/dist/css/tom-select.css'),
    body: `${form(`<input name="country">${region(['Ohio'])}`, 'auto update="#live"')}<script>
      const widget = new TomSelect('#state');
      live.addEventListener('validated-updated', () => { widget.clearOptions(); widget.sync(); });</script>`,
    extras: () => ({ html: region(['Skane']) }),
  });
  await page.type('[name=country]', 'se');
  await page.waitForSelector('option[value=Skane]');
  await click(page, '.ts-control');
  await click(page, await page.waitForSelector('.ts-dropdown [data-value=Skane]', { visible: true }));
  assert.deepEqual(
    await page.$eval('#state', (select) => [
      select.value,
      select.length,
      select.matches('.ts-hidden-accessible'),
    ]),
    ['Skane', 2, true],
  );
  assert.equal((await page.$$('.ts-wrapper')).length, 1);
});
