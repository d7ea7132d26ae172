import { expect, fixture } from '@open-wc/testing';
import { defineRule } from '../../src/index.ts';
import '../../src/rails-auto.ts';
import { upgrade } from '../../src/rails.ts';
import {
  addMeta,
  click,
  description,
  field,
  fill,
  loadFixture,
  logged,
  quietSpell,
  recordSubmits,
  serve,
  setUp,
  sleep,
  type,
  until,
} from '../support/harness.js';

const [complyPage, judgePage, complyJson, judgeJson] = await Promise.all(
  ['comply-form.html', 'judge-form.html', 'comply.json', 'judge.json'].map(loadFixture),
);
const [complyRecords, judgeRecords] = [complyJson, judgeJson].map((text) => JSON.parse(text));
const replay = ({ response }) => ({
  status: response.status,
  body: response.body,
  headers: { 'content-type': response.contentType ?? 'text/plain' },
});
const complySays = (name) => () => replay(complyRecords.find((each) => each.name.startsWith(name)));
const byId = (id) => document.getElementById(id);
const wrapperOf = (id) => byId(id).closest('validated-input');

/** Adds a recorded page's forms to the running document, which `rails/auto` then upgrades. */
async function load(page, pathMeta, answer) {
  const server = serve(answer);
  addMeta(pathMeta, server.url);
  addMeta('csrf-token', 'PAGE_TOKEN');
  const root = await fixture(
    `<div>${/<body>([^]*)<\/body>/.exec(page)[1].replace('/comply/validations', server.url)}</div>`,
  );
  await sleep();
  for (const host of root.querySelectorAll('validated-form')) host.debounce = 10;
  return { server, hosts: [...root.querySelectorAll('validated-form')] };
}

describe('a Comply page', () => {
  const comply = (answer) => load(complyPage, 'validated-form-comply-path', answer);

  it('shows the recorded verdict on the field that was typed in, and on no other', async () => {
    const { server } = await comply(complySays('original client: typing a taken title'));
    await type(byId('movie_title'), 'Alien');
    await until(() => description(byId('movie_title')) === 'has already been taken');
    expect(document.querySelectorAll('[aria-invalid]')).to.have.length(1);
    expect([server.requests[0].query.get('model'), server.requests[0].headers['x-csrf-token']]).to.deep.equal(
      ['movie', 'PAGE_TOKEN'],
    );
  });

  it('asks by GET when the page says that it talks to Comply 1', async () => {
    addMeta('validated-form-comply-method', 'get');
    const { server } = await comply(complySays('original client: typing a taken title'));
    fill(byId('movie_title'), 'Alien');
    await until(() => description(byId('movie_title')) === 'has already been taken');
    const [{ method, query }] = server.requests;
    expect([method, query.get('movie[title]')]).to.deep.equal(['GET', 'Alien']);
  });

  it('places every recorded key', async () => {
    const { hosts } = await comply(complySays('original client: typing a taken title'));
    const { fields, form } = await hosts[0].validate();
    expect(Object.keys(fields)).to.have.members(
      [
        'title]',
        'description]',
        'release_date(1i)]',
        'terms]',
        'awards_attributes][0][name]',
        'awards_attributes][1][name]',
        'poster_attributes][url]',
      ].map((name) => `movie[${name}`),
    );
    expect(form).to.deep.equal(["can't be blank", 'is not a number']);
  });

  it('carries its options over', async () => {
    await comply(complySays('valid'));
    expect(wrapperOf('movie_release_date_1i').querySelectorAll('select')).to.have.length(3);
    expect([
      wrapperOf('movie_description').debounce,
      wrapperOf('movie_genre').trigger,
      wrapperOf('edit_release_date_1i').partial,
    ]).to.deep.equal([1000, 'change', true]);
    fill(byId('movie_title'), 'Heat');
    fill(byId('movie_password_confirmation'), 'x');
    await until(() => description(byId('movie_title')) === 'Good title');
    expect(wrapperOf('movie_password').state).to.equal('valid');
  });

  it('submits a valid edit form once, having checked it without _method', async () => {
    const { server, hosts } = await comply(complySays('valid'));
    const submits = recordSubmits(hosts[1].querySelector('form'));
    await click(hosts[1].querySelector('[type=submit]'));
    await until(() => submits.length);
    expect(server.requests[0].params.has('_method')).to.equal(false);
    expect(submits[0].entries).to.deep.include(['commit', 'Update Movie']);
  });

  it('reads every recorded reply with the plain elements', async () => {
    for (const each of complyRecords.filter(({ request }) => request.method !== 'OPTIONS')) {
      const { host, server } = await setUp(field('movie[title]'), {
        answer: () => replay(each),
        attributes: `model="movie" method="${each.request.method}"`,
      });
      const { status, fields, form } = await host.validate();
      const said =
        each.response.status === 200 ? Object.values(JSON.parse(each.response.body).error).flat() : undefined;
      expect(status, each.name).to.equal(!said ? 'unavailable' : said.length ? 'invalid' : 'valid');
      expect([...Object.values(fields).flat(), ...form], each.name).to.have.members(said ?? []);
      expect(logged.splice(0), each.name).to.have.length(each.response.status === 404 ? 1 : 0);
      await server.close();
    }
  });

  it('puts the message outside .field_with_errors, after a failed POST', async () => {
    const root =
      await fixture(`<div><form data-validate-model="m" action="/save"><div class="field_with_errors"><label for="a">A</label></div>
      <div class="field_with_errors"><input id="a" name="m[a]" data-validate="true"></div></form></div>`);
    upgrade(root);
    expect(byId('a').closest('validated-input').closest('.field_with_errors')).to.equal(null);
  });

  it('keeps the focus, the selection and the values, and takes in rows that come later', async () => {
    const root = await fixture(
      '<div><form data-validate-model="m" action="/save"><input id="a" name="m[a]"></form></div>',
    );
    await type(byId('a'), 'typed');
    byId('a').setSelectionRange(1, 3);
    byId('a').dataset.validate = 'true';
    upgrade(root, { complyMethod: 'get' });
    const { value, selectionStart, selectionEnd } = byId('a');
    expect([
      document.activeElement.id,
      value,
      selectionStart,
      selectionEnd,
      root.firstElementChild.method,
    ]).to.deep.equal(['a', 'typed', 1, 3, 'get']);
    root
      .querySelector('form')
      .insertAdjacentHTML('beforeend', '<input id="b" name="m[b]" data-validate="true">');
    await sleep();
    expect([
      root.querySelectorAll('validated-form').length,
      root.querySelectorAll('validated-input').length,
    ]).to.deep.equal([1, 2]);
  });
});

