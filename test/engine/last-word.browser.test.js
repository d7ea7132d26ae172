// The person has the last word on a server's error, and `when-invalid` chooses otherwise.
import { expect, fixture } from '@open-wc/testing';
import {
  afterTest,
  click,
  errors,
  field,
  fill,
  logged,
  outcome,
  press,
  quietSpell,
  setUp as setUpUnchecked,
  type,
  until,
} from '../support/harness.js';

const TAKEN = field('name', '', 'value="taken"');
const NOTICE = 'If you are sure that your answers are right, submit again to send them as they are.';

/** Lets a second pass, as far as the gate can tell. */
function skipASecond() {
  const now = performance.now.bind(performance);
  performance.now = () => now() + 1000;
  afterTest(() => delete performance.now);
}

async function presses(page, count, button) {
  const outcomes = [];
  while (outcomes.length < count) {
    skipASecond();
    // A key between, or two clicks in one place would be a double click.
    await press('Shift');
    outcomes.push(await outcome(page, button));
  }
  return outcomes;
}

/** A form whose errors are known. */
async function setUp(content, options) {
  const page = await setUpUnchecked(content, options);
  await page.host.validate();
  return page;
}

describe('the last word', () => {
  it('is offered at the second refusal, in sight and aloud, and the third press sends', async () => {
    const page = await setUp(`${TAKEN}<div style="height: 3000px"></div><input type="hidden" name="card">`, {
      answer: ({ params }) => errors(params.get('card') ? {} : { '': ['Card details are missing'] }),
    });
    page.form.addEventListener('submit', () => (page.input('card').value = 'token'));
    await presses(page, 1);
    expect(page.texts('submit-anyway')).to.deep.equal([]);
    await presses(page, 1);
    expect([page.texts('submit-anyway'), page.announced()]).to.deep.equal([[NOTICE], NOTICE]);
    const { top, bottom } = page.parts('submit-anyway')[0].getBoundingClientRect();
    expect([top > 0, bottom <= innerHeight + 1]).to.deep.equal([true, true]);
    expect(await presses(page, 1)).to.deep.equal(['sent']);
    expect(page.texts('submit-anyway')).to.deep.equal([]);
  });

  it('does not count a double click twice, nor a timer at all', async () => {
    const page = await setUp(TAKEN);
    // However slow the machine, these clicks come at once.
    const start = performance.now();
    performance.now = () => start;
    for (let times = 0; times < 3; times++) expect(await outcome(page)).to.equal('refused');
    for (let times = 0; times < 3; times++) {
      skipASecond();
      page.form.requestSubmit();
      await until(() => page.host.state === 'invalid');
    }
    expect([page.submits, page.texts('submit-anyway')]).to.deep.equal([[], []]);
  });

  it('starts over when the person changes a value', async () => {
    const page = await setUp(`${TAKEN}<input name="plain">`);
    for (const name of ['name', 'plain']) {
      expect(await presses(page, 2)).to.deep.equal(['refused', 'refused']);
      await type(page.input(name), 'taken2');
      await page.host.validate();
      expect(page.texts('submit-anyway')).to.deep.equal([]);
    }
    expect(await presses(page, 3)).to.deep.equal(['refused', 'refused', 'sent']);
  });

  for (const local of [
    field('a', '', 'required'),
    field('a', `rules='{"presence":true}'`),
    '<input name="a" required>',
  ]) {
    it(`is never the person's on ${local}`, async () => {
      const page = await setUp(TAKEN + local);
      expect(await presses(page, 4)).to.deep.equal(Array(4).fill('refused'));
      expect(page.texts('submit-anyway')).to.deep.equal([]);
    });
  }

  const clicks = {
    'submits from the click': 'form.requestSubmit()',
    'submits a moment after the click': 'setTimeout(() => form.requestSubmit(), 30)',
    'stamps each submit': 'form.stamp.value += 1; form.requestSubmit()',
  };
  for (const [what, code] of Object.entries(clicks)) {
    it(`holds for a page that ${what}`, async () => {
      const page = await setUp(
        `${TAKEN}<input type="hidden" name="stamp" value="1"><button type="button" name="go" onclick="${code}">Go</button>`,
      );
      expect(await presses(page, 3, page.input('go'))).to.deep.equal(['refused', 'refused', 'sent']);
    });
  }

  for (const [method, inShadow] of [
    ['checkValidity', false],
    ['reportValidity', true],
  ]) {
    it(`holds for a page that submits only if ${method}() agrees${inShadow ? ', in a shadow root' : ''}`, async () => {
      const page = await setUp(
        `${TAKEN}<button type="button" name="go" onclick="if (form.${method}()) form.requestSubmit()">Go</button>`,
      );
      if (inShadow) (await fixture('<div></div>')).attachShadow({ mode: 'open' }).append(page.host);
      await page.host.validate();
      const sent = [];
      for (let times = 0; times < 3; times++) {
        skipASecond();
        await press('Shift');
        await click(page.input('go'));
        sent.push([page.submits.length, page.texts('submit-anyway').length]);
      }
      expect(sent).to.deep.equal([
        [0, 0],
        [0, 1],
        [1, 0],
      ]);
    });
  }

  it('holds for a page that cancels the submit, fills a token and makes it again', async () => {
    const page = await setUp(`${TAKEN}<input type="hidden" name="token">`);
    const again = () => {
      page.input('token').value = 'new';
      page.form.requestSubmit();
    };
    page.form.addEventListener('submit', () => setTimeout(again, 20), { once: true });
    await presses(page, 3);
    await until(() => page.submits.length === 2);
  });
});

describe('when-invalid', () => {
  for (const attributes of ['when-invalid="block"', 'when-unavailable="block"']) {
    it(`refuses every time under ${attributes}`, async () => {
      const page = await setUpUnchecked(TAKEN, { attributes });
      expect(await presses(page, 4)).to.deep.equal(Array(4).fill('refused'));
      expect(page.texts('submit-anyway')).to.deep.equal([]);
    });
  }

  it('shows live errors under "submit", and sends in the same tick with no check', async () => {
    const { form, input, server, submits, reaches, wrapper } = await setUpUnchecked(field('name'), {
      attributes: 'when-invalid="submit"',
    });
    fill(input('name'), 'taken');
    await reaches('name', 'invalid');
    expect(form.checkValidity()).to.equal(true);
    form.requestSubmit();
    expect(submits).to.have.length(1);
    await quietSpell();
    expect([server.requests.length, wrapper('name').messages]).to.deep.equal([1, ['is taken']]);
  });

  it('warns of an unknown value', async () => {
    await setUp(TAKEN, { attributes: 'when-invalid="never"' });
    expect(logged.splice(0).join()).to.match(/when-invalid="never" is unknown/);
  });
});
