// The parts of a form that `update` names follow the server's rendering.
import { expect } from '@open-wc/testing';
import { sendKeys } from '@web/test-runner-commands';
import { click, errors, fill, press, quietSpell, record, setUp, type, until } from '../support/harness.js';

const select = (name, values, chosen) =>
  `<p><select name="${name}">${['', ...values].map((value) => `<option ${value === chosen ? 'selected' : ''}>${value}</option>`).join('')}</select></p>`;
const text = (name, params, value = params.get(name) ?? '') =>
  `<p><input name="${name}" value="${value}"></p>`;

/** `render` gives the region's content for some entries, and `faults` their errors. */
async function region(render, { faults = () => ({}), first = '', asPage = false } = {}) {
  const whole = (params) =>
    `<input name="outside"><div class="live">${render(params)}</div><b data-output="count"></b>`;
  const answer = ({ params }) =>
    asPage
      ? { headers: { 'content-type': 'text/html' }, body: `<form action="/save">${whole(params)}</form>` }
      : errors(faults(params), { html: whole(params), outputs: { count: page.server.requests.length } });
  const page = await setUp(whole(new URLSearchParams(first)), {
    answer,
    attributes: `auto update=".live" ${asPage ? 'reply="html"' : ''}`,
  });
  const output = page.form.querySelector('[data-output]');
  const settled = () => until(() => !output.hasAttribute('data-validated-state'));
  const change = (name, value) => (fill(page.input(name), value), settled());
  return { ...page, live: page.form.querySelector('.live'), settled, change };
}

it('a chain of three selects settles, and a dropped choice is not faulted', async () => {
  const below = { us: ['ohio'], se: ['skane'], ohio: ['akron'], skane: ['lund'] };
  const offered = (params, name) => below[params.get(name)] ?? [];
  const render = (params) =>
    select('country', ['us', 'se'], params.get('country')) +
    select('state', offered(params, 'country'), params.get('state')) +
    select('city', offered(params, 'state'), params.get('city'));
  const faults = (params) =>
    offered(params, 'country').includes(params.get('state')) ? {} : { state: ['is wrong'] };
  const page = await region(render, { faults, first: 'country=us&state=ohio' });
  await page.change('state', 'ohio');
  await page.change('city', 'akron');
  const [results, updates] = ['validated-result', 'validated-updated'].map((name) => record(page.host, name));
  await page.change('country', 'se');
  expect([...new FormData(page.form).values()]).to.eql(['', 'se', '', '']);
  expect(page.input('city').options).to.have.length(1);
  expect(results.filter(({ state }) => state === 'invalid')).to.eql([]);
  expect(updates[0].target === page.live).to.equal(true);

  page.form.reset();
  await until(() => page.input('state').value === 'ohio');
});

it('a server that never agrees with itself is not asked for ever', async () => {
  const page = await region((params) => text('a', params, `${params.get('a') ?? ''}x`));
  await page.change('outside', '1');
  const { length } = page.server.requests;
  await quietSpell();
  expect([page.server.requests.length, length < 12]).to.eql([length, true]);
});

it('typed text, its caret and its undo stay, though the server trims it and adds a line before it', async () => {
  const page = await region(
    (params) => (params.get('a') ? '<p>Hello</p>' : '') + text('a', params, params.get('a')?.trim() ?? ''),
  );
  const input = page.input('a');
  await type(input, 'Ada ');
  await page.settled();
  await sendKeys({ type: 'L' });
  await page.settled();
  expect([page.live.textContent, input.value, document.activeElement === input]).to.eql([
    'Hello',
    'Ada L',
    true,
  ]);
  document.execCommand('undo');
  expect(input.value).to.not.equal('Ada L');
});

it('the server fills an empty field that the person has just tabbed into', async () => {
  const page = await region(
    (params) => text('zip', params) + text('town', params, params.get('zip') === '1' ? 'Lund' : ''),
  );
  await type(page.input('zip'), '1');
  await press('Tab');
  await page.settled();
  expect(page.input('town').value).to.equal('Lund');
});

it("a password, a withheld value, an open dialog and the page's own changes stay", async () => {
  const page = await region(
    (
      params,
    ) => `<p class="a ${params.get('outside') ? 'b' : ''}"><input type="password" name="password"><input name="cvv"></p>
      <dialog>${params.get('outside')}</dialog><script>window.hasRun = true</script>`,
  );
  const [paragraph, dialog] = page.live.children;
  paragraph.classList.add('own');
  paragraph.append(document.createElement('i'));
  dialog.show();
  page.input('password').value = 'secret';
  page.input('cvv').value = '123';
  await page.change('outside', 'x');
  expect([paragraph.className, paragraph.lastChild.localName, dialog.open, dialog.textContent]).to.eql([
    'a own b',
    'i',
    true,
    'x',
  ]);
  expect([page.input('password').value, page.input('cvv').value]).to.eql(['secret', '123']);
});

it('no script in new markup runs', async () => {
  const page = await region((params) =>
    params.get('outside') ? '<p>New<script>window.ranInRegion = true</script></p>' : '',
  );
  await page.change('outside', 'x');
  expect([page.live.textContent, window.ranInRegion]).to.eql(['New', undefined]);
});

it('rows that the page adds and removes are not doubled, though the server numbers them anew', async () => {
  const row = (key, value) =>
    `<div><input name="rows[${key}][a]" value="${value}"><span>${value}</span></div>`;
  const render = (params) =>
    params.size
      ? [...params]
          .filter(([name]) => name.startsWith('rows'))
          .map(([, value], index) => row(index, value))
          .join('')
      : row(0, 'x') + row(1, 'y');
  const page = await region(render);
  page.live.firstElementChild.remove();
  page.live.insertAdjacentHTML('beforeend', row(99, ''));
  await page.change('rows[99][a]', 'z');
  expect([...new FormData(page.form)].slice(1)).to.eql([
    ['rows[1][a]', 'y'],
    ['rows[99][a]', 'z'],
  ]);
  expect(page.live.textContent).to.equal('yz');
});

