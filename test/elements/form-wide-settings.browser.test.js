// What a form, or a whole site, sets for all its fields.
import { expect, fixture } from '@open-wc/testing';
import {
  addMeta,
  afterTest,
  description,
  errors,
  field,
  fill,
  logged,
  manual,
  outcome,
  press,
  quietSpell,
  record,
  setUp,
  sleep,
  type,
  until,
} from '../support/harness.js';

describe('placement', () => {
  const RADIO = (value) =>
    `<div><input type="radio" name="a" id="${value}"><label for="${value}">x</label></div>`;
  const PLACES = {
    'a label and a hint':
      '<div><label for="a">A</label><div>Hint</div>BEFORE<input id="a" name="a">AFTER<i></i></div>',
    'a label around the control': '<div><label>A BEFORE<input name="a"></label>AFTER</div>',
    'an input group':
      '<label for="a">A</label>BEFORE<div style="display: flex"><i></i><input id="a" name="a"></div>AFTER',
    'a box and its label':
      '<div>BEFORE<input type="checkbox" id="a" name="a"><label for="a">A</label>AFTER</div>',
    radios: `<fieldset><legend>A</legend>BEFORE${RADIO('x')}${RADIO('y')}AFTER</fieldset>`,
    'a row that holds the label':
      '<div style="display: flex"><label for="a">A</label>BEFORE<input id="a" name="a"></div>AFTER',
    'a table cell': '<table><tbody><tr><th>A</th><td>BEFORE<input name="a">AFTER</td></tr></tbody></table>',
  };
  const skeleton = (html) =>
    html.replace(/<validated-input.*<\/validated-input>/, 'HERE').replace(/<(\w+)[^>]*>/g, '<$1>');

  for (const side of ['before', 'after']) {
    for (const [what, markup] of Object.entries(PLACES)) {
      it(`${side}, with ${what}`, async () => {
        const { host, form } = await setUp(`<section>${markup.replace(/BEFORE|AFTER/g, '')}</section>`, {
          attributes: `auto placement="${side}"`,
        });
        const original = form.innerHTML;
        host.setErrors({ errors: { a: ['no'] } });
        const expected = markup.replace(side.toUpperCase(), 'HERE').replace(/BEFORE|AFTER/, '');
        expect(skeleton(form.firstElementChild.innerHTML)).to.equal(skeleton(expected));
        host.clear();
        expect(form.innerHTML).to.equal(original);
      });
    }

    it(`${side} stays in the flow, measures nothing, and comes back after a morph`, async () => {
      const { host, input } = await setUp('<div><input name="a"></div>', {
        attributes: `auto placement="${side}"`,
      });
      const { getBoundingClientRect } = Element.prototype;
      let measured = 0;
      Element.prototype.getBoundingClientRect = function () {
        measured++;
        return getBoundingClientRect.call(this);
      };
      afterTest(() => (Element.prototype.getBoundingClientRect = getBoundingClientRect));
      fill(input('a'), 'taken');
      await until(() => description(input('a')));
      host.querySelector('validated-input').remove();
      await quietSpell();
      const message = host.querySelector('validated-input');
      expect([measured, getComputedStyle(message).position, host.querySelector('[style]')]).to.deep.equal([
        0,
        'static',
        null,
      ]);
      expect(description(input('a'))).to.equal('is taken');
    });
  }

  it('warns of an unknown side', async () => {
    await setUp('<input name="a">', { attributes: 'auto placement="left"' });
    expect(logged.splice(0)).to.have.length(1);
  });
});

describe('data-validated-state', () => {
  for (const content of [field('a'), '<input name="a">']) {
    it(`follows the field of ${content.slice(0, 16)}, and is on no copy`, async () => {
      const { input, server, form } = await setUp(content, { answer: manual, attributes: 'auto' });
      const stateOf = (control) => control.dataset.validatedState;
      fill(input('a'), 'x');
      expect(stateOf(input('a'))).to.equal('pending');
      await (await server.request(0)).reply(errors({}));
      await until(() => stateOf(input('a')) === 'valid');
      const copy = form.appendChild(Object.assign(input('a').cloneNode(), { name: 'b' }));
      await sleep();
      expect([stateOf(copy), stateOf(input('a'))]).to.deep.equal([undefined, 'valid']);
      form.reset();
      expect(stateOf(input('a'))).to.equal(undefined);
    });
  }
});

