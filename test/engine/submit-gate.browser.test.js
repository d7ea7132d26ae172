// By default a submit is refused for a known error, or else it goes in its own tick.
import { expect, fixture } from '@open-wc/testing';
import { sendKeys, sendMouse } from '@web/test-runner-commands';
import {
  centreOf,
  click,
  errors,
  field,
  fill,
  manual,
  outcome,
  press,
  quietSpell,
  record,
  recordSubmits,
  refusesTaken,
  serve,
  setUp,
  sleep,
  type,
  until,
} from '../support/harness.js';

const BUTTONS =
  '<button name="do" value="draft">Draft</button><button name="do" value="publish">Publish</button>';

describe('a submit goes in its own tick', () => {
  it('so a list that resets itself saves each entry', async () => {
    const { form, input, submits } = await setUp(field('item'), { answer: manual });
    form.addEventListener('submit', () => form.reset());
    for (const text of ['milk', 'eggs']) {
      input('item').focus();
      await sendKeys({ type: text });
      await press('Enter');
    }
    expect(submits.map(({ entries }) => entries[0][1])).to.deep.equal(['milk', 'eggs']);
  });

  it('while a check is out, which is then given up', async () => {
    const { host, form, input, server, submits, wrapper } = await setUp(field('name'), { answer: manual });
    fill(input('name'), 'taken');
    const request = await server.request(0);
    form.requestSubmit();
    expect([submits.length, host.state, wrapper('name').state]).to.deep.equal([1, 'idle', 'idle']);
    await request.reply({ ...refusesTaken(request), headers: { 'set-cookie': 'late=1; max-age=5; path=/' } });
    await quietSpell();
    expect([wrapper('name').messages, document.cookie.includes('late')]).to.deep.equal([[], false]);
  });

  it('although the field still shows the error of its earlier value, which goes', async () => {
    const { form, input, submits, reaches, wrapper } = await setUp(field('name'));
    for (const change of [() => fill(input('name'), 'taken2'), () => (input('name').value = 'free')]) {
      fill(input('name'), 'taken');
      await reaches('name', 'invalid');
      change();
      form.requestSubmit();
      expect([submits.splice(0).length, wrapper('name').messages]).to.deep.equal([1, []]);
    }
  });

  it('as a new one, if a second text of the same name has changed', async () => {
    const { host, save, submits } = await setUp(field('a') + field('a'), { answer: null });
    await click(save);
    host.querySelector('input').value = 'other';
    await click(save);
    expect(submits).to.have.length(2);
  });
});

describe('no check follows a submit', () => {
  const afterwards = {
    'the person leaves the field': () => press('Tab'),
    'the page trims the field as it is left': ({ input }) => {
      input('name').onblur = ({ target }) => fill(target, target.value.trim());
      return press('Tab');
    },
    'the page adds a row': ({ form }) => form.insertAdjacentHTML('beforeend', field('more')),
  };
  for (const [what, act] of Object.entries(afterwards)) {
    for (const trigger of ['input', 'change', 'blur']) {
      it(`when ${what}, under trigger="${trigger}", until the next edit`, async () => {
        const page = await setUp(field('name'), { attributes: `trigger="${trigger}" debounce="400"` });
        await type(page.input('name'), 'taken ');
        page.form.requestSubmit();
        page.host.debounce = 20;
        await act(page);
        await quietSpell();
        expect([page.submits.length, page.server.requests.length]).to.deep.equal([1, 0]);
        await type(page.input('name'), 'taken2');
        await press('Tab');
        await page.reaches('name', 'invalid');
      });
    }
  }

  it('that a box has made from its own click', async () => {
    const { input, server, submits } = await setUp(
      field('done', '', 'type="checkbox" onclick="form.requestSubmit()"'),
    );
    await click(input('done'));
    await quietSpell();
    expect([submits.length, server.requests.length]).to.deep.equal([1, 0]);
  });

  it('nor leaves while its button is going down', async () => {
    const { input, save, server, submits } = await setUp(field('name'), { attributes: 'debounce="5000"' });
    await type(input('name'), 'free');
    await sendMouse({ type: 'move', position: centreOf(save) });
    await sendMouse({ type: 'down' });
    await quietSpell();
    await sendMouse({ type: 'up' });
    await quietSpell();
    expect([submits.length, server.requests.length]).to.deep.equal([1, 0]);
  });
});

