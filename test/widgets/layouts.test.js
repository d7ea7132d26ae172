// Messages under `auto`, in frameworks that lay a form out by its structure, and among scripts that move its rows.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { controlGeometry, messageFaults, movedControls } from '../layouts/judge.js';
import { verdict } from '../support/browser.js';
import { snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { form, script, site, style } from './site.js';

const LONG = 'is not one of the values that we know, so please look at it again';
const refusesAll =
  (...more) =>
  (params) =>
    Object.fromEntries(
      [...params.keys(), ...more].map((name, index) => [name, [index % 2 ? 'is wrong' : LONG]]),
    );
const inPage = async (page, judge) => page.evaluate(judge, await page.$('body'));
const labelled = (name, more = '') => `<label>${name} <input type="text" name="${name}">${more}</label>`;
const material = (name, size) =>
  `<div class="input-field col ${size}"><input id="${name}" name="${name}" type="text"><label for="${name}">${name}</label><span class="helper-text">A hint</span></div>`;

const FRAMEWORKS = {
  Pico: {
    head: style('@picocss/pico/css/pico.css'),
    content: `<fieldset class="grid"><input name="login" placeholder="Login"><input name="secret" placeholder="Secret"></fieldset>
      <div class="grid">${labelled('first')}${labelled('last', '<small>A hint</small>')}</div>
      <fieldset role="group"><input name="email" placeholder="Email"><input type="button" value="Go"></fieldset>
      <label for="city">City</label><input id="city" name="city"><small>A hint</small>
      <fieldset><label><input type="checkbox" role="switch" name="terms"> Terms</label></fieldset>`,
  },
  Foundation: {
    head: style('foundation-sites/dist/css/foundation.css'),
    content: `<div class="grid-x grid-padding-x"><div class="medium-6 cell">${labelled('first')}</div><div class="medium-6 cell">${labelled('last')}</div></div>
      ${labelled('city')}<p class="help-text">A hint</p>${labelled('street')}
      <div class="input-group"><span class="input-group-label">$</span><input class="input-group-field" type="text" name="price"><div class="input-group-button"><input type="button" class="button" value="Go"></div></div>
      <fieldset><legend>Terms</legend><input id="terms" name="terms" type="checkbox"><label for="terms">I agree</label></fieldset>`,
  },
  Materialize: {
    head: style('materialize-css/dist/css/materialize.css'),
    content: `<div class="row">${material('first', 's6')}${material('last', 's6')}${material('city', 's4')}${material('street', 's8')}</div>
      <p><label><input type="checkbox" name="terms"><span>I agree</span></label></p>`,
  },
};

for (const [name, { head, content }] of Object.entries(FRAMEWORKS)) {
  for (const width of [375, 1200]) {
    test(`${name} at ${width} px: each message is under its field, and no control moves sideways`, async (t) => {
      const body = `<main style="padding: 16px">${form(content, 'auto')}</main>`;
      const { page } = await site(t, { head, body, validate: refusesAll('terms') });
      await page.setViewport({ width, height: 900 });
      const before = await inPage(page, controlGeometry);
      const { fields } = await page.$eval('validated-form', (host) => host.validate());
      await sleep(400);
      await snap(page, `${name} ${width}`);
      assert.equal(Object.keys(fields).length, content.match(/ name=/g).length);
      assert.deepEqual(movedControls(before, await inPage(page, controlGeometry)), []);
      assert.deepEqual(await inPage(page, messageFaults), []);
    });
  }
}

const refusesTaken = (params) =>
  Object.fromEntries(
    [...params].filter(([, value]) => value === 'taken').map(([name]) => [name, ['is taken']]),
  );

test('Alpine: a message stays under its row when x-for removes an earlier one', async (t) => {
  const content = `<div x-data="{ rows: [1, 2, 3] }"><template x-for="row in rows" :key="row">
    <label style="display: block">Row <input :name="'row' + row"></label></template>
    <button type="button" id="remove" @click="rows.shift()">Remove</button></div>`;
  const { page } = await site(t, {
    body: form(content, 'auto') + script('alpinejs/dist/cdn.js'),
    validate: refusesTaken,
  });
  await page.type('[name=row2]', 'taken');
  await verdict(page, '[name=row2]', 'invalid');
  await click(page, '#remove');
  await page.waitForSelector('[name=row1]', { hidden: true });
  await sleep(100);
  assert.deepEqual(
    [await verdict(page, '[name=row2]', 'invalid'), await inPage(page, messageFaults)],
    [['is taken'], []],
  );
});

test('htmx: a message stays when its field is swapped for an equal one', async (t) => {
  const row = (value) => `<p id="row"><input name="a" value="${value}"></p>`;
  const { page } = await site(t, {
    head: '<script src="/htmx.js"></script>',
    body: form(`${row('')}<a id="swap" hx-get="/row" hx-target="#row" hx-swap="outerHTML">Swap</a>`, 'auto'),
    files: { '/htmx.js': readFileSync('node_modules/htmx2/dist/htmx.js'), '/row': row('taken') },
    validate: refusesTaken,
  });
  await page.type('[name=a]', 'taken');
  await verdict(page, '[name=a]', 'invalid');
  await click(page, '#swap');
  await page.waitForSelector('[value=taken][aria-invalid]');
  await sleep(100);
  assert.deepEqual(
    [await verdict(page, '[name=a]', 'invalid'), await inPage(page, messageFaults)],
    [['is taken'], []],
  );
});

test('a real touch ticks the box that it began on, though a message comes meanwhile', async (t) => {
  const boxes = [...'xyz'].map((name) => `<div><input type="checkbox" name="${name}"></div>`).join('');
  let answer;
  const { page, checks } = await site(t, {
    body: form(`<div><input name="a"></div>${boxes}`, 'auto'),
    validate: (params) => new Promise((resolve) => (answer = () => resolve(refusesTaken(params)))),
  });
  await page.type('[name=a]', 'taken');
  while (checks.at(-1)?.a !== 'taken') await sleep(20);
  const { x, y } = await (await page.$('[name=y]')).clickablePoint();
  await page.touchscreen.touchStart(x, y);
  answer();
  await page.waitForFunction(() => document.querySelector('validated-form').state === 'invalid');
  await page.touchscreen.touchEnd();
  await verdict(page, '[name=a]', 'invalid');
  assert.deepEqual(await page.$$eval(':checked', (all) => all.map(({ name }) => name)), ['y']);
});
