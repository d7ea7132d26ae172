import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { after, before, describe, test } from 'node:test';
import { startDemo } from '../../demo/server.js';
import { retype, useBrowser, verdict } from '../support/browser.js';
import { UNWATCHED_NETWORK } from '../support/chromium.js';
import { click } from '../support/pointer.js';

// No page lives long enough for the optimising compilers to repay their work on axe.
const open = useBrowser({ ...UNWATCHED_NETWORK, args: ['--js-flags=--max-opt=1'] });
const axe = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
let demo;
before(async () => (demo = await startDemo({ port: 0, database: ':memory:' })));
after(() => demo.stop());

const emulate = async (page, name, value) =>
  (await page.createCDPSession()).send('Emulation.setEmulatedMedia', { features: [{ name, value }] });
const settled = (page) =>
  page.waitForFunction(() => !document.querySelector('[state=pending], [state=held]'));

// 640 pixels is a window of 1,280 at 200%, and 320 at 400%.
const DISPLAYS = [
  { scheme: 'light', width: 640 },
  { scheme: 'dark', width: 320 },
];
const showOn = (page, { scheme, width }) =>
  Promise.all([
    page.setViewport({ width, height: 700 }),
    page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: scheme }]),
  ]);

async function assertCleanAsShown(page, state) {
  // A message that is still fading in has too little contrast.
  await page.waitForFunction(() =>
    Array.from(document.querySelectorAll('validated-input'), ({ shadowRoot }) => shadowRoot.getAnimations())
      .flat()
      .every(({ animationName }) => animationName !== 'enter'),
  );
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe);
  // Every rule runs. Only the details of what passes, which take most of the time, are left out.
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes.map(({ target }) => target)}`),
    [],
  );
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
  assert.equal(overflow, 0, `${state}: the page scrolls sideways`);
}

/** On every display. One page serves for all, since loading axe takes longer than running it. */
async function assertClean(page, state) {
  for (const display of DISPLAYS) {
    await showOn(page, display);
    await assertCleanAsShown(page, `${state}, ${display.scheme} at ${display.width} px`);
  }
}

const FORMS = [
  'signup',
  'films/new',
  'styling',
  'playground',
  'hooks',
  ...['auto', 'summary', 'wizard', 'warnings', 'blur', 'fetch'].map((name) => `recipes/${name}`),
];

// These tests also wait, for debounces and time-outs, so two run at once. Each further tab would compile axe again.
describe('axe', { concurrency: 2 }, () => {
  const visit = (t, path) => open.reusing(t, demo.url + path);

  test('axe finds nothing on the pages without forms', async (t) => {
    const page = await visit(t, '');
    await assertClean(page, 'home');
    for (const path of ['films?saved=1', 'films/1/edit', 'members?joined=1', 'bookings?booked=1']) {
      await page.goto(demo.url + path);
      await assertClean(page, path);
    }
  });

  for (const path of FORMS) {
    test(`axe finds nothing on /${path}: new, refused, and with advice`, async (t) => {
      const page = await visit(t, path);
      await assertClean(page, 'new');
      await page.$$eval('validated-form', (hosts) => hosts.forEach((host) => (host.whenPending = 'wait')));
      await page.$$eval('form', (forms) => forms.forEach((form) => form.requestSubmit()));
      await page.waitForSelector('[aria-invalid]');
      await settled(page);
      await assertClean(page, 'refused');
      await page.$$eval('[name$="[email]"], [name$="[title]"], [name$="[username]"]', (inputs) => {
        for (const input of inputs) {
          input.value = input.name.includes('email')
            ? 'lin@gmial.com'
            : input.name.includes('booking')
              ? 'Alien'
              : 'Unheard';
          input.dispatchEvent(new Event('input', { bubbles: true }));
        }
      });
      await settled(page);
      await assertClean(page, 'with advice');
    });
  }

  // A submit is held for a short time only, so each display gets its own.
  for (const display of DISPLAYS) {
    test(`axe finds nothing while a submit is held, blocked, or refused at form level (${display.scheme})`, async (t) => {
      const page = await visit(t, 'playground');
      await showOn(page, display);
      await page.select('#when-pending', 'wait');
      for (const [id, value] of Object.entries({
        name: 'Lin',
        email: 'lin@example.com',
        title: 'Alien',
        seats: '13',
      }))
        await page.type(`#booking_${id}`, value);
      await click(page, '#booking_showing_2');
      await click(page, 'form button');
      await page.waitForSelector('validated-form >>> [part=form-errors]');
      await assertCleanAsShown(page, 'form level');
      await page.select('#when-unavailable', 'block');
      await page.select('#failure', 'hang');
      await page.type('#booking_name', 'g');
      await click(page, 'form button');
      await page.waitForSelector('validated-form >>> [part=held]', { visible: true });
      await assertCleanAsShown(page, 'held');
      await page.waitForSelector('validated-form >>> [part=unavailable]');
      await assertCleanAsShown(page, 'blocked');
    });
  }

  test('axe finds nothing on the profile, closed, open or refused', async (t) => {
    const page = await visit(t, 'profile');
    await assertClean(page, 'closed');
    await click(page, '[name=bio] >>> button');
    await assertClean(page, 'open');
    await click(page, '[name=username] >>> button');
    await page.keyboard.type('grace\n');
    await page.waitForSelector('[state=invalid]');
    await assertClean(page, 'refused');
  });
});

