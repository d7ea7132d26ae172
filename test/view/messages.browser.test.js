import { expect, fixture, html } from '@open-wc/testing';
import { ValidatedForm, ValidatedInput } from '../../src/elements/index.ts';
import {
  click,
  description,
  errors,
  field,
  fill,
  manual,
  press,
  quietSpell,
  serve,
  setUp,
  setUpWaiting,
  until,
} from '../support/harness.js';

const boxOf = (wrapper) => wrapper.shadowRoot.querySelector('[part~=message]');

describe('messages', () => {
  it('keeps markup as text everywhere', async () => {
    const markup = '<img src=x onerror="console.error(1)">';
    const { host, form, input, texts } = await setUpWaiting(field('a'), {
      answer: () => errors({ a: [markup], [markup]: [markup] }),
      attributes: 'summary',
    });
    form.requestSubmit();
    await until(() => texts('summary-item').length);
    expect(description(input('a'))).to.equal(markup);
    expect(texts('summary-item').every((text) => text.endsWith(markup))).to.equal(true);
    expect([host.querySelector('img'), host.shadowRoot.querySelector('img')]).to.deep.equal([null, null]);
  });

  it("shows warnings and the server's success message, neither of which blocks", async () => {
    const answer = () => errors({}, { warnings: { a: ['Odd'] }, success: { b: ['Theirs'] } });
    const { host, input, wrapper } = await setUp(field('a') + field('b', 'success="Ours"', 'value="x"'), {
      answer,
    });
    expect((await host.validate()).status).to.equal('valid');
    const shown = (name) => [
      wrapper(name).state,
      boxOf(wrapper(name)).getAttribute('part'),
      description(input(name)),
      input(name).ariaInvalid,
    ];
    expect([shown('a'), shown('b')]).to.deep.equal([
      ['valid', 'message warning', 'Odd', null],
      ['valid', 'message success', 'Theirs', null],
    ]);
  });

  it('has no success part while it has nothing to say of a valid value', async () => {
    const { input, reaches, wrapper } = await setUp(field('a'));
    fill(input('a'), 'free');
    await reaches('a', 'valid');
    expect([boxOf(wrapper('a')).getAttribute('part'), boxOf(wrapper('a')).textContent]).to.deep.equal([
      'message',
      '',
    ]);
  });

  it('takes its style from parts and custom properties', async () => {
    const { host, wrapper } = await setUp(`<style>.x::part(error) { color: rgb(1, 2, 3) }</style>
      ${field('a', 'class="x"', 'value="taken"')}${field('b', 'style="--validated-error-color: rgb(4, 5, 6)"', 'value="taken"')}`);
    await host.validate();
    expect(
      ['a', 'b'].map((name) => getComputedStyle(wrapper(name).querySelector('[slot=message]')).color),
    ).to.deep.equal(['rgb(1, 2, 3)', 'rgb(4, 5, 6)']);
  });

  it("shows each of the page's slots only with its kind of message", async () => {
    const { host, input, server, reaches } = await setUp(
      `<validated-input><input name="a"><p slot="error">Oops: <b data-message></b></p>
      <p slot="success">Fine</p><p slot="pending">Wait</p></validated-input>`,
      { answer: manual },
    );
    const visible = () =>
      [...host.querySelectorAll('[slot]')]
        .filter((node) => node.getClientRects().length)
        .map((node) => node.textContent);
    expect(visible()).to.deep.equal([]);
    fill(input('a'), 'x');
    expect(visible()).to.deep.equal(['Wait']);
    await (await server.request(0)).reply(errors({ a: ['no'] }));
    await reaches('a', 'invalid');
    expect([visible(), description(input('a'))]).to.deep.equal([['Oops: no'], 'Oops: no']);
    fill(input('a'), 'y');
    await (await server.request(1)).reply(errors({}));
    await reaches('a', 'valid');
    expect([visible(), description(input('a'))]).to.deep.equal([['Fine'], 'Fine']);
  });

  it("writes into the page's own elements for a message and for form errors", async () => {
    const host =
      await fixture(`<validated-form endpoint="${serve(() => errors({ a: ['no'], '': ['Closed'] })).url}"><p slot="form-errors">! <span data-message></span></p>
      <validated-input><input name="a"><p slot="message">→ <span data-message></span></p></validated-input></validated-form>`);
    await host.validate();
    expect([...host.querySelectorAll('[slot]')].map((node) => node.textContent)).to.deep.equal([
      '! Closed',
      '→ no',
    ]);
  });

  it("shows the page's own warning, summary heading and outage notice, each in its time", async () => {
    const server = serve(() => errors({ b: ['no'] }, { warnings: { a: ['Odd'] } }));
    const host =
      await fixture(`<validated-form endpoint="${server.url}" summary when-unavailable="block"><b slot="summary-heading">Look</b><b slot="unavailable">Down</b>
      <form action="/save"><validated-input><input name="a"><b slot="warning" data-message></b></validated-input>${field('b')}</form></validated-form>`);
    const visible = () =>
      [...host.querySelectorAll('b')]
        .filter((node) => node.getClientRects().length)
        .map((node) => node.textContent);
    expect(visible()).to.deep.equal([]);
    host.querySelector('form').requestSubmit();
    await until(() => visible().join() === 'Look,Odd');
    server.answer = () => ({ status: 500 });
    host.querySelector('form').requestSubmit();
    await until(() => visible().includes('Down'));
  });

  it('can be subclassed under other tag names', async () => {
    customElements.define(
      'own-input',
      class extends ValidatedInput {
        renderMessage({ kind, messages }) {
          return html`<em>${kind}: ${messages[0]}</em>`;
        }
      },
    );
    const host = await fixture(
      `<own-form endpoint="${serve().url}"><form action="/save"><own-input><input name="a" value="taken"></own-input></form></own-form>`,
    );
    customElements.define('own-form', class extends ValidatedForm {});
    await host.validate();
    expect([host.querySelector('em').textContent, description(host.querySelector('input'))]).to.deep.equal([
      'error: is taken',
      'error: is taken',
    ]);
  });
});

