// The recipes of docs/styling.md, with the real CSS, by geometry.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { blocksOf } from '../package/examples.js';
import { controlBoxes, fieldsInError, misplacedMessages, settled, snap } from '../support/geometry.js';
import { script, site, style } from './site.js';

const recipeWith = (text) => blocksOf('docs/styling.md').find(({ code }) => code.includes(text)).code;
const OPTIONS = '<option value=""></option><option>One</option>';
const control = (name, classes, more = '') =>
  `<input class="${classes}" id="${name}" name="${name}" required ${more}>`;
const label = (name, classes) => `<label class="${classes}" for="${name}">${name}</label>`;
const check = (id, name, type, more = '') =>
  `<div class="form-check ${more}"><input class="form-check-input" type="${type}" id="${id}" name="${name}" required>${label(id, 'form-check-label')}</div>`;

const FRAMEWORKS = {
  Bootstrap: {
    head: style('bootstrap/dist/css/bootstrap.css'),
    body: `<validated-form auto invalid-class="is-invalid"><form><div class="input-group"><span class="input-group-text">@</span>${control('user', 'form-control')}</div></form></validated-form>`,
    more: `<div class="input-group my-3">${control('price', 'form-control')}<button type="button" class="btn btn-secondary">Go</button></div>
      <div class="form-floating mb-3">${control('floating', 'form-control', 'placeholder=" "')}${label('floating', '')}</div>
      <div class="mb-3">${check('terms', 'terms', 'checkbox')}</div>
      <div class="mb-3">${check('r1', 'size', 'radio', 'form-check-inline')}${check('r2', 'size', 'radio', 'form-check-inline')}</div>
      <div class="mb-3"><select class="form-select" name="choice" required>${OPTIONS}</select><div class="form-text">A hint</div></div>
      <div class="row mb-3">${label('across', 'col-3 col-form-label')}<div class="col-9">${control('across', 'form-control')}</div></div>
      <div class="row row-cols-auto g-3"><div class="col">${control('left', 'form-control')}</div><div class="col">${control('right', 'form-control')}</div></div>`,
  },
  Bulma: {
    head: style('bulma/css/bulma.css'),
    recipe: '--bulma',
    more: `<div class="field mt-3"><div class="control has-icons-left">${control('icon', 'input')}<span class="icon is-left">@</span></div></div>
      <div class="field"><div class="control"><div class="select"><select name="choice" required>${OPTIONS}</select></div></div></div>
      <div class="field has-addons"><p class="control">${control('addon', 'input')}</p><p class="control"><a class="button">Go</a></p></div>
      <div class="field"><div class="control"><label class="checkbox"><input type="checkbox" name="terms" required> Terms</label></div></div>
      <div class="field is-horizontal"><div class="field-label is-normal">${label('across', 'label')}</div><div class="field-body"><div class="field"><p class="control">${control('across', 'input')}</p></div></div></div>`,
  },
  Tailwind: {
    head: script('@tailwindcss/browser/dist/index.global.js'),
    recipe: 'aria-invalid:border',
    more: `<div class="mt-3"><div class="flex items-center rounded border"><span class="px-2">https://</span>${control('site', 'grow p-2')}</div></div>
      <div class="mt-3"><div class="grid grid-cols-1"><select class="col-start-1 row-start-1 border p-2" name="choice" required>${OPTIONS}</select><span class="col-start-1 row-start-1 justify-self-end">v</span></div></div>
      <div class="mt-3"><div class="flex gap-3"><div class="flex h-6 items-center"><div class="grid size-4">${control('terms', '', 'type="checkbox"')}</div></div><div>${label('terms', '')}</div></div></div>
      <div class="mt-3 grid grid-cols-2 gap-4"><div class="flex flex-col">${control('left', 'border p-2')}</div><div>${control('right', 'border p-2')}</div></div>`,
  },
  'GOV.UK under auto': {
    // Its font isn't served. Falling back from it repaints part of the page, which shades edges differently.
    head: `${style('govuk-frontend/dist/govuk/govuk-frontend.min.css')}<style>* { font-family: sans-serif !important }</style>`,
    body: '<validated-form auto invalid-class="govuk-input--error"><form></form></validated-form>',
    more: `<div class="govuk-form-group"><div class="govuk-input__wrapper"><div class="govuk-input__prefix">£</div>${control('cost', 'govuk-input govuk-input--width-5')}</div></div>
      <div class="govuk-form-group"><div class="govuk-date-input">${['day', 'month', 'year'].map((part) => `<div class="govuk-date-input__item"><div class="govuk-form-group">${label(`born-${part}`, 'govuk-label')}${control(`born-${part}`, 'govuk-input govuk-input--width-4')}</div></div>`).join('')}</div></div>
      <div class="govuk-form-group"><div class="govuk-radios">${['yes', 'no'].map((id) => `<div class="govuk-radios__item"><input class="govuk-radios__input" type="radio" id="${id}" name="sure" required>${label(id, 'govuk-label govuk-radios__label')}</div>`).join('')}</div></div>`,
  },
};

