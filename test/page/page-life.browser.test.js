import { expect, fixture } from '@open-wc/testing';
import {
  description,
  field,
  fill,
  logged,
  manual,
  quietSpell,
  recordSubmits,
  serve,
  setUp,
  sleep,
  until,
} from '../support/harness.js';

describe('page life', () => {
  it('brings no doubled message, clashing id or pending mark into a copy', async () => {
    const { host, input, server, reaches } = await setUp(
      field('a', '', 'aria-describedby="hint"') + field('b') + '<p id="hint">Hint</p>',
    );
    fill(input('a'), 'taken');
    await reaches('a', 'invalid');
    server.answer = manual;
    fill(input('b'), 'x');
    const copy = host.cloneNode(true);
    host.replaceWith(copy);
    expect(
      [copy, ...copy.querySelectorAll('validated-input')].map((each) => each.getAttribute('state')),
    ).to.deep.equal(['idle', 'idle', 'idle']);
    const control = copy.querySelector('input');
    expect([copy.querySelector('[slot]'), control.ariaInvalid, description(control)]).to.deep.equal([
      null,
      null,
      'Hint',
    ]);
    copy.remove();
    expect(copy.querySelector('form').noValidate).to.equal(false);
  });

  it('draws its verdict again when a morph has wiped it', async () => {
    const { host, form, input, reaches, wrapper } = await setUp(field('a'));
    fill(input('a'), 'taken');
    await reaches('a', 'invalid');
    wrapper('a').querySelector('[slot]').remove();
    for (const [element, name] of [
      [wrapper('a'), 'state'],
      [host, 'state'],
      [form, 'novalidate'],
      [input('a'), 'aria-invalid'],
      [input('a'), 'aria-describedby'],
    ])
      element.removeAttribute(name);
    await sleep();
    expect([
      description(input('a')),
      input('a').ariaInvalid,
      host.getAttribute('state'),
      form.noValidate,
    ]).to.deep.equal(['is taken', 'true', 'invalid', true]);
  });

  it('keeps the verdict of a field that is moved', async () => {
    const { form, input, reaches, wrapper } = await setUp(field('a') + field('b'));
    fill(input('a'), 'taken');
    await reaches('a', 'invalid');
    form.append(wrapper('a'));
    await quietSpell();
    expect(description(input('a'))).to.equal('is taken');
  });

  it('finds a form and controls that arrive later', async () => {
    const host = await fixture(`<validated-form endpoint="${serve().url}" debounce="0"></validated-form>`);
    host.innerHTML = `<form action="/save">${field('a', '', 'required')}</form>`;
    await sleep();
    expect(host.querySelector('form').noValidate).to.equal(true);
    host.querySelector('input').replaceWith(Object.assign(document.createElement('input'), { name: 'b' }));
    fill(host.querySelector('input'), 'taken');
    await until(() => description(host.querySelector('input')) === 'is taken');
  });

  it("works inside another component's shadow root", async () => {
    const root = (await fixture('<div lang="en"></div>')).attachShadow({ mode: 'open' });
    root.innerHTML = `<validated-form endpoint="${serve().url}" when-pending="wait"><form action="/save">${field('a', '', 'value="taken"')}</form></validated-form>`;
    const [form, control] = ['form', 'input'].map((name) => root.querySelector(name));
    const submits = recordSubmits(form);
    form.requestSubmit();
    await until(() => description(control) === 'is taken');
    fill(control, 'free');
    form.requestSubmit();
    await until(() => submits.length);
  });

  it('sends no request once it has left the page', async () => {
    const { host, input, server } = await setUp(field('a'));
    fill(input('a'), 'x');
    host.remove();
    await quietSpell();
    expect(server.requests).to.deep.equal([]);
  });
});

describe('wrong markup', () => {
  const mistakes = [
    ['no control', '<validated-input></validated-input>', '', /no control/],
    ['no name', '<validated-input><input></validated-input>', '', /name attribute/],
    ['malformed rules', field('a', 'rules="{presence"'), '', /"a".*JSON/],
    ['an unknown rule', field('a', `rules='{"presense":true}'`), '', /"a".*presense/],
    [
      'a Ruby pattern without the add-on',
      field('a', `rules='{"format":{"with":"(?-mix:b)"}}'`),
      '',
      /validated-form\/rails/,
    ],
    ["a field's bad debounce", field('a', 'debounce="soon"'), '', /debounce must/],
    ['a bad debounce', field('a'), 'debounce="-1"', /debounce must/],
    ['a bad timeout', field('a'), 'request-timeout="5s"', /request-timeout must/],
    ['a bad method', field('a'), 'method="delete"', /post, put, patch, get/],
    ['a bad encoding', field('a'), 'encoding="xml"', /urlencoded, json/],
    ['a bad when-unavailable', field('a'), 'when-unavailable="wait"', /submit, block/],
  ];
  for (const [mistake, content, attributes, advice] of mistakes) {
    it(`warns once of ${mistake}, and the form still submits`, async () => {
      const { host, form, submits } = await setUp(content, { attributes });
      await host.validate();
      await host.validate();
      form.requestSubmit();
      await until(() => submits.length);
      const [warning, ...more] = logged.splice(0);
      expect(warning).to.match(advice);
      expect(more).to.deep.equal([]);
    });
  }

  it('warns of a field with no form element around it', async () => {
    const wrapper = await fixture(field('a'));
    expect((await wrapper.validate()).status).to.equal('unavailable');
    expect(logged.splice(0).join()).to.match(/belongs to no <validated-form>/);
  });
});
