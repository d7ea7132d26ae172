import assert from 'node:assert/strict';
import { test } from 'node:test';
import { verdict } from '../support/browser.js';
import { click } from '../support/pointer.js';
import { focused, form, requires, script, site, style } from './site.js';

const textarea = (text = '', more = '') =>
  `<label for="body">Body</label><textarea id="body" name="body" ${more}>${text}</textarea>`;
const onSubmit = (code) => `document.forms[0].addEventListener('submit', () => { ${code} });`;
const QUILL = script('quill/dist/quill.js') + style('quill/dist/quill.snow.css');
const QUILL_START = `const quill = new Quill('#editor', { theme: 'snow' }); ${onSubmit('document.forms[0].body.value = quill.getText().trim()')}`;

/** Each fills its control only from a submit listener. */
const EDITORS = {
  TinyMCE: {
    head: script('tinymce/tinymce.min.js'),
    markup: textarea,
    start: "await tinymce.init({ selector: 'textarea', license_key: 'gpl', height: 220 })",
    input: 'iframe',
  },
  CodeMirror: {
    head: script('codemirror/lib/codemirror.js') + style('codemirror/lib/codemirror.css'),
    markup: textarea,
    start: "CodeMirror.fromTextArea(document.querySelector('textarea'))",
    surface: '.CodeMirror',
    input: '.CodeMirror textarea',
  },
  Quill: {
    head: QUILL,
    markup: (text = '') => `<input type="hidden" name="body" value="${text}"><div id="editor">${text}</div>`,
    start: QUILL_START,
    input: '.ql-editor',
  },
};

async function visit(
  t,
  { head, start, input, surface = input },
  content,
  validate = requires('body'),
  attributes,
  lazy,
) {
  const body = `${form(content, attributes)}<script type="module">${start}; window.ready = true</script>`;
  const each = await site(t, { head, body, validate, lazy });
  await each.page.waitForFunction(() => window.ready);
  const type = (text) => click(each.page, surface).then(() => each.page.keyboard.type(text));
  return { ...each, type };
}

const wrapped = (markup) => `<validated-input>${markup}</validated-input>`;

for (const [name, editor] of Object.entries(EDITORS)) {
  for (const [how, wrap] of Object.entries({ wrapped, unwrapped: String })) {
    test(`${name}, ${how}: what is typed is sent, with no set-up`, async (t) => {
      const { type, save, saved } = await visit(t, editor, wrap(editor.markup('', 'required')));
      await type('Hello');
      assert.equal(await save(), 'sent');
      assert.match(saved[0].body, /Hello/);
    });

    test(`${name}, ${how}: the old text doesn't count against the new`, async (t) => {
      const validate = (params) => (params.get('body').includes('more') ? {} : { body: ['is too short'] });
      const { type, save } = await visit(t, editor, wrap(editor.markup('Old')), validate);
      assert.equal(await save(), 'refused');
      await type(' more');
      assert.equal(await save(), 'sent');
    });
  }

  test(`${name}: an untouched empty one is refused, with the focus in it; typing leaves it undecided`, async (t) => {
    const { page, save } = await visit(t, editor, wrapped(editor.markup()));
    assert.deepEqual([await save(), await save()], ['refused', 'refused']);
    assert.deepEqual(await focused(page, editor.input), [true, 'is blank']);
    await page.keyboard.type('Hello');
    assert.deepEqual(await verdict(page, '[name=body]', 'indeterminate'), []);
    assert.equal(await save(), 'sent');
  });
}

test('TinyMCE: old text that was valid does not vouch for the new', async (t) => {
  const { page, type } = await visit(t, EDITORS.TinyMCE, wrapped(textarea('Old')));
  await page.$eval('validated-form', (host) => host.validate());
  await verdict(page, '#body', 'valid');
  await type(' and new');
  await verdict(page, '#body', 'indeterminate');
});

test('TinyMCE: using one editor does not excuse another', async (t) => {
  const content = wrapped(textarea()) + wrapped('<textarea name="other"></textarea>');
  const { page, type, save } = await visit(t, EDITORS.TinyMCE, content, requires('body', 'other'));
  await type('Hello');
  assert.equal(await save(), 'refused');
  await page.keyboard.type('Too');
  assert.equal(await save(), 'sent');
});

test('TinyMCE: one line on validated-read gives it live verdicts', async (t) => {
  const start = `${EDITORS.TinyMCE.start}; document.addEventListener('validated-read', () => tinymce.triggerSave());`;
  const validate = (params) => (params.get('body').includes('spam') ? { body: ['is spam'] } : {});
  const { page, type, save, checks } = await visit(
    t,
    { ...EDITORS.TinyMCE, start },
    wrapped(textarea()),
    validate,
  );
  await type('spam');
  assert.deepEqual(await verdict(page, '#body', 'invalid'), ['is spam']);
  assert.equal(await save(), 'refused');
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await verdict(page, '#body', 'valid');
  assert.equal(checks.at(-1).body, '<p>spa</p>');
});

test('Quill, far from its textarea: what is typed is sent', async (t) => {
  const content = `<div><div id="editor"></div></div><p><input name="title"></p>${wrapped('<textarea name="body" hidden></textarea>')}`;
  const { type, save } = await visit(t, EDITORS.Quill, content);
  assert.equal(await save(), 'refused');
  await type('Hello');
  assert.equal(await save(), 'sent');
});

const PHONE = {
  head:
    script('intl-tel-input/dist/js/intlTelInputWithUtils.js') +
    style('intl-tel-input/dist/css/intlTelInput.css'),
  start:
    "await intlTelInput(document.querySelector('#phone'), { initialCountry: 'gb', hiddenInputs: () => ({ phone: 'full_number', country: 'iso' }) }).promise",
  input: '#phone',
};

for (const [how, wrap] of Object.entries({ wrapped, unwrapped: String })) {
  for (const [what, attributes] of Object.entries({
    typed: 'name="phone"',
    prefilled: 'name="phone" value="07400123456"',
    nameless: '',
  })) {
    test(`intl-tel-input, ${how} and ${what}: its hidden input is sent`, async (t) => {
      const content = wrap(`<input type="tel" id="phone" ${attributes}>`);
      const { type, save, saved } = await visit(t, PHONE, content, requires('full_number', 'iso'));
      if (what !== 'prefilled') await type('07400123456');
      assert.equal(await save(), 'sent');
      assert.equal(saved[0].full_number, '+447400123456');
    });
  }
}

test("intl-tel-input: the visible control's own errors still count", async (t) => {
  const content = wrapped('<input type="tel" id="phone" name="phone">');
  const { page, type, save } = await visit(t, PHONE, content, () => ({ phone: ['is taken'] }));
  await type('07400123456');
  assert.deepEqual(await verdict(page, '#phone', 'invalid'), ['is taken']);
  assert.equal(await save(), 'refused');
});

for (const [name, editor] of Object.entries(EDITORS)) {
  test(`${name}: the old text doesn't count against what was typed before the script arrived`, async (t) => {
    let release;
    const validate = (params) => (params.get('body').includes('Hello') ? {} : { body: ['is too short'] });
    const lazy = new Promise((resolve) => (release = resolve));
    const { page, type, save, saved } = await visit(t, editor, editor.markup('Old'), validate, 'auto', lazy);
    await type('Hello');
    release();
    await page.waitForSelector('validated-form:defined');
    assert.equal(await save(), 'sent');
    assert.match(saved[0].body, /Hello/);
  });
}
