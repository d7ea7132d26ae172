// A verdict is only for the question that was asked.
import { expect } from '@open-wc/testing';
import { errors, field, outcome, setUp, setUpWaiting, type, until } from '../support/harness.js';

describe('a verdict', () => {
  it("is not reused after a script has changed the form's action", async () => {
    const page = await setUpWaiting(field('a'));
    await type(page.input('a'), 'x');
    await page.reaches('a', 'valid');
    page.server.answer = () => errors({ a: ['is not for this route'] });
    page.form.action = '/publish';
    expect(await outcome(page)).to.equal('refused');
  });

  it('from setErrors leaves alone a value that was typed during the save', async () => {
    const page = await setUp(field('a', '', 'value="old"') + field('b', '', 'value="old"'));
    await outcome(page);
    await type(page.input('a'), 'new');
    const { fields } = page.host.setErrors({ errors: { a: ['was wrong'], b: ['is wrong'] } });
    expect([page.wrapper('a').messages, page.wrapper('b').messages]).to.deep.equal([[], ['is wrong']]);
    expect(Object.keys(fields)).to.deep.equal(['a', 'b']);
    await page.reaches('a', 'valid');
  });
});

describe('a check', () => {
  it("has the browser's Accept-Language, as its submit has", async () => {
    const { host, server } = await setUp(field('a'), { attributes: 'lang="tlh"' });
    await host.validate();
    const { headers } = server.requests[0];
    expect([headers['content-language'], headers['accept-language'] === 'tlh']).to.deep.equal(['tlh', false]);
  });

  for (const [name, value] of [
    ['secondary_password', ''],
    ['confirm_pin', ''],
    ['confirmPassword', 'secret'],
    ['password_again', 'secret'],
  ]) {
    it(`sends "${value}" for an empty ${name} after a password`, async () => {
      const page = await setUp(
        field('new_password', '', 'type="password"') + field(name, '', 'type="password"'),
      );
      await type(page.input('new_password'), 'secret');
      await until(() => page.server.requests.at(-1)?.params.get('new_password') === 'secret');
      expect(page.server.requests.at(-1).params.get(name)).to.equal(value);
    });
  }

  for (const [how, reveal] of Object.entries({
    'turned into text': (input) => (input.type = 'text'),
    replaced: (input) => (input.outerHTML = '<input name="pass" value="secret">'),
  })) {
    it(`puts no password into a URL once it has been ${how}`, async () => {
      const page = await setUp(field('pass', '', 'type="password" value="secret"') + field('a'), {
        attributes: 'method="get"',
      });
      reveal(page.input('pass'));
      await page.host.validate();
      expect([...page.server.requests[0].query.keys()]).to.deep.equal(['a']);
    });
  }
});

describe('a field', () => {
  it("is made of each of a survey's questions", async () => {
    const radios = ['q_0', 'q_0', 'q_1', 'q_1'].map((name) => `<input type="radio" name="${name}">`);
    const { host } = await setUp(radios.join(''), {
      attributes: 'auto',
      answer: () => errors({ q_0: ['first'], q_1: ['second'] }),
    });
    expect((await host.validate()).fields).to.deep.equal({ q_0: ['first'], q_1: ['second'] });
  });

  for (const [parts, message] of [
    [['', '', ''], "can't be blank"],
    [['1', '2', ''], 'Year is missing'],
    [['1', 'May', '2020'], 'Month is invalid'],
    [['1', '2', '99'], 'Year is invalid'],
  ]) {
    for (const name of ['born[*]', 'born_*', 'born-*', 'user[born_*]']) {
      it(`says "${message}" of the date ${parts} in ${name}`, async () => {
        const inputs = ['day', 'month', 'year'].map(
          (part, index) => `<input name="${name.replace('*', part)}" value="${parts[index]}">`,
        );
        const { host } = await setUp(
          `<validated-input rules='{"presence": true, "date": true}'>${inputs.join('')}</validated-input>`,
          { answer: null },
        );
        expect(Object.values((await host.validate()).fields)).to.deep.equal([[message]]);
      });
    }
  }

  it('takes the years of two different things for no date', async () => {
    const { host } = await setUp(
      `<validated-input rules='{"length": {"is": 2}}'>
        <input name="from_year" value="2020"><input name="to_year" value="2021">
      </validated-input>`,
      { answer: null },
    );
    expect((await host.validate()).status).to.equal('valid');
  });
});