describe('a submit is refused in its own tick', () => {
  it('for an error that a check has found in an untouched field', async () => {
    const { host, form, input, submits, reaches } = await setUp(field('a') + field('b', '', 'value="taken"'));
    const refusals = record(host, 'validated-refused');
    fill(input('a'), 'x');
    await reaches('a', 'valid');
    form.requestSubmit();
    expect([submits, refusals.map(({ fields }) => fields)]).to.deep.equal([[], [{ b: ['is taken'] }]]);
    expect(document.activeElement === input('b')).to.equal(true);
  });

  it('for an error on show, whatever else has changed', async () => {
    const { host, form, input, submits, reaches, wrapper } = await setUp(field('a') + field('b'));
    const refusals = record(host, 'validated-refused');
    fill(input('b'), 'taken');
    await reaches('b', 'invalid');
    fill(input('a'), 'x');
    form.requestSubmit();
    expect([submits, refusals[0].fields, wrapper('b').state]).to.deep.equal([
      [],
      { b: ['is taken'] },
      'invalid',
    ]);
  });

  it('and checked at once with its button. If that takes the errors back, the next press goes', async () => {
    const answer = (request) => (request.params.get('do') === 'draft' ? errors({}) : refusesTaken(request));
    const { host, input, server, submits, reaches, texts, announced } = await setUp(field('name') + BUTTONS, {
      answer,
    });
    const [draft, publish] = host.querySelectorAll('[name=do]');
    fill(input('name'), 'taken');
    await reaches('name', 'invalid');
    publish.click();
    await until(() => server.requests.length === 2 && host.state === 'invalid');
    expect(texts('submit-again')).to.deep.equal([]);

    draft.click();
    await until(() => texts('submit-again').length);
    await quietSpell();
    expect(server.requests.map(({ params }) => params.get('do'))).to.deep.equal([null, 'publish', 'draft']);
    expect([submits, announced().includes('Submit again')]).to.deep.equal([[], true]);
    draft.click();
    expect([submits.length, texts('submit-again')]).to.deep.equal([1, []]);
  });

  it("but only once if the server can't confirm the error", async () => {
    const page = await setUp(field('name', '', 'value="taken"'));
    await page.host.validate();
    page.server.answer = () => ({ status: 500 });
    expect(await outcome(page)).to.equal('refused');
    await sleep(1050);
    expect([page.wrapper('name').messages, await outcome(page)]).to.deep.equal([['is taken'], 'sent']);
  });

  it('and no check carries a _method button', async () => {
    const { input, server } = await setUp(
      `${field('a', '', 'required')}<button name="_method" value="delete"></button>`,
    );
    input('_method').click();
    expect((await server.request(0)).body).to.equal('a=');
  });
});

describe('the submit gate', () => {
  it('passes in the same tick, with no request, when the verdict is current', async () => {
    const { form, server, input, submits, reaches } = await setUp(field('name') + field('other'));
    fill(input('name'), 'free');
    await reaches('name', 'valid');
    form.requestSubmit();
    expect(submits).to.have.length(1);
    await quietSpell();
    expect(server.requests).to.have.length(1);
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

  it('lets the Yes of a confirmation make a cancelled submit again', async () => {
    const { host, save, submits } = await setUp(
      `${field('name')}<button type="button" id="yes" onclick="this.form.requestSubmit()">Yes</button>`,
      { answer: null },
    );
    await click(save);
    await click(host.querySelector('#yes'));
    expect(submits).to.have.length(2);
  });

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

  it('works from inside its form', async () => {
    const form = await fixture(
      `<form action="/save"><validated-form endpoint="${serve().url}">${field('name', '', 'value="taken"')}</validated-form></form>`,
    );
    const submits = recordSubmits(form);
    await form.firstElementChild.validate();
    form.requestSubmit();
    fill(form.elements[0], 'free');
    form.requestSubmit();
    await until(() => submits.length);
    expect(submits.map(({ entries }) => entries)).to.deep.equal([[['name', 'free']]]);
  });
});
