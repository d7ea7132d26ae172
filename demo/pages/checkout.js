import { defineModel } from 'validated-form/server';
import { createValidationListener } from 'validated-form/server/node';
import { delegate, readForm } from '../http.js';
import { escape, fieldsOf, notice, page, problems } from '../layout.js';

const CENTS = { Poster: 1200, Mug: 850, 'Gift card': 2500 };
const COUNTRIES = {
  Canada: {
    states: ['Alberta', 'Ontario', 'Quebec'],
    postcode: /^[A-Z]\d[A-Z] ?\d[A-Z]\d$/,
    like: 'K1A 0B1',
  },
  'United States': { states: ['Ohio', 'Texas', 'Utah'], postcode: /^\d{5}$/, like: '43004' },
};

const countryOf = ({ country }) => (Object.hasOwn(COUNTRIES, country) ? COUNTRIES[country] : undefined);
const money = (cents) => (Number.isFinite(cents) ? `$${(cents / 100).toFixed(2)}` : '');
const priceOf = ({ item, quantity }) => (/^\d+$/.test(quantity) ? CENTS[item] * quantity : NaN);

function outputs({ lines = [], coupon }) {
  const sum = lines.reduce((total, line) => total + priceOf(line), 0);
  return {
    lines: lines.map((line) => ({ price: money(priceOf(line)) })),
    total: money(coupon === 'HALF' ? sum / 2 : sum),
  };
}

function region(values, errors) {
  const field = fieldsOf(order, { values, errors });
  const { states = [], like } = countryOf(values) ?? {};
  return `<div id="address" class="pair">${field('state', { type: 'select', options: states })}
${field('postcode', { label: like ? `Postcode, such as ${like}` : 'Postcode' })}</div>`;
}

const order = defineModel(
  'order',
  {
    lines: {
      length: { minimum: 1, message: 'Add at least one item' },
      rows: {
        item: { inclusion: { in: Object.keys(CENTS), message: 'must be chosen' } },
        quantity: {
          normalize: ['nfkc', 'trim'],
          numericality: { only_integer: true, greater_than: 0, less_than: 100 },
        },
      },
    },
    coupon: {
      normalize: ['trim', 'uppercase'],
      validate: (code) => !code || code === 'HALF' || 'is unknown',
    },
    country: { inclusion: { in: Object.keys(COUNTRIES), message: 'must be chosen' } },
    state: { validate: (state, { values }) => countryOf(values)?.states.includes(state) || 'must be chosen' },
    postcode: {
      normalize: ['trim', 'uppercase'],
      presence: true,
      validate: {
        allow_blank: true,
        with: (code, { values }) =>
          countryOf(values)?.postcode.test(code) !== false || `should look like ${countryOf(values).like}`,
      },
    },
    card_number: {
      length: { maximum: 23 },
      format: { with: /^(\d ?){13,19}$/, message: 'should have 13 to 19 digits' },
    },
    cvc: { label: 'Security code', format: { with: /^\d{3,4}$/, message: 'should have 3 or 4 digits' } },
  },
  { outputs, html: (values) => region(values) },
);

export function checkoutRoutes({ rateLimiter }) {
  function row(key, line, errors, price = '') {
    const field = (name, options) =>
      order.field(`lines[${key}][${name}]`, { value: line[name], errors, ...options });
    return `<div class="row line">${field('item', { type: 'select' })}${field('quantity', { attributes: { inputmode: 'numeric' } })}
<span data-output="lines[${key}][price]">${escape(price)}</span><button type="button" class="quiet" data-remove hidden>Remove</button></div>`;
  }

  function show(
    ctx,
    { values = { lines: [{ item: 'Poster', quantity: '1' }] }, errors = {}, valid } = {},
    keys = ['0'],
  ) {
    const field = fieldsOf(order, { values, errors });
    const { lines, total } = outputs(values);
    // A card's details never go back into a page.
    const card = (name, autocomplete) =>
      field(name, { value: '', attributes: { autocomplete, inputmode: 'numeric' } });
    page(ctx, {
      title: 'Checkout',
      lead: 'The server works out the total, the states and the postcode’s rule. Try the coupon <code>HALF</code>. Use a made-up card number.',
      script: 'rows.js',
      status: valid === false ? 422 : 200,
      body: `${notice(valid && 'That would do. This page charges and saves nothing.')}
<validated-form class="card" endpoint="/checkout/validations" model="order" update="#address" rendered-errors=".problem">
<form action="/checkout" method="post">
<fieldset class="group" name="order[lines]"><legend>Items</legend>${problems(errors['order[lines]'])}
<div id="rows">${values.lines.map((line, index) => row(keys[index], line, errors, lines[index].price)).join('\n')}</div>
<template id="row">${row('NEW', { quantity: '1' })}</template>
<button type="button" class="quiet" id="add-row" hidden>Add an item</button></fieldset>
${field('coupon', { label: 'Coupon (optional)' })}
${field('country', { type: 'select' })}
${region(values, errors)}
<div class="pair">${card('card_number', 'cc-number')}${card('cvc', 'cc-csc')}</div>
<p class="total">Total: <b data-output="total">${escape(total)}</b></p>
<div class="actions"><button>Pay</button></div>
</form>
</validated-form>`,
    });
  }

  async function pay(ctx) {
    const form = await readForm(ctx);
    const keys = [...form.keys()].flatMap((name) => /^order\[lines\]\[(\w+)\]/.exec(name)?.[1] ?? []);
    show(ctx, await order.validate(form), [...new Set(keys)]);
  }

  return [
    ['GET', '/checkout', (ctx) => show(ctx)],
    ['POST', '/checkout', pay],
    ['POST', '/checkout/validations', delegate(createValidationListener({ models: [order], rateLimiter }))],
  ];
}
