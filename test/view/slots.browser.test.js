// The page's own markup for messages: by code, in lists, with params, and from a template.
import { expect, fixture } from '@open-wc/testing';
import { ValidatedEditable, ValidatedForm, ValidatedInput } from '../../src/elements/index.ts';
import { defineRule } from '../../src/index.ts';
import {
  click,
  description,
  errors,
  fill,
  logged,
  manual,
  outcome,
  press,
  quietSpell,
  record,
  setUp,
  setUpWaiting,
  type,
  until,
} from '../support/harness.js';

const TAKEN = { message: 'is taken', code: 'taken' };
const SHORT = { message: 'is short', code: 'too_short', params: { count: '<b>3</b>' } };
const LINK = '<p slot="error:taken">Taken. <a href="#in">Sign in</a></p>';

const wrapped = (slots, attributes = '') =>
  `<validated-input ${attributes}><label>A <input name="a"></label>${slots}</validated-input>`;
const isShown = (element) => element.getClientRects().length > 0;
const linesOf = (element) =>
  Math.round(element.getBoundingClientRect().height / parseFloat(getComputedStyle(element).lineHeight));

describe('a slot for one code', () => {
  it('replaces that message alone, describes the control, and goes with it', async () => {
    const { host, input, wrapper } = await setUp(wrapped(`${LINK}<p slot="warning:taken">No</p>`));
    const [link, warning] = host.querySelectorAll('p');
    host.setErrors({ errors: { a: [TAKEN, SHORT] } });
    expect([description(input('a')), isShown(link), isShown(warning)]).to.deep.equal([
      'Taken. Sign in is short',
      true,
      false,
    ]);
    const other = host.querySelector('[slot=message]');
    expect(other.getBoundingClientRect().top).to.be.at.least(link.getBoundingClientRect().bottom);
    expect(wrapper('a').messages).to.deep.equal(['is taken', 'is short']);

    host.setErrors({ errors: { a: [SHORT] } });
    expect([description(input('a')), isShown(link)]).to.deep.equal(['is short', false]);
    host.setErrors({ errors: {}, warnings: { a: [TAKEN] } });
    expect([description(input('a')), isShown(link)]).to.deep.equal(['No', false]);
  });

  it('has its link reached by Tab, which keeps the focus through the next check', async () => {
    const { host, input, reaches, announced } = await setUp(wrapped(LINK), {
      answer: () => errors({ a: [TAKEN] }),
    });
    await type(input('a'), 'x');
    await reaches('a', 'invalid');
    expect(announced()).to.equal('A: Taken. Sign in');
    await press('Tab');
    await host.validate();
    expect(document.activeElement.textContent).to.equal('Sign in');
  });

  it('gives the summary its words', async () => {
    const page = await setUpWaiting(wrapped(LINK), {
      answer: () => errors({ a: [TAKEN] }),
      attributes: 'summary',
    });
    expect([await outcome(page), page.texts('summary-item')]).to.deep.equal([
      'refused',
      ['A: Taken. Sign in'],
    ]);
  });

  it('has its params filled as text, and keeps its own words for one that is missing', async () => {
    const { host, input } = await setUp(
      wrapped('<p slot="error:too_short">Use <i data-param="count">more</i></p>'),
    );
    host.setErrors({ errors: { a: [SHORT] } });
    expect([description(input('a')), host.querySelector('b')]).to.deep.equal(['Use <b>3</b>', null]);
    host.setErrors({ errors: { a: [{ ...SHORT, params: {} }] } });
    expect(description(input('a'))).to.equal('Use more');
  });
});

describe('several messages', () => {
  for (const slot of ['<ul slot="message"></ul>', '<div slot="error"><ul data-message></ul></div>']) {
    it(`are the items of ${slot}`, async () => {
      const { host } = await setUp(wrapped(slot));
      host.setErrors({ errors: { a: ['one', '<two>'] } });
      expect(Array.from(host.querySelectorAll('li'), (item) => item.textContent)).to.deep.equal([
        'one',
        '<two>',
      ]);
      host.clear();
      expect(host.querySelectorAll('li')).to.have.length(0);
    });
  }

  it('that the server rendered as a list stay apart', async () => {
    const { wrapper, reaches } = await setUp(
      wrapped('<ul slot="message">\n<li>one</li>\n<li>two</li>\n</ul>'),
    );
    await reaches('a', 'invalid');
    expect(wrapper('a').messages).to.deep.equal(['one', 'two']);
  });

  it('take a line each in indented markup, with none blank', async () => {
    const { host } = await setUp(
      wrapped('<div slot="error">\n  Sorry:\n\n  <span data-message></span>\n</div>'),
    );
    host.setErrors({ errors: { a: ['one', 'two'] } });
    expect(linesOf(host.querySelector('[slot=error]'))).to.equal(2);
  });
});

