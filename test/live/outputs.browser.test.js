// A reply fills the form's `[data-output]` elements.
import { expect } from '@open-wc/testing';
import {
  click,
  errors,
  field,
  fill,
  manual,
  quietSpell,
  record,
  setUp,
  sleep,
  until,
} from '../support/harness.js';

const TOTAL = '<p>Total: <b data-output="total">0</b></p>';
const double = ({ params }) => errors({}, { outputs: { total: params.get('qty') * 2 } });

async function invoice(content = field('qty') + TOTAL, options) {
  const page = await setUp(content, { answer: double, ...options });
  const output = (name = 'total') => page.form.querySelector(`[data-output="${name}"]`);
  const state = () => output().getAttribute('data-validated-state');
  return {
    ...page,
    output,
    state,
    shows: (text) => until(() => output().textContent === text && !state(), text),
  };
}

describe('an output', () => {
  it('is pending from the edit until the reply, and is then said once', async () => {
    const page = await invoice();
    await quietSpell();
    expect(page.server.requests).to.have.length(0);
    fill(page.input('qty'), '3');
    expect(page.state()).to.equal('pending');
    await page.shows('6');
    expect([page.announced(), page.server.requests.length]).to.eql(['Total: 6', 1]);
  });

  it('takes its value as text, and a meter as its value', async () => {
    const answer = () => ({ json: { outputs: { total: '<i>1</i>', strength: 0.5 } } });
    const page = await invoice(`${field('qty')}${TOTAL}<meter data-output="strength"></meter>`, { answer });
    fill(page.input('qty'), '3');
    await page.shows('<i>1</i>');
    expect([page.output('strength').value, page.host.state]).to.eql([0.5, 'valid']);
  });

  it('is emptied when the check fails, and restored by a reset', async () => {
    const page = await invoice(undefined, { answer: () => ({ status: 500, json: {} }) });
    fill(page.input('qty'), '3');
    await until(() => page.state() === 'unavailable');
    expect(page.output().textContent).to.equal('');
    page.form.reset();
    await page.shows('0');
  });

  it('stays as it came after a reset, unless a row has been added', async () => {
    const page = await invoice(
      `${field('qty')}<b data-output="total"><i>none</i></b><button type="reset"></button>`,
    );
    const reset = page.form.querySelector('[type=reset]');
    fill(page.input('qty'), '3');
    await page.shows('6');
    await click(reset);
    await sleep(400);
    expect([page.output().innerHTML, page.state(), page.server.requests.length]).to.eql([
      '<i>none</i>',
      null,
      1,
    ]);

    reset.insertAdjacentHTML('beforebegin', '<input name="more">');
    fill(page.input('qty'), '4');
    await page.shows('8');
    await sleep(400);
    page.form.reset();
    await page.shows('0');
  });

  it('is said with the label around it, if it is a meter', async () => {
    const page = await invoice(
      `${field('qty')}<label>Strength <meter data-output="total" max="9"></meter></label>`,
    );
    fill(page.input('qty'), '3');
    await until(() => page.announced() === 'Strength 6');
  });

  it('never takes the reply to earlier entries', async () => {
    const page = await invoice(undefined, { answer: manual });
    const replies = record(page.host, 'validated-reply');
    fill(page.input('qty'), '1');
    const first = await page.server.request(0);
    fill(page.input('qty'), '2');
    await first.reply(double(first));
    const second = await page.server.request(1);
    expect([page.output().textContent, page.state()]).to.eql(['0', 'pending']);
    second.reply(double(second));
    await page.shows('4');
    expect(replies.map(({ body, response }) => [body.outputs.total, response.status])).to.eql([[4, 200]]);
  });

  for (const attributes of ['', 'trigger="blur"', 'trigger="submit"']) {
    it(`follows an edit despite a local error: ${attributes}`, async () => {
      const page = await invoice(field('qty', '', 'required value="5"') + TOTAL.replace('>0', '>10'), {
        attributes,
      });
      fill(page.input('qty'), '');
      await page.shows('0');
    });
  }

  it('follows a row that is removed as the first action', async () => {
    const page = await invoice(
      `<p>${field('qty', '', 'value="5"')}</p><button type="button" id="remove">x</button>${TOTAL.replace('>0', '>10')}`,
    );
    const remove = page.form.querySelector('#remove');
    remove.onclick = () => page.wrapper('qty').remove();
    await click(remove);
    await page.shows('0');
  });

  it("in a row is found as that row's errors are, and isn't said", async () => {
    const row = (key) =>
      `${field(`order[lines][${key}][qty]`)}<output data-output="lines[${key}][total]"></output>`;
    const answer = () => errors({}, { outputs: { total: 3, lines: [{ total: 1 }, { total: 2 }] } });
    const page = await invoice(row(17) + row(40) + TOTAL, { answer });
    fill(page.input('order[lines][17][qty]'), '1');
    await page.shows('3');
    expect([17, 40].map((key) => page.output(`lines[${key}][total]`).value)).to.eql(['1', '2']);
    expect(page.announced()).to.equal('Total: 3');
  });

  it('comes from the same element of an HTML reply', async () => {
    const answer = () => ({
      headers: { 'content-type': 'text/html' },
      body: '<form action="/save"><input name="qty"><b data-output="total"> 7 </b></form>',
    });
    const page = await invoice(undefined, { answer, attributes: 'reply="html"' });
    fill(page.input('qty'), '3');
    await page.shows('7');
  });
});

it('refresh() asks again, and shows no new error', async () => {
  const page = await invoice();
  fill(page.input('qty'), '3');
  await page.shows('6');
  page.server.answer = () => errors({ qty: ['is sold out'] }, { outputs: { total: 9 } });
  await page.host.refresh();
  expect([page.output().textContent, page.wrapper('qty').messages]).to.eql(['9', []]);
});

it('a file is sent once, and keeps its verdict until it changes', async () => {
  const answer = ({ body }) => errors({ photo: [body.includes('first.txt') ? 'is no image' : 'is missing'] });
  const page = await setUp(field('photo', '', 'type="file"') + field('name'), {
    answer,
    attributes: 'encoding="multipart"',
  });
  const choose = (name) => {
    const chosen = new DataTransfer();
    chosen.items.add(new File(['x'], name));
    page.input('photo').files = chosen.files;
  };
  choose('first.txt');
  await page.host.validate();
  fill(page.input('name'), 'Ada');
  expect((await page.host.validate()).fields).to.eql({ photo: ['is no image'] });
  choose('second.txt');
  await page.host.validate();
  expect(page.server.requests.map(({ body }) => /filename="(\w+)/.exec(body)?.[1])).to.eql([
    'first',
    undefined,
    'second',
  ]);
});
