// Real submits, with real navigations. Puppeteer can't look into a page that is navigating, so the page reports.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { listen, useBrowser } from '../support/browser.js';

const open = useBrowser();

async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 400, `Never came true: ${condition}`);
    await sleep(50);
  }
}

const REPORT = `new MutationObserver(() => console.info(host.hasAttribute('submitting'), String(save.ariaBusy)))
  .observe(host, { attributeFilter: ['submitting'] })`;

/** A check takes `checkMs`, and `answer` answers the real submit. A good value has been typed. */
async function site(
  t,
  { attributes = '', formAttributes = '', checkMs = 0, answer = () => {}, script = '' },
) {
  const [saved, marks, checks] = [[], [], []];
  const url = await listen(t, async (request, response) => {
    if (request.url === '/vf.js')
      return response
        .setHeader('content-type', 'text/javascript')
        .end(readFileSync('dist/validated-form.min.js'));
    if (request.url === '/check') return checks.push(setTimeout(() => response.end('{}'), checkMs).unref());
    if (request.url === '/save') return saved.push(await text(request)) && answer(response);
    response.setHeader('content-type', 'text/html').end(`<script type="module" src="/vf.js"></script>
      <validated-form id="host" auto endpoint="/check" trigger="submit" request-timeout="30000" ${attributes}>
        <form action="/save" method="post" ${formAttributes}><input name="name"><button id="save">Save</button></form>
      </validated-form><p style="margin-top: 100px"><a href="/other">Other</a><script>${REPORT}; ${script}</script>`);
  });
  const page = await open(t, url);
  page.on('console', (message) => message.type() === 'info' && marks.push(message.text()));
  await page.type('input', 'Ada');
  const { x, y } = await (await page.$('#save')).clickablePoint();
  return { page, url, saved, marks, checks, pressSave: () => page.mouse.click(x, y) };
}

const LEAVING = {
  'clicks a link': (page) => page.click('a'),
  'presses Enter on a link': (page) => page.focus('a').then(() => page.keyboard.press('Enter')),
  'types another address': (page, url) => page.goto(`${url}/other`),
};

for (const [how, leave] of Object.entries(LEAVING)) {
  test(`a submit with a large file is saved once, though the person then ${how}`, async (t) => {
    const script = `const files = new DataTransfer();
      files.items.add(new File(['x'.repeat(70_000)], 'a.txt'));
      save.before(Object.assign(document.createElement('input'), { type: 'file', name: 'file', files: files.files }))`;
    const { page, url, saved, pressSave } = await site(t, {
      attributes: 'when-pending="submit"',
      formAttributes: 'enctype="multipart/form-data"',
      checkMs: 20_000,
      answer: (response) => response.writeHead(204).end(),
      script,
    });
    await pressSave();
    await until(() => saved.length);
    await leave(page, url);
    await until(() => page.url().endsWith('/other'));
    assert.deepEqual(
      saved.map(({ length }) => length > 70_000),
      [true],
    );
  });
}

test('the person is warned before leaving a submit that waits', async (t) => {
  const { page, saved, checks, pressSave } = await site(t, { checkMs: 20_000 });
  const dialogs = [];
  page.on('dialog', (dialog) => dialogs.push(dialog.type()) && dialog.dismiss());
  await pressSave();
  await until(() => checks.length);
  await page.click('a');
  await until(() => dialogs.length);
  assert.deepEqual([dialogs, saved], [['beforeunload'], []]);
});

test('no check leaves while a submit is on its way, even after an edit', async (t) => {
  const script = 'onload = () => Object.assign(host, { trigger: "input", debounce: 300 })';
  const { page, saved, checks } = await site(t, { script });
  await page.keyboard.press('Enter');
  await until(() => saved.length);
  const before = checks.length;
  await page.keyboard.type('m');
  await sleep(1200);
  assert.equal(checks.length, before);
});

test('after a 204, the same form goes at once with values that a script has changed', async (t) => {
  const { page, saved, pressSave } = await site(t, {
    answer: (response) => response.writeHead(204).end(),
    script: 'save.onclick = () => (save.form.elements.name.value += "!")',
  });
  await pressSave();
  await until(() => saved.length);
  await page.keyboard.press('Enter');
  await sleep(1000);
  assert.deepEqual(saved, ['name=Ada%21', 'name=Ada%21%21']);
});

test('a second press during a slow submit is dropped, while the form and its button are marked', async (t) => {
  const { page, saved, marks, pressSave } = await site(t, {});
  await pressSave();
  await until(() => saved.length);
  await sleep(1500);
  await pressSave();
  await page.keyboard.press('Enter');
  await sleep(500);
  assert.deepEqual([saved, marks], [['name=Ada'], ['true true']]);
});

test('the marks go when the navigation is stopped, and the form can be sent again', async (t) => {
  const script = 'host.addEventListener("submit", () => setTimeout(stop, 1200), { once: true })';
  const { saved, marks, pressSave } = await site(t, { script });
  await pressSave();
  await until(() => marks.length === 2);
  await pressSave();
  await until(() => saved.length === 2);
  assert.deepEqual(marks.slice(0, 2), ['true true', 'false null']);
});

test('the marks are gone when the person comes back to the page', async (t) => {
  const answer = (response) => response.setHeader('content-type', 'text/html').end('Saved');
  const { page, pressSave } = await site(t, { answer });
  await page.evaluate(() => (window.isSamePage = true));
  await Promise.all([page.waitForNavigation(), pressSave()]);
  await page.goBack();
  const marks = await page.evaluate('[window.isSamePage, host.hasAttribute("submitting"), save.ariaBusy]');
  assert.deepEqual(marks, [true, false, null]);
});

test('with no Navigation API, a repeat is dropped until the wait is over', async (t) => {
  const { saved, marks, pressSave } = await site(t, { script: 'window.navigation = undefined' });
  await pressSave();
  await sleep(2500);
  await pressSave();
  await until(() => marks.length === 2);
  assert.deepEqual([saved.length, marks], [1, ['true true', 'false null']]);
  await pressSave();
  await until(() => saved.length === 2);
});

for (const [what, headers, status] of [
  ['a 204', {}, 204],
  ['a download', { 'content-disposition': 'attachment' }, 200],
]) {
  test(`a form that gets ${what} can be sent again: at once after an edit, and otherwise after a wait`, async (t) => {
    const answer = (response) => response.writeHead(status, headers).end();
    const { page, saved, marks, pressSave } = await site(t, { answer });
    const session = await page.browser().target().createCDPSession();
    await session.send('Browser.setDownloadBehavior', {
      behavior: 'deny',
      browserContextId: page.browserContext().id,
    });
    await pressSave();
    await until(() => saved.length);
    await page.type('input', 'm');
    await pressSave();
    await until(() => marks.length === 4);
    await pressSave();
    await until(() => saved.length === 3);
    assert.deepEqual(marks.slice(0, 2), ['true true', 'false null']);
  });
}

test('a submit to a new window that is held too long says so, and the next press goes', async (t) => {
  const answer = (response) => response.end('Saved');
  const { page, saved, checks, pressSave } = await site(t, {
    formAttributes: 'target="_blank"',
    checkMs: 6000,
    answer,
  });
  await pressSave();
  // Asking the page anything would count as a gesture.
  await sleep(7500);
  const notice = await page.waitForSelector('validated-form >>> [part=submit-again]');
  assert.match(await notice.evaluate(({ textContent }) => textContent), /not sent yet/);
  assert.deepEqual(saved, []);
  await pressSave();
  await until(() => saved.length);
  assert.equal(checks.length, 1);
});
