import { expect } from '@open-wc/testing';
import {
  click,
  description,
  errors,
  field,
  fill,
  logged,
  press,
  quietSpell,
  record,
  setUp,
  sleep,
  type,
  until,
} from '../support/harness.js';

const auto = (content, { attributes = '', ...options } = {}) =>
  setUp(content, { attributes: `auto ${attributes}`, ...options });
const inserted = (host) => [...host.querySelectorAll('validated-input')];
const refusesAll = ({ params }) =>
  errors(Object.fromEntries([...params.keys()].map((name) => [name, ['no']])));
const says = (control, text) =>
  until(() => description(control) === text, `${control.name} to say "${text}"`);

describe('<validated-input for>', () => {
  for (const token of ['user[a]', 'the-id']) {
    it(`shows the verdict on the control that ${token} names, from anywhere in the form`, async () => {
      const { host, input, wrapper } = await setUp(
        `<validated-input for="${token}" success="Free"></validated-input><p><label>Name <input id="the-id" name="user[a]"></label></p>`,
      );
      const [element] = inserted(host);
      const results = record(element, 'validated-result');
      await type(input('user[a]'), 'taken');
      await says(input('user[a]'), 'is taken');
      expect([
        element.state,
        element.messages,
        wrapper('user[a]'),
        input('user[a]').ariaInvalid,
      ]).to.deep.equal(['invalid', ['is taken'], null, 'true']);
      expect(results.at(-1).control === input('user[a]')).to.equal(true);
      fill(input('user[a]'), 'free');
      await says(input('user[a]'), 'Free');
    });
  }

  it('makes one field of several names, with rules, an error from the page, and validate()', async () => {
    const { host, input } = await setUp(
      `<input name="a"><input name="b"><validated-input for="a b" rules='{"presence":true}' error="Old"></validated-input>${field('c', '', 'required')}`,
    );
    await says(input('b'), 'Old');
    expect((await inserted(host)[0].validate()).fields).to.deep.equal({ a: ["can't be blank"] });
    expect([description(input('a')), description(input('b'))]).to.deep.equal([
      "can't be blank",
      "can't be blank",
    ]);
  });

  it('follows a change of `for`, and a control that arrives later', async () => {
    const { host, form, input } = await setUp(
      '<input name="a" value="taken"><validated-input for="a"></validated-input>',
    );
    await host.validate();
    form.insertAdjacentHTML('beforeend', '<input name="b">');
    inserted(host)[0].for = 'b';
    await sleep();
    fill(input('b'), 'taken');
    await says(input('b'), 'is taken');
    expect(input('a').getAttributeNames()).to.deep.equal(['name', 'value']);
  });

  it('warns of a name that matches nothing', async () => {
    await setUp('<input name="a"><validated-input for="b"></validated-input>');
    await sleep();
    expect(logged.splice(0).join()).to.match(/for="b" names no control/);
  });
});

