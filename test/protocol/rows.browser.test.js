import { expect } from '@open-wc/testing';
import {
  description,
  errors,
  field,
  fill,
  manual,
  quietSpell,
  setUp,
  setUpWaiting,
  until,
} from '../support/harness.js';

const railsRow = (key) => field(`order[items_attributes][${key}][qty]`);
const row = (key) => field(`items[${key}][qty]`);

async function placing(content, reply, attributes) {
  const { host } = await setUp(content, { answer: () => ({ status: 422, json: reply }), attributes });
  const { fields, form } = await host.validate();
  return [...Object.keys(fields), ...form.map(() => 'form')];
}

describe('rows and placing messages', () => {
  it('lets a row from a template join, and leave', async () => {
    const { host, form, input, reaches } = await setUp(`${row(0)}<template>${row(1700000000123)}</template>`);
    form.append(form.querySelector('template').content.cloneNode(true));
    fill(input('items[1700000000123][qty]'), 'taken');
    await reaches('items[1700000000123][qty]', 'invalid');
    form.lastElementChild.remove();
    await until(() => host.getAttribute('state') === 'idle');
  });

  it('still sends a row marked _destroy, but no longer judges it', async () => {
    const destroy = 'order[items_attributes][0][_destroy]';
    const { host, form, input, server, submits, reaches } =
      await setUp(`<div>${field('order[items_attributes][0][qty]', '', 'required')}
      <input name="order[items_attributes][0][note]" required><input type="hidden" name="${destroy}" value="0"></div>`);
    await host.validate();
    input(destroy).value = '1';
    input(destroy).parentElement.hidden = true;
    await reaches('order[items_attributes][0][qty]', 'idle');
    await until(() => server.requests.at(-1).params.get(destroy) === '1');
    form.requestSubmit();
    expect(submits).to.have.length(1);
  });

  it('finds the row that the server counted by position', async () => {
    expect(
      await placing([0, 5, 1700000000123].map(railsRow).join(''), { 'items[2].qty': ['no'] }),
    ).to.deep.equal(['order[items_attributes][1700000000123][qty]']);
    expect(await placing([1, 0].map(railsRow).join(''), { 'items[0].qty': ['no'] })).to.deep.equal([
      'order[items_attributes][1][qty]',
    ]);
    expect(await placing([0, 5].map(row).join(''), { 'items[1].qty': ['no'] })).to.deep.equal([
      'items[5][qty]',
    ]);
    expect(
      await placing([1, 2].map(row).join(''), { 'items[1][qty]': ['no'] }, 'encoding="json"'),
    ).to.deep.equal(['items[2][qty]']);
  });

  it('does not count a new row that Rails never builds', async () => {
    const content = `${railsRow(0)}<input type="hidden" name="order[items_attributes][0][_destroy]" value="1">${railsRow(1)}`;
    expect(await placing(content, { 'items[0].qty': ['no'] })).to.deep.equal([
      'order[items_attributes][1][qty]',
    ]);
  });

  it('goes to form level where Rails may or may not have counted a destroyed row', async () => {
    const destroy = '<input type="hidden" name="order[items_attributes][0][_destroy]" value="1">';
    const content = railsRow(0) + destroy + railsRow(1) + railsRow(2);
    expect(await placing(content, { 'items[1].qty': ['no'] })).to.deep.equal(['form']);
    expect(await placing(content, { 'items[2].qty': ['no'] })).to.deep.equal([
      'order[items_attributes][2][qty]',
    ]);
  });

  it('goes to form level where Django may have left a deleted row out of its list', async () => {
    const formset = (deleted) =>
      [0, 1, 2]
        .map(
          (n) =>
            `${field(`form-${n}-qty`)}<input type="checkbox" name="form-${n}-DELETE" ${n === deleted ? 'checked' : ''}>`,
        )
        .join('');
    const second = { errors: [{}, { qty: ['no'] }] };
    expect(await placing(formset(0), second)).to.deep.equal(['form']);
    expect(await placing(formset(1), second)).to.deep.equal(['form']);
    expect(await placing(formset(2), second)).to.deep.equal(['form-1-qty']);
    expect(await placing(formset(0), { errors: { 'form-2-qty': ['no'] } })).to.deep.equal(['form-2-qty']);
  });

  it("follows WTForms's tree into hyphenated names", async () => {
    const names = ['home-city', 'work-city', 'work-geo-zip_code', 'phones-0', 'phones-1', 'kids-0-toy-name'];
    const content = names.map((name) => field(name)).join('');
    const reply = {
      home: { city: ['no'] },
      work: { geo: { zip_code: ['no'] } },
      phones: [[], ['no']],
      kids: [{ toy: { name: ['no'] } }],
    };
    expect(await placing(content, reply)).to.deep.equal([
      'home-city',
      'work-geo-zip_code',
      'phones-1',
      'kids-0-toy-name',
    ]);
  });

  it("puts no framework's word for the whole form, or for a whole row, before an error", async () => {
    const answer = () =>
      errors({ null: ['One'], 'book_set-1-__all__': ['Two'], 'book_set-__all__': ['Three'] });
    const { host, texts } = await setUp(field('book_set-1-title'), { answer });
    await host.validate();
    expect(texts('form-error')).to.deep.equal(['One', 'Book set: Two', 'Book set: Three']);
  });

  it('keeps an error about a list whose rows are all destroyed', async () => {
    const content = `${railsRow(0)}<input type="hidden" name="order[items_attributes][0][_destroy]" value="1">`;
    expect(await placing(content, { items: ['needs a row'] })).to.deep.equal(['form']);
  });

  it('takes a submitted key at its word, and goes to form level where a number could be either', async () => {
    const rows = [1, 2].map(row).join('');
    expect(await placing(rows, { errors: { 'items[1][qty]': ['no'] } })).to.deep.equal(['items[1][qty]']);
    expect(await placing(rows, { message: 'Invalid.', errors: { 'items.1.qty': ['no'] } })).to.deep.equal([
      'items[1][qty]',
    ]);
    expect(await placing(rows, { errors: [{ path: 'items[1].qty', msg: 'no' }] })).to.deep.equal(['form']);
  });

  it('places an error on the row that it was about, though rows have gone since', async () => {
    const { form, input, server, wrapper, reaches } = await setUp([0, 1, 2].map(railsRow).join(''), {
      answer: manual,
    });
    const name = (key) => `order[items_attributes][${key}][qty]`;
    for (const key of [1, 2]) fill(input(name(key)), 'x');
    const request = await server.request(0);
    form.firstElementChild.remove();
    server.answer = () => errors({ 'items[0].qty': ['no'] });
    await request.reply(errors({ 'items[1].qty': ['no'] }));
    await reaches(name(1), 'invalid');
    expect(wrapper(name(2)).messages).to.deep.equal([]);
  });

  it('places an association, a date in parts and an error-key', async () => {
    const date = `<validated-input>${[1, 2, 3].map((n) => `<input name="user[born_on(${n}i)]">`).join('')}</validated-input>`;
    const content = field('user[category_id]') + date + field('user[login]', 'error-key="handle"');
    expect(await placing(content, { category: ['no'], born_on: ['no'], handle: ['no'] })).to.deep.equal([
      'user[category_id]',
      'user[born_on(1i)]',
      'user[login]',
    ]);
  });

  it('shows errors that fit no field only after a submit, with their key in words, until they are mended', async () => {
    const answer = ({ params }) =>
      errors(params.get('a') === 'ok' ? {} : { '': ['Closed today'], zip_code: ['is unknown'] });
    const { host, form, input, reaches, texts, parts } = await setUp(field('a'), { answer });
    fill(input('a'), 'x');
    await reaches('a', 'valid');
    expect([texts('form-error'), host.state]).to.deep.equal([[], 'invalid']);
    form.requestSubmit();
    await until(() => texts('form-error').length);
    expect(texts('form-error')).to.deep.equal(['Closed today', 'Zip code: is unknown']);
    expect(host.shadowRoot.activeElement === parts('form-errors')[0]).to.equal(true);
    fill(input('a'), 'ok');
    await until(() => !parts('form-errors').length);
  });

  it('shows at form level an error that nobody could see', async () => {
    const { form, texts, submits } = await setUpWaiting(
      `<div hidden>${field('secret', 'label="Secret"', 'value="taken"')}</div>`,
    );
    form.requestSubmit();
    await until(() => texts('form-error').length);
    expect([texts('form-error'), submits]).to.deep.equal([['Secret: is taken'], []]);
  });

  it('with `only`, ignores every other error', async () => {
    const { host, wrapper, texts } = await setUp(
      `<fieldset>${field('a')}</fieldset>${field('b', '', 'required')}`,
      { answer: () => errors({ b: ['no'], '': ['no'] }) },
    );
    for (const only of [['a'], host.querySelector('fieldset')])
      expect(await host.validate(only)).to.deep.equal({ status: 'valid', fields: {}, form: [] });
    expect([wrapper('b').state, texts('form-error')]).to.deep.equal(['idle', []]);
    expect((await wrapper('b').validate()).status).to.equal('invalid');
  });

  const rendered = {
    attribute: field('name', 'error="was taken"', 'value="ada"'),
    element:
      '<validated-input><input name="name" value="ada" aria-invalid="true" aria-describedby="e"><p slot="message" id="e">was taken</p></validated-input>',
  };
  for (const [form, markup] of Object.entries(rendered)) {
    it(`adopts an error that came with the page as an ${form}, then replaces and clears it in place`, async () => {
      const { input, server, reaches, wrapper } = await setUp(markup);
      await quietSpell();
      expect([wrapper('name').state, description(input('name')), server.requests.length]).to.deep.equal([
        'invalid',
        'was taken',
        0,
      ]);
      fill(input('name'), 'taken');
      await until(() => description(input('name')) === 'is taken');
      expect(wrapper('name').querySelectorAll('[slot]')).to.have.length(1);
      fill(input('name'), 'free');
      await reaches('name', 'valid');
      expect([
        input('name').ariaInvalid,
        input('name').getAttribute('aria-describedby'),
        wrapper('name').hasAttribute('error'),
      ]).to.deep.equal([null, null, false]);
      expect(wrapper('name').textContent).not.to.contain('taken');
    });
  }

  it('keeps an error that came with the page while it is only tabbed through', async () => {
    const { input, wrapper } = await setUp(field('name', 'error="was taken" trigger="blur"', 'value="ada"'), {
      answer: null,
    });
    input('name').focus();
    input('name').blur();
    await quietSpell();
    expect(wrapper('name').messages).to.deep.equal(['was taken']);
  });

  it('shows the errors given to setErrors, outranking a check that is out', async () => {
    const { host, input, server, wrapper, texts } = await setUp(
      field('user[email]') + field('user[doc]', '', 'type="file"'),
      { answer: manual },
    );
    fill(input('user[email]'), 'a');
    const request = await server.request(0);
    host.setErrors({ errors: { email: ['is taken'], doc: ['is too big'], base: ['Closed'] } });
    await request.reply(errors({}));
    await quietSpell();
    expect([
      wrapper('user[email]').messages,
      wrapper('user[doc]').messages,
      texts('form-error'),
    ]).to.deep.equal([['is taken'], ['is too big'], ['Closed']]);
    expect(host.setErrors('{"errors":{}}').status).to.equal('valid');
    expect([wrapper('user[email]').messages, texts('form-error')]).to.deep.equal([[], []]);
  });
});
