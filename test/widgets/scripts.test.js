// Ordinary packages that disable buttons, write values late, or bring controls of their own.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { retype, verdict } from '../support/browser.js';
import { snap } from '../support/geometry.js';
import { click } from '../support/pointer.js';
import { focused, form, requires, script, site, style } from './site.js';

const start = (code) => `<script type="module">${code}; window.ready = true</script>`;

async function visit(t, options) {
  const each = await site(t, options);
  await each.page.waitForFunction(() => window.ready);
  return each;
}

test('Tagify: a tag that is typed and left for a waiting Save asks for another press, and is sent', async (t) => {
  const { page, save, saved } = await visit(t, {
    head: script('@yaireo/tagify/dist/tagify.js') + style('@yaireo/tagify/dist/tagify.css'),
    body:
      form('<p style="height: 60px"><input name="tags"></p>', 'auto') +
      start("new Tagify(document.querySelector('input'))"),
    validate: (params) => sleep(300, requires('tags')(params)),
  });
  await click(page, '.tagify__input');
  await page.keyboard.type('red');
  // Tagify writes the tag only after the press.
  await click(page, '#save');
  await page.waitForSelector('validated-form >>> [part=submit-again]');
  assert.equal(await save(), 'sent');
  assert.match(saved[0].tags, /red/);
});

for (const [error, attribute] of Object.entries({ "the server's error": '', 'a native error': 'required' })) {
  test(`Ladda: Save works again after ${error}`, async (t) => {
    const { page, save } = await visit(t, {
      head: `<script type="importmap">{ "imports": { "spin.js": "/lib/spin.js/spin.js" } }</script>${style('ladda/dist/ladda.min.css')}`,
      body:
        form(`<input name="title" ${attribute}>`, 'auto') +
        start("import { bind } from '/lib/ladda/js/ladda.js'; bind('#save')"),
      validate: requires('title'),
    });
    assert.equal(await save(), 'refused');
    await sleep(100);
    assert.equal(await page.$('#save:is(:disabled, [data-loading])'), null);
    await retype(page, 'input', 'Alien');
    assert.equal(await save(), 'sent');
  });
}

const SHOELACE = `<script type="module" src="/lib/@shoelace-style/shoelace/cdn/shoelace.js"></script>${style('@shoelace-style/shoelace/cdn/themes/light.css')}`;
const shoelace = (t, content, attributes, validate) =>
  visit(t, {
    head: SHOELACE,
    body: form(content, attributes) + start("await customElements.whenDefined('sl-input')"),
    validate,
  });

for (const attributes of ['', 'auto']) {
  test(`Shoelace: an empty required input stops the submit (${attributes || 'no field'})`, async (t) => {
    const { page, save, saved } = await shoelace(
      t,
      '<sl-input name="title" label="Title" required></sl-input>',
      attributes,
    );
    assert.equal(await save(), 'refused');
    assert.equal(await page.$eval('form', (each) => each.reportValidity()), false);
    await page.keyboard.type('Alien');
    assert.equal(await save(), 'sent');
    assert.deepEqual(saved, [{ title: 'Alien' }]);
  });
}

test('Shoelace: inputs, selects, boxes and radios are fields under auto', async (t) => {
  const content = `<sl-input name="title" label="Title"></sl-input>
    <sl-select name="genre" label="Genre"><sl-option value="horror">Horror</sl-option></sl-select>
    <sl-radio-group name="cut" label="Cut"><sl-radio value="long">Long</sl-radio></sl-radio-group>
    <sl-checkbox name="seen">Seen</sl-checkbox><sl-input name="off" required disabled></sl-input>`;
  const names = ['title', 'genre', 'cut', 'seen'];
  const { page, save, saved } = await shoelace(t, content, 'auto', requires(...names));
  assert.equal(await save(), 'refused');
  for (const name of names) assert.deepEqual(await verdict(page, `[name=${name}]`, 'invalid'), ['is blank']);
  assert.deepEqual(await focused(page, '[name=title]'), [true, 'is blank']);
  await snap(page, 'shoelace');

  await page.keyboard.type('Alien');
  await verdict(page, '[name=title]', 'valid');
  await click(page, 'sl-radio');
  await verdict(page, '[name=cut]', 'valid');
  await click(page, 'sl-checkbox');
  await verdict(page, '[name=seen]', 'valid');
  await page.$eval('sl-select', (select) => select.focus());
  for (const key of ['Enter', 'ArrowDown', 'Enter']) await page.keyboard.press(key).then(() => sleep(250));
  await verdict(page, '[name=genre]', 'valid');
  assert.equal(await save(), 'sent');
  assert.deepEqual(saved, [{ title: 'Alien', genre: 'horror', cut: 'long', seen: 'on' }]);
});

for (const [kind, config] of Object.entries({
  'form-associated': '',
  'as older versions are': '<script>delete window.ElementInternals</script>',
})) {
  test(`Trix, ${kind}: an empty one is refused with the focus in it, and typing fixes it`, async (t) => {
    const content =
      '<label for="editor">Body</label><input type="hidden" id="body" name="body"><trix-editor id="editor" input="body"></trix-editor>';
    const { page, save, saved } = await visit(t, {
      head: config + script('trix/dist/trix.umd.js') + style('trix/dist/trix.css'),
      body: form(content, 'auto') + start("await customElements.whenDefined('trix-editor')"),
      validate: requires('body'),
    });
    assert.equal(await save(), 'refused');
    assert.deepEqual(await focused(page, 'trix-editor'), [true, 'is blank']);
    assert.equal(await page.$eval('validated-form', ({ state }) => state), 'invalid');
    await snap(page, 'trix');
    await page.keyboard.type('Hello');
    await verdict(page, '#body', 'valid');
    assert.equal(await save(), 'sent');
    assert.match(saved[0].body, /Hello/);
  });
}

test('a field that a popup fills loses its error with no further click', async (t) => {
  const popup = `<button onclick="opener.document.forms[0].author.value = 7; window.close()">Choose</button>`;
  const { page, save } = await site(t, {
    body: form(
      '<input name="author"><a href="#" id="find" onclick="window.open(\'/popup\'); return false">Find</a>',
      'auto',
    ),
    files: { '/popup': popup },
    validate: requires('author'),
  });
  assert.equal(await save(), 'refused');
  const [other] = await Promise.all([
    new Promise((resolve) => page.once('popup', resolve)),
    click(page, '#find'),
  ]);
  await other.waitForSelector('button');
  // Longer than the page waits for a script after a click.
  await sleep(500);
  await other.click('button').catch(() => undefined);
  await verdict(page, '[name=author]', 'valid');
});
