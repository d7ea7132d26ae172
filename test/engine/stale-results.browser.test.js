import { expect } from '@open-wc/testing';
import {
  description,
  errors,
  field,
  fill,
  manual,
  press,
  quietSpell,
  record,
  refusesTaken,
  setUp,
  setUpWaiting,
  type,
  until,
} from '../support/harness.js';

const TAKEN = errors({ name: ['is taken'] });

describe('stale results', () => {
  it('shows nothing of a reply about an earlier value', async () => {
    const { input, server, reaches, wrapper } = await setUp(field('name'), { answer: manual });
    fill(input('name'), 'taken');
    const older = await server.request(0);
    fill(input('name'), 'free');
    await quietSpell();
    await older.reply(TAKEN);
    const newer = await server.request(1);
    expect([wrapper('name').state, wrapper('name').messages]).to.deep.equal(['pending', []]);
    await newer.reply(errors({}));
    await reaches('name', 'valid');
  });

  it('applies a reply to the unedited fields only', async () => {
    const { input, server, reaches, wrapper } = await setUp(
      field('name') + field('other', 'debounce="5000"'),
      { answer: manual },
    );
    input('other').value = 'taken';
    fill(input('name'), 'taken');
    const request = await server.request(0);
    fill(input('other'), 'free');
    await request.reply(refusesTaken(request));
    await reaches('name', 'invalid');
    expect([wrapper('other').state, wrapper('other').messages]).to.deep.equal(['pending', []]);
  });

  it('asks about A again after A, B, A', async () => {
    const { input, server, reaches } = await setUp(field('name'), { answer: manual });
    fill(input('name'), 'a');
    const first = await server.request(0);
    for (const value of ['b', 'a']) fill(input('name'), value);
    await first.reply(errors({}));
    await (await server.request(1)).reply(TAKEN);
    await reaches('name', 'invalid');
  });

  it('asks again after a 500', async () => {
    const { form, input, server, reaches, submits } = await setUpWaiting(field('name'), {
      answer: () => ({ status: 500 }),
    });
    fill(input('name'), 'taken');
    await reaches('name', 'unavailable');
    server.answer = refusesTaken;
    form.requestSubmit();
    await reaches('name', 'invalid');
    expect(submits).to.deep.equal([]);
  });

  it('drops timers, requests, messages and ARIA on a reset', async () => {
    const { host, form, input, server, reaches, wrapper } = await setUp(field('name'));
    fill(input('name'), 'taken');
    await reaches('name', 'invalid');
    fill(input('name'), 'taken2');
    form.reset();
    await quietSpell();
    expect([host.state, wrapper('name').getAttribute('state'), server.requests.length]).to.deep.equal([
      'idle',
      'idle',
      1,
    ]);
    expect(input('name').getAttributeNames()).to.deep.equal(['name']);
    expect([wrapper('name').textContent.trim(), form.checkValidity()]).to.deep.equal(['name', true]);
  });

  it('keeps its verdicts when a reset is cancelled', async () => {
    const { form, input, reaches, wrapper } = await setUp(field('name'));
    fill(input('name'), 'taken');
    await reaches('name', 'invalid');
    form.addEventListener('reset', (event) => event.preventDefault());
    form.reset();
    await quietSpell();
    expect(wrapper('name').messages).to.deep.equal(['is taken']);
  });

  for (const [kind, password] of Object.entries({
    wrapped: field('password'),
    unwrapped: '<input name="password">',
  })) {
    it(`judges a confirmation again when its ${kind} password is edited`, async () => {
      const answer = ({ params }) =>
        errors(params.get('password') === params.get('again') ? {} : { again: ['differs'] });
      const { input, reaches } = await setUp(password + field('again'), { answer });
      fill(input('password'), 'one');
      fill(input('again'), 'one');
      await reaches('again', 'valid');
      fill(input('password'), 'two');
      await reaches('again', 'invalid');
    });
  }

  it('keeps a server error, without flicker, over Tab and Enter', async () => {
    const { host, input, reaches, wrapper } = await setUp(field('name'), {
      attributes: 'trigger="input blur"',
    });
    const refusals = record(host, 'validated-refused');
    fill(input('name'), 'taken');
    await reaches('name', 'invalid');
    const flickers = [];
    const observer = new MutationObserver((records) => flickers.push(...records));
    observer.observe(wrapper('name'), { childList: true, subtree: true });
    observer.observe(wrapper('name').shadowRoot, { attributes: true, subtree: true });
    input('name').focus();
    await press('Tab');
    input('name').focus();
    await press('Enter');
    await until(() => refusals.length);
    expect([flickers.length, description(input('name'))]).to.deep.equal([0, 'is taken']);
  });

  it('keeps a server error while typing, until a check of the changed value fails', async () => {
    const { input, server, reaches, wrapper } = await setUp(field('name'));
    await type(input('name'), 'taken');
    await reaches('name', 'invalid');
    server.answer = () => ({ status: 500 });
    fill(input('name'), 'other');
    expect([wrapper('name').state, wrapper('name').messages, input('name').ariaInvalid]).to.deep.equal([
      'pending',
      ['is taken'],
      'true',
    ]);
    await reaches('name', 'unavailable');
    expect([wrapper('name').messages, input('name').ariaInvalid]).to.deep.equal([[], null]);
  });

  it('drops a success message at the first edit', async () => {
    const { input, reaches, wrapper } = await setUp(field('name', 'success="Free"'));
    fill(input('name'), 'free');
    await reaches('name', 'valid');
    expect(wrapper('name').messages).to.deep.equal(['Free']);
    fill(input('name'), 'taken');
    expect(wrapper('name').messages).to.deep.equal([]);
  });

  it('does not apply a reply to a value that a script has replaced', async () => {
    const { input, server, reaches, wrapper } = await setUp(field('name'), { answer: manual });
    const results = record(wrapper('name'), 'validated-result');
    fill(input('name'), 'taken');
    const request = await server.request(0);
    input('name').value = 'free';
    server.answer = refusesTaken;
    await request.reply(TAKEN);
    await reaches('name', 'valid');
    expect(results.map(({ state }) => state)).to.deep.equal(['valid']);
  });

  it('answers validate() with a verdict on the values as they stand', async () => {
    const { host, input, server } = await setUp(field('name', '', 'value="free"'), { answer: manual });
    const calls = [host.validate(), host.validate(['name'])];
    const request = await server.request(0);
    server.answer = refusesTaken;
    fill(input('name'), 'taken');
    await request.reply(errors({}));
    expect((await Promise.all(calls)).map(({ status }) => status)).to.deep.equal(['invalid', 'invalid']);
  });

  it('resolves validate() as unavailable when the form is cleared under it', async () => {
    const { host } = await setUp(field('name'), { answer: manual });
    const call = host.validate();
    host.clear();
    expect((await call).status).to.equal('unavailable');
  });
});