it('with reply="html", a new control is quiet, and an error shows once', async () => {
  const faulty = (name, params) =>
    `<p><input name="${name}" value="${params.get(name) ?? ''}" class="is-invalid" aria-invalid="true"><span class="error">${name} is bad</span></p>`;
  const render = (params) =>
    `<input type="checkbox" name="more" ${params.has('more') ? 'checked' : ''}>` +
    (params.get('a') ? faulty('a', params) : text('a', params)) +
    (params.has('more') ? faulty('b', params) : '');
  const page = await region(render, { asPage: true });
  await page.change('a', 'x');
  await click(page.input('more'));
  await until(() => page.input('b'));
  await page.settled();
  expect(page.form.innerText.match(/. is bad/g)).to.eql(['a is bad']);
  expect([page.input('b').ariaInvalid, page.input('b').className]).to.eql([null, '']);
});

it('handlers, frames and icons that the server renders stay, and new ones come', async () => {
  const parts =
    '<button type="button" onclick="this.value = 1">Go</button><iframe></iframe><svg><use href="#a"/></svg>';
  const page = await region(
    (params) => `<p>${parts}</p>${params.get('outside') ? `<div>${parts}</div>` : ''}`,
  );
  const frame = page.live.querySelector('iframe');
  await page.change('outside', 'x');
  const counts = ['[onclick]', 'iframe', 'use'].map((each) => page.live.querySelectorAll(each).length);
  expect([counts, frame.isConnected]).to.eql([[2, 2, 2], true]);
});

it('the content of a noscript stays text', async () => {
  const page = await region(() => '<noscript><input name="fallback"></noscript>');
  page.live.firstChild.textContent = '<input name="fallback">';
  await page.change('outside', 'x');
  expect(new FormData(page.form).has('fallback')).to.equal(false);
});

it('a field that the person has just emptied gets no default while they are in it', async () => {
  const page = await region((params) => text('a', params, params.get('a') === '' ? '1' : ''));
  page.host.debounce = 300;
  await type(page.input('a'), '5');
  await press('Backspace');
  await page.settled();
  expect(page.input('a').value).to.equal('');
});

it('typing replaces what the server has put into the focused field', async () => {
  const page = await region((params) => text('town', params, params.get('outside') ? 'Lund' : ''));
  page.input('town').focus();
  await page.change('outside', 'x');
  await sendKeys({ type: 'Ystad' });
  expect(page.input('town').value).to.equal('Ystad');
});

it('controls of one name keep their values when the server wraps them', async () => {
  const tags = '<input name="tags[]"><input name="tags[]">';
  const page = await region((params) => (params.get('outside') ? `<section>${tags}</section>` : tags));
  for (const [index, input] of [...page.live.children].entries()) input.value = `tag ${index}`;
  await page.change('outside', 'x');
  expect(new FormData(page.form).getAll('tags[]')).to.eql(['tag 0', 'tag 1']);
});

it('a choice that the server has disabled is dropped, but a disabled prompt stays', async () => {
  const render = (params) => `
    <select name="a"><option></option><option selected ${params.get('outside') ? 'disabled' : ''}>van</option></select>
    <select name="b"><option selected disabled>Choose</option><option>van</option></select>`;
  const page = await region(render);
  await page.change('outside', 'x');
  expect([page.input('a').value, page.input('b').value]).to.eql(['', 'Choose']);
});

for (const start of ['', '<!-- BEGIN app/views/_cell.html.erb -->\n']) {
  it(`a table's cell may come alone${start && ', after a comment'}`, async () => {
    const page = await setUp('<input name="a"><table><tr><td id="cell">old</td></tr></table>', {
      attributes: 'auto update="#cell"',
      answer: () => errors({}, { html: `${start}<td id="cell">new</td>` }),
    });
    fill(page.input('a'), 'x');
    await until(() => page.form.querySelector('td').textContent === 'new');
  });
}

it('the focus and the caret stay in a field that the server has moved', async () => {
  const names = (params) => (params.get('outside') ? ['b', 'a', 'c'] : ['a', 'b', 'c']);
  const page = await region((params) =>
    names(params)
      .map((name) => text(name, params))
      .join(''),
  );
  await type(page.input('a'), 'ac');
  page.input('a').setSelectionRange(1, 1);
  await page.change('outside', 'x');
  await sendKeys({ type: 'b' });
  expect(String(new URLSearchParams(new FormData(page.form)))).to.equal('outside=x&b=&a=abc&c=');
});

it('the server may write into a textarea and untick a box', async () => {
  const page = await region((params) =>
    params.get('outside')
      ? '<textarea name="note">new</textarea><input type="checkbox" name="gift">'
      : '<textarea name="note">old</textarea><input type="checkbox" name="gift" checked>',
  );
  await page.change('outside', 'x');
  expect([page.input('note').value, page.input('gift').checked]).to.eql(['new', false]);
});

it('a chosen file stays, though the server changes what is around it', async () => {
  const page = await region(
    (params) => `<p>${params.get('outside') ? '<b>CV</b>' : ''}<input type="file" name="cv"></p>`,
  );
  const chosen = new DataTransfer();
  chosen.items.add(new File(['text'], 'cv.txt'));
  page.input('cv').files = chosen.files;
  await page.change('outside', 'x');
  expect([page.live.textContent, page.input('cv').files[0].name]).to.eql(['CV', 'cv.txt']);
});