describe('auto', () => {
  it('leaves the page as it is until there is something to say, and again after a reset', async () => {
    const { host, form, input, server } = await auto(
      '<p><label>A <input name="a"></label></p><input name="b">',
    );
    const before = form.innerHTML;
    const results = record(host, 'validated-result');
    await type(input('a'), 'free');
    await until(() => results.at(-1)?.value === 'free');
    const unmarked = form.innerHTML.replace(' data-validated-state="valid"', '');
    expect([unmarked, server.requests.length > 0]).to.deep.equal([before, true]);
    fill(input('a'), 'taken');
    await says(input('a'), 'is taken');
    expect(inserted(host).map((each) => [each.getAttribute('for'), each.state])).to.deep.equal([
      ['a', 'invalid'],
    ]);
    fill(input('a'), 'free');
    await says(input('a'), '');
    expect(inserted(host)[0].getClientRects()).to.have.length(0);
    form.reset();
    expect(form.innerHTML).to.equal(before);
  });

  it('yields to explicit fields, and skips hidden and ignored controls', async () => {
    const { host } = await auto(
      `${field('a')}<input name="b"><validated-input for="b"></validated-input><input name="c"><input name="d" data-validated-ignore>
      <p data-validated-ignore><input name="e"></p><input type="hidden" name="f" value="1">`,
      { answer: refusesAll },
    );
    const { fields, form } = await host.validate();
    expect([Object.keys(fields), form.length, inserted(host).length]).to.deep.equal([['a', 'b', 'c'], 3, 3]);
  });

  const inputs = (kind, ...names) =>
    names.map((name) => `<input type="${kind}" name="${name}" value="1">`).join('');
  const groups = {
    radios: [inputs('radio', 'x', 'x'), 'x'],
    'boxes with a hidden twin': [
      inputs('hidden', 'm[x_ids][]') + inputs('checkbox', 'm[x_ids][]', 'm[x_ids][]'),
      'm[x_ids][]',
    ],
    "Rails's parts": [inputs('text', 'm[x(3i)]', 'm[x(2i)]', 'm[x(1i)]'), 'm[x(3i)] m[x(2i)] m[x(1i)]'],
    "Django's numbered parts": [inputs('text', 'x_0', 'x_1'), 'x_0 x_1'],
    "Django's date": [inputs('text', 'x_month', 'x_day', 'x_year'), 'x_month x_day x_year'],
    "GOV.UK's date": [inputs('text', 'x-day', 'x-month', 'x-year'), 'x-day x-month x-year'],
  };
  for (const [what, [markup, names]] of Object.entries(groups)) {
    it(`makes one field of ${what}`, async () => {
      const { host } = await auto(`<div>${markup}</div>`, {
        answer: () => errors({ x: ['no'] }),
        attributes: 'model="m"',
      });
      expect((await host.validate()).form).to.deep.equal([]);
      expect(inserted(host).map((each) => [each.getAttribute('for'), each.nextSibling])).to.deep.equal([
        [names, null],
      ]);
    });
  }

  it('keeps apart fields that only look like parts', async () => {
    const labelled = (name) => `<label>${name} <input name="${name}"></label>`;
    const names = ['line_1', 'line_2', 'phone_0', 'phone_1', 'exp_month', 'exp_year'];
    const { host } = await auto(names.map(labelled).join(''), { answer: refusesAll });
    expect(Object.keys((await host.validate()).fields)).to.deep.equal(names);
  });

  // In each, HERE is where the message belongs.
  const places = {
    'after a wrapping label': '<p><label>A <input name="a"></label>HERE</p>',
    "after a box's label":
      '<div><input type="checkbox" id="a" name="a"><label for="a">A</label>HERE<p>Hint</p></div>',
    'after a list of radios':
      '<ul><li><label><input type="radio" name="a">1</label></li><li><label><input type="radio" name="a">2</label></li></ul>HERE',
    'in the table cell':
      '<table><tbody><tr><th>A</th><td><input name="a">HERE</td><td><input name="b"></td></tr></tbody></table>',
    'in the last cell of a group':
      '<table><tbody><tr><td><input type="radio" name="a"></td><td><input type="radio" name="a">HERE</td></tr></tbody></table>',
    'after a unit': '<p><input name="a"> kgHERE</p>',
    'before the next field of a flat form': '<input name="a">HERE B <input name="b">',
    'after a flex row':
      '<div style="display: flex"><span>@</span><input name="a"><button type="button">Go</button></div>HERE<p></p>',
    'after a box with an icon':
      '<div style="position: relative"><input name="a"><i style="position: absolute"></i></div>HERE<p></p>',
    "outside Rails's error box": '<div><div class="field_with_errors"><input name="a"></div>HERE</div>',
  };
  for (const [where, markup] of Object.entries(places)) {
    it(`puts the message ${where}`, async () => {
      const { host, form } = await auto(`<section>${markup.replace('HERE', '')}</section>`, { answer: null });
      const control = host.querySelector('[name=a]');
      const skeleton = (html) =>
        html.replace(/<validated-input.*<\/validated-input>/, 'HERE').replace(/<(\w+)[^>]*>/g, '<$1>');
      control.setCustomValidity('no');
      await host.validate();
      expect(skeleton(form.firstElementChild.innerHTML)).to.equal(skeleton(markup));
    });
  }

  it("leaves `required` to the server where the form's author wrote novalidate", async () => {
    const spare = '<input name="rows[0][title]" required>';
    const [lenient, strict] = [await auto(spare, { formAttributes: 'novalidate' }), await auto(spare)];
    expect([(await lenient.host.validate()).status, (await strict.host.validate()).status]).to.deep.equal([
      'valid',
      'invalid',
    ]);
  });

  it('starts a cloned row clean, and forgets a removed one', async () => {
    const { host, form, input } = await auto('<p><input name="rows[0][a]" value="taken" class="own"></p>', {
      attributes: 'invalid-class="bad"',
    });
    await host.validate();
    const row = form.firstElementChild;
    row.insertAdjacentHTML('afterend', row.outerHTML.replaceAll('[0]', '[1]').replace('"taken"', '""'));
    await sleep();
    expect(row.nextElementSibling.innerHTML).to.equal('<input name="rows[1][a]" value="" class="own">');
    expect([description(input('rows[0][a]')), input('rows[0][a]').className]).to.deep.equal([
      'is taken',
      'own bad',
    ]);
    input('rows[0][a]').remove();
    await until(() => host.getAttribute('state') !== 'invalid');
    expect(inserted(host)).to.deep.equal([]);
    fill(input('rows[1][a]'), 'taken');
    await says(input('rows[1][a]'), 'is taken');
  });

  it('drops the errors of a row that is ticked for deletion', async () => {
    const { host, input } = await auto(
      '<input name="form-0-a" value="taken"><input type="checkbox" name="form-0-DELETE">',
    );
    await host.validate();
    await click(input('form-0-DELETE'));
    await says(input('form-0-a'), '');
  });

  it('takes a refused submit to the first error, with its label in the summary', async () => {
    const { input, texts, parts } = await auto(
      '<label for="a">Name:</label><input id="a" name="a" value="taken"><fieldset><legend>Size</legend><label><input type="radio" name="s" required>S</label><label><input type="radio" name="s">M</label></fieldset>',
      { attributes: 'summary' },
    );
    input('a').focus();
    await press('Enter');
    await until(() => texts('summary-link').length === 2);
    expect(texts('summary-link').map((text) => text.split(':')[0])).to.deep.equal(['Name', 'Size']);
    parts('summary-link')[1].click();
    expect(document.activeElement === input('s')).to.equal(true);
  });
});

