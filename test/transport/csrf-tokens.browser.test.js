import { expect, fixture } from '@open-wc/testing';
import { addMeta, field, fill, logged, manual, quietSpell, serve, setUp } from '../support/harness.js';

const hidden = (name, value) => `<input type="hidden" name="${name}" value="${value}">`;

describe("a form's own token", () => {
  for (const [name, meta] of [
    ['_token', 'csrf-token'],
    ['_csrf_token', 'csrf-token'],
    ['csrf_token', 'csrf-token'],
    ['_csrf', '_csrf'],
  ]) {
    it(`in ${name} wins over an older meta tag`, async () => {
      addMeta(meta, 'old');
      const { host, server } = await setUp(hidden(name, 'new') + field('a'));
      await host.validate();
      expect(server.requests[0].headers['x-csrf-token']).to.equal('new');
    });
  }

  it("in Rails's field wins at the action that it is bound to", async () => {
    addMeta('csrf-token', 'old');
    const server = serve(() => ({ status: 204, headers: { precognition: 'true' } }));
    const host = await fixture(`<validated-form protocol="precognition">
      <form action="${server.url}" method="post">${hidden('authenticity_token', 'new')}</form></validated-form>`);
    await host.validate();
    expect(server.requests[0].headers['x-csrf-token']).to.equal('new');
  });
});

describe('a single-use token is renewed', () => {
  const content = hidden('_token', 't0') + hidden('other', 't0') + field('a');

  for (const status of [200, 429]) {
    it(`by the header that carried it, in a ${status}`, async () => {
      const meta = addMeta('csrf-token', 't0');
      const elsewhere = await fixture(`<form>${hidden('_token', 't0')}</form>`);
      const { host, input, server } = await setUp(content, {
        answer: ({ number }) => ({ status, json: {}, headers: { 'x-csrf-token': `t${number + 1}` } }),
      });
      await host.validate();
      await host.validate();
      expect(server.requests.map(({ params }) => params.get('_token'))).to.deep.equal(['t0', 't1']);
      const holders = [input('_token').value, meta.content, elsewhere._token.value, input('other').value];
      expect(holders).to.deep.equal(['t2', 't2', 't2', 't0']);
    });
  }

  for (const status of [200, 403]) {
    it(`by the form in an HTML reply, in a ${status}`, async () => {
      const body = `<form action="/save">${content.replaceAll('t0', 't1')}</form>`;
      const { host, input } = await setUp(content, {
        attributes: 'reply="html"',
        answer: () => ({ status, body, headers: { 'content-type': 'text/html' } }),
      });
      await host.validate();
      expect([input('_token').value, input('other').value]).to.deep.equal(['t1', 't0']);
      expect(logged.splice(0)).to.have.length(status === 403 ? 1 : 0);
    });
  }

  it('for a check that has waited for its turn too', async () => {
    const { input, server } = await setUp(content, { answer: manual });
    fill(input('a'), 'x');
    const first = await server.request(0);
    fill(input('a'), 'y');
    await quietSpell();
    await first.reply({ json: {}, headers: { 'x-csrf-token': 't1' } });
    const { params, headers } = await server.request(1);
    expect([params.get('_token'), headers['x-csrf-token']]).to.deep.equal(['t1', 't1']);
  });

  it('but not by another form, such as that of a sign-in page', async () => {
    const body = `<form action="/sign-in">${hidden('_token', 'theirs')}<input name="user"></form>`;
    const { host, input } = await setUp(content, {
      attributes: 'reply="html"',
      answer: () => ({ body, headers: { 'content-type': 'text/html' } }),
    });
    await host.validate();
    expect([input('_token').value, logged.splice(0).length]).to.deep.equal(['t0', 1]);
  });
});
