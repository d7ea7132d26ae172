import { expect } from '@open-wc/testing';
import { defineRule, setMessages } from '../../src/index.ts';
import '../../src/rules/locales/de.ts';
import {
  field,
  fill,
  outcome,
  quietSpell,
  record,
  setUp,
  setUpWaiting,
  sleep,
  until,
} from '../support/harness.js';

const rules = (json) => `rules='${JSON.stringify(json)}'`;
const OFFLINE = { answer: null };

describe('local rules', () => {
  it('work with no endpoint, from the attribute or the property', async () => {
    const { form, input, submits, wrapper } = await setUp(
      field('a', rules({ presence: true })) + field('b'),
      OFFLINE,
    );
    wrapper('b').rules = { format: /^\d+$/ };
    form.requestSubmit();
    expect([wrapper('a').messages, wrapper('b').messages, submits]).to.deep.equal([
      ["can't be blank"],
      ['is invalid'],
      [],
    ]);
    for (const name of 'ab') fill(input(name), '1');
    form.requestSubmit();
    expect(submits).to.have.length(1);
  });

  for (const override of ['formaction="/draft"', 'formmethod="get"', 'name="_method" value="delete"']) {
    it(`don't hold under Precognition for a button with ${override}`, async () => {
      const page = await setUp(
        `${field('a', rules({ presence: true }))}<button id="other" ${override}>Other</button>`,
        {
          answer: () => ({ status: 204, headers: { precognition: 'true' } }),
          attributes: 'protocol="precognition"',
        },
      );
      expect(await outcome(page, page.form.querySelector('#other'))).to.equal('sent');
      expect(await outcome(page)).to.equal('refused');
    });
  }

  it('leave to the server what they cannot judge, and call it indeterminate without one', async () => {
    const markup = field('a', rules({ presence: { if: 'paid' } }));
    const online = await setUp(markup);
    const offline = await setUp(markup, OFFLINE);
    for (const { host } of [online, offline]) expect((await host.validate()).status).to.equal('valid');
    expect([online.wrapper('a').state, offline.wrapper('a').state]).to.deep.equal(['valid', 'indeterminate']);
  });

  const length = { length: { minimum: 3 } };
  const pairs = {
    'on the target': [
      field('u[pw]', `label="Password" ${rules({ ...length, confirmation: true })}`) +
        field('u[pw_confirmation]'),
      'u[pw_confirmation]',
    ],
    'on the confirming field': [
      field('u[pw]', `label="Password" ${rules(length)}`) +
        field('u[pw_confirmation]', rules({ confirmation: true })),
      'u[pw_confirmation]',
    ],
    'with `of`': [
      field('u[pw]', `label="Password" ${rules(length)}`) +
        field('again', rules({ confirmation: { of: 'u[pw]' } })),
      'again',
    ],
  };
  for (const [where, [markup, again]] of Object.entries(pairs)) {
    it(`show a confirmation declared ${where} on the confirming field`, async () => {
      const { input, reaches, wrapper } = await setUp(markup, OFFLINE);
      fill(input('u[pw]'), 'a');
      fill(input(again), 'abc');
      await reaches(again, 'indeterminate');
      fill(input('u[pw]'), 'abcd');
      await reaches(again, 'invalid');
      expect([wrapper(again).messages, wrapper('u[pw]').state]).to.deep.equal([
        ["doesn't match Password"],
        'valid',
      ]);
      fill(input('u[pw]'), 'abc');
      expect(wrapper(again).messages).to.deep.equal([]);
      await reaches(again, 'valid');
    });
  }

  it('refuse a mismatch once the server has cleared its target', async () => {
    const { form, input, reaches, submits } = await setUpWaiting(
      field('pw', rules({ confirmation: true })) + field('pw_confirmation', '', 'value="x"'),
    );
    fill(input('pw'), 'taken');
    await reaches('pw', 'invalid');
    fill(input('pw'), 'free');
    form.requestSubmit();
    await reaches('pw_confirmation', 'invalid');
    await quietSpell();
    expect(submits).to.deep.equal([]);
  });

  it('speak the nearest language, native constraints and the summary included', async () => {
    setMessages('de', {
      activerecord: { errors: { models: { user: { attributes: { b: { blank: 'fehlt' } } } } } },
    });
    const content =
      field('user[a]', rules({ presence: true })) +
      field('user[b]', rules({ presence: true })) +
      field('user[c]', '', 'required') +
      field('user[d]', `lang="en" ${rules({ presence: true })}`);
    const { host, form, texts } = await setUp(content, { ...OFFLINE, attributes: 'lang="de-AT" summary' });
    form.requestSubmit();
    expect([...host.querySelectorAll('validated-input')].flatMap(({ messages }) => messages)).to.deep.equal([
      'darf nicht leer sein',
      'fehlt',
      'ist erforderlich',
      "can't be blank",
    ]);
    expect(texts('summary-heading')).to.deep.equal(['Es gibt 4 Probleme']);
  });
});