describe('accessibility', () => {
  it('adds and removes only its own id, with aria-invalid in step', async () => {
    const { input, reaches } = await setUp(
      `${field('a', '', 'aria-describedby="hint"')}<p id="hint">Hint</p>`,
    );
    fill(input('a'), 'taken');
    await reaches('a', 'invalid');
    expect([description(input('a')), input('a').ariaInvalid]).to.deep.equal(['Hint is taken', 'true']);
    fill(input('a'), 'free');
    await reaches('a', 'valid');
    expect([input('a').getAttribute('aria-describedby'), input('a').ariaInvalid]).to.deep.equal([
      'hint',
      null,
    ]);
  });

  it('announces an error once, however often it is confirmed', async () => {
    const { host, input, reaches } = await setUp(field('a') + field('b'));
    const said = [];
    const region = host.shadowRoot.querySelector('[aria-live=polite]');
    new MutationObserver((records) =>
      said.push(...records.flatMap(({ addedNodes }) => [...addedNodes].map((node) => node.textContent))),
    ).observe(region, { childList: true });
    for (const value of ['taken', 'taken2']) {
      fill(input('a'), value);
      await reaches('a', 'invalid');
    }
    fill(input('b'), 'free');
    await reaches('b', 'valid');
    expect(said).to.deep.equal(['a: is taken']);
  });

  it('does not read out every error of a refused submit', async () => {
    const { input, save, reaches, announced } = await setUpWaiting(
      field('a', 'label="First"', 'value="taken"') + field('b', '', 'value="taken"'),
    );
    await click(save);
    await reaches('a', 'invalid');
    expect(announced()).to.equal('');
    await press('Enter');
    await until(announced);
    expect([announced(), document.activeElement === input('a')]).to.deep.equal(['First: is taken', true]);
  });

  it('focuses a summary whose links lead to each control with its label in view', async () => {
    const gap = '<div style="height: 2000px"></div>';
    const { host, form, input, parts, texts, reaches } = await setUpWaiting(
      `${gap}<validated-input><label for="a" style="display:block;margin-bottom:80px">Far *</label>
      <input id="a" name="a" value="taken"></validated-input>${gap}${field('b', '', 'value="taken"')}`,
      { attributes: 'summary' },
    );
    form.requestSubmit();
    await until(() => parts('summary').length);
    expect(host.shadowRoot.activeElement === parts('summary')[0]).to.equal(true);
    expect([texts('summary-heading'), texts('summary-link')]).to.deep.equal([
      ['There are 2 problems'],
      ['Far: is taken', 'b: is taken'],
    ]);
    parts('summary-link')[1].click();
    parts('summary-link')[0].click();
    expect(document.activeElement === input('a')).to.equal(true);
    expect(input('a').labels[0].getBoundingClientRect().top).to.be.within(-1, innerHeight);

    fill(input('a'), 'free');
    await reaches('a', 'valid');
    expect(texts('summary-heading')).to.deep.equal(['There is 1 problem']);
    fill(input('b'), 'free');
    await reaches('b', 'valid');
    await quietSpell();
    expect(parts('summary')).to.deep.equal([]);
  });
});
