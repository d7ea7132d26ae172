import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { after, before } from 'node:test';
import { launchChromium } from './chromium.js';

/** One Chromium for a test file. Gives a function that opens a page, which must throw nothing, for one test. */
export function useBrowser(options) {
  let browser;
  before(async () => (browser = await launchChromium(options)));
  after(() => browser?.close());

  async function visit(t, page, url, prepare, release) {
    const uncaught = [];
    page.setDefaultTimeout(10_000);
    page.removeAllListeners('pageerror').on('pageerror', (error) => uncaught.push(error.message));
    t.after(async () => {
      // Leaving the page may cut off a request of its own.
      page.removeAllListeners('pageerror');
      await release();
      assert.deepEqual(uncaught, []);
    });
    await prepare?.(page);
    await page.goto(url);
    return page;
  }

  const newPage = async () => (await browser.createBrowserContext()).newPage();

  async function open(t, url, prepare) {
    const page = await newPage();
    return visit(t, page, url, prepare, () => page.browserContext().close());
  }

  /** Takes over an earlier test's tab, whose compiled scripts are still cached. For tests that leave nothing behind. */
  const spare = [];
  open.reusing = async (t, url, prepare) => {
    const page = spare.pop() ?? (await newPage());
    return visit(t, page, url, prepare, async () => {
      // Neither this page's scripts nor the place of the pointer may affect the next test.
      await page.goto('about:blank');
      await page.mouse.reset();
      spare.push(page.removeAllListeners('console'));
    });
  };
  return open;
}

/** Serves a listener on loopback for the length of one test, and gives its address. */
export async function listen(t, listener) {
  const server = createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** Replaces a control's text, with real keys. */
export async function retype(page, selector, text) {
  // Not by a triple click: under `auto`, a message that goes meanwhile moves the control away from the pointer.
  await page.focus(selector);
  await page.keyboard.press('Shift', { commands: ['SelectAll'] });
  await (text ? page.keyboard.type(text) : page.keyboard.press('Backspace'));
}

/** Waits until a control's field is in a state, and gives its messages. */
export async function verdict(page, selector, state) {
  const name = await page.$eval(selector, (control) => control.name).catch(() => '');
  const wrapper = await page.waitForSelector(
    `validated-input[state=${state}]:is(:has(${selector}), [for="${name}"])`,
  );
  return wrapper.evaluate(({ messages }) => messages);
}

export async function navigating(page, action) {
  const [response] = await Promise.all([page.waitForNavigation(), action()]);
  return response;
}

/** Types into whatever has the focus, where `\t` is the Tab key. */
export async function keys(page, text) {
  for (const character of text)
    await (character === '\t' ? page.keyboard.press('Tab') : page.keyboard.type(character));
}
