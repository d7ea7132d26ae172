// A design system draws the errors in its own way, with no script.
import { expect, fixture } from '@open-wc/testing';
import {
  addMeta,
  click,
  description,
  errors,
  field,
  fill,
  outcome,
  record,
  setUp,
  setUpWaiting,
  quietSpell,
  until,
} from '../support/harness.js';

const CLASSES = { '.group': 'group--error', label: 'label--error', input: 'input--error' };
const row = (name, more = '') =>
  `<label for="${name}">${name}</label><input id="${name}" name="${name}" ${more}>`;
const classesIn = (form) => [...form.querySelectorAll('[class*=--error]')].map(({ className }) => className);

describe('classes by selector', () => {
  it('stay on a wrapper while any field in it shows an error', async () => {
    addMeta('validated-form', JSON.stringify({ auto: true, 'invalid-class': CLASSES }));
    const { host, form, input } = await setUp(
      `<div class="group">${row('a', 'value="taken"')}${row('b', 'value="taken"')}</div>`,
    );
    await host.validate();
    fill(input('a'), 'free');
    await until(() => !input('a').className);
    expect(classesIn(form)).to.eql(['group group--error', 'label--error', 'input--error']);
    fill(input('b'), 'free');
    await until(() => !classesIn(form).length);
  });

  it('go with their error, where the server has rendered them', async () => {
    const { form, input } = await setUp(
      `<div class="group group--error"><validated-input error="is taken">${row('a', 'class="input--error"')}</validated-input></div>`,
      { attributes: `invalid-class='${JSON.stringify(CLASSES)}'` },
    );
    fill(input('a'), 'free');
    await until(() => !classesIn(form).length);
  });
});

for (const [key, marked] of [
  ['dob-year', ['dob-year']],
  ['dob', ['dob-day', 'dob-month', 'dob-year']],
]) {
  it(`an error keyed ${key} marks and focuses ${marked}`, async () => {
    const page = await setUpWaiting(
      ['day', 'month', 'year'].map((part) => row(`dob-${part}`, 'value="1"')).join(''),
      {
        attributes: 'auto invalid-class="bad"',
        answer: () => errors({ [key]: ['is wrong'] }),
      },
    );
    await outcome(page);
    const names = (selector) => [...page.form.querySelectorAll(selector)].map(({ name }) => name);
    expect([names('[aria-invalid]'), names('.bad'), names(':focus')]).to.eql([marked, marked, [marked[0]]]);
  });
}

describe("the page's own summary", () => {
  const summary = (items, hidden = 'hidden') =>
    fixture(
      `<div id="problems" ${hidden}><h2><span data-param="count"></span> problems</h2><ul data-message>${items}</ul></div>`,
    );
  const links = (element) => [...element.querySelectorAll('a')].map(({ textContent }) => textContent);
  const TWO = row('a', 'value="taken"') + row('b', 'value="taken"');
  const attributes = 'auto summary-element="#problems"';

  it('is focused at a refusal, follows the errors, and is hidden when none is left', async () => {
    const element = await summary('');
    const page = await setUpWaiting(TWO, { attributes });
    await outcome(page);
    expect([links(element), element.firstChild.textContent, document.activeElement === element]).to.eql([
      ['a: is taken', 'b: is taken'],
      '2 problems',
      true,
    ]);
    expect(page.parts('summary')).to.have.length(0);
    await click(element.querySelectorAll('a')[1]);
    expect(document.activeElement.name).to.equal('b');
    fill(page.input('b'), 'free');
    await until(() => element.firstChild.textContent === '1 problems');
    fill(page.input('a'), 'free');
    await until(() => element.hidden);
  });

  it("keeps another form's errors, and goes with the form whose errors it lists", async () => {
    const element = await summary('');
    const [first, second] = [
      await setUpWaiting(TWO, { attributes }),
      await setUpWaiting(row('c', 'value="taken"'), { attributes }),
    ];
    await outcome(first);
    await outcome(second);
    first.form.reset();
    first.host.remove();
    await quietSpell();
    expect([element.hidden, links(element)]).to.eql([false, ['c: is taken']]);
    second.host.remove();
    await until(() => element.hidden);
  });

  it("takes an item's markup from its template", async () => {
    const element = await summary(
      '<template><li class="item"><b data-param="label"></b> <i data-message></i></li></template>',
    );
    await outcome(await setUpWaiting(row('a', 'value="taken"'), { attributes }));
    expect(element.querySelector('.item').innerHTML).to.equal(
      '<a href="#a"><b data-param="label">a</b> <i data-message="">is taken</i></a>',
    );
  });

  it('is taken over where the server has rendered it', async () => {
    const element = await summary('<li><a href="#a">Old a</a></li><li><a href="#b">Old b</a></li>', '');
    const page = await setUp(TWO, { attributes });
    expect(links(element)).to.eql(['Old a', 'Old b']);
    fill(page.input('a'), 'free');
    await until(() => links(element).join() === 'b: is taken');
    expect([element.hidden, document.activeElement === element]).to.eql([false, false]);
  });
});