const borderOf = (page) =>
  page.$eval('input', (input) =>
    Promise.all(input.getAnimations().map(({ finished }) => finished)).then(
      () => getComputedStyle(input).borderColor,
    ),
  );
const refuse = (page) => page.$eval('validated-form', (host) => host.validate()).then(() => settled(page));
const padded = (body) => `<main style="padding: 20px">${body}</main>`;

for (const [name, { head, recipe, body = recipeWith(recipe), more }] of Object.entries(FRAMEWORKS)) {
  test(`${name}: auto changes no pixel, then puts each message below its field and resizes no control`, async (t) => {
    const markup = padded(body.replace('</form>', `${more}</form>`));
    const plain = await site(t, { head, body: markup, files: { '/dist/validated-form.min.js': '' } });
    const { page } = await site(t, { head, body: markup });
    await Promise.all([plain.page, page].map((each) => each.waitForNetworkIdle({ idleTime: 100 })));
    assert.equal(
      await page.screenshot({ encoding: 'base64' }),
      await plain.page.screenshot({ encoding: 'base64' }),
    );

    const [sizes, border] = [await controlBoxes(page, true), await borderOf(page)];
    await refuse(page);
    await snap(page, name);
    const names = await page.$$eval('[name]', (controls) => [...new Set(controls.map((each) => each.name))]);
    assert.deepEqual((await fieldsInError(page)).join(' ').split(' '), names);
    assert.deepEqual(await misplacedMessages(page), []);
    assert.notEqual(await borderOf(page), border);
    // Bootstrap's own class makes room for an icon.
    await page.$eval('validated-form', (host) =>
      Object.assign(host, { invalidClass: '' })
        .validate()
        .then(() => {}),
    );
    assert.deepEqual(await controlBoxes(page, true), sizes);
  });
}

test('Bulma: wrapping changes the size of no control', async (t) => {
  const { head, more } = FRAMEWORKS.Bulma;
  const sizes = async (body) => controlBoxes((await site(t, { head, body })).page, true);
  assert.deepEqual(
    await sizes(`<validated-form><validated-input>${more}</validated-input></validated-form>`),
    await sizes(more),
  );
});

test("Bootstrap: an error shows in the page's own .invalid-feedback", async (t) => {
  const body = `<validated-form><validated-input>${control('a', 'form-control')}<div class="invalid-feedback" slot="message"></div></validated-input></validated-form>`;
  const { page } = await site(t, { head: FRAMEWORKS.Bootstrap.head, body });
  await refuse(page);
  assert.deepEqual(
    [await page.$eval('[slot]', ({ innerText }) => innerText !== ''), await misplacedMessages(page)],
    [true, []],
  );
});
