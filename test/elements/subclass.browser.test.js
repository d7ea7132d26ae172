// The elements are ordinary Lit elements.
import { expect } from '@open-wc/testing';
import { html } from 'lit';
import { ValidatedForm, ValidatedInput } from '../../src/index.ts';
import { field, fill, record, setUp, until } from '../support/harness.js';

customElements.define(
  'framed-input',
  class extends ValidatedInput {
    changes = [];
    render() {
      return html`<b>${this.state} ${this.messages}</b>${super.render()}`;
    }
    updated(changed) {
      this.changes.push(...changed.keys());
    }
  },
);

it("a subclass's render() wraps the built-in one, and follows state and messages", async () => {
  const { form, input } = await setUp('<framed-input><input name="a"></framed-input>');
  const element = form.firstElementChild;
  fill(input('a'), 'taken');
  await until(() => element.shadowRoot.querySelector('b').textContent === 'invalid is taken');
  expect(element.shadowRoot.querySelector('[part~=error] slot').assignedElements()).to.have.length(1);
  expect(element.changes).to.include.members(['state', 'messages', 'issues']);
});

it('a controller hears of the updates of a field and of its form', async () => {
  const { host, input, wrapper } = await setUp(field('a'));
  const seen = [];
  for (const element of [host, wrapper('a')])
    element.addController({
      hostUpdated: () => seen.push(`${element instanceof ValidatedForm} ${element.state}`),
    });
  fill(input('a'), 'taken');
  await until(() => seen.includes('true invalid') && seen.includes('false invalid'));
});

it('a control in a new row takes the focus at once', async () => {
  const { form, input } = await setUp('');
  form.insertAdjacentHTML('afterbegin', field('a'));
  input('a').focus();
  expect(document.activeElement === input('a')).to.equal(true);
});

it("calling every field's validate() at once reads the form twice, and gives each its own result", async () => {
  const names = ['a', 'b', 'c', 'd', 'e'];
  const { host, wrapper } = await setUp(
    names.map((name) => field(name, '', name === 'c' ? 'value="taken"' : '')).join(''),
  );
  const reads = record(host, 'validated-read');
  const results = await Promise.all(names.map((name) => wrapper(name).validate()));
  expect(results.map(({ fields }) => fields)).to.eql([{}, {}, { c: ['is taken'] }, {}, {}]);
  expect(reads).to.have.length(2);
});