it("a form's template serves the form's own slots, and no field gets them", async () => {
  await fixture(
    '<template id="own"><p slot="error" data-message></p><p slot="form-errors" class="own" data-message></p></template>',
  );
  const page = await setUp(field('a'), {
    attributes: 'template="own"',
    answer: () => errors({ '': ['Not today'], a: ['is bad'] }),
  });
  await page.host.validate();
  expect([...page.host.querySelectorAll('.own')].map(({ innerText }) => innerText)).to.eql(['Not today']);
});

describe('an error about a group', () => {
  const LINES = `<fieldset name="lines"><legend>Lines</legend><p>${field('lines[0][qty]')}</p><button type="button" id="remove">x</button></fieldset>`;
  const answer = ({ params }) => {
    const qty = params.get('lines[0][qty]');
    return errors({
      ...(qty > 5 && { lines: ['is over the limit'] }),
      ...(qty === null && { lines: ['needs a row'] }),
    });
  };

  for (const own of ['', '<validated-input for="lines"></validated-input>']) {
    it(`is live after an edit or a removal, beside a withheld value too: ${own}`, async () => {
      const page = await setUp(LINES + own + field('cvv', '', 'value="123"'), { answer });
      const fieldset = page.form.querySelector('fieldset');
      fill(page.input('lines[0][qty]'), '9');
      await until(() => description(fieldset) === 'is over the limit');
      expect(fieldset.innerText.includes('is over the limit')).to.equal(!own);
      fill(page.input('lines[0][qty]'), '1');
      await until(() => !description(fieldset));
      page.form.querySelector('#remove').onclick = () => fieldset.querySelector('p').remove();
      await click(page.form.querySelector('#remove'));
      await until(() => description(fieldset) === 'needs a row');
    });
  }

  it('counts in validate(step), and has a link in the summary', async () => {
    const page = await setUp(`<section>${LINES}</section>`, { answer, attributes: 'summary' });
    page.input('lines[0][qty]').value = '9';
    expect((await page.host.validate(page.form.querySelector('section'))).fields).to.eql({
      lines: ['is over the limit'],
    });
    expect(await outcome(page)).to.equal('refused');
    expect(page.texts('summary-link')).to.eql(['Lines: is over the limit']);
    await click(page.parts('summary-link')[0]);
    expect(document.activeElement.localName).to.equal('fieldset');
  });
});

it('validated-result fires when clear() takes a message away', async () => {
  const page = await setUp(field('a', '', 'value="taken"'));
  await page.host.validate();
  const results = record(page.wrapper('a'), 'validated-result');
  page.host.clear();
  expect(results.map(({ state, messages }) => [state, messages])).to.eql([['idle', []]]);
});

it("the page's summary gets a role, a name and the errors that have no link", async () => {
  const summary = '<div id="problems" hidden><h2>Look again</h2><ul data-message></ul></div>';
  const page = await setUp(summary + field('a'), { attributes: 'summary-element="#problems"' });
  page.host.setErrors({ errors: { '': ['We are closed'], a: ['is odd'] } });
  page.host.focusErrors();
  const spoken = ['role', 'aria-label', 'aria-description'].map((name) =>
    document.activeElement.getAttribute(name),
  );
  expect(spoken).to.eql(['group', 'Look again', 'We are closed']);
});
