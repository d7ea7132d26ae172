// A refusal is seen beside other people's components and validators.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { retype } from '../support/browser.js';
import { snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { focused, form, requires, script, site, style } from './site.js';

/** The text of an element, if it is the topmost thing at its own middle. */
const textOnTop = (page, selector) =>
  page.$eval(selector, (element) => {
    const { x, y, width, height } = element.getClientRects()[0] ?? { x: -9, y: -9, width: 0, height: 0 };
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2)) && element.textContent;
  });

const IONIC = `<script type="module" src="/lib/@ionic/core/dist/ionic/ionic.esm.js"></script>${style('@ionic/core/css/core.css')}`;
const ION_INPUT = '<ion-input name="title" label="Title"></ion-input>';

for (const [where, content] of Object.entries({
  alone: ION_INPUT,
  'in a list': `<ion-list><ion-item>${ION_INPUT}</ion-item><ion-item><ion-textarea name="plot" label="Plot"></ion-textarea></ion-item></ion-list>`,
})) {
  test(`Ionic: the error of an input ${where} is shown, and the input has the focus`, async (t) => {
    const { page, save } = await site(t, {
      head: IONIC,
      body: form(content, 'auto'),
      validate: requires('title'),
    });
    await page.waitForSelector('ion-input.hydrated input');
    assert.equal(await save(), 'refused');
    await sleep(300);
    await snap(page, `ionic ${where}`);
    assert.equal(await textOnTop(page, 'validated-input [slot=message]'), 'is blank');
    assert.deepEqual(await focused(page, '[name=title]'), [true, 'is blank']);
    await page.keyboard.type('Alien');
    assert.equal(await save(), 'sent');
  });
}

test("jQuery Validation Unobtrusive: its live error stays, and takes over the server's element", async (t) => {
  const { page, checks, saved } = await site(t, {
    head: [
      'jquery/dist/jquery.js',
      'jquery-validation/dist/jquery.validate.js',
      'jquery-validation-unobtrusive/dist/jquery.validate.unobtrusive.js',
    ]
      .map(script)
      .join(''),
    body: form(
      `<p><input name="Name" value="Ada" data-val="true" data-val-length="Too short" data-val-length-min="3">
      <span class="field-validation-error" data-valmsg-for="Name" data-valmsg-replace="true">Is taken</span></p>
      <p><input name="City"></p>`,
      'auto',
    ),
  });
  await page.type('[name=City]', 'Bath');
  await page.waitForSelector('[data-valmsg-for]', { hidden: true });
  await retype(page, '[name=Name]', 'Al');
  await page.type('[name=City]', '!');
  while (checks.at(-1).City.length < 5) await sleep(50);
  await page.waitForSelector('validated-form[state=valid]');
  assert.equal(await textOnTop(page, '[data-valmsg-for]'), 'Too short');
  await click(page, '#save');
  await sleep(300);
  assert.deepEqual([await textOnTop(page, '[data-valmsg-for]'), saved], ['Too short', []]);
});

for (const options of ['{}', '{ allowInput: true }', '{ altInput: true }']) {
  test(`flatpickr ${options}: the refusal's focus leaves the calendar closed, and a click opens it`, async (t) => {
    const { page, save } = await site(t, {
      head: script('flatpickr/dist/flatpickr.js') + style('flatpickr/dist/flatpickr.css'),
      body: `${form('<p><input name="day"></p>', 'auto')}<script>flatpickr('input', ${options})</script>`,
      validate: requires('day'),
    });
    assert.equal(await save(), 'refused');
    await sleep(400);
    assert.equal(await textOnTop(page, 'validated-input [slot=message]'), 'is blank');
    assert.deepEqual(await focused(page, 'p > input'), [true, 'is blank']);
    await click(page, 'p > input:not([type=hidden])');
    await page.waitForSelector('.flatpickr-calendar.open');
  });
}

test("jQuery UI: the refusal's focus leaves the calendar closed", async (t) => {
  const { page, save } = await site(t, {
    head:
      script('jquery/dist/jquery.js') +
      script('jquery-ui/dist/jquery-ui.js') +
      style('jquery-ui/dist/themes/base/jquery-ui.css'),
    body: `${form('<p><input name="day"></p>', 'auto')}<script>$('input').datepicker()</script>`,
    validate: requires('day'),
  });
  assert.equal(await save(), 'refused');
  await sleep(800);
  assert.equal(await textOnTop(page, 'validated-input [slot=message]'), 'is blank');
  assert.deepEqual(await focused(page, 'p > input'), [true, 'is blank']);
});

test('Bootstrap: with the form around a modal, a form-level error is in the modal', async (t) => {
  const modal = `<div class="modal"><div class="modal-dialog"><div class="modal-content"><h2 class="modal-header">Movie</h2>
    <div class="modal-body"><input name="title" class="form-control"></div>
    <div class="modal-footer"><button id="save" class="btn btn-primary">Save</button></div></div></div></div>`;
  const { page, save } = await site(t, {
    head: script('bootstrap/dist/js/bootstrap.js') + style('bootstrap/dist/css/bootstrap.css'),
    body: `${form(modal, 'auto')}<script>new bootstrap.Modal('.modal').show()</script>`,
    validate: () => ({ '': ['Not today'] }),
  });
  assert.equal(await save(), 'refused');
  await snap(page, 'modal');
  assert.notEqual(await textOnTop(page, '.modal-body > [data-validated-boxes]'), false);
  assert.equal(
    await page.evaluate(() => document.activeElement.shadowRoot.activeElement.textContent),
    'Not today',
  );
});