async function accessible(page, selector) {
  const { name, description, invalid } = await page.accessibility.snapshot({
    root: await page.$(selector),
    interestingOnly: false,
  });
  return { name: name.trim(), description, invalid };
}

test("Chromium's accessibility tree has the label as the name, and the hint and error as the description", async (t) => {
  const page = await open(t, `${demo.url}recipes/blur`);
  await page.type('#booking_title', 'Heat');
  await page.keyboard.press('Tab');
  await verdict(page, '#booking_title', 'invalid');
  assert.deepEqual(await accessible(page, '#booking_title'), {
    name: 'Film',
    description: 'Alien and Metropolis are showing. is not in our programme',
    invalid: 'true',
  });
  await retype(page, '#booking_title', 'Alien');
  await verdict(page, '#booking_title', 'valid');
  assert.deepEqual(await accessible(page, '#booking_title'), {
    name: 'Film',
    description: 'Alien and Metropolis are showing.',
    invalid: undefined,
  });

  await page.$eval('form', (form) =>
    form.insertAdjacentHTML(
      'afterbegin',
      '<label>Code <validated-input error="is wrong"><input id="code" name="code"></validated-input></label>',
    ),
  );
  assert.deepEqual(await accessible(page, '#code'), {
    name: 'Code',
    description: 'is wrong',
    invalid: 'true',
  });

  await page.goto(`${demo.url}profile`);
  assert.deepEqual(await accessible(page, '[name=username] >>> button'), {
    name: 'alice',
    description: 'Edit Username',
    invalid: undefined,
  });
});

test('an error keeps its mark in forced colours, starts at the right in RTL, and nothing moves', async (t) => {
  const page = await open(t, `${demo.url}signup`, (each) => emulate(each, 'forced-colors', 'active'));
  await page.$eval('html', (html) => (html.dir = 'rtl'));
  await page.type('#user_username', 'ada');
  await verdict(page, '#user_username', 'invalid');
  const look = await page.$eval('validated-input', (field) => {
    const box = field.shadowRoot.querySelector('[part~=error]');
    const range = document.createRange();
    range.selectNodeContents(field.querySelector('[slot=message]'));
    const keyframes = [
      ...field.shadowRoot.adoptedStyleSheets.flatMap(({ cssRules }) => [...cssRules]),
    ].filter((rule) => rule instanceof CSSKeyframesRule);
    return {
      forced: matchMedia('(forced-colors: active)').matches,
      mark: getComputedStyle(box, '::before').content.includes('✕'),
      startsRight: box.getBoundingClientRect().right - range.getBoundingClientRect().right < 30,
      // One frame from start to end is a delay, not a motion, so there is nothing to reduce.
      stillFrames: keyframes.every(
        ({ cssRules }) => cssRules.length === 1 && cssRules[0].keyText === '0%, 100%',
      ),
    };
  });
  assert.deepEqual(look, { forced: true, mark: true, startsRight: true, stillFrames: true });
});
