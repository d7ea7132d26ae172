// A message belongs to the value that it was found in.
import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import {
  click,
  errors,
  field,
  fill,
  manual,
  outcome,
  press,
  quietSpell,
  setUp,
  type,
  until,
} from '../support/harness.js';

const isShown = (element) => element.getClientRects().length > 0;
const coded = (name, code, params) =>
  errors({ [name]: ['is odd'] }, { codes: { [name]: { 'is odd': { code, params } } } });

describe('from the first edit', () => {
  it('a suggestion is no longer offered', async () => {
    const answer = () => coded('email', 'typo', { suggestion: 'bob@gmail.com' });
    const page = await setUp(field('email') + field('name'), { answer });
    await type(page.input('email'), 'bob@gmial.com');
    await page.reaches('email', 'invalid');
    page.server.answer = manual;
    await type(page.input('email'), 'robert@work.org');
    await press('Tab');
    expect(document.activeElement === page.input('name')).to.equal(true);
  });

  const LINKED = `<validated-input><input name="title"><span slot="error:taken">See <a href="#all">all</a></span></validated-input>`;

  it("an error's link takes no focus, until a verdict on the new value has it too", async () => {
    const page = await setUp(LINKED + field('name'), { answer: () => coded('title', 'taken') });
    await type(page.input('title'), 'Alien');
    await page.reaches('title', 'invalid');
    page.server.answer = manual;
    await sendKeys({ type: 's' });
    await press('Tab');
    await sendKeys({ type: 'Ada' });
    expect(page.input('name').value).to.equal('Ada');
    page.server.answer = () => coded('title', 'taken');
    page.server.requests.at(-1).reply(coded('title', 'taken'));
    await until(() => !page.form.querySelector('a').inert);
  });

  it('a link that goes for another reason hands the focus to its field', async () => {
    const page = await setUp(LINKED + field('name'), { answer: () => coded('title', 'taken') });
    await page.host.validate();
    page.form.querySelector('a').focus();
    page.server.answer = () => errors({});
    await page.host.validate();
    expect(document.activeElement === page.input('title')).to.equal(true);
  });
});

it('a validated field follows its constraints and its rules', async () => {
  const page = await setUp(field('postcode', '', 'pattern="\\d{5}"'));
  fill(page.input('postcode'), '12345');
  await page.reaches('postcode', 'valid');
  page.input('postcode').pattern = '\\d{4}';
  await page.reaches('postcode', 'invalid');
  page.input('postcode').removeAttribute('pattern');
  await page.reaches('postcode', 'valid');
  page.wrapper('postcode').rules = { length: { is: 4 } };
  await page.reaches('postcode', 'invalid');
});

for (const [when, answer] of [
  ['checks fail', () => ({ status: 503, json: {} })],
  ['there is no server to ask', null],
]) {
  it(`a rendered error goes with the edit of its field, where ${when}`, async () => {
    const page = await setUp(
      `<ul class="errorlist nonfield"><li id="whole">Try again</li></ul>
       <ul class="errorlist"><li id="of-name">is taken</li></ul><p><input name="name" aria-invalid="true"></p>
       <ul class="errorlist"><li id="of-age">is low</li></ul><p><input name="age" aria-invalid="true"></p>`,
      { attributes: 'auto', answer },
    );
    const shown = () => [...page.form.querySelectorAll('li')].filter(isShown).map(({ id }) => id);
    fill(page.input('name'), 'Grace');
    await until(() => shown().length < 3);
    expect(shown()).to.eql(['whole', 'of-age']);
    expect(['name', 'age'].map((name) => page.input(name).ariaInvalid)).to.eql([null, 'true']);
    fill(page.input('age'), '30');
    await until(() => !shown().length);
  });
}

it('a field that is revealed after a refusal arrives quiet', async () => {
  const answer = ({ params }) =>
    errors({ name: ['is taken'], ...(params.has('other') && { what: ['is missing'] }) });
  const page = await setUp(
    `${field('name')}<input type="checkbox" name="other"><div hidden>${field('what')}</div>`,
    { answer },
  );
  page.input('other').onchange = () => (page.wrapper('what').parentElement.hidden = false);
  fill(page.input('name'), 'Ada');
  await page.reaches('name', 'invalid');
  await outcome(page);
  await page.reaches('what', 'valid');
  await click(page.input('other'));
  await page.server.request(2);
  await quietSpell();
  expect(page.wrapper('what').state).to.equal('idle');
  await outcome(page);
  await page.reaches('what', 'invalid');
});

describe('the page', () => {
  it('can replace a form whose focused field shows an error, with no white space after it', async () => {
    const page = await setUp(field('name'));
    await type(page.input('name'), 'taken');
    await page.reaches('name', 'invalid');
    page.form.replaceWith(document.createElement('form'));
    expect(page.host.querySelectorAll('form')).to.have.length(1);
  });

  it("doesn't take the focus from someone who has typed on since the submit", async () => {
    const page = await setUp(field('name') + field('city'));
    await type(page.input('name'), 'Ada');
    expect(await outcome(page)).to.equal('sent');
    await type(page.input('city'), 'Lon');
    page.host.setErrors({ errors: { name: ['is taken'] } });
    page.host.focusErrors();
    expect(page.announced()).to.contain('is taken');
    await sendKeys({ type: 'don' });
    expect(page.input('city').value).to.equal('London');
  });
});
