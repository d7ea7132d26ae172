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
  recordSubmits,
  serve,
  setUp,
  sleep,
  type,
  until,
} from './harness.js';

describe('the submit gate', () => {
  it('holds a submit during a check, then sends it once; the blur check does not cancel it', async () => {
    const { host, server, input, save, submits, texts } = await setUp(field('name'), {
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
    const { host, input, submits, reaches, wrapper } = await setUp(field('name'));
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
    const { input, submits, save } = await setUp(field('name'), { attributes: 'debounce="5000"' });
    await type(input('name'), 'free');
    await press('Enter');
    await until(() => submits.length);
    expect(submits[0].submitter === save).to.equal(true);
  });

  it('passes in the same tick, with no request, when the verdict is current', async () => {
    const { form, server, input, submits, reaches } = await setUp(field('name') + field('other'));
    fill(input('name'), 'free');
    await reaches('name', 'valid');
    form.requestSubmit();
    expect(submits).to.have.length(1);
    await quietSpell();
    expect(server.requests).to.have.length(1);
  });

  it('submits a prefilled form with one request', async () => {
    const { save, server, submits } = await setUp(
      [...'abcdefghij'].map((name) => field(name, '', 'value="x"')).join(''),
    );
    await click(save);
    await until(() => submits.length);
    expect(server.requests).to.have.length(1);
  });

  it('sends nothing when a refused field is corrected', async () => {
    const { input, save, submits, reaches } = await setUp(field('a') + field('name', '', 'value="taken"'));
    await click(save);
    await reaches('name', 'invalid');
    expect(document.activeElement === input('name')).to.equal(true);
    await type(input('name'), 'free');
    await reaches('name', 'valid');
    await quietSpell();
    expect(submits).to.deep.equal([]);
  });

  const withdrawals = {
    'an edit': ({ input }) => type(input('name'), 'other'),
    'an edit of an unwrapped control': ({ input }) => type(input('plain'), 'other'),
    'a reset': ({ form }) => form.reset(),
    'removing the form': ({ form }) => form.remove(),
    'moving the element': ({ host }) => host.parentNode.append(host),
  };
  for (const [cause, act] of Object.entries(withdrawals)) {
    it(`withdraws a held submit on ${cause}`, async () => {
      const page = await setUp(`${field('name', '', 'value="free"')}<input name="plain">`, {
        answer: manual,
      });
      await click(page.save);
      const request = await page.server.request(0);
      page.server.answer = () => errors({});
      await act(page);
      await request.reply(errors({}));
      await quietSpell();
      expect(page.submits).to.deep.equal([]);
      expect(page.host.state).not.to.equal('held');
    });
  }

  it('does not take the late change event of an unwrapped control for an edit', async () => {
    const { form, input, server, submits } = await setUp(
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
    const { save, server, submits } = await setUp(field('name', '', 'value="free"'), { answer: manual });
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

  it('drops a second Enter, and a double click on a button that submits by script', async () => {
    const { host, input, submits } = await setUp(
      `${field('name')}<button type="button" id="own" onclick="this.form.requestSubmit()">Go</button>`,
      { answer: null },
    );
    input('name').focus();
    await press('Enter');
    await press('Enter');
    expect(submits).to.have.length(1);
    host.clear();
    const own = host.querySelector('#own');
    await click(own);
    own.dispatchEvent(new MouseEvent('click', { bubbles: true, detail: 2 }));
    expect(submits).to.have.length(2);
  });

  it('sends once from a submit button whose onclick submits as well', async () => {
    const { save, submits } = await setUp(field('name'), { answer: null });
    save.addEventListener('click', () => save.form.requestSubmit());
    await click(save);
    expect(submits).to.have.length(1);
  });

  const retries = {
    'requestSubmit()': ({ form }) => form.requestSubmit(),
    'requestSubmit(button)': ({ form, save }) => form.requestSubmit(save),
    'click()': ({ save }) => save.click(),
  };
  for (const [how, retry] of Object.entries(retries)) {
    it(`lets a page that cancelled the submit make it again with ${how}`, async () => {
      const page = await setUp(field('name', '', 'value="free"'));
      page.form.addEventListener('submit', () => setTimeout(retry, 100, page), { once: true });
      await click(page.save);
      await until(() => page.submits.length === 2);
      await quietSpell();
      expect([page.submits.length, page.server.requests.length]).to.deep.equal([2, 1]);
    });
  }

  it('lets the Yes of a confirmation make a cancelled submit again', async () => {
    const { host, save, submits } = await setUp(
      `${field('name')}<button type="button" id="yes" onclick="this.form.requestSubmit()">Yes</button>`,
      { answer: null },
    );
    await click(save);
    await click(host.querySelector('#yes'));
    expect(submits).to.have.length(2);
  });

  for (const kind of ['checkbox', 'radio']) {
    for (const wrapper of ['validated-input', 'div']) {
      it(`sends once from the onclick of a ${kind} in a ${wrapper}`, async () => {
        const { input, submits } = await setUp(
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
    const { form, input, submits } = await setUp(`${field('name')}<input name="plain">`);
    form.requestSubmit();
    for (const name of ['name', 'plain']) fill(input(name), '');
    await until(() => submits.length);
  });

  for (const how of ['a click', 'Tab and Enter']) {
    it(`brings no error on leaving a changed field for a formnovalidate button, by ${how}`, async () => {
      const { input, server, submits, wrapper } = await setUp(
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

  it('lets a repeat through after a second, or with another button', async () => {
    const { save, submits, input } = await setUp(`${field('name')}<button name="also">Also</button>`, {
      answer: null,
    });
    await click(save);
    await click(input('also'));
    await sleep(1050);
    await click(input('also'));
    expect(submits).to.have.length(3);
  });

  it('really navigates with the clicked button and its overrides', async () => {
    const [checks, saves] = [serve(), serve(() => ({ body: 'ok' }))];
    const root = await fixture(`<div><iframe name="sink"></iframe><validated-form endpoint="${checks.url}">
      <form action="/save" method="post" target="sink">${field('name', '', 'value="free"')}<button name="do" value="save">Save</button>
      <button id="publish" name="do" value="publish" formaction="${saves.url}">Publish</button></form></validated-form></div>`);
    await click(root.querySelector('#publish'));
    expect((await saves.request(0)).body).to.equal('name=free&do=publish');
    expect(checks.requests[0].body).to.equal('name=free');
  });

  for (const [fate, spoil] of Object.entries({
    disabled: (button) => (button.disabled = true),
    removed: (button) => button.remove(),
  })) {
    it(`keeps the value of a button that is ${fate} during the hold`, async () => {
      const { input, server, submits } = await setUp(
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

  it('lets a formnovalidate button go at once, with no check and no messages', async () => {
    const { input, server, submits, wrapper } = await setUp(
      `${field('name', '', 'required')}<button name="skip" formnovalidate>Skip</button>`,
    );
    input('skip').click();
    expect(submits).to.have.length(1);
    await quietSpell();
    expect([server.requests.length, wrapper('name').state]).to.deep.equal([0, 'idle']);
  });

  it('refuses local errors at once, and still asks the server for the rest', async () => {
    const { host, form, reaches, submits } = await setUp(
      field('a', '', 'required') + field('b', '', 'value="taken"'),
    );
    const refusals = record(host, 'validated-refused');
    form.requestSubmit();
    expect(refusals.map(({ fields }) => Object.keys(fields))).to.deep.equal([['a']]);
    await reaches('b', 'invalid');
    expect([refusals.length, submits.length]).to.deep.equal([1, 0]);
  });

  it('enforces an unwrapped control, visibly, unless the author had set novalidate', async () => {
    const content = `${field('name')}<label>Code <input name="code" required></label>`;
    const strict = await setUp(content, { answer: null });
    strict.form.requestSubmit();
    expect(strict.submits).to.deep.equal([]);
    expect(strict.texts('form-error')[0]).to.match(/^Code: ./);
    expect(document.activeElement === strict.input('code')).to.equal(true);
    fill(strict.input('code'), '1');
    expect(strict.texts('form-error')).to.deep.equal([]);

    const lenient = await setUp(content, { answer: null, formAttributes: 'novalidate' });
    lenient.form.requestSubmit();
    expect(lenient.submits).to.have.length(1);
  });

  it('sets noValidate only while connected', async () => {
    const { host, form } = await setUp(field('name'));
    expect(form.noValidate).to.equal(true);
    host.remove();
    expect(form.noValidate).to.equal(false);
  });

  it('reads live values that a script set, before and during the hold', async () => {
    const { form, input, server, submits, reaches } = await setUp(field('name'));
    fill(input('name'), 'free');
    await reaches('name', 'valid');
    input('name').value = 'also free';
    form.requestSubmit();
    input('name').value = 'taken';
    await reaches('name', 'invalid');
    expect(server.requests.at(-1).body).to.equal('name=taken');
    expect(submits).to.deep.equal([]);
  });

  it('still submits a form whose entries differ at every look', async () => {
    const { form, submits } = await setUp(field('name'));
    form.addEventListener('formdata', ({ formData }) => formData.append('nonce', Math.random()));
    form.requestSubmit();
    await until(() => submits.length);
    await quietSpell();
    expect(submits).to.have.length(1);
  });

  it('keeps no lock or pending mark over the back/forward cache', async () => {
    const { host, form, server, submits, wrapper } = await setUp(field('name'), { answer: manual });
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

  it('works from inside its form', async () => {
    const form = await fixture(
      `<form action="/save"><validated-form endpoint="${serve().url}">${field('name', '', 'value="taken"')}</validated-form></form>`,
    );
    const submits = recordSubmits(form);
    form.requestSubmit();
    await until(() => form.querySelector('validated-input').state === 'invalid');
    fill(form.elements[0], 'free');
    form.requestSubmit();
    await until(() => submits.length);
    expect(submits.map(({ entries }) => entries)).to.deep.equal([[['name', 'free']]]);
  });
});
