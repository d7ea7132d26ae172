// What view libraries do to a form. test/widgets has the real React and Vue.
import { expect } from '@open-wc/testing';
import { field, fill, press, quietSpell, setUp, type } from '../support/harness.js';

describe('a form that a script manages', () => {
  it("takes the property '' for a bare boolean attribute", async () => {
    const { host, wrapper, server } = await setUp(field('a') + field('secret', '', 'value="x"'));
    wrapper('secret').local = '';
    await host.validate();
    expect([wrapper('secret').local, server.requests[0].body]).to.deep.equal([true, 'a=']);
  });

  it('says nothing of a field that the script has emptied, until the next submit', async () => {
    const { form, input, wrapper, reaches, submits } = await setUp(field('a', '', 'required'));
    await type(input('a'), 'free');
    await reaches('a', 'valid');
    input('a').value = '';
    await press('Tab');
    await quietSpell();
    expect(wrapper('a').state).to.equal('idle');
    form.requestSubmit();
    expect([wrapper('a').state, submits.length]).to.deep.equal(['invalid', 0]);
  });

  it('says nothing of a field that is emptied during its debounce', async () => {
    const { input, wrapper } = await setUp(field('a', '', 'required'));
    fill(input('a'), 'free');
    input('a').value = '';
    await quietSpell();
    expect(wrapper('a').state).to.equal('idle');
  });

  it('keeps a new error that is set just before a reset', async () => {
    const { form, wrapper, reaches } = await setUp(field('a', 'error="is old"'));
    await reaches('a', 'invalid');
    wrapper('a').error = ['is new', 'is short'];
    form.reset();
    await quietSpell();
    expect(wrapper('a').messages).to.deep.equal(['is new', 'is short']);
  });
});