describe('a Judge page', () => {
  function recordedEngine({ query }) {
    const same = (recorded) =>
      ['klass', 'attribute', 'kind', 'value'].every(
        (name) => new URL(recorded, origin).searchParams.get(name) === query.get(name),
      );
    const found = judgeRecords.find(({ request, response }) => response.status === 200 && same(request.url));
    return found ? replay(found) : { json: [] };
  }
  const judge = (answer = recordedEngine) => load(judgePage, 'validated-form-judge-path', answer);

  async function messagesFor(id, value) {
    if (value !== undefined) byId(id).value = value;
    await wrapperOf(id).validate();
    return wrapperOf(id).messages.join('; ');
  }

  it('judges by the rules in its markup, with no request', async () => {
    const { server } = await judge();
    const verdicts = [
      ['name', ' ', "can't be blank"],
      ['username', 'ab', 'is too short (minimum is 3 characters)'],
      ['nickname', '😀', ''],
      ['tagline', 'a', 'needs 2 or more'],
      ['motto', 'a', 'needs 5 letters'],
      ['capped', 'a'.repeat(99), ''],
      ['code', 'c0ffee', ''],
      ['code', 'coffee', 'is invalid'],
      ['slug', 'été-2', ''],
      ['zip', '1', 'should look like 12345'],
      ['pattern_x', 'Abc12', ''],
      ['no_digits', 'a1', 'is invalid'],
      ['grade', 'g', 'is not included in the list'],
      ['level', '5', ''],
      ['floor', '14', 'is reserved'],
      ['floor', '15', ''],
      ['age', '12', 'must be greater than or equal to 13'],
      ['score', '', ''],
      ['price', '0.01', 'must be greater than 0.01'],
      ['not_zero', '0', 'must be other than 0'],
      ['labelled', '', 'of User (Labelled) is required'],
      ['terms', undefined, 'must be accepted'],
      ['active', undefined, ''],
      ['plan_free', undefined, ' is not a plan'],
      ['team_id', '1', ''],
      ['team_id', '4', 'is not included in the list'],
      ['interests', undefined, "can't be blank"],
      ['birthday_1i', undefined, "can't be blank"],
      ['handle_confirmation', 'x', "doesn't match Handle"],
    ];
    for (const [name, value, expected] of verdicts)
      expect(await messagesFor(`user_${name}`, value), name).to.equal(expected);
    expect(server.requests).to.deep.equal([]);
  });

  it('leaves a symbol or a proc to the real submit, with one warning each', async () => {
    await judge();
    for (const name of ['limit', 'list', 'max'])
      expect(await messagesFor(`user_dynamic_${name}`, '999999')).to.equal('');
    expect(logged.splice(0)).to.have.length(3);
  });

  it('asks the engine about uniqueness and custom kinds', async () => {
    const { server } = await judge();
    expect(await messagesFor('edit_user_username', 'taken')).to.equal('');
    expect(server.requests).to.deep.equal([]);
    for (const [id, value] of [
      ['user_username', 'taken'],
      ['user_addresses_attributes_1_postcode', '12345'],
      ['admin_note_title', 'taken'],
    ]) {
      expect(await messagesFor(id, value), id).to.equal('has already been taken');
    }
    expect(await messagesFor('user_username', 'é b+c')).to.equal('');
    expect(await messagesFor('user_foo', 'bar')).to.equal('must be foo');
  });

  it('takes "not exposed" for no verdict', async () => {
    await judge(() => replay(judgeRecords.find(({ name }) => name === 'not exposed: attribute')));
    expect([await messagesFor('user_username', 'free'), wrapperOf('user_username').state]).to.deep.equal([
      '',
      'unavailable',
    ]);
  });

  it("uses a custom kind that the page defines, with Judge's message", async () => {
    const { server } = await judge();
    defineRule('foo', (value) => value === 'foo' || 'not_foo');
    expect(await messagesFor('user_foo', 'bar')).to.equal('must be foo');
    await quietSpell();
    expect(server.requests).to.deep.equal([]);
  });
});
