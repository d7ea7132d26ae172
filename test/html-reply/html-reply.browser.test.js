import { expect, fixture } from '@open-wc/testing';
import fc from 'fast-check';
import {
  errors,
  field,
  logged,
  outcome,
  quietSpell,
  setUp,
  setUpWaiting,
  tidy,
  type,
  until,
} from '../support/harness.js';

const HTML = { 'content-type': 'text/html' };
const formOf = (content) => `<form action="/save" method="post">${content}</form>`;
const row = (name, error = '', marks = '') =>
  `<div><label>${name} <input name="${name}" ${marks}></label>${error}</div>`;
const problem = (text) => `<p class="error">${text}</p>`;

async function resultFor(body, { content = row('a') + row('b'), status = 200, attributes = '' } = {}) {
  const page = await setUp(content, {
    attributes: `auto reply="html" ${attributes}`,
    answer: () => ({ status, body, headers: HTML }),
  });
  const result = await page.host.validate();
  expect(page.server.requests[0].headers.accept).to.equal('text/html');
  return result.status === 'invalid'
    ? { ...result.fields, ...(result.form.length && { '': result.form }) }
    : result.status;
}

describe('reply="html"', () => {
  const linked = 'aria-invalid="true" aria-describedby="tip why"';
  for (const [what, content, expected] of [
    [
      'a form with no error as valid',
      `<h2>New heading</h2>${row('a', '<b class="badge">New</b>')}${row('b')}`,
      'valid',
    ],
    ['an error by its container', row('a') + row('b', problem('Bad')), { b: ['Bad'] }],
    ['an ambiguous error at form level', row('a') + problem('Bad') + row('b'), { '': ['Bad'] }],
    [
      "ARIA's link, without the hint",
      `<i id="why">Bad</i>${row('a', '<i id="tip" class="hint">Tip</i>', linked)}${row('b')}`,
      { a: ['Bad'] },
    ],
    [
      'a summary only once',
      `<ul class="errors"><li>A is bad</li><li>Closed</li></ul>${row('a', problem('is bad'))}${row('b')}`,
      { a: ['is bad'], '': ['Closed'] },
    ],
    [
      "Blade's usual markup",
      row('a', '<span class="invalid-feedback"><strong>Bad</strong></span>', 'class="is-invalid"') + row('b'),
      { a: ['Bad'] },
    ],
    [
      'no error in a text that is only kept ready',
      row('a', '<p class="invalid-feedback">Needed</p>') + row('b', '<p class="error" hidden>Needed</p>'),
      'valid',
    ],
    [
      'our own error attribute',
      `<validated-input error="Bad">${row('a')}</validated-input>${row('b')}`,
      { a: ['Bad'] },
    ],
  ]) {
    it(`reads ${what}`, async () => expect(await resultFor(formOf(content))).to.deep.equal(expected));
  }

  for (const [what, body, status, remedy] of [
    [
      'a sign-in page with the same names',
      `<form action="/login">${row('a', problem('Bad'))}${row('b')}</form>`,
      200,
      /without this form/,
    ],
    [
      'another form at the same address',
      formOf(row('a') + row('password'))
        .replace('<form', '<form id="login"')
        .replace('/save', '/'),
      200,
      /without this form/,
    ],
    [
      'a 422 with no error that is known',
      formOf(row('a', '<p class="oops">Bad</p>') + row('b')),
      422,
      /rendered-errors/,
    ],
    [
      'a control in error with no text that is known',
      formOf(row('a', '<p class="oops">Bad</p>', 'class="is-invalid"') + row('b')),
      200,
      /rendered-errors/,
    ],
  ]) {
    it(`takes no verdict from ${what}`, async () => {
      expect(await resultFor(body, { status })).to.equal('unavailable');
      expect(logged.splice(0).join()).to.match(remedy);
    });
  }

  const MARK = '<span class="error">*</span>';
  const flat = (name, after = '', before = '') =>
    `<label for="${name}">${name}</label>${before}<input id="${name}" name="${name}">${after}`;
  const span = (text) => `<span class="error">${text}</span>`;
  const FILLED = 'value="x"';
  for (const [what, content, reply, expected] of [
    ['a mark for a required field', row('a', MARK), row('a', MARK), 'valid'],
    ['an error behind that mark', row('a', MARK), row('a', span('* Bad')), { a: ['Bad'] }],
    ['the line that explains the mark', ...Array(2).fill(`<p>${span('* required')}</p>${row('a')}`), 'valid'],
    ['the word for it', ...Array(2).fill(row('a', span('(required)'), FILLED)), 'valid'],
    [
      'a new error beside a fixed text',
      row('a', span('No spaces')) + row('b'),
      row('a', span('No spaces')) + row('b', span('Bad')),
      { b: ['Bad'] },
    ],
    [
      'an error that stays when another has gone',
      row('a', span('One')) + row('b', span('Two')),
      row('a') + row('b', span('Two')),
      { b: ['Two'] },
    ],
    [
      'an error that stays, with its control marked',
      ...Array(2).fill(row('a', span('Bad'), 'class="is-invalid"')),
      { a: ['Bad'] },
    ],
    [
      'a flat form',
      flat('a') + flat('b'),
      flat('a', span('One')) + flat('b', `<br><small>Hint</small>${span('Two')}`),
      { a: ['One'], b: ['Two'] },
    ],
    ['a flat form with blocks', flat('a') + flat('b'), flat('a', problem('One')) + flat('b'), { a: ['One'] }],
    [
      'a flat form with errors below the labels',
      flat('a') + flat('b'),
      flat('a') + flat('b', '', problem('Two')),
      { b: ['Two'] },
    ],
    [
      'a flat form with errors above the labels',
      flat('a') + flat('b'),
      problem('One') + flat('a') + problem('Two') + flat('b'),
      { '': ['One', 'Two'] },
    ],
    ["Blazor's message", row('a'), row('a', '<div class="validation-message">Bad</div>'), { a: ['Bad'] }],
    [
      'a second label',
      flat('a') + flat('b'),
      `${flat('a')}${flat('b')}<label class="error" for="a">Bad</label>`,
      { a: ['Bad'] },
    ],
    [
      'an only label',
      '<input id="a" name="a">',
      '<input id="a" name="a"><label class="error" for="a">Bad</label>',
      { a: ['Bad'] },
    ],
    [
      'a caption that has turned red',
      flat('a'),
      flat('a', span('Bad')).replace('<label', '<label class="error"'),
      { a: ['Bad'] },
    ],
    [
      'a slot that is in every rendering',
      row('a'),
      `<validated-input>${row('a')}<p slot="error" class="error">Oops</p></validated-input>`,
      'valid',
    ],
  ]) {
    it(`reads ${what}`, async () =>
      expect(await resultFor(formOf(reply), { content })).to.deep.equal(expected));
  }

  it('takes no verdict from a text that may be fixed, unless the status says that it is an error', async () => {
    const content = row('a', span('No spaces'));
    expect(await resultFor(formOf(content), { content })).to.equal('unavailable');
    expect(logged.splice(0).join()).to.match(/another class/);
    await tidy();
    expect(await resultFor(formOf(content), { content, status: 422 })).to.deep.equal({ a: ['No spaces'] });
  });

  it('takes no verdict from a page that is cut off anywhere in its form', async function () {
    this.timeout(60_000);
    const whole = `<!doctype html><body>${formOf(`${row('a')}${row('b')}<!-- x --><textarea></textarea>${problem('Bad')}`)}`;
    let body;
    const { host } = await setUp(row('a') + row('b'), {
      attributes: 'auto reply="html"',
      answer: () => ({ body, headers: HTML }),
    });
    for (let length = 0; length < whole.length; length += 7) {
      body = whole.slice(0, length);
      expect((await host.validate()).status, body).to.equal('unavailable');
    }
    logged.length = 0;
  });

  describe('beside a form that is alike but for its id', () => {
    const record = (id, error) =>
      `<input type="hidden" name="id" value="${id}">${row('a', error && problem(error))}`;
    for (const [what, body, expected] of [
      ['reads its own', formOf(record(1, 'One')) + formOf(record(2, 'Two')), { a: ['Two'] }],
      ['reads its own as valid', formOf(record(1, 'One')) + formOf(record(2)), 'valid'],
      ['never reads the other', formOf(record(1, 'One')), 'unavailable'],
    ]) {
      it(what, async () => {
        await fixture(formOf(record(1)));
        expect(await resultFor(body, { content: record(2) })).to.deep.equal(expected);
        logged.length = 0;
      });
    }
  });

  for (const [include, sent] of [
    ['', [[]]],
    ['include="go"', [['draft']]],
  ]) {
    it(`sends a button only if include names it: ${include}`, async () => {
      const buttons =
        '<button name="go" value="save">A</button><button name="go" value="draft" id="draft">B</button>';
      const page = await setUpWaiting(row('a') + buttons, {
        attributes: `auto reply="html" ${include}`,
        answer: () => ({ body: formOf(row('a', problem('Bad'))), headers: HTML }),
      });
      expect(await outcome(page, page.host.querySelector('#draft'))).to.equal('refused');
      expect(page.server.requests.map(({ params }) => params.getAll('go'))).to.deep.equal(sent);
    });
  }

  it('reads the markup that rendered-errors names', async () => {
    const body = formOf(row('a', '<p class="oops">Bad</p>') + row('b'));
    expect(await resultFor(body, { attributes: 'rendered-errors=".oops"' })).to.deep.equal({ a: ['Bad'] });
  });

  it('runs and loads nothing of a reply', async () => {
    const trap =
      '<img src="/trap.png" onerror="window.ran = true"><script>window.ran = true</script><link rel="stylesheet" href="/trap.css">';
    expect(await resultFor(formOf(row('a', problem(`&lt;b&gt;Bad${trap}`)) + row('b')))).to.deep.equal({
      a: ['<b>Bad'],
    });
    await quietSpell();
    const loaded = performance.getEntriesByType('resource').filter(({ name }) => name.includes('trap'));
    expect([window.ran, loaded]).to.deep.equal([undefined, []]);
  });

  it('loses no error and puts none beside a wrong field, however rows are nested and numbered', async function () {
    this.timeout(60_000);
    const rows = fc.uniqueArray(
      fc.record({
        key: fc.nat(1e6),
        depth: fc.nat(3),
        isWrapped: fc.boolean(),
        isFirst: fc.boolean(),
        isWrong: fc.boolean(),
      }),
      { minLength: 2, maxLength: 5, selector: ({ key }) => key + 10 },
    );
    let beside = 0;
    const property = fc.asyncProperty(rows, fc.boolean(), async (all, renumbers) => {
      const nameOf = (number) => `m[rows][${number}][n]`;
      const render = (isReply) =>
        all.map(({ key, depth, isWrapped, isFirst, isWrong }, index) => {
          const input = `${'<div>'.repeat(depth)}<input name="${nameOf(isReply && renumbers ? index : key + 10)}">${'</div>'.repeat(depth)}`;
          const error = isReply && isWrong ? problem(`About ${nameOf(key + 10)}`) : '';
          const both = isFirst ? error + input : input + error;
          return isWrapped ? `<div>${both}</div>` : both;
        });
      const result = await resultFor(formOf(render(true).join('')), { content: render(false).join('') });
      await tidy();
      const found = result === 'valid' ? [] : Object.entries(result);
      const wanted = all.filter(({ isWrong }) => isWrong).map(({ key }) => `About ${nameOf(key + 10)}`);
      expect(found.flatMap(([, messages]) => messages)).to.have.members(wanted);
      for (const [name, messages] of found.filter(([each]) => each)) {
        expect(messages).to.deep.equal([`About ${name}`]);
        beside++;
      }
    });
    await fc.assert(property, { seed: 20261221, numRuns: 60, includeErrorInReport: true });
    expect(beside).to.be.above(20);
  });
});

describe('a mismatch that is keyed on the first box', () => {
  const content =
    field('password', '', 'type="password"') + field('password_confirmation', '', 'type="password"');
  const answer = ({ params }) =>
    errors(
      params.get('password') === params.get('password_confirmation')
        ? {}
        : { password: ['Stimmt nicht überein'] },
    );

  it('waits until the person has reached the second', async () => {
    const { input, reaches } = await setUp(content, { answer });
    await type(input('password'), 'secret');
    await reaches('password', 'valid');
    input('password_confirmation').focus();
    await reaches('password', 'invalid');
  });

  it('or until a submit', async () => {
    const { input, reaches, form, submits, host } = await setUpWaiting(content, { answer });
    await type(input('password'), 'secret');
    await reaches('password', 'valid');
    form.requestSubmit();
    await until(() => host.state === 'invalid');
    expect(submits).to.deep.equal([]);
  });
});
