// Each recipe of docs/design-systems.md must look like its system's own documented error markup.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { blocksOf } from '../package/examples.js';
import { snap } from '../support/geometry.js';
import { site, style } from './site.js';

const ERRORS = {
  name: ['Enter your name'],
  fruit: ['Choose a fruit'],
  sure: ['Say if you are sure'],
  'dob-year': ['Enter a year'],
};
const LABELS = { name: 'Name', fruit: 'Fruit', sure: 'Sure', 'dob-year': 'Born' };
const PARTS = ['day', 'month', 'year'];
const OPTIONS = '<option></option><option>Pear</option>';

/** Each gives its form, as it is before an error, or with `on` as the system documents one. */
const SYSTEMS = {
  USWDS: {
    css: '@uswds/uswds/dist/css/uswds.min.css',
    recipe: 'usa-error',
    summary: (list) => [
      'usa-alert usa-alert--error',
      `<div class="usa-alert__body"><h2 class="usa-alert__heading">Problems</h2>${list('usa-list')}</div>`,
    ],
    form(on) {
      const error = (key) => on(`<span class="usa-error-message">${ERRORS[key]}</span>`);
      const group = (content) =>
        `<div class="usa-form-group ${on('usa-form-group--error')}">${content}</div>`;
      const label = (key) =>
        `<label class="usa-label ${on('usa-label--error')}" for="${key}">${LABELS[key]}</label>${error(key)}`;
      const fieldset = (key, content) =>
        group(
          `<fieldset class="usa-fieldset"><legend class="usa-legend ${on('usa-label--error')}">${LABELS[key]}</legend>${error(key)}${content}</fieldset>`,
        );
      const radio = (id) =>
        `<div class="usa-radio"><input class="usa-radio__input" type="radio" id="${id}" name="sure"><label class="usa-radio__label" for="${id}">${id}</label></div>`;
      const part = (name) =>
        `<div class="usa-form-group usa-form-group--${name}"><label class="usa-label" for="${name}">${name}</label><input class="usa-input ${name === 'year' ? on('usa-input--error') : ''}" id="${name}" name="dob-${name}"></div>`;
      return [
        group(`${label('name')}<input class="usa-input ${on('usa-input--error')}" id="name" name="name">`),
        group(
          `${label('fruit')}<select class="usa-select ${on('usa-input--error')}" id="fruit" name="fruit">${OPTIONS}</select>`,
        ),
        fieldset('sure', radio('yes') + radio('no')),
        fieldset('dob-year', `<div class="usa-memorable-date">${PARTS.map(part).join('')}</div>`),
      ];
    },
  },
  'GOV.UK': {
    css: 'govuk-frontend/dist/govuk/govuk-frontend.min.css',
    recipe: 'govuk-error',
    summary: (list) => [
      'govuk-error-summary',
      `<h2 class="govuk-error-summary__title">Problems</h2><div class="govuk-error-summary__body">${list('govuk-list govuk-error-summary__list')}</div>`,
    ],
    form(on) {
      const error = (key) =>
        on(
          `<p class="govuk-error-message"><span class="govuk-visually-hidden">Error:</span> ${ERRORS[key]}</p>`,
        );
      const group = (content) =>
        `<div class="govuk-form-group ${on('govuk-form-group--error')}">${content}</div>`;
      const label = (key) => `<label class="govuk-label" for="${key}">${LABELS[key]}</label>${error(key)}`;
      const fieldset = (key, content) =>
        group(
          `<fieldset class="govuk-fieldset"><legend class="govuk-fieldset__legend">${LABELS[key]}</legend>${error(key)}${content}</fieldset>`,
        );
      const radio = (id) =>
        `<div class="govuk-radios__item"><input class="govuk-radios__input" type="radio" id="${id}" name="sure"><label class="govuk-label govuk-radios__label" for="${id}">${id}</label></div>`;
      const part = (name) =>
        `<div class="govuk-date-input__item"><div class="govuk-form-group"><label class="govuk-label govuk-date-input__label" for="${name}">${name}</label><input class="govuk-input govuk-date-input__input govuk-input--width-4 ${name === 'year' ? on('govuk-input--error') : ''}" id="${name}" name="dob-${name}"></div></div>`;
      return [
        group(
          `${label('name')}<input class="govuk-input ${on('govuk-input--error')}" id="name" name="name">`,
        ),
        group(
          `${label('fruit')}<select class="govuk-select ${on('govuk-select--error')}" id="fruit" name="fruit">${OPTIONS}</select>`,
        ),
        fieldset('sure', `<div class="govuk-radios">${radio('yes')}${radio('no')}</div>`),
        fieldset('dob-year', `<div class="govuk-date-input">${PARTS.map(part).join('')}</div>`),
      ];
    },
  },
  Bootstrap: {
    css: 'bootstrap/dist/css/bootstrap.css',
    recipe: 'invalid-feedback',
    summary: (list) => ['alert alert-danger', list('mb-0')],
    form(on) {
      const error = (key) => on(`<div class="invalid-feedback d-block">${ERRORS[key]}</div>`);
      const labelled = (key, control) =>
        `<div class="mb-3"><label class="form-label" for="${key}">${LABELS[key]}</label>${control}${error(key)}</div>`;
      const fieldset = (key, content) =>
        `<fieldset class="mb-3"><legend>${LABELS[key]}</legend>${content}${error(key)}</fieldset>`;
      const radio = (id) =>
        `<div class="form-check"><input class="form-check-input ${on('is-invalid')}" type="radio" id="${id}" name="sure"><label class="form-check-label" for="${id}">${id}</label></div>`;
      const part = (name) =>
        `<input class="form-control ${name === 'year' ? on('is-invalid') : ''}" aria-label="${name}" name="dob-${name}">`;
      return [
        labelled('name', `<input class="form-control ${on('is-invalid')}" id="name" name="name">`),
        labelled(
          'fruit',
          `<select class="form-select ${on('is-invalid')}" id="fruit" name="fruit">${OPTIONS}</select>`,
        ),
        fieldset('sure', radio('yes') + radio('no')),
        fieldset('dob-year', `<div class="input-group">${PARTS.map(part).join('')}</div>`),
      ];
    },
  },
};