describe('show-errors="blur"', () => {
  const blurForm = (content = field('a', 'success="Free"'), options) =>
    setUp(content, { attributes: 'show-errors="blur" auto', ...options });
  const settles = ({ host }) => until(() => host.state !== 'pending');

  for (const content of [field('a'), '<p><input name="a"></p>']) {
    it(`holds an error back until the person leaves ${content.slice(0, 16)}`, async () => {
      const page = await blurForm(content);
      const { host, input, server, announced } = page;
      const results = record(host, 'validated-result');
      await type(input('a'), 'taken');
      await settles(page);
      expect([
        description(input('a')),
        input('a').matches('[aria-invalid],:invalid'),
        announced(),
      ]).to.deep.equal(['', false, '']);
      const checks = server.requests.length;
      await press('Tab');
      expect([description(input('a')), results.at(-1).state, server.requests.length]).to.deep.equal([
        'is taken',
        'invalid',
        checks,
      ]);
    });
  }

  it('shows success at once', async () => {
    const { input } = await blurForm();
    await type(input('a'), 'free');
    await until(() => description(input('a')) === 'Free');
  });

  it('keeps an error until it is fixed, and holds the next one back', async () => {
    const page = await blurForm(
      field('a', `rules='{"presence": true, "length": {"minimum": 3, "allow_blank": true}}'`),
    );
    const { input, host } = page;
    await host.validate();
    await type(input('a'), 'x');
    await settles(page);
    expect(description(input('a'))).to.equal('');
    await press('Tab');
    await type(input('a'), 'xy');
    await settles(page);
    expect(description(input('a'))).to.include('too short');
  });

  it('never shows the error of an earlier value on leaving', async () => {
    const page = await blurForm(undefined, { answer: manual });
    const { input, server } = page;
    input('a').focus();
    fill(input('a'), 'x');
    await (await server.request(0)).reply(errors({ a: ['old'] }));
    await settles(page);
    fill(input('a'), 'y');
    await press('Tab');
    const second = await server.request(1);
    expect(description(input('a'))).to.equal('');
    await second.reply(errors({ a: ['new'] }));
    await until(() => description(input('a')) === 'new');
  });

  it('shows the error when Enter submits, and when no one is in the field', async () => {
    const page = await blurForm(field('a') + field('b'));
    const { input, submits } = page;
    await type(input('a'), 'taken');
    fill(input('b'), 'taken');
    await until(() => description(input('b')));
    await press('Enter');
    await until(() => description(input('a')));
    expect([submits, await outcome(page)]).to.deep.equal([[], 'refused']);
  });
});

describe("a site's defaults", () => {
  const form = (attributes = '') =>
    fixture(`<validated-form ${attributes}><form><input name="a" required></form></validated-form>`);

  it('hold for every form, below its own attributes and properties', async () => {
    addMeta('validated-form', '{"invalid-class": "bad", "auto": true, "debounce": "70"}');
    const [plain, own] = [await form(), await form('invalid-class="own" debounce="5"')];
    await Promise.all([plain.validate(), own.validate()]);
    expect([plain, own].map((host) => [host.querySelector('input').className, host.debounce])).to.deep.equal([
      ['bad', 70],
      ['own', 5],
    ]);
    own.removeAttribute('debounce');
    expect(own.debounce).to.equal(70);
    expect(Object.assign(document.createElement('validated-form'), { auto: false }).auto).to.equal(false);
  });

  for (const [content, words] of [
    ['{invalid-class: bad}', 'JSON object'],
    ['["auto"]', 'JSON object'],
    ['{"invalidClass": "bad", "readReply": "x", "debounce": {}}', '"invalidClass", "readReply", "debounce"'],
  ]) {
    it(`draw one warning for ${content}`, async () => {
      addMeta('validated-form', content);
      await form();
      expect([(await form()).debounce, logged.length]).to.deep.equal([500, 1]);
      expect(logged.pop()).to.include(words);
    });
  }
});