describe('a page that came back with errors', () => {
  const content = `<ul class="errorlist nonfield"><li>Whole</li></ul><p class="alert alert-danger">Unrelated</p>
    <p class="has-error"><input name="a" value="taken" class="is-invalid" aria-invalid="true" aria-describedby="hint old"><span id="old" class="error">Old a</span><span id="hint" class="hint">Hint</span></p>
    <p><input name="b" value="taken" aria-invalid="true"><span class="mine">Old b</span></p>`;
  const shown = (form) => form.innerText.match(/Whole|Unrelated|Hint|Old \w|is taken/g);
  const AS_SENT = ['Whole', 'Unrelated', 'Old a', 'Hint', 'Old b'];

  for (const trigger of ['input', 'blur']) {
    it(`keeps them until the first verdict after an edit, then shows that on every field (trigger="${trigger}")`, async () => {
      const { form, input, server } = await auto(content, {
        attributes: `rendered-errors=".mine" trigger="${trigger}"`,
        answer: () => undefined,
      });
      input('b').focus();
      await type(input('a'), 'f');
      const request = await server.request(0);
      expect([request.params.get('a'), shown(form), input('a').ariaInvalid]).to.deep.equal([
        'f',
        AS_SENT,
        'true',
      ]);
      await request.reply(errors({ b: ['is taken'] }));
      await says(input('b'), 'is taken');
      expect([
        shown(form),
        description(input('a')),
        input('a').ariaInvalid,
        input('b').ariaInvalid,
      ]).to.deep.equal([['Unrelated', 'Hint', 'is taken'], 'Hint', null, 'true']);
      expect(form.querySelector('.has-error, .is-invalid')).to.equal(null);
    });
  }

  it('keeps those of the unedited fields after an outage', async () => {
    const { host, form, input } = await auto(content, { answer: () => ({ status: 500 }) });
    fill(input('a'), 'free');
    await until(() => host.state === 'unavailable');
    expect([shown(form), input('a').ariaInvalid, input('a').className]).to.deep.equal([
      AS_SENT.filter((text) => text !== 'Old a'),
      null,
      '',
    ]);
  });

  it('asks the server even if the edit has a local error, and works without auto', async () => {
    const { form, input } = await setUp(
      `${field('a', '', 'required value="x"')}${field('b', '', 'value="taken"')}<p class="mine">Old b</p>`,
      { attributes: 'rendered-errors=".mine"' },
    );
    fill(input('a'), '');
    await says(input('b'), 'is taken');
    expect(shown(form)).to.deep.equal(['is taken']);
  });

  it('keeps those that a morph brings in answer to a submit, which no check could have found', async () => {
    const { form, input, submits } = await auto('<input name="a">');
    fill(input('a'), 'free');
    form.requestSubmit();
    await until(() => submits.length);
    form.insertAdjacentHTML(
      'afterbegin',
      '<ul class="errorlist"><li>Whole</li></ul><input type="hidden" name="token" value="new">',
    );
    await quietSpell();
    expect(shown(form)).to.deep.equal(['Whole']);
  });

  it('takes no hidden or empty markup for errors', async () => {
    const { input } = await auto(
      '<input name="a"><input name="b" value="taken"><p class="invalid-feedback" style="display: none">Fixed</p><span class="error"></span>',
    );
    fill(input('a'), 'taken');
    await says(input('a'), 'is taken');
    expect(description(input('b'))).to.equal('');
  });

  it('warns of a bad selector, and goes on', async () => {
    const { input } = await auto('<input name="a">', { attributes: 'rendered-errors="[["' });
    fill(input('a'), 'taken');
    await says(input('a'), 'is taken');
    expect(logged.splice(0).join()).to.match(/rendered-errors.*selector/);
  });
});