/** The place and the look of each control, label, message and link. */
const lookOf = (page) =>
  page.evaluate(async () => {
    document.activeElement.blur();
    await Promise.all(document.getAnimations().map(({ finished }) => finished));
    // A layout asks for the bold font of a label in error.
    document.body.getBoundingClientRect();
    await document.fonts.ready;
    const selector =
      'input,select,label,legend,a,#problems,[class*=form-group],[class*=error-message],.invalid-feedback';
    return Array.from(document.querySelectorAll(selector), (element) => {
      const { x, y, width, height } = element.getBoundingClientRect();
      const { color, font, borderLeft, borderTop } = getComputedStyle(element);
      const box = [x, y + scrollY, width, height].map(Math.round);
      return `${element.localName} ${element.textContent.trim().slice(0, 4)} ${box} ${color} ${font} ${borderLeft} ${borderTop}`;
    });
  });

for (const [name, { css, recipe, summary, form }] of Object.entries(SYSTEMS)) {
  test(`${name}: a text input, a select, radios, a date and the summary look as documented`, async (t) => {
    const { code } = blocksOf('docs/design-systems.md').find((block) => block.code.includes(recipe));
    const pageWith = (items, on) => {
      const [classes, content] = summary((list) => `<ul class="${list}" data-message>${items}</ul>`);
      return `<div id="problems" class="${classes}" ${items ? '' : 'hidden'}>${content}</div><validated-form endpoint="/check" summary-element="#problems" style="display: block"><form>${form(on).join('')}</form></validated-form>`;
    };
    const items = Object.keys(ERRORS).map((key) => `<li><a href="#">${LABELS[key]}: ${ERRORS[key]}</a></li>`);
    const documented = await site(t, {
      head: style(css),
      body: pageWith(items.join(''), (markup) => markup),
      files: { '/dist/validated-form.min.js': '' },
    });
    const { page } = await site(t, {
      head: style(css) + code.split('<validated-form>')[0],
      body: pageWith('', () => ''),
      validate: () => ERRORS,
    });
    await page.$eval('validated-form', (host) => host.validate().then(() => host.focusErrors()));
    const look = await lookOf(page);
    await snap(page, `design-system-${name}`);
    assert.deepEqual(look, await lookOf(documented.page));
  });
}
