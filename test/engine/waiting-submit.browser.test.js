import { expect, fixture } from '@open-wc/testing';
import {
  afterTest,
  click,
  errors,
  field,
  fill,
  manual,
  press,
  quietSpell,
  record,
  serve,
  setUp,
  setUpWaiting,
  sleep,
  type,
  until,
} from '../support/harness.js';

const NOTICE = 'The form is not sent yet. Submit again to send it.';

const warnsOfLeaving = () => !dispatchEvent(new Event('beforeunload', { cancelable: true }));

describe('when-pending="wait"', () => {
  it('holds a submit during a check, then sends it once; the blur check does not cancel it', async () => {
    const { host, server, input, save, submits, texts } = await setUpWaiting(field('name'), {
      answer: manual,
      attributes: 'debounce="5000"',
    });
    await type(input('name'), 'free');
    await click(save);
    const request = await server.request(0);
    expect([host.state, host.getAttribute('state'), submits.length]).to.deep.equal(['held', 'held', 0]);
    expect(texts('held')).to.deep.equal(['Checking…']);
    await request.reply(errors({}));
    await until(() => submits.length);
    await quietSpell();
    expect([submits.length, server.requests.length, host.state]).to.deep.equal([1, 1, 'valid']);
  });

  it('checks first when Enter comes inside the pause, and refuses', async () => {
    const { host, input, submits, reaches, wrapper } = await setUpWaiting(field('name'));
    const refusals = record(host, 'validated-refused');
    await type(input('name'), 'free');
    await reaches('name', 'valid');
    host.debounce = 5000;
    await type(input('name'), 'taken');
    await press('Enter');
    await until(() => refusals.length);
    expect(refusals[0].fields).to.deep.equal({ name: ['is taken'] });
    expect([submits.length, wrapper('name').messages]).to.deep.equal([0, ['is taken']]);
  });

  it('resumes a submit made with Enter', async () => {
    const { input, submits, save } = await setUpWaiting(field('name'), { attributes: 'debounce="5000"' });
    await type(input('name'), 'free');
    await press('Enter');
    await until(() => submits.length);
    expect(submits[0].submitter === save).to.equal(true);
  });

  it('submits a prefilled form with one request', async () => {
    const { save, server, submits } = await setUpWaiting(
      [...'abcdefghij'].map((name) => field(name, '', 'value="x"')).join(''),
    );
    await click(save);
    await until(() => submits.length);
    expect(server.requests).to.have.length(1);
  });

  it('sends nothing when a refused field is corrected', async () => {
    const { input, save, submits, reaches } = await setUpWaiting(
      field('a') + field('name', '', 'value="taken"'),
    );
    await click(save);
    await reaches('name', 'invalid');
    await until(() => document.activeElement === input('name'));
    await type(input('name'), 'free');
    await reaches('name', 'valid');
    await quietSpell();
    expect(submits).to.deep.equal([]);
  });

  const withdrawals = {
    'an edit': ({ input }) => type(input('name'), 'other'),
    'an edit of an unwrapped control': ({ input }) => type(input('plain'), 'other'),
    "a script's change of a value": ({ input }) => (input('name').value = 'other'),
    'another action': ({ form }) => (form.action = '/delete'),
    'a reset': ({ form }) => form.reset(),
    'removing the form': ({ form }) => form.remove(),
    'moving the element': ({ host }) => host.parentNode.append(host),
  };
  for (const [cause, act] of Object.entries(withdrawals)) {
    it(`withdraws a held submit on ${cause}`, async () => {
      const page = await setUpWaiting(`${field('name', '', 'value="free"')}<input name="plain">`, {
        answer: manual,
      });
      await click(page.save);
      const request = await page.server.request(0);
      page.server.answer = () => errors({});
      expect(warnsOfLeaving()).to.equal(true);
      await act(page);
      await request.reply(errors({}));
      await quietSpell();
      expect(page.submits).to.deep.equal([]);
      expect(page.host.state).not.to.equal('held');
      expect([page.texts('submit-again'), warnsOfLeaving()]).to.deep.equal([[NOTICE], false]);
    });
  }

  it('does not take the late change event of an unwrapped control for an edit', async () => {
    const { form, input, server, submits } = await setUpWaiting(
      `${field('name')}<textarea name="note"></textarea>`,
      { answer: manual },
    );
    await type(input('note'), 'x');
    form.requestSubmit();
    await press('Tab');
    await (await server.request(0)).reply(errors({}));
    await until(() => submits.length);
  });

  it('turns a double click into one request and one submit event, even for a capturing listener', async () => {
    const { save, server, submits } = await setUpWaiting(field('name', '', 'value="free"'), {
      answer: manual,
    });
    const captured = [];
    const capture = (event) => captured.push(event);
    document.addEventListener('submit', capture, true);
    afterTest(() => document.removeEventListener('submit', capture, true));
    await click(save);
    await click(save);
    await (await server.request(0)).reply(errors({}));
    await until(() => submits.length);
    await click(save);
    await quietSpell();
    expect([server.requests.length, submits.length, captured.length]).to.deep.equal([1, 1, 1]);
  });

  const retries = {
    'requestSubmit()': ({ form }) => form.requestSubmit(),
    'requestSubmit(button)': ({ form, save }) => form.requestSubmit(save),
    'click()': ({ save }) => save.click(),
  };
  for (const [how, retry] of Object.entries(retries)) {
    it(`lets a page that cancelled the submit make it again with ${how}`, async () => {
      const page = await setUpWaiting(field('name', '', 'value="free"'));
      page.form.addEventListener('submit', () => setTimeout(retry, 100, page), { once: true });
      await click(page.save);
      await until(() => page.submits.length === 2);
      await quietSpell();
      expect([page.submits.length, page.server.requests.length]).to.deep.equal([2, 1]);
    });
  }

  for (const kind of ['checkbox', 'radio']) {
    for (const wrapper of ['validated-input', 'div']) {
      it(`sends once from the onclick of a ${kind} in a ${wrapper}`, async () => {
        const { input, submits } = await setUpWaiting(
          `${field('name')}<${wrapper}><input type="${kind}" name="done" onclick="this.form.requestSubmit()"></${wrapper}>`,
        );
        await click(input('done'));
        await until(() => submits.length);
        await quietSpell();
        expect(submits.map(({ entries }) => entries.at(-1))).to.deep.equal([['done', 'on']]);
      });
    }
  }

  it('keeps a submit held through an input event that changes nothing', async () => {
    const { form, input, submits } = await setUpWaiting(`${field('name')}<input name="plain">`);
    form.requestSubmit();
    for (const name of ['name', 'plain']) fill(input(name), '');
    await until(() => submits.length);
  });

  for (const how of ['a click', 'Tab and Enter']) {
    it(`brings no error on leaving a changed field for a formnovalidate button, by ${how}`, async () => {
      const { input, server, submits, wrapper } = await setUpWaiting(
        `${field('name')}<button name="skip" formnovalidate>Skip</button>`,
        { attributes: 'debounce="400"' },
      );
      await type(input('name'), 'taken');
      if (how === 'a click') await click(input('skip'));
      else await press('Tab').then(() => press('Enter'));
      await sleep(500);
      expect([submits.length, server.requests.length, wrapper('name').state]).to.deep.equal([1, 0, 'idle']);
    });
  }

  it('really navigates with the clicked button and its overrides', async () => {
    const [checks, saves] = [serve(), serve(() => ({ body: 'ok' }))];
    const root =
      await fixture(`<div><iframe name="sink"></iframe><validated-form endpoint="${checks.url}" when-pending="wait">
      <form action="/save" method="post" target="sink">${field('name', '', 'value="free"')}<button name="do" value="save">Save</button>
      <button id="publish" name="do" value="publish" formaction="${saves.url}">Publish</button></form></validated-form></div>`);
    await click(root.querySelector('#publish'));
    expect((await saves.request(0)).body).to.equal('name=free&do=publish');
    expect(checks.requests.map(({ body }) => body)).to.deep.equal(['name=free&do=publish']);
  });

  for (const [fate, spoil] of Object.entries({
    disabled: (button) => (button.disabled = true),
    removed: (button) => button.remove(),
    reworded: (button) => (button.value = 'Saving…'),
  })) {
    it(`keeps the value of a button that is ${fate} during the hold`, async () => {
      const { input, server, submits } = await setUpWaiting(
        `${field('name')}<button name="do" value="go">Go</button>`,
        { answer: manual },
      );
      await click(input('do'));
      const request = await server.request(0);
      spoil(input('do'));
      await request.reply(errors({}));
      await until(() => submits.length);
      expect(submits[0].entries).to.deep.include(['do', 'go']);
    });
  }

  for (const attributes of ['trigger="submit"', 'when-invalid="block"', 'when-unavailable="block"']) {
    it(`is the default under ${attributes}, unless the form says otherwise`, async () => {
      const waits = await setUp(field('name'), { answer: manual, attributes });
      const goes = await setUp(field('name'), {
        answer: manual,
        attributes: `${attributes} when-pending="submit"`,
      });
      for (const { form } of [waits, goes]) form.requestSubmit();
      expect([waits.host.state, waits.submits.length, goes.submits.length]).to.deep.equal(['held', 0, 1]);
    });
  }

  it('sends hidden values and disabled fields as they were pressed, and leaves them as they are', async () => {
    const { form, input, server, submits } = await setUpWaiting(
      `${field('a', '', 'value="x"')}${field('b')}<input type="hidden" name="_method" value="put">`,
      { answer: manual },
    );
    form.requestSubmit();
    const request = await server.request(0);
    [input('a').disabled, input('_method').value] = [true, 'delete'];
    await quietSpell();
    expect(input('a').disabled).to.equal(true);
    await request.reply(errors({}));
    await until(() => submits.length);
    await quietSpell();
    expect(String(new URLSearchParams(submits[0].entries))).to.equal('a=x&b=&_method=put');
    expect([input('a').disabled, input('_method').value]).to.deep.equal([true, 'delete']);
  });

  it('leaves a field that the page has disabled so after a refusal', async () => {
    const { host, form, input, server } = await setUpWaiting(field('a') + field('b'), { answer: manual });
    const refusals = record(host, 'validated-refused');
    form.requestSubmit();
    const request = await server.request(0);
    input('a').disabled = true;
    await request.reply(errors({ b: ['is blank'] }));
    await until(() => refusals.length);
    await quietSpell();
    expect([input('a').disabled, server.requests.length]).to.deep.equal([true, 1]);
  });

  it('asks for another press if an earlier listener cancels the submit when it is made again', async () => {
    const cancel = (event) => event.submitter.matches('[data-second]') && event.preventDefault();
    addEventListener('submit', cancel, true);
    afterTest(() => removeEventListener('submit', cancel, true));
    const { host, save, texts } = await setUpWaiting(field('name'));
    save.click();
    save.toggleAttribute('data-second');
    await until(() => texts('submit-again').length);
    expect(host.state).to.equal('valid');
  });

  it('still submits a form whose entries differ at every look', async () => {
    const { form, submits } = await setUpWaiting(field('name'));
    form.addEventListener('formdata', ({ formData }) => formData.append('nonce', Math.random()));
    form.requestSubmit();
    await until(() => submits.length);
    await quietSpell();
    expect(submits).to.have.length(1);
  });

  it('keeps no lock or pending mark over the back/forward cache', async () => {
    const { host, form, server, submits, wrapper } = await setUpWaiting(field('name'), { answer: manual });
    form.requestSubmit();
    await server.request(0);
    for (const name of ['pagehide', 'pageshow'])
      dispatchEvent(new PageTransitionEvent(name, { persisted: true }));
    expect([host.getAttribute('state'), wrapper('name').getAttribute('state')]).to.deep.equal([
      'idle',
      'idle',
    ]);
    server.answer = () => errors({});
    form.requestSubmit();
    await until(() => submits.length);
  });
});
