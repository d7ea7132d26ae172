// When a check leaves, and when it ends.
import { expect } from '@open-wc/testing';
import {
  afterTest,
  errors,
  field,
  fill,
  manual,
  quietSpell,
  record,
  refusesTaken,
  setUp,
  sleep,
  until,
} from '../support/harness.js';

describe('checks go one at a time', () => {
  for (const [what, act] of Object.entries({ edit: () => {}, reset: ({ form }) => form.reset() })) {
    it(`so the cookie of a reply survives a newer ${what}`, async () => {
      afterTest(() => (document.cookie = 'session=; max-age=0; path=/'));
      const page = await setUp(field('a'), { answer: manual });
      fill(page.input('a'), 'first');
      const first = await page.server.request(0);
      act(page);
      for (const value of ['second', 'third']) await (fill(page.input('a'), value), sleep(60));
      expect(page.server.requests).to.have.length(1);
      await first.reply({ json: {}, headers: { 'set-cookie': 'session=renewed; path=/' } });
      const { body, headers } = await page.server.request(1);
      expect([body, headers.cookie, page.wrapper('a').state]).to.deep.equal([
        'a=third',
        'session=renewed',
        'pending',
      ]);
    });
  }

  it('and the older reply still reaches the fields that had asked for it', async () => {
    const { input, server, reaches, wrapper } = await setUp(field('a') + field('b'), { answer: manual });
    fill(input('a'), 'taken');
    const first = await server.request(0);
    fill(input('b'), 'x');
    await quietSpell();
    await first.reply(refusesTaken(first));
    await reaches('a', 'invalid');
    expect(wrapper('b').state).to.equal('pending');
  });

  for (const [what, reply, reason] of [
    ['never ends', { body: '{', endless: true }, /no answer in 1500 ms/],
    ['is too large', { body: ' '.repeat(2 ** 16), times: 150 }, /more than 8 MiB/],
  ]) {
    it(`and the next follows a reply that ${what}`, async () => {
      const { host, server } = await setUp(field('a'), {
        answer: () => reply,
        attributes: 'request-timeout="1500"',
      });
      const failures = record(host, 'validated-unavailable');
      await host.validate();
      server.answer = () => errors({});
      expect(failures[0].reason).to.match(reason);
      expect((await host.validate()).status).to.equal('valid');
    });
  }
});

describe('a page that nobody touches sends no checks', () => {
  const tickers = {
    'raises a hidden input': ({ input }) => input('spent').value++,
    'raises it and fires change': ({ input }) => {
      input('spent').value++;
      input('spent').dispatchEvent(new Event('change', { bubbles: true }));
    },
    'replaces a part of the form': ({ input }) =>
      (input('spent').outerHTML = `<input type="hidden" name="spent" value="${performance.now()}">`),
    "writes a field's hidden input": ({ input }) => input('picked').value++,
  };
  for (const [what, tick] of Object.entries(tickers)) {
    it(`while a timer ${what}, and a slower server's error shows`, async () => {
      const page = await setUp(
        `${field('name')}<input type="hidden" name="spent"><validated-input><input type="hidden" name="picked"></validated-input>`,
        { answer: (request) => sleep(80).then(() => refusesTaken(request)) },
      );
      fill(page.input('name'), 'taken');
      const timer = setInterval(tick, 60, page);
      afterTest(() => clearInterval(timer));
      await until(() => page.wrapper('name').messages.length);
      await sleep(1200);
      expect(page.server.requests.length).to.be.at.most(3);
      expect(page.wrapper('name').messages).to.deep.equal(['is taken']);
    });
  }
});
