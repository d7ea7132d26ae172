import { expect, fixture } from '@open-wc/testing';
import '@material/web/textfield/outlined-text-field.js';
import {
  click,
  description,
  errors,
  field,
  fill,
  press,
  quietSpell,
  serve,
  setUp,
  type,
  until,
} from '../support/harness.js';

describe('reading the controls', () => {
  for (const place of ['inside', 'outside']) {
    it(`judges and marks the checkbox, with its hidden 0 ${place} the wrapper`, async () => {
      const hidden = '<input type="hidden" name="terms" value="0">';
      const { host, input, server, reaches } = await setUp(
        `${place === 'outside' ? hidden : ''}
        <validated-input rules='{"acceptance":true}'>${place === 'inside' ? hidden : ''}<input type="checkbox" name="terms" value="1"></validated-input>`,
        { answer: () => errors({ terms: ['not today'] }) },
      );
      expect((await host.validate()).fields).to.deep.equal({ terms: ['must be accepted'] });
      expect([...host.querySelectorAll('[aria-invalid]')].map((each) => each.type)).to.deep.equal([
        'checkbox',
      ]);
      await click(input('terms'));
      await until(() => description(input('terms')) === 'not today');
      await reaches('terms', 'invalid');
      expect(server.requests.at(-1).body).to.equal('terms=0&terms=1');
    });
  }

  for (const kind of ['radio', 'checkbox']) {
    it(`treats a ${kind} group as one field that any member clears`, async () => {
      const members = ['a', 'b']
        .map((value) => `<label><input type="${kind}" name="pick" value="${value}"> ${value}</label>`)
        .join('');
      const { host, reaches, wrapper } = await setUp(
        `<validated-input rules='{"presence":{"message":"Choose a %{attribute}"}}'><fieldset><legend>Letter</legend>${members}</fieldset></validated-input>`,
      );
      await host.validate();
      expect([...host.querySelectorAll('input')].map(description)).to.deep.equal([
        'Choose a Letter',
        'Choose a Letter',
      ]);
      await click(host.querySelector('[value=b]'));
      expect(wrapper('pick').messages).to.deep.equal([]);
      await reaches('pick', 'valid');
      expect(host.querySelector('form').checkValidity()).to.equal(true);
    });
  }

  it('treats radios that are wrapped one by one as one value', async () => {
    const radio = (value) =>
      `<validated-input rules='{"presence":true}'><input type="radio" name="pick" value="${value}"></validated-input>`;
    const { host, form, submits } = await setUp(radio('a') + radio('b'));
    expect((await host.validate()).status).to.equal('invalid');
    await click(host.querySelector('[value=b]'));
    await until(() => !host.querySelector('[aria-invalid]'));
    form.requestSubmit();
    await until(() => submits.length);
  });

  it("lets badInput outrank the server's OK", async () => {
    const { host, input, submits, form } = await setUp(field('n', '', 'type="number"'));
    await type(input('n'), '1e');
    expect((await host.validate()).fields).to.have.key('n');
    form.requestSubmit();
    expect(submits).to.deep.equal([]);
  });

  it("judges a picker's hidden input, and focuses something visible", async () => {
    const { host, form, input, reaches } = await setUp(
      '<validated-input><input type="hidden" name="day"><button type="button" id="pick">Pick</button></validated-input>',
    );
    input('day').value = 'taken';
    await reaches('day', 'invalid');
    form.requestSubmit();
    await until(() => document.activeElement === host.querySelector('#pick'));
  });

  it('follows the form owner', async () => {
    const server = serve();
    const root =
      await fixture(`<div><validated-form endpoint="${server.url}"><form id="ours" action="/save">${field('a')}${field('away', '', 'form="theirs" required')}</form></validated-form>
      <form id="theirs"></form>${field('outside', '', 'form="ours" value="taken"')}</div>`);
    expect((await root.firstElementChild.validate()).fields).to.deep.equal({ outside: ['is taken'] });
    expect(server.requests[0].body).to.equal('a=&outside=taken');
  });

  it('is not broken by controls that are named like members of the form', async () => {
    const names = [
      'action',
      'method',
      'elements',
      'submit',
      'requestSubmit',
      'noValidate',
      'reset',
      'id',
      'length',
      'contains',
      'append',
      '__proto__',
    ];
    const { host, input, save, submits } = await setUp(
      names.map((name) => field(name, '', 'value="taken"')).join(''),
    );
    expect(Object.keys((await host.validate()).fields)).to.have.members(names);
    for (const name of names) fill(input(name), 'free');
    await click(save);
    await until(() => submits.length);
  });

  it('judges a file locally, and sends its bytes only as multipart', async () => {
    const rules = `rules='{"file":{"max_size":5,"type":"text/*"}}'`;
    const { host, input, server } = await setUp(field('name') + field('doc', rules, 'type="file" required'), {
      answer: () => errors({ doc: ['is missing'] }),
    });
    const choose = (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'a.txt', { type: 'text/plain' }));
      input('doc').files = transfer.files;
    };
    expect((await host.validate()).fields).to.have.key('doc');
    choose('far too long');
    expect((await host.validate()).fields.doc[0]).to.match(/^must be no larger than 5/);
    choose('bytes');
    expect((await host.validate()).status).to.equal('valid');
    expect(server.requests.at(-1).body).to.equal('name=');
    host.encoding = 'multipart';
    await host.validate();
    expect(server.requests.at(-1).body).to.contain('filename="a.txt"').and.contain('bytes');
  });

  it('counts code points, and a line break as CRLF', async () => {
    const { host, input, server } = await setUp(
      `<validated-input rules='{"length":{"is":4}}'><textarea name="bio"></textarea></validated-input>`,
    );
    input('bio').value = '😀\n😀';
    expect((await host.validate()).status).to.equal('valid');
    expect(server.requests[0].params.get('bio')).to.equal('😀\r\n😀');
  });

  it('does not judge a disabled field, and drops its error when it becomes one', async () => {
    const { host, input, reaches } = await setUp(field('a', '', 'required') + field('b'), {
      answer: () => errors({ a: ['is blank'] }),
    });
    await host.validate();
    input('a').disabled = true;
    await reaches('a', 'idle');
    expect(await host.validate()).to.deep.equal({ status: 'valid', fields: {}, form: [] });
  });

  it("respects the page's own custom validity", async () => {
    const { host, input } = await setUp(field('a'));
    input('a').setCustomValidity('Mine');
    expect((await host.validate()).fields).to.deep.equal({ a: ['Mine'] });
    host.clear();
    expect(input('a').validationMessage).to.equal('Mine');
  });

  it('keeps validity in step with the error on show', async () => {
    const { form, input, reaches } = await setUp(field('a'));
    fill(input('a'), 'taken');
    await reaches('a', 'invalid');
    expect([form.checkValidity(), input('a').validationMessage]).to.deep.equal([false, 'is taken']);
    fill(input('a'), 'taken2');
    expect(form.checkValidity()).to.equal(true);
  });

  it('works with no form at all', async () => {
    const host = await fixture(
      `<validated-form endpoint="${serve().url}" debounce="0">${field('a')}${field('b', '', 'required')}</validated-form>`,
    );
    fill(host.querySelector('input'), 'taken');
    await until(() => host.querySelector('validated-input').state === 'invalid');
    expect(Object.keys((await host.validate()).fields)).to.deep.equal(['a', 'b']);
  });

  it("works with Material's form-associated text field", async () => {
    const { host, input, server, reaches, submits, wrapper } = await setUp(
      '<validated-input><md-outlined-text-field name="user" label="User" required></md-outlined-text-field></validated-input>',
    );
    await input('user').updateComplete;
    expect((await host.validate()).fields).to.have.key('user');
    await type(input('user'), 'taken');
    await until(() => wrapper('user').messages[0] === 'is taken');
    expect(server.requests.at(-1).body).to.equal('user=taken');
    await type(input('user'), 'free');
    await reaches('user', 'valid');
    await press('Tab');
    await press('Enter');
    await quietSpell();
    expect(submits.map(({ entries }) => entries)).to.deep.equal([[['user', 'free']]]);
  });
});