describe('a suggestion', () => {
  const buttonIn = (host) =>
    host.querySelector('validated-input')?.shadowRoot.querySelector('[part=suggestion]');
  const TYPO = { message: 'Did you mean it?', code: 'typo', params: { suggestion: '<a@b.c>' } };
  const answer = ({ params }) => errors({}, { warnings: params.get('a') === 'x' ? { a: [TYPO] } : {} });

  for (const [how, act] of Object.entries({
    mouse: click,
    keyboard: () => press('Tab').then(() => press('Enter')),
  })) {
    for (const content of [wrapped(''), '<p><input name="a"></p>']) {
      it(`goes into the control by ${how}, as if typed, in ${content.slice(0, 16)}`, async () => {
        const { host, input, submits, server } = await setUp(content, { answer, attributes: 'auto' });
        await type(input('a'), 'x');
        await until(() => buttonIn(host));
        expect(buttonIn(host).textContent).to.equal('<a@b.c>');
        const events = [record(input('a'), 'input'), record(input('a'), 'change')];
        await act(buttonIn(host));
        await until(() => !buttonIn(host));
        await quietSpell();
        expect([input('a').value, server.requests.at(-1).params.get('a')]).to.deep.equal([
          '<a@b.c>',
          '<a@b.c>',
        ]);
        expect([
          document.activeElement === input('a'),
          events.every(({ length }) => length),
          submits,
        ]).to.deep.equal([true, true, []]);
      });
    }
  }

  it('may come from a custom rule', async () => {
    defineRule(
      'lower',
      (value) =>
        value === value.toLowerCase() || {
          type: 'case',
          message: 'No capitals',
          suggestion: value.toLowerCase(),
        },
    );
    const { host, input, reaches } = await setUp(wrapped('', `rules='{"lower": true}'`), { answer: null });
    fill(input('a'), 'Ada');
    await reaches('a', 'invalid');
    await click(buttonIn(host));
    await reaches('a', 'valid');
    expect(input('a').value).to.equal('ada');
  });

  it('has no button where nothing can be typed', async () => {
    const { host } = await setUp('<validated-input><input type="checkbox" name="a"></validated-input>');
    host.setErrors({ errors: { a: [TYPO] } });
    expect(buttonIn(host)).to.equal(null);
  });
});

describe('a template', () => {
  const template = (slots) => fixture(`<template id="look">${slots}</template>`);
  const options = { attributes: 'auto template="look"' };

  it('gives its slots to each field that has none, with their own colours and ids', async () => {
    await template(
      `<p slot="error" id="x" style="color: rgb(1, 2, 3)">Oh: <span data-message></span></p>${LINK}`,
    );
    const { host, input } = await setUp(
      `${wrapped('')}<p><input name="b"></p><p><input name="c"></p>
      <validated-input><input name="d"><p slot="success">Own</p></validated-input>`,
      options,
    );
    for (let round = 0; round < 2; round++)
      host.setErrors({ errors: { a: ['one'], b: ['two'], c: [TAKEN], d: ['four'] } });
    expect([...'abcd'].map((name) => description(input(name)))).to.deep.equal([
      'Oh: one',
      'Oh: two',
      'Taken. Sign in',
      'four',
    ]);
    const copies = host.querySelectorAll('[slot=error][id]');
    expect(Array.from(copies, (copy) => getComputedStyle(copy).color)).to.deep.equal(
      Array(2).fill('rgb(1, 2, 3)'),
    );
  });

  it("shows auto's pending and success slots, which have no message", async () => {
    await template('<p slot="pending">Wait</p><p slot="success">Good</p>');
    const { host, input, server } = await setUp('<p><input name="a"></p>', { ...options, answer: manual });
    const shown = () =>
      [...host.querySelectorAll('[slot]')]
        .filter(isShown)
        .map(({ slot }) => slot)
        .join();
    fill(input('a'), 'x');
    await until(() => shown() === 'pending');
    await (await server.request(0)).reply(errors({}));
    await until(() => shown() === 'success');
    expect(description(input('a'))).to.equal('Good');
  });

  it('that is missing draws one warning, and costs no message', async () => {
    const { host, input } = await setUp('<input name="a"><input name="b">', options);
    host.setErrors({ errors: { a: ['one'], b: ['two'] } });
    expect([description(input('a')), logged.length]).to.deep.equal(['one', 1]);
    expect(logged.pop()).to.include('template="look"');
  });
});

describe('a message that the site has styled', () => {
  it('keeps its width as a tooltip under auto', async () => {
    await fixture('<style>validated-input::part(message) { position: absolute }</style>');
    const { host } = await setUp('<p><input name="a"></p>', { attributes: 'auto' });
    host.setErrors({ errors: { a: ['is much too short'] } });
    expect(linesOf(host.querySelector('validated-input').shadowRoot.querySelector('[part]'))).to.equal(1);
  });

  for (const from of ['opacity: 0', 'scale: 0', 'clip-path: inset(100%)']) {
    it(`counts as seen while it comes in from ${from}`, async () => {
      await fixture(
        `<style>[slot=error] { animation: enter 60s; clip-path: inset(0) } @keyframes enter { from { ${from} } }</style>`,
      );
      const page = await setUp(wrapped('<p slot="error" data-message></p>', `rules='{"presence": true}'`));
      expect([await outcome(page), page.texts('form-error')]).to.deep.equal(['refused', []]);
      expect(page.host.querySelector('p').getAnimations()[0].currentTime).to.be.below(30_000);
    });
  }
});

describe('a subclass', () => {
  for (const Base of [ValidatedInput, ValidatedForm, ValidatedEditable]) {
    it(`of ${Base.name} can use its internals`, () => {
      const tag = `own-${Base.name.toLowerCase()}`;
      customElements.define(
        tag,
        class extends Base {
          internals = this.attachInternals();
        },
      );
      const element = document.createElement(tag);
      element.internals.role = 'group';
      expect(element.internals).to.be.instanceOf(ElementInternals);
    });
  }
});