describe('custom rules', () => {
  function slowRule(name) {
    const calls = [];
    defineRule(
      name,
      (value, options, { signal }) =>
        new Promise((resolve, reject) => calls.push({ value, signal, resolve, reject })),
    );
    return calls;
  }

  it("see the other fields' values, and are judged again when those change", async () => {
    defineRule('after', (value, { field: other }, { values }) => value > values[other] || 'too_early', {
      messages: { too_early: 'must follow %{field}' },
    });
    const { input, reaches, wrapper } = await setUp(
      field('from', '', 'value="5"') + field('to', rules({ after: { field: 'from' } })),
      OFFLINE,
    );
    fill(input('to'), '3');
    await reaches('to', 'invalid');
    expect(wrapper('to').messages).to.deep.equal(['must follow from']);
    fill(input('from'), '1');
    await reaches('to', 'valid');
  });

  it('are aborted when the value changes, and their late answer is dropped', async () => {
    const calls = slowRule('slow');
    const { input, reaches, wrapper } = await setUp(field('a', rules({ slow: true })), OFFLINE);
    fill(input('a'), 'one');
    await until(() => calls.length);
    fill(input('a'), 'two');
    expect(calls[0].signal.aborted).to.equal(true);
    await until(() => calls.length === 2);
    calls[0].resolve(['stale']);
    await quietSpell();
    expect([wrapper('a').state, wrapper('a').messages]).to.deep.equal(['pending', []]);
    calls[1].resolve(['Not two']);
    await reaches('a', 'invalid');
    expect(wrapper('a').messages).to.deep.equal(['Not two']);
  });

  it('hold a submit until they settle, and are not asked twice', async () => {
    const calls = slowRule('holding');
    const { host, form, submits } = await setUpWaiting(field('a', rules({ holding: true })), OFFLINE);
    form.requestSubmit();
    expect(host.state).to.equal('held');
    calls[0].resolve(true);
    await until(() => submits.length);
    expect(calls).to.have.length(1);
  });

  const failures = {
    throws: () => JSON.parse('{'),
    rejects: () => Promise.reject(new Error('down')),
    hangs: () => new Promise(() => {}),
  };
  for (const [name, check] of Object.entries(failures)) {
    it(`make the field unavailable when one ${name}`, async () => {
      defineRule(name, check);
      const { host, form, submits, wrapper } = await setUpWaiting(field('a', rules({ [name]: true })), {
        ...OFFLINE,
        attributes: 'request-timeout="50"',
      });
      const outages = record(host, 'validated-unavailable');
      form.requestSubmit();
      await until(() => submits.length);
      expect([wrapper('a').state, outages.length]).to.deep.equal(['unavailable', 1]);
    });
  }

  it('never block by being indeterminate', async () => {
    defineRule('shrug', () => 'indeterminate');
    const { form, submits, wrapper } = await setUp(field('a', rules({ shrug: true })), OFFLINE);
    form.requestSubmit();
    expect([wrapper('a').state, submits.length]).to.deep.equal(['indeterminate', 1]);
  });
});

describe('an asynchronous rule, at a submit', () => {
  it('is neither asked nor left running when the submit goes', async () => {
    const signals = [];
    defineRule('declared', async (_value, _options, { signal }) => signals.push(signal) && 'no');
    defineRule(
      'undeclared',
      (_value, _options, { signal }) => signals.push(signal) && sleep(50).then(() => 'no'),
    );
    const { form, submits, wrapper } = await setUp(
      field('a', `rules='{"declared": true, "undeclared": true}'`),
    );
    form.requestSubmit();
    expect([submits.length, signals.map(({ aborted }) => aborted)]).to.deep.equal([1, [true]]);
    await quietSpell();
    expect(wrapper('a').messages).to.deep.equal([]);
  });

  it('refuses with its error, on which the person has the last word', async () => {
    defineRule('remote', async () => 'is taken');
    const page = await setUp(field('a', `rules='{"remote": true}'`), { answer: null });
    await page.host.validate();
    const outcomes = [];
    while (outcomes.length < 3) outcomes.push(await sleep(1050).then(() => outcome(page)));
    expect(outcomes).to.deep.equal(['refused', 'refused', 'sent']);
  });
});
