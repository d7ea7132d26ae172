// What `debug` tells the console, and what it must never tell.
import { expect } from '@open-wc/testing';
import {
  afterTest,
  errors,
  field,
  fill,
  outcome,
  quietSpell,
  setUpWaiting,
  type,
  until,
} from '../support/harness.js';

async function debugged(content, { attributes = '', ...options } = {}) {
  const lines = [];
  const { info } = console;
  console.info = (line) => lines.push(line);
  afterTest(() => (console.info = info));
  const page = await setUpWaiting(content, { attributes: `debug ${attributes}`, ...options });
  const said = () => lines.join('\n');
  const says = (text) => until(() => said().includes(text)).catch(() => expect(said()).to.include(text));
  await says('Found');
  return { ...page, said, says };
}

describe('debug', () => {
  it('lists the fields, and says why each other control is passed over', async () => {
    const { says } = await debugged(
      `<input type="hidden" name="h"> <input name="a"> <input name="off" disabled> <p><input id="nameless"></p>
      <p data-validated-ignore><input name="ignored"></p>`,
      { attributes: 'auto' },
    );
    await says('Found 2 fields.\n  a\n  off (disabled');
    await says('Passed over <input id="nameless">: it has no name');
    await says('Passed over h: it is a hidden input');
    await says('Passed over ignored: it is inside data-validated-ignore');
  });

  it("tells a row's removal box from a control whose name only ends alike", async () => {
    const { says } = await debugged(
      '<input type="checkbox" name="rows-0-DELETE"> <input name="AUTODELETE" hidden>',
      { attributes: 'auto' },
    );
    await says('Passed over rows-0-DELETE: it only marks its row for removal');
    await says('Passed over AUTODELETE: it is hidden');
  });

  it('explains a form with neither wrappers nor an endpoint', async () => {
    const { says } = await debugged('<input name="a">', { answer: null });
    await says('Passed over a: no <validated-input> wraps it');
    await says('the server is never asked');
  });

  it('says what a check sent and left out, and where each error went', async () => {
    const page = await debugged(`${field('a')}${field('b')}${field('c', '', 'value="kept"')}`, {
      attributes: 'exclude="c"',
      answer: () => errors({ a: ['one'], b: ['two'], c: ['three'], mail: ['four'] }),
    });
    fill(page.input('a'), 'x');
    await page.says('Sent a: "x"');
    await page.says('Left out c: exclude names it.');
    await page.says('"one" is about a, and goes beside that field');
    await page.says('"two" is about b, and is kept back');
    await page.says('under "c", is not shown');
  });

  it('names the key that fits no control, and the remedy', async () => {
    const page = await debugged(field('email'), { answer: () => errors({ mail: ['is taken'] }) });
    expect(await outcome(page)).to.equal('refused');
    await page.says(
      '"is taken" goes to form level, shown at a submit, because its key "mail" fits no control',
    );
    await page.says('error-key="mail"');
  });

  it('gives each decision about a submit, with its reason', async () => {
    const page = await debugged(field('a', '', 'value="taken"'));
    await outcome(page);
    await page.says('Holding the submit');
    await page.says('Refused the submit, because of these errors.\n  a: "is taken"');
    await type(page.input('a'), 'free');
    await page.reaches('a', 'valid');
    await outcome(page);
    await page.says('Let the submit through: its check found no error.');
    await quietSpell();
    expect(page.said()).not.to.include('another value');
  });

  it('says that an outage let the submit through', async () => {
    const page = await debugged(field('a'), { answer: () => ({ status: 500, json: {} }) });
    expect(await outcome(page)).to.equal('sent');
    await page.says('The check gave no verdict');
    await page.says('Let the submit through: no error is known and no check has given a verdict');
  });

  it('names a field that the real submit carries otherwise, and the remedy', async () => {
    const page = await debugged(`${field('phone', '', 'value="12 34"')}${field('b')}`);
    page.form.addEventListener('submit', () => (page.input('phone').value = '1234'));
    await outcome(page);
    await page.says('another value for phone');
    await page.says('validated-read');
    expect(page.said()).not.to.include('another value for b');
  });

  const SECRETS = {
    'a password': field('s', '', 'type="password"'),
    'a card number': field('s', '', 'autocomplete="cc-number"'),
    'a local value': field('s', 'local'),
    'an excluded value': field('s'),
  };
  for (const [kind, markup] of Object.entries(SECRETS))
    it(`never prints ${kind}, whoever repeats it`, async () => {
      const page = await debugged(`${field('a')}${field('copy')}${markup}`, {
        attributes: kind.includes('excluded') ? 'exclude="s"' : '',
        answer: () => errors({ a: ['is near zebra-42'], s: ['ZEBRA… is weak'], '': ['No zebra-42'] }),
      });
      fill(page.input('s'), 'zebra-42');
      page.input('s').type = 'text';
      fill(page.input('copy'), 'zebra-42');
      expect(await outcome(page)).to.equal('refused');
      await page.says('Refused the submit');
      expect(page.said()).to.include('Sent copy: (not printed)').and.not.match(/zebra/i);
    });

  it('never prints a password that was revealed before it was typed', async () => {
    const page = await debugged(field('s', '', 'type="password"'));
    page.input('s').type = 'text';
    fill(page.input('s'), 'zebra-42');
    await page.says('Sent s: (not printed)');
    expect(page.said()).not.to.match(/zebra/i);
  });

  it("prints no part of a withheld value that the browser's own message repeats", async () => {
    const page = await debugged(field('s', 'local', 'type="email"'), { answer: null });
    await type(page.input('s'), 'zebra@');
    await outcome(page);
    await page.says('s: (not printed)');
  });

  it('falls silent when the attribute is removed', async () => {
    const page = await debugged(field('a'));
    page.host.removeAttribute('debug');
    await page.host.updateComplete;
    expect(await outcome(page)).to.equal('sent');
    expect(page.said()).not.to.include('Checking');
  });
});
