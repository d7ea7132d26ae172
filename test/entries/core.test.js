// What differs in the core. run.js puts that in place of the main entry.
import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { ValidatedInput } from '../../src/index.ts';
import { description, errors, field, outcome, setUp, type, until } from '../support/harness.js';

describe('the core', () => {
  const RULES = `rules='{"presence": true, "length": {"minimum": 5}}'`;

  it('leaves rules to the server, and shows its verdict', async () => {
    const answer = ({ params }) =>
      errors(params.get('name').length < 5 ? { name: ['is too short, says the server'] } : {});
    const page = await setUp(field('name', RULES), { answer });
    await type(page.input('name'), 'abc');
    await page.reaches('name', 'invalid');
    expect(description(page.input('name'))).to.equal('is too short, says the server');
    expect(await outcome(page)).to.equal('refused');
    await type(page.input('name'), 'abcde');
    await page.reaches('name', 'valid');
    expect(await outcome(page)).to.equal('sent');
  });

  it('never calls a field valid on rules that nobody has run', async () => {
    const page = await setUp(field('name', RULES), { answer: null });
    await type(page.input('name'), 'abc');
    await page.reaches('name', 'indeterminate');
    expect(await outcome(page)).to.equal('sent');
  });

  it("enforces native constraints, and puts auto's message in the flow", async () => {
    const page = await setUp('<p><label for="a">A</label><input id="a" name="a" required></p>', {
      attributes: 'auto',
    });
    expect(await outcome(page)).to.equal('refused');
    const message = page.input('a').nextElementSibling;
    expect(message.messages).to.have.length(1);
    expect(getComputedStyle(message).position).to.equal('static');
    expect(page.form.querySelector('[style]:not(bdi)')).to.equal(null);
  });

  it("shows a subclass's node or Lit template", async () => {
    class Fancy extends ValidatedInput {
      renderMessage({ messages }) {
        if (this.hasAttribute('lit')) return html`<b>${messages}</b>`;
        return Object.assign(document.createElement('b'), { textContent: messages });
      }
    }
    customElements.define('fancy-input', Fancy);
    const page = await setUp(
      '<fancy-input><input name="a"></fancy-input><fancy-input lit><input name="b"></fancy-input>',
    );
    page.host.setErrors({ errors: { a: ['is bad'], b: ['is worse'] } });
    await until(() => page.form.querySelector('b'));
    expect([...page.form.querySelectorAll('b')].map(({ textContent }) => textContent)).to.deep.equal([
      'is bad',
      'is worse',
    ]);
    expect(description(page.input('b'))).to.equal('is worse');
  });
});