describe("the page's own look", () => {
  it('keeps invalid-class and valid-class on the controls, until a reset', async () => {
    const { host, form, input } = await auto(
      `<input name="a" class="own" value="taken">${field('b', 'invalid-class="x y"', 'value="taken"')}<input name="c">`,
      {
        attributes: 'invalid-class="bad" valid-class="good"',
      },
    );
    const classes = () => [...'abc'].map((name) => input(name).className);
    await host.validate();
    expect(classes()).to.deep.equal(['own bad', 'x y', '']);
    fill(input('a'), 'free');
    await until(() => input('a').className === 'own good');
    const again = host.validate();
    expect(classes()).to.deep.equal(['own good', 'x y', '']);
    await again;
    form.reset();
    expect(classes()).to.deep.equal(['own', '', '']);
  });

  it('passes an inherited box-sizing on to the controls', async () => {
    const { input } = await setUp(
      `<style>html { box-sizing: border-box } * { box-sizing: inherit }</style>${field('a')}<input name="b">`,
    );
    expect([...'ab'].map((name) => getComputedStyle(input(name)).boxSizing)).to.deep.equal([
      'border-box',
      'border-box',
    ]);
  });

  it('shows an error in a slotted element that the page hides', async () => {
    const { host, form, input } = await setUp(
      '<style>.feedback { display: none }</style><validated-input><input name="a" required><div class="feedback" slot="message"></div></validated-input>',
    );
    const isShown = () => host.querySelector('.feedback').getClientRects().length > 0;
    form.requestSubmit();
    expect(isShown()).to.equal(true);
    fill(input('a'), 'x');
    expect(isShown()).to.equal(false);
  });
});
